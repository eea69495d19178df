//! Small tests on codes and on lists of components.

use crate::value::Text;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_among(code: &str, codes: &[&str]) -> bool {
    // Codes are too short to be worth a call of `memcmp`.
    codes.iter().any(|it| it.len() == code.len() && it.bytes().eq(code.bytes()))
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
