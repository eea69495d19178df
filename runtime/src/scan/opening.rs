//! What comes before the first segment of an interchange: a byte order mark, blanks and UNA.

use std::io::{self, Read};

use super::scanner::{Scanner, Stop, is_blank, is_padding};
use crate::finding::{FaultCode, Findings, Place, Problem};
use crate::guide::Tag;
use crate::notation::{CharacterSet, ServiceCharacters, SyntaxVersion, show};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const UNA_LENGTH: usize = 9;
/// How far after a faulty UNA its UNB is looked for.
const REACH: usize = 32;

impl Scanner<'_> {
    /// Passes UNA if it is there, and gives what it declares. After a fault, reading has stopped;
    /// if that lies in UNA, the scanner stands at UNB with its best guess at the notation.
    pub(crate) fn open(
        &mut self,
        input: &mut dyn Read,
        findings: &mut Findings,
    ) -> io::Result<Option<ServiceCharacters>> {
        self.implied = None;
        let service = self.read_opening(input, findings)?.unwrap_or_else(|(tag, problem)| {
            findings.report(problem, || self.place().in_segment(tag, ""));
            findings.stop();
            if tag == Tag::UNA {
                self.guess_notation();
            }
            None
        });
        self.declare(service, CharacterSet::Unoc, SyntaxVersion::V3);
        Ok(service)
    }

    fn read_opening(
        &mut self,
        input: &mut dyn Read,
        findings: &mut Findings,
    ) -> io::Result<Result<Option<ServiceCharacters>, (Tag, Problem)>> {
        self.fill_to(self.at + UNA_LENGTH, input)?;
        if let Some(problem) = foreign_format(self.rest()) {
            return Ok(Err((Tag::MALFORMED, problem)));
        }
        if !self.skip_padding(input)? {
            return Ok(Err((Tag::MALFORMED, self.window().problem(Stop::SegmentBytes))));
        }
        let missing = |tag, cause| Ok(Err((tag, Problem::new(FaultCode::Missing, cause))));
        loop {
            self.fill_to(self.at + UNA_LENGTH, input)?;
            let head = &self.rest()[..self.rest().len().min(UNA_LENGTH)];
            let found = show(head);
            match head {
                [] => return missing(Tag::UNB, "the file is empty"),
                b"U" | b"UN" => return missing(Tag::UNB, "the file is cut off inside a segment"),
                [b'U', b'N', b'B' | b'H', separator @ ..] => {
                    let is_level_b =
                        separator.first() == Some(&ServiceCharacters::LEVEL_B.bytes()[1]);
                    self.implied = is_level_b.then_some(ServiceCharacters::LEVEL_B);
                    return Ok(Ok(None));
                }
                [b'U', b'N', b'A', characters @ ..] => {
                    let Ok(characters) = characters.try_into() else {
                        return missing(Tag::UNA, "the file is cut off inside UNA");
                    };
                    let service = self.read_una(characters, input)?;
                    return Ok(service.map(Some).map_err(|it| (Tag::UNA, it.found(&found))));
                }
                [b'U', b'\r' | b'\n', ..] | [b'U', b'N', b'\r' | b'\n', ..] => {
                    return Ok(Err((Tag::MALFORMED, Problem::line_break().found(&found))));
                }
                _ => {}
            }
            match self.skip_preamble(&found, input, findings)? {
                Ok(()) => {}
                Err(problem) => return Ok(Err((Tag::UNB, problem))),
            }
        }
    }

    fn rest(&self) -> &[u8] {
        &self.source.bytes()[self.at..]
    }

    fn place(&self) -> Place {
        Place { offset: Some(self.source.offset(self.at)), ..Place::default() }
    }

    /// False if there is more of it than a segment may have.
    fn skip_padding(&mut self, input: &mut dyn Read) -> io::Result<bool> {
        let has_mark = self.rest().starts_with(BYTE_ORDER_MARK);
        let mut end = self.at + if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        loop {
            end += self.source.bytes()[end..].iter().take_while(|it| is_padding(**it)).count();
            if end - self.at > self.limits.segment_bytes {
                return Ok(false);
            }
            if end < self.source.bytes().len() || !self.source.fill(input)? {
                self.at = end;
                return Ok(true);
            }
        }
    }

    fn read_una(
        &mut self,
        characters: [u8; 6],
        input: &mut dyn Read,
    ) -> io::Result<Result<ServiceCharacters, Problem>> {
        let service = ServiceCharacters::from_bytes(characters);
        let is_short = match characters {
            [.., b'U'] => true,
            // With a line end after it, a UNA of five characters is a valid one of six.
            [.., b'\'', last] if is_blank(last) => {
                self.fill_to(self.at + UNA_LENGTH + self.limits.segment_bytes.min(1024), input)?;
                let next =
                    self.rest()[UNA_LENGTH..].iter().take(self.limits.segment_bytes.min(1024));
                let mut next = next.skip_while(|byte| is_blank(**byte));
                next.find(|byte| [b'\'', last].contains(byte)) == Some(&b'\'')
            }
            _ => false,
        };
        if let Some(service) = service.filter(|_| !is_short) {
            self.at += UNA_LENGTH;
            return Ok(Ok(service));
        }
        self.fill_to(self.at + 2 * REACH, input)?;
        let cause = if is_short { "UNA has five characters, not six" } else { "UNA is invalid" };
        let problem = Problem::new(FaultCode::InvalidServiceCharacters, cause);
        Ok(Err(problem.expected(ServiceCharacters::RULE)))
    }

    /// Takes the separators from the UNB after a faulty UNA, so that its sender can be answered.
    fn guess_notation(&mut self) {
        let rest = self.rest();
        let Some(at) = memchr::memmem::find(&rest[..rest.len().min(REACH)], b"UNB") else { return };
        let (Some(element), Some(component)) = (rest.get(at + 3), rest.get(at + 8)) else { return };
        let last = rest[..at].iter().rfind(|byte| !is_blank(**byte));
        self.implied = last.into_iter().chain(b"'").find_map(|terminator| {
            ServiceCharacters::from_bytes([*component, *element, b'.', b'?', b' ', *terminator])
        });
        self.at += at;
    }

    /// Moves over text such as mail headers to the interchange, if reading is lenient.
    fn skip_preamble(
        &mut self,
        found: &str,
        input: &mut dyn Read,
        findings: &mut Findings,
    ) -> io::Result<Result<(), Problem>> {
        let missing = |cause| Problem::new(FaultCode::Missing, cause).found(found);
        let (tag, _) = found.split_at_checked(3).unwrap_or_default();
        let is_misspelt = [Tag::UNA, Tag::UNB, Tag::UNH].iter().any(|it| it.is_misspelt_as(tag));
        let reach = self.limits.segment_bytes;
        self.fill_to(self.at.saturating_add(reach).saturating_add(REACH), input)?;
        let rest = self.rest();
        let mut starts = (1..rest.len().min(reach)).filter(|at| rest[*at] == b'U');
        match starts.find(|at| begins_like_interchange(&rest[*at..rest.len().min(at + REACH)])) {
            _ if is_misspelt && !found[3..].starts_with(char::is_alphabetic) => {
                let cause = "the first tag has small or swapped letters";
                Ok(Err(missing(cause).expected("UNA, UNB or UNH")))
            }
            Some(length) => {
                let is_lenient = self.notation.tolerance.is_lenient;
                let problem =
                    missing("text stands before the interchange").unless_lenient(is_lenient);
                if !is_lenient {
                    return Ok(Err(problem));
                }
                findings.report(problem, || self.place());
                self.at += length;
                Ok(Ok(()))
            }
            None => {
                Ok(Err(missing("the file does not begin like EDIFACT").expected("UNA, UNB or UNH")))
            }
        }
    }
}

