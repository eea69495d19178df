//! A segment's text with a part of it marked.

use std::ops::Range;

use edimig_syntax::Escaped;

use crate::notation;

/// How many bytes are shown of the marked part, and on either side of it.
const REACH: usize = 80;

/// A segment as it stands in the input, safe to print: control characters are escaped, and a long
/// one is cut around the marked part.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Excerpt {
    text: String,
    marked: Range<usize>,
}

impl Excerpt {
    pub(crate) fn new(segment: &[u8], marked: Range<usize>) -> Self {
        let is_utf8 = str::from_utf8(segment).is_ok();
        let boundary = |mut at: usize| {
            while is_utf8 && segment.get(at).is_some_and(|byte| byte & 0xC0 == 0x80) {
                at -= 1;
            }
            at
        };
        let show = |range: Range<usize>| Escaped(&notation::show(&segment[range])).to_string();
        let from = boundary(marked.start.saturating_sub(REACH));
        let mark_end = boundary(marked.end.min(marked.start + REACH));
        let until = if mark_end < marked.end {
            mark_end
        } else {
            boundary(segment.len().min(mark_end + REACH))
        };

        let mut text = String::from(if from > 0 { "…" } else { "" });
        text += &show(from..marked.start);
        let start = text.len();
        text += &show(marked.start..mark_end);
        let marked = start..text.len();
        text += &show(mark_end..until);
        if until < segment.len() {
            text.push('…');
        }
        Self { text, marked }
    }

    /// The segment.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of [`text`](Self::text) that the finding is about; empty for a missing value.
    pub fn marked(&self) -> Range<usize> {
        self.marked.clone()
    }
}
