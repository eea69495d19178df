//! Text in the default service characters, as templates and examples show it.

use std::fmt::{self, Write};

/// The default characters that a value must release.
pub const SERVICE_CHARACTERS: [char; 4] = [':', '+', '?', '\''];

/// Puts a release character before each service character of `value`.
pub fn release(value: &str) -> String {
    let mut released = String::with_capacity(value.len());
    for character in value.chars() {
        if SERVICE_CHARACTERS.contains(&character) {
            released.push('?');
        }
        released.push(character);
    }
    released
}

/// Splits one segment into elements and components; the tag is the first element.
///
/// The terminator may be left out. Gives `None` if text follows it, or if a release character
/// stands before an ordinary one.
pub fn split_segment(segment: &str) -> Option<Vec<Vec<String>>> {
    let (mut elements, mut components, mut value) = (Vec::new(), Vec::new(), String::new());
    let mut characters = segment.chars();
    while let Some(character) = characters.next() {
        match character {
            '?' => value.push(characters.next().filter(|next| SERVICE_CHARACTERS.contains(next))?),
            '\'' if characters.as_str().is_empty() => {}
            '\'' => return None,
            ':' => components.push(std::mem::take(&mut value)),
            '+' => {
                components.push(std::mem::take(&mut value));
                elements.push(std::mem::take(&mut components));
            }
            _ => value.push(character),
        }
    }
    components.push(value);
    elements.push(components);
    Some(elements)
}

/// Shows text with its control and direction characters escaped, so that it stays text on a
/// terminal and in source code.
#[derive(Debug, Clone, Copy)]
pub struct Escaped<'a>(pub &'a str);

impl Escaped<'_> {
    /// Whether `character` is one that it escapes.
    pub fn escapes(character: char) -> bool {
        let invisible = matches!(
            character,
            '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}'
                | '\u{2066}'..='\u{2069}' | '\u{FEFF}'
        );
        character.is_control() || invisible
    }
}

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| {
            if Self::escapes(character) {
                write!(f, "{}", character.escape_default())
            } else {
                f.write_char(character)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn released_text_splits_back() {
        let segment = format!("COM+{}:TE'", release("+49 1?'2:"));
        assert_eq!(split_segment(&segment).unwrap(), [vec!["COM"], vec!["+49 1?'2:", "TE"]]);
        assert_eq!(split_segment("COM+?a"), None);
        assert_eq!(split_segment("UNS+S'UNS+S'"), None);
    }

    #[test]
    fn control_characters_are_shown_not_obeyed() {
        assert_eq!(Escaped("ä\n\u{1b}[2J\u{202e}").to_string(), r"ä\n\u{1b}[2J\u{202e}");
    }
}
