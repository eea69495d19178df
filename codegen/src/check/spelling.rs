//! Whether a word can be a Rust name or a code.

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::diagnostic::Diagnostic;
use crate::model::{Span, Word};
use crate::names::{is_keyword, is_pascal_case, is_snake_case, unraw};

/// The fault of a field's name.
pub fn field_name(Word { text, span }: &Word) -> Option<Diagnostic> {
    if is_keyword(text) {
        return Some(keyword(text, *span).help("choose another name"));
    }
    let suggestion = Some(text.to_snake_case()).filter(|it| is_snake_case(it) && !is_keyword(it));
    (!is_snake_case(unraw(text))).then(|| misspelt(text, *span, "snake_case", suggestion))
}

/// The fault of a type's or a variant's name.
pub fn type_name(text: &str, span: Span) -> Option<Diagnostic> {
    if is_pascal_case(text) {
        return is_keyword(text).then(|| keyword(text, span).help("choose another name"));
    }
    let suggestion =
        Some(text.to_upper_camel_case()).filter(|it| is_pascal_case(it) && !is_keyword(it));
    Some(misspelt(text, span, "PascalCase", suggestion))
}

/// The fault of a code or literal.
pub fn code(Word { text, span }: &Word) -> Option<Diagnostic> {
    if text.is_empty() {
        return Some(Diagnostic::new(*span, "a code cannot be empty"));
    }
    let printable = text.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic());
    (!printable).then(|| Diagnostic::new(*span, format!("`{text}` is not printable ASCII")))
}

fn keyword(text: &str, span: Span) -> Diagnostic {
    Diagnostic::new(span, format!("`{text}` is a Rust keyword"))
}

fn misspelt(text: &str, span: Span, case: &str, suggestion: Option<String>) -> Diagnostic {
    let help = match suggestion {
        Some(name) => format!("write `{name}`"),
        None => {
            "a name has ASCII letters, digits and underscores, and starts with a letter".to_owned()
        }
    };
    Diagnostic::new(span, format!("`{text}` is not a name in {case}")).help(help)
}
