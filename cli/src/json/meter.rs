//! Holds JSON to the limits of reading, before any struct is built.
//!
//! Each count is the least that the EDIFACT would have, so the JSON of a file that could be read
//! always passes.

use std::io::{self, Read};

use edimig::__private::stored::MESSAGES;

use crate::flags::Limits;

/// The kind of the error for a passed limit.
pub(super) const PASSED_LIMIT: io::ErrorKind = io::ErrorKind::QuotaExceeded;

/// As deep as the JSON parser goes.
const MAX_DEPTH: usize = 128;
/// How many containers are open in a message: the document, its list of messages, and that one.
const IN_MESSAGE: usize = 3;
/// A byte of EDIFACT takes at most this many in a string, as in `\u001c`.
const BYTES_PER_BYTE: usize = 6;
/// Entries of lists that are no objects may be values, of which one segment holds several.
const ENTRIES_PER_SEGMENT: u64 = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Container {
    Object,
    List,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Outside,
    InString,
    AfterBackslash,
    /// In a `\u` escape, with this many digits to come.
    InEscape(u8),
}

/// What a message amounts to so far. All else in a document is counted as one more message.
#[derive(Debug, Default)]
struct Size {
    /// In [`ENTRIES_PER_SEGMENT`] parts of a segment.
    entries: u64,
    /// The characters of its strings, of which none is shorter in EDIFACT than half of it.
    characters: u64,
}

/// The length of a message's outermost lists, whose entries are the largest structs.
#[derive(Debug, Default)]
struct OutermostLists {
    /// Each guide's message type and the most entries that it allows in one.
    longest: Vec<(&'static str, u64)>,
    /// The start of the message's first key, which in an enum is its version's name.
    version: Vec<u8>,
    /// The most entries for that version, once a list has needed it.
    limit: Option<u64>,
    entries: u64,
}

impl OutermostLists {
    /// More than any message type and the dash after it.
    const KEPT_BYTES: usize = 8;

