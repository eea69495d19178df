//! Reads on to the end of a message.

use std::io::{self, Read};
use std::ops::Range;

use super::DefaultForm;
use super::scanner::{Scanner, Stop, is_blank};
use crate::guide::Tag;

/// The whole segments of a message, from its UNH on, as far as they keep the limits.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct HeldMessage {
    pub(crate) range: Range<usize>,
    /// Why the last of them is not UNT, and the index at which that showed. `None` for a message
    /// that a segment of the envelope or another UNH interrupts.
    pub(crate) shortfall: Option<(Option<Stop>, usize)>,
}

impl Scanner<'_> {
    /// All that is in memory from the next segment on, as far as no limit can be reached in it, and
    /// its index. The last message must have been in the default form.
    #[inline(always)]
    pub(crate) fn ahead(&self) -> Option<(DefaultForm<'_>, usize)> {
        let limits = &self.limits;
        let most = limits.segment_bytes.min(limits.message_bytes).min(limits.segments as usize);
        let bytes = self.source.bytes().get(self.at..)?;
        let bytes = &bytes[..bytes.len().min(most)];
        let blanks = bytes.iter().position(|byte| !is_blank(*byte))?;
        Some((DefaultForm::in_place(&bytes[blanks..], &self.notation), self.at + blanks))
    }

    /// Holds the message that begins with the UNH in `header`, and passes it.
    #[inline]
    pub(crate) fn hold_message(
        &mut self,
        header: Range<usize>,
        input: &mut dyn Read,
    ) -> io::Result<HeldMessage> {
        // Where a line end is the terminator, an empty line would pass for a segment.
        let mut may_skip = !is_blank(self.notation.terminator);
        loop {
            if let Some(message) = self.find_end(&header, may_skip, input)? {
                self.at = message.range.end;
                return Ok(message);
            }
            may_skip = false;
        }
    }

    /// Skipping overstates the count of segments, so it gives `None` once that passes the limit.
    fn find_end(
        &mut self,
        header: &Range<usize>,
        may_skip: bool,
        input: &mut dyn Read,
    ) -> io::Result<Option<HeldMessage>> {
        let (start, limits) = (header.start, self.limits);
        let last_byte = start.saturating_add(limits.message_bytes);
        let (mut end, mut count, mut counted) = (header.end, 1, header.end);
        loop {
            if may_skip {
                end = self.skip_body(end, last_byte);
            }
            let short =
                |stop, at| Ok(Some(HeldMessage { range: start..end, shortfall: Some((stop, at)) }));
            let next = self.segment_after(end, is_blank, input)?;
            if !may_skip {
                count += 1;
            } else if end - start >= limits.segments as usize {
                // Until here, there have been too few bytes for too many segments.
                let passed = &self.source.bytes()[counted..end];
                count += memchr::memchr_iter(self.notation.terminator, passed).count();
                counted = end;
                if count >= limits.segments as usize {
                    return Ok(None);
                }
            }
            let segment = match next {
                Ok(segment) => segment,
                Err((stop, at)) => return short(Some(stop), at),
            };
            match self.window().tag(&segment) {
                _ if segment.end > last_byte => {
                    return short(Some(Stop::MessageBytes), segment.start);
                }
                _ if count > limits.segments as usize => {
                    return short(Some(Stop::Segments), segment.start);
                }
                Tag::UNT => {
                    return Ok(Some(HeldMessage { range: start..segment.end, shortfall: None }));
                }
                tag if tag.ends_message() => return short(None, segment.start),
                _ => end = segment.end,
            }
        }
    }

    /// Passes the whole segments after `from` that are surely short enough and end no message.
    #[inline]
    fn skip_body(&self, from: usize, last_byte: usize) -> usize {
        let (window, bytes) = (self.window(), self.source.bytes());
        let until = bytes.len().min(last_byte).min(from.saturating_add(self.limits.segment_bytes));
        let body = bytes.get(from..until).unwrap_or_default();
        let is_terminator =
            |at: &usize| bytes[*at] == self.notation.terminator && !window.is_released(from, *at);
        (from..from + next_service_tag(body)).rfind(is_terminator).map_or(from, |last| last + 1)
    }
}

/// The index of the first three letters that would end a message if they were a tag, or else one
/// near the end of `bytes` before which there are none.
#[inline]
fn next_service_tag(bytes: &[u8]) -> usize {
    let is_tag_at =
        |at: &usize| bytes.get(*at..*at + 3).is_none_or(|it| Tag::from_bytes(it).ends_message());
    memchr::memchr_iter(b'U', bytes).find(is_tag_at).unwrap_or(bytes.len())
}
