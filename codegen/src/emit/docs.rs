//! Doc comments, in which the user's text stays text.

use edimig_syntax::Escaped;
use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::About;

/// One line of Markdown.
pub fn line(markdown: &str) -> TokenStream {
    let text = format!(" {markdown}");
    quote!(#[doc = #text])
}

/// The doc comment of a type, field or variant.
pub fn attributes(about: &About) -> TokenStream {
    let segment = about.segment.iter().map(|text| code(text));
    let facts = segment.chain(about.facts.iter().cloned()).collect::<Vec<_>>().join(", ");
    let summary = match about.label.as_deref().map(escape).filter(|label| !label.is_empty()) {
        Some(label) if facts.is_empty() => label,
        Some(label) => format!("{label} ({facts})."),
        None => format!("{facts}."),
    };
    let summary = line(&summary);
    let notes = about.notes.iter().map(|note| line(&escape(note)));
    quote!(#summary #(#[doc = ""] #notes)*)
}

/// Lets rustdoc's search find `name` by the guide's label.
pub fn alias(about: &About, name: &proc_macro2::Ident) -> Option<TokenStream> {
    let label = Escaped(about.label.as_deref()?).to_string().replace(['"', '\'', '\\'], "");
    let alias = label.split_whitespace().collect::<Vec<_>>().join(" ");
    (!alias.is_empty() && *name != alias).then(|| quote!(#[doc(alias = #alias)]))
}

/// Text that Markdown shows as it is.
pub fn escape(text: &str) -> String {
    let text = Escaped(text.trim()).to_string();
    let first_word = text.find(|it: char| !it.is_ascii_digit()).unwrap_or(0);
    let mut escaped = String::with_capacity(text.len());
    for (index, character) in text.char_indices() {
        let is_markup = match character {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '~' | '&' | '$' => true,
            // These start a list or a rule, or make a link of an address.
            '-' | '+' | '=' | '.' | ')' => index == first_word,
            ':' => text[index..].starts_with("://"),
            _ => false,
        };
        if is_markup {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

fn code(text: &str) -> String {
    if text.contains('`') { escape(text) } else { format!("`{text}`") }
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn markup_stays_text() {
        assert_eq!(escape("    ```rust"), r"\`\`\`rust");
        assert_eq!(escape("[a](b) <c> */"), r"\[a\](b) \<c\> \*/");
        assert_eq!(escape("1. see https://x.de"), r"1\. see https\://x.de");
        assert_eq!(escape("a\u{202E}b"), r"a\\u{202e}b");
        assert_eq!(escape("Liefer-, bzw. Bezugsort"), "Liefer-, bzw. Bezugsort");
    }
}