    fn count_entry(&mut self) -> Result<(), String> {
        let limit = *self.limit.get_or_insert_with(|| {
            let name = self.version.split(|byte| *byte == b'-').next().unwrap_or_default();
            let is_named = self.version.len() > name.len();
            let guides = (self.longest.iter())
                .filter(|(kind, _)| is_named && kind.as_bytes().eq_ignore_ascii_case(name));
            guides.map(|(_, length)| *length).max().unwrap_or(u64::MAX)
        });
        self.entries += 1;
        if self.entries > limit {
            return Err(format!(
                "a list has more than the {limit} entries that its guide allows at most"
            ));
        }
        Ok(())
    }
}

/// Passes JSON through up to the first byte that exceeds a limit, and then fails.
pub(super) struct Meter<R> {
    input: R,
    limits: Limits,
    open: Vec<Container>,
    state: State,
    /// The last byte outside strings that was no white space.
    previous: u8,
    /// The current string's bytes, and whether it is a value and no key.
    string: (usize, bool),
    /// The start of the last string directly in the document.
    key: Vec<u8>,
    message: Size,
    rest: Size,
    lists: OutermostLists,
    line: u64,
    refusal: Option<String>,
}

impl<R> Meter<R> {
    pub fn new(input: R, limits: Limits, longest: Vec<(&'static str, u64)>) -> Self {
        Self {
            input,
            limits,
            open: Vec::new(),
            state: State::Outside,
            previous: 0,
            string: (0, false),
            key: Vec::new(),
            message: Size::default(),
            rest: Size::default(),
            lists: OutermostLists { longest, ..OutermostLists::default() },
            line: 1,
            refusal: None,
        }
    }

    fn is_in_messages(&self) -> bool {
        self.open.len() > 1 && self.key == MESSAGES.as_bytes()
    }

    /// Whether the list just opened lies in a message, and in no other list of it.
    fn is_in_outermost_list(&self) -> bool {
        let mut within = self.open.iter().skip(IN_MESSAGE).filter(|it| **it == Container::List);
        self.is_in_messages() && within.next().is_some() && within.next().is_none()
    }

    fn size(&mut self) -> &mut Size {
        if self.is_in_messages() { &mut self.message } else { &mut self.rest }
    }

    fn take(&mut self, byte: u8) -> Result<(), String> {
        self.state = match (self.state, byte) {
            (State::Outside, _) => return self.take_outside(byte),
            (State::InString, b'"') => State::Outside,
            (State::InString, b'\\') => State::AfterBackslash,
            (State::AfterBackslash, b'u') => State::InEscape(4),
            (State::InEscape(digits @ 2..), _) => State::InEscape(digits - 1),
            _ => State::InString,
        };
        if self.state == State::Outside {
            return Ok(());
        }
        if self.open.len() == 1 && self.key.len() <= MESSAGES.len() {
            self.key.push(byte);
        }
        if self.open.len() == IN_MESSAGE && self.lists.version.len() < OutermostLists::KEPT_BYTES {
            self.lists.version.push(byte);
        }
        let Limits { max_segment_bytes, max_message_bytes, .. } = self.limits;
        self.string.0 += 1;
        if self.string.0 / BYTES_PER_BYTE > max_segment_bytes {
            return Err(limit(max_segment_bytes, "bytes in a segment (--max-segment-bytes)"));
        }
        if self.string.1 && self.state == State::InString && byte & 0xC0 != 0x80 {
            let size = self.size();
            size.characters += 1;
            if size.characters / 2 > max_message_bytes as u64 {
                return Err(limit(max_message_bytes, "bytes in a message (--max-message-bytes)"));
            }
        }
        Ok(())
    }

    fn take_outside(&mut self, byte: u8) -> Result<(), String> {
        if byte.is_ascii_whitespace() {
            self.line += u64::from(byte == b'\n');
            return Ok(());
        }
        let is_in_list = self.open.last() == Some(&Container::List);
        if is_in_list && matches!(self.previous, b'[' | b',') && byte != b']' {
            self.count_entry(byte == b'{')?;
        }
        match byte {
            b'"' => {
                self.state = State::InString;
                self.string = (0, is_in_list || self.previous == b':');
                if self.open.len() == 1 {
                    self.key.clear();
                }
            }
            b'{' | b'[' if self.open.len() == MAX_DEPTH => {
                return Err(limit(MAX_DEPTH, "levels of JSON"));
            }
            b'{' if self.open.is_empty() => {
                self.rest = Size::default();
                self.open.push(Container::Object);
            }
            b'{' => self.open.push(Container::Object),
            b'[' => {
                self.open.push(Container::List);
                if self.is_in_outermost_list() {
                    self.lists.entries = 0;
                }
            }
            b'}' | b']' => drop(self.open.pop()),
            _ => {}
        }
        self.previous = byte;
        Ok(())
    }

    /// An object in a list is a repeat of a segment or group, so it is at least one segment.
    fn count_entry(&mut self, is_object: bool) -> Result<(), String> {
        if self.open.len() == IN_MESSAGE - 1 && self.is_in_messages() {
            self.message = Size::default();
            self.lists.version.clear();
            self.lists.limit = None;
            return Ok(());
        }
        if is_object && self.is_in_outermost_list() {
            self.lists.count_entry()?;
        }
        let (max_segments, size) = (self.limits.max_segments, self.size());
        size.entries += if is_object { ENTRIES_PER_SEGMENT } else { 1 };
        if size.entries > u64::from(max_segments) * ENTRIES_PER_SEGMENT {
            return Err(limit(max_segments, "segments in a message (--max-segments)"));
        }
        Ok(())
    }
}

fn limit(limit: impl std::fmt::Display, what: &str) -> String {
    format!("reading stopped at the limit of {limit} {what}")
}

impl<R: Read> Read for Meter<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut passed = 0;
        if self.refusal.is_none() {
            let count = self.input.read(buffer)?;
            while passed < count && self.refusal.is_none() {
                self.refusal = self.take(buffer[passed]).err();
                passed += usize::from(self.refusal.is_none());
            }
        }
        // The parser gets all that came before, so that it knows the place.
        match &self.refusal {
            Some(refusal) if passed == 0 => {
                Err(io::Error::new(PASSED_LIMIT, format!("{refusal} at line {}", self.line)))
            }
            _ => Ok(passed),
        }
    }
}
