//! Reads what stands between a template's braces.

use edimig_syntax::Format;

use super::MAX_COMPONENTS;
use super::cursor::{digits, unexpected};
use crate::diagnostic::Diagnostic;
use crate::model::{ElementNumber, Field, FieldType, Span, Word};

const FORMS: &str = "write `{name}`, `{name?}`, `{name*5}` or `{name?*5}`; \
    a data element, a format and a type may follow after `:`";

/// Reads `name?*5: 4440 an..512 Text`. `span` includes the braces.
pub fn read_field(inner: &str, span: Span) -> Result<Field, Diagnostic> {
    let (head, details) = inner.split_once(':').unwrap_or((inner, ""));
    let mut head_words = words(head, span.start + 1);
    let (Some(head_word), None) = (head_words.next(), head_words.next()) else {
        return Err(Diagnostic::new(span, "a field starts with one name").help(FORMS));
    };
    let mut field = read_head(&head_word, span)?;
    for word in words(details, span.start + head.len() + 2) {
        add_detail(&mut field, word)?;
    }
    Ok(field)
}

fn read_head(head: &Word, span: Span) -> Result<Field, Diagnostic> {
    let (name, count) = match head.text.split_once('*') {
        Some((name, count)) => (name, digits(count)),
        None => (head.text.as_str(), Some(1)),
    };
    let (name, optional) = name.strip_suffix('?').map_or((name, false), |name| (name, true));
    let Some(count): Option<u64> = count.filter(|_| !name.is_empty() && !name.contains('?')) else {
        return Err(unexpected(head, "a field's name").help(FORMS));
    };
    if head.text.contains('*') && !(2..=MAX_COMPONENTS as u64).contains(&count) {
        let message = format!("a list spans 2 to {MAX_COMPONENTS} components");
        return Err(Diagnostic::new(head.span, message));
    }
    let name_span = (head.span.start..head.span.start + name.len()).into();
    Ok(Field {
        name: (name != "_").then(|| Word { text: name.to_owned(), span: name_span }),
        optional,
        count: count as u16,
        number: None,
        format: None,
        ty: FieldType::Inferred,
        label: None,
        span,
    })
}

fn add_detail(field: &mut Field, word: Word) -> Result<(), Diagnostic> {
    let span = word.span;
    let (what, repeated) = if word.text.starts_with(|it: char| it.is_ascii_digit()) {
        let number = ElementNumber::parse(&word.text);
        let number = number.ok_or_else(|| unexpected(&word, "a data element's four digits"))?;
        ("data element", field.number.replace(number).is_some())
    } else if resembles_format(&word.text) {
        let format = Format::parse(&word.text);
        let format =
            format.ok_or_else(|| unexpected(&word, "a format such as `an..35` or `n5`"))?;
        ("format", field.format.replace(format).is_some())
    } else {
        let earlier = std::mem::replace(&mut field.ty, FieldType::Named(word));
        ("type", !matches!(earlier, FieldType::Inferred))
    };
    if repeated {
        Err(Diagnostic::new(span, format!("the field has a {what} already")))
    } else {
        Ok(())
    }
}

/// Whether a word was meant as a format, not as a type.
fn resembles_format(word: &str) -> bool {
    word.contains('.') || word.trim_start_matches(['a', 'n']).bytes().all(|it| it.is_ascii_digit())
}

fn words(text: &str, mut offset: usize) -> impl Iterator<Item = Word> {
    text.split([' ', '\t']).filter_map(move |word| {
        let span = (offset..offset + word.len()).into();
        offset += word.len() + 1;
        (!word.is_empty()).then(|| Word { text: word.to_owned(), span })
    })
}
