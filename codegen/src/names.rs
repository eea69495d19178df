//! The Rust names of a guide's parts.

use heck::ToUpperCamelCase;

use crate::model::{Guide, Row};

/// The field that every message has, for the reference in UNH and UNT.
pub const REFERENCE: &str = "reference";

/// The field for the association code, where the identifier takes any.
pub const ASSOCIATION_CODE: &str = "association_code";

/// The guide's module: `reqote_1_1c`.
pub fn module(guide: &Guide) -> String {
    lowercase_words(guide).join("_")
}

/// The guide's name in JSON and in file names: `reqote-1.1c`, or `quotes-1.3b-20260130` for an
/// edition.
pub fn key(guide: &Guide) -> String {
    let edition = guide.edition.map(|day| format!("-{}", day.to_string().replace('-', "")));
    format!("{}-{}{}", guide.message_type(), guide.version(), edition.unwrap_or_default())
        .to_ascii_lowercase()
}

/// The message's struct: `Reqote`.
pub fn message_struct(guide: &Guide) -> String {
    capitalised(guide.message_type())
}

/// The guide's variant of `AnyMessage`: `Reqote1_1c`, or `Quotes1_3b_20260130` for an edition.
pub fn message_variant(guide: &Guide) -> String {
    let mut name = String::new();
    let words = lowercase_words(guide);
    for (number, word) in (1..).zip(&words) {
        let is_edition = guide.edition.is_some() && number == words.len();
        if is_edition || (name.ends_with(is_digit) && word.starts_with(is_digit)) {
            name.push('_');
        }
        name += &capitalised(word);
    }
    name
}

/// The struct or enum of a named row: the one it states, or else its name in PascalCase, in the
/// singular if the row is a list. `None` for a row marked `-`.
pub fn type_name(row: &Row) -> Option<String> {
    if let Some(stated) = &row.type_name {
        return Some(stated.text.clone());
    }
    let name = variant_name(row)?;
    Some(if row.max > 1 || row.is_ordered() { singular(name) } else { name })
}

/// The enum variant of a row under `ordered`: its name in PascalCase.
pub fn variant_name(row: &Row) -> Option<String> {
    row.name.as_ref().map(|name| unraw(&name.text).to_upper_camel_case())
}

/// A name without the `r#` that a derived struct's field may have.
pub fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

/// Whether Rust 2024 uses or reserves the word.
pub fn is_keyword(name: &str) -> bool {
    const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do \
        dyn else enum extern false final fn for gen if impl in let loop macro match mod move mut \
        override priv pub ref return self static struct super trait true try type typeof unsafe \
        unsized use virtual where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

/// Whether `name` is ASCII in snake_case. It may end in an underscore, as `type_` does.
pub fn is_snake_case(name: &str) -> bool {
    name.starts_with(|it: char| it.is_ascii_lowercase())
        && name.bytes().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit() || it == b'_')
        && !name.contains("__")
}

/// Whether `name` is ASCII in PascalCase. An underscore may stand between digits, as in `G2_5`.
pub fn is_pascal_case(name: &str) -> bool {
    name.starts_with(|it: char| it.is_ascii_uppercase())
        && name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
        && name
            .match_indices('_')
            .all(|(at, _)| name[..at].ends_with(is_digit) && name[at + 1..].starts_with(is_digit))
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

fn lowercase_words(guide: &Guide) -> Vec<String> {
    let key = key(guide);
    let words = key.split(|it: char| !it.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn capitalised(word: &str) -> String {
    let mut word = word.to_ascii_lowercase();
    if let Some(first) = word.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    word
}

/// Undoes the regular English plurals. These rules name users' types, so they cannot change.
fn singular(name: String) -> String {
    const ENDINGS: [(&str, &str); 11] = [
        ("Series", "Series"),
        ("Statuses", "Status"),
        ("ies", "y"),
        ("sses", "ss"),
        ("xes", "x"),
        ("ches", "ch"),
        ("shes", "sh"),
        ("ss", "ss"),
        ("us", "us"),
        ("is", "is"),
        ("s", ""),
    ];
    let replace = |(plural, singular)| Some(name.strip_suffix(plural)?.to_owned() + singular);
    ENDINGS.into_iter().find_map(replace).unwrap_or(name)
}