/// Whether UNA or UNB stands at the start of `bytes`, which follow an interchange.
pub(crate) fn starts_interchange(bytes: &[u8]) -> bool {
    matches!(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes), [b'U', b'N', b'A' | b'B', ..])
}

/// Whether `bytes` are more likely an interchange than words that begin with the same letters.
fn begins_like_interchange(bytes: &[u8]) -> bool {
    match bytes {
        [b'U', b'N', b'A', _, _, _, _, _, _, rest @ ..] => {
            matches!(rest.trim_ascii_start(), [b'U', b'N', b'B' | b'H', ..])
        }
        [b'U', b'N', b'B', b'+' | 0x1D, a, b, c, d, b':' | 0x1F, ..] => {
            [a, b, c, d].into_iter().all(u8::is_ascii_uppercase)
        }
        _ => false,
    }
}

fn foreign_format(head: &[u8]) -> Option<Problem> {
    let (cause, expected) = match head {
        [0x1F, 0x8B, ..] => ("the file is packed with gzip".to_owned(), "the unpacked file"),
        [b'P', b'K', 3, 4, ..] => ("the file is a ZIP archive".to_owned(), "the unpacked file"),
        _ => {
            let encoding = edimig_syntax::wide_encoding(head)?;
            (format!("the file is saved as {encoding}"), "Latin-1 or UTF-8")
        }
    };
    Some(Problem::new(FaultCode::UnsupportedSyntax, cause).expected(expected))
}
