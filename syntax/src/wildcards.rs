//! The patterns of rules files.

/// Whether `text` is `code`, in which `*` stands for any text.
pub fn fits(text: &str, code: &str) -> bool {
    fits_by(text, code, |wanted, found| wanted == found)
}

/// Whether `text` has this form, in which `#` is a digit, `?` any character and `*` any text.
pub fn fits_form(text: &str, form: &str) -> bool {
    fits_by(text, form, |wanted, found| match wanted {
        '#' => found.is_ascii_digit(),
        '?' => true,
        _ => wanted == found,
    })
}

/// Only the last `*` ever has to take more, so the time is at most the product of both lengths.
fn fits_by(text: &str, pattern: &str, is_same: impl Fn(char, char) -> bool) -> bool {
    let (mut text, mut pattern) = (text.chars(), pattern.chars());
    // The text that the last `*` has left, and the first character and the rest after that `*`.
    let mut star = None;
    loop {
        match pattern.next() {
            Some('*') => match pattern.find(|it| *it != '*') {
                Some(first) => star = Some((text, first, pattern)),
                None => return true,
            },
            Some(wanted) if text.next().is_some_and(|found| is_same(wanted, found)) => continue,
            None if text.as_str().is_empty() => return true,
            _ => {}
        }
        let Some((left, first, rest)) = &mut star else { return false };
        if !left.any(|found| is_same(*first, found)) {
            return false;
        }
        (text, pattern) = (left.clone(), rest.clone());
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
    fn a_form_has_digits_and_characters() {
        assert!(fits_form("1-08-ä", "#-##-?"));
        assert!(!fits_form("1-0a-1", "#-##-?"));
        assert!(!fits_form("1-08-", "#-##-?"));
    }
}
