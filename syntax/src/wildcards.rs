//! The patterns of rules files.

/// Whether `text` is `code`, in which `*` stands for any text.
pub fn fits(text: &str, code: &str) -> bool {
    fits_by(text, code, false)
}

/// Whether `text` has this form, in which `#` is a digit, `?` any character and `*` any text.
pub fn fits_form(text: &str, form: &str) -> bool {
    fits_by(text, form, true)
}

/// Only the last `*` ever has to take more, so the time is at most the product of both lengths.
fn fits_by(text: &str, pattern: &str, is_form: bool) -> bool {
    let (mut text, mut pattern) = (text.as_bytes(), pattern.as_bytes());
    // The text that the last `*` has left, and the first byte and the rest after that `*`.
    let mut star = None;
    loop {
        match *pattern {
            [b'*'] => return true,
            [b'*', b'*', ..] => {
                pattern = &pattern[1..];
                continue;
            }
            [b'*', first, ref rest @ ..] => star = Some((text, first, rest)),
            [wanted, ref rest @ ..] => {
                if let Some(after) = pass(wanted, text, is_form) {
                    (text, pattern) = (after, rest);
                    continue;
                }
            }
            [] if text.is_empty() => return true,
            [] => {}
        }
        let Some((left, first, rest)) = &mut star else { return false };
        let after = match *first {
            b'#' | b'?' => (0..left.len()).find_map(|at| pass(*first, &left[at..], is_form)),
            _ => left.iter().position(|byte| byte == first).map(|at| &left[at + 1..]),
        };
        let Some(after) = after else { return false };
        (*left, text, pattern) = (after, after, rest);
    }
}

/// What is left of `text` after a byte of the pattern, if that fits.
fn pass(wanted: u8, text: &[u8], is_form: bool) -> Option<&[u8]> {
    match (wanted, text) {
        (b'#', [first, more @ ..]) if is_form => first.is_ascii_digit().then_some(more),
        (b'?', [0x80..0xC0, ..]) => None,
        (b'?', [first, ..]) if is_form => text.get(first.leading_ones().max(1) as usize..),
        _ => text.strip_prefix(&[wanted]),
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
        assert!(fits_form("äö€1", "*?€#") && fits_form("äö", "*??") && fits_form("äÄ", "*Ä"));
        assert!(!fits_form("ä", "*??") && !fits_form("€", "??*") && !fits_form("#", "#"));
    }
}
