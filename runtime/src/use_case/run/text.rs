//! Small tests on codes and on lists of components.

use edimig_syntax::fits_form;

use crate::value::Text;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_among(code: &str, codes: &[&str]) -> bool {
    // Most codes are too short to be worth a call of `memcmp`.
    let is_same = |it: &str| if it.len() < 4 { it.bytes().eq(code.bytes()) } else { it == code };
    codes.iter().any(|it| it.len() == code.len() && is_same(it))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn has_form(text: &str, form: &str) -> bool {
    match *form.as_bytes() {
        // Each mail address is tested for two such signs.
        [b'*', sign, b'*'] if !matches!(sign, b'#' | b'?' | b'*') => {
            memchr::memchr(sign, text.as_bytes()).is_some()
        }
        _ => fits_form(text, form),
    }
}

/// Whether a list of components has any that is no gap.
#[inline]
pub fn has_text(components: &[Text]) -> bool {
    components.iter().any(|text| !text.is_empty())
}

#[inline]
pub fn has_component(components: &[Text], index: usize) -> bool {
    components.get(index).is_some_and(|text| !text.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_between_stars_may_stand_anywhere() {
        for (text, form) in [("@", "*@*"), ("a@b", "*@*"), ("a1", "*#*"), ("ä", "*?*"), ("", "***")]
        {
            assert!(has_form(text, form), "{text} {form}");
        }
        for (text, form) in [("", "*@*"), ("a.b", "*@*"), ("#", "*#*"), ("", "*?*")] {
            assert!(!has_form(text, form), "{text} {form}");
        }
    }
}
