//! Small tests on codes and on lists of components.

use crate::value::Text;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_among(code: &str, codes: &[&str]) -> bool {
    // Most codes are too short to be worth a call of `memcmp`.
    let is_same = |it: &str| if it.len() < 4 { it.bytes().eq(code.bytes()) } else { it == code };
    codes.iter().any(|it| it.len() == code.len() && is_same(it))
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
