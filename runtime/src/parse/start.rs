//! What comes before the first segment: a byte order mark, blanks and UNA.

use super::Cursor;
use crate::ServiceCharacters;
use crate::finding::{FaultCode, Place, Problem};
use crate::notation::Notation;
use crate::outline::Tag;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const UNA_LENGTH: usize = 9;

impl Cursor<'_> {
    /// Reads UNA if it is there, and moves to the first segment.
    pub(crate) fn read_start(&mut self) -> Option<ServiceCharacters> {
        let outcome = self.find_service_characters();
        let service = outcome.unwrap_or_else(|(tag, problem)| {
            let place = Place { offset: Some(self.source.offset(self.at)), ..Place::default() };
            self.report(problem, place.in_segment(tag, ""));
            self.halt();
            None
        });
        self.start = self.at;
        self.set_notation(Notation::bare(service));
        self.advance();
        service
    }

    /// Reads the current segment, and all after it, in `notation`.
    pub(crate) fn set_notation(&mut self, notation: Notation) {
        if notation != self.notation || self.tag == Tag::END {
            (self.notation, self.fence) = (notation, 0);
            self.source.rescan(self.start, notation);
        }
    }

    fn find_service_characters(&mut self) -> Result<Option<ServiceCharacters>, (Tag, Problem)> {
        self.fill_to(UNA_LENGTH);
        if let Some(problem) = foreign_format(self.source.raw()) {
            return Err((Tag::MALFORMED, problem));
        }
        if self.source.raw().starts_with(BYTE_ORDER_MARK) {
            self.at = BYTE_ORDER_MARK.len();
        }
        loop {
            self.at = self.after_blanks(self.at);
            if self.at > self.options.max_segment_bytes {
                let limit = self.options.max_segment_bytes;
                self.at = 0;
                return Err((
                    Tag::MALFORMED,
                    Problem::limit("bytes in a segment", limit, "max_segment_bytes"),
                ));
            }
            if self.at < self.source.len() || !self.fill() {
                break;
            }
        }
        self.fill_to(self.at + UNA_LENGTH);

        let rest = &self.source.raw()[self.at..];
        let head = &rest[..rest.len().min(UNA_LENGTH)];
        let missing = |cause| Problem::new(FaultCode::Missing, cause);
        let una = Tag::new("UNA");
        match head {
            [] => Err((Tag::UNB, missing("the file is empty"))),
            [b'U', b'N', b'B' | b'H', ..] => Ok(None),
            [b'U', b'N', b'A', characters @ ..] => {
                let bytes = (characters.try_into())
                    .map_err(|_| (una, missing("the file is cut off inside UNA")))?;
                let service = ServiceCharacters::from_bytes(bytes).ok_or_else(|| {
                    let problem =
                        Problem::new(FaultCode::InvalidServiceCharacters, "UNA is invalid");
                    (
                        una,
                        problem.found(&self.notation.show(head)).expected(ServiceCharacters::RULE),
                    )
                })?;
                self.at += UNA_LENGTH;
                Ok(Some(service))
            }
            [b'U', b'\r' | b'\n', ..] | [b'U', b'N', b'\r' | b'\n', ..] => {
                Err((Tag::MALFORMED, Problem::line_break().found(&self.notation.show(head))))
            }
            b"U" | b"UN" => Err((Tag::UNB, missing("the file is cut off inside a segment"))),
            _ => {
                let problem = missing("the file does not begin like EDIFACT");
                Err((
                    Tag::UNB,
                    problem.found(&self.notation.show(head)).expected("UNA, UNB or UNH"),
                ))
            }
        }
    }

    fn fill_to(&mut self, length: usize) {
        while self.source.len() < length && self.fill() {}
    }
}

fn foreign_format(head: &[u8]) -> Option<Problem> {
    let (cause, expected) = match head {
        [0x1F, 0x8B, ..] => ("the file is packed with gzip", "the unpacked file"),
        [b'P', b'K', 3, 4, ..] => ("the file is a ZIP archive", "the unpacked file"),
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=255, 0, 0, 0, ..]
        | [0, 0, 0, 1..=255, ..] => ("the file is saved as UTF-32", "Latin-1 or UTF-8"),
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [1..=255, 0, 1..=255, 0, ..]
        | [0, 1..=255, 0, 1..=255, ..] => ("the file is saved as UTF-16", "Latin-1 or UTF-8"),
        _ => return None,
    };
    Some(Problem::new(FaultCode::UnsupportedSyntax, cause).expected(expected))
}
