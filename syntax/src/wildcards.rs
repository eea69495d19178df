//! The patterns of rules files.

/// Whether `text` is `code`, in which `*` stands for any text.
pub fn fits(text: &str, code: &str) -> bool {
    fits_by(text, code, |wanted, found| wanted == found)
}

/// Whether `text` has one of the forms that `|` parts, in which `#` is a digit, `?` any character
/// and `*` any text.
pub fn fits_form(text: &str, forms: &str) -> bool {
    let is_same = |wanted, found: char| match wanted {
        '#' => found.is_ascii_digit(),
        '?' => true,
        _ => wanted == found,
    };
    forms.split('|').any(|form| fits_by(text, form, is_same))
}

/// Only the last `*` ever has to take more, so the time is at most the product of both lengths.
fn fits_by(text: &str, pattern: &str, is_same: impl Fn(char, char) -> bool) -> bool {
    let (mut text, mut pattern) = (text.chars(), pattern.chars());
    let mut retry = None;
    loop {
        let before = text.clone();
        match (pattern.next(), text.next()) {
            (Some('*'), _) => {
                text = before;
                retry = Some((text.clone(), pattern.clone()));
            }
            (Some(wanted), Some(found)) if is_same(wanted, found) => {}
            (None, None) => return true,
            _ => {
                let Some((rest, after_star)) = &mut retry else { return false };
                if rest.next().is_none() {
                    return false;
                }
                (text, pattern) = (rest.clone(), after_star.clone());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_takes_any_text() {
        for (text, code) in [("", "*"), ("1-1:1.8.0", "1-*:1.8.*"), ("aab", "*ab"), ("ä", "ä**")]
        {
            assert!(fits(text, code), "{text} {code}");
        }
        for (text, code) in
            [("a", ""), ("", "a"), ("1-1:2.8.0", "1-*:1.8.*"), ("aba", "*ab"), ("1", "#")]
        {
            assert!(!fits(text, code), "{text} {code}");
        }
    }

    #[test]
    fn a_form_has_digits_characters_and_alternatives() {
        assert!(fits_form("1-08-ä", "#|#-##-?"));
        assert!(!fits_form("1-0a-1", "#|#-##-?"));
        assert!(!fits_form("1-08-", "#|#-##-?"));
    }
}
