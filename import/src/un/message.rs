//! Reads a message's specification: its identifier and its segment table.

use std::fmt;

use edimig_codegen::__private::{Position, Span, Status};
use edimig_syntax::is_tag;

use super::line::{TextFile, append, split_digits, split_status, split_word, without_change_marks};
use crate::report::{Error, Notices, Place, excerpt};

const MAX_DEPTH: usize = 12;
const MAX_ROWS: usize = 5_000;
/// The identifier stands on the first page.
const HEADER_LINES: usize = 200;

#[derive(Debug, Clone)]
pub(super) struct Header {
    pub message_type: String,
    pub version: String,
    pub release: String,
    pub agency: String,
    /// Such as "Purchase order message".
    pub title: Option<String>,
}

/// A segment or a group of the segment table.
#[derive(Debug)]
pub(super) struct Entry {
    pub place: Place,
    pub position: Position,
    pub status: Status,
    pub max: u32,
    /// A group has the tag and the label of its first segment.
    pub tag: String,
    pub label: String,
    pub group: Option<u16>,
    /// A group's segments and groups.
    pub entries: Vec<Entry>,
    /// `detail` or `summary`, for what stands under such a heading and in no group.
    pub section: Option<&'static str>,
}

impl Header {
    /// Gives `None` for a file that specifies no message.
    pub fn read(file: &TextFile) -> Option<Self> {
        let lines = file.lines().take(HEADER_LINES).map(|(_, line)| line);
        let value = |key: &str| {
            let (_, value) = lines
                .clone()
                .filter_map(|line| line.split_once(':'))
                .find(|it| without_change_marks(it.0).trim_end().eq_ignore_ascii_case(key))?;
            let value = split_word(value).0;
            let is_code = value.bytes().all(|it| it.is_ascii_alphanumeric());
            (is_code && (1..=6).contains(&value.len())).then(|| value.to_ascii_uppercase())
        };
        // The title stands twice: on the cover among other lines, and alone under this heading.
        let mut contents = lines.clone().skip_while(|line| *line != "CONTENTS").skip(1);
        let title = contents.find(|line| !line.is_empty());
        Some(Self {
            message_type: value("Message Type")?,
            version: value("Version")?,
            release: value("Release")?,
            agency: value("Contr. Agency").unwrap_or_else(|| "UN".to_owned()),
            title: title.filter(|it| it.starts_with(char::is_alphabetic)).map(excerpt),
        })
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}:{}", self.message_type, self.version, self.release, self.agency)
    }
}

impl Entry {
    /// Such as `0080 SG1 RFF`.
    pub fn title(&self) -> String {
        format!("{} {}", self.position, self.group_and_tag())
    }

    fn group_and_tag(&self) -> String {
        self.group.map_or_else(|| self.tag.clone(), |number| format!("SG{number} {}", self.tag))
    }

    /// No text stands behind the model, so its spans hold positions.
    pub fn span(&self) -> Span {
        let position = self.position.0 as usize;
        Span::from(position..position + 1)
    }
}

/// The entry with this span. A group stands for its first segment.
pub(super) fn find(entries: &[Entry], span: Span) -> Option<&Entry> {
    entries.iter().find_map(|entry| {
        let is_it = [entry].into_iter().chain(entry.entries.first()).any(|it| it.span() == span);
        if is_it { Some(entry) } else { find(&entry.entries, span) }
    })
}

/// The rows from UNH up to UNT, without the latter.
pub(super) fn read_table(file: &TextFile) -> Result<Vec<Entry>, Error> {
    let opens = |tag: &str, line: &str| {
        split_word(split_position(line).1).0 == tag && split_status(line, columns).is_some()
    };
    if file.lines().any(|(_, line)| opens("UIH", line)) {
        return Err(file
            .place
            .error("the message is interactive, and edimig reads batch EDI alone"));
    }
    let mut lines = file.lines().skip_while(|(_, line)| !opens("UNH", line)).peekable();
    lines.peek().ok_or_else(|| file.place.error("it has no segment table that begins with UNH"))?;

    let mut table = Table::default();
    let mut section = None;
    while let Some((number, line)) = lines.next() {
        let (position, text) = split_position(line);
        let mut text = text.to_owned();
        // A long name wraps before its status.
        if position.is_some() && split_status(&text, columns).is_none() {
            text.truncate(text.trim_end_matches([' ', '|']).len());
            let rest = lines.next_if(|(_, next)| split_position(next).0.is_none());
            append(&mut text, rest.map_or("", |(_, rest)| rest));
        }
        let place = file.at(number);
        // The oldest directories number no positions.
        let next = Position(table.last_position.saturating_add(10));
        match read_row(&place, position.unwrap_or(next), &text) {
            Some((entry, _)) if entry.tag == "UNT" => return table.finish(&place),
            Some((entry, closed)) => table.add(Entry { section, ..entry }, closed)?,
            None if position.is_some() => {
                let text = format!("`{}` is no row of a segment table", excerpt(line));
                return Err(place.error(text));
            }
            None if line.contains("DETAIL SECTION") => section = Some("detail"),
            None if line.contains("SUMMARY SECTION") => section = Some("summary"),
            None => {}
        }
    }
    Err(file.place.error("the segment table ends without UNT"))
}

/// A line's position if it has one, and what follows its change marks.
fn split_position(line: &str) -> (Option<Position>, &str) {
    let line = without_change_marks(line);
    match split_digits(line) {
        (digits, rest) if matches!(digits.len(), 4 | 5) => {
            (digits.parse().ok().map(Position), without_change_marks(rest))
        }
        _ => (None, line),
    }
}

/// The maximum, and how many corners of boxes follow it.
fn columns(text: &str) -> Option<(u32, usize)> {
    let (digits, boxes) = split_digits(text);
    Some((digits.parse().ok().filter(|max| *max > 0)?, boxes.matches('+').count()))
}

/// A row, and the number of groups that end with it.
fn read_row(place: &Place, position: Position, text: &str) -> Option<(Entry, usize)> {
    let (name, status, (max, corners)) = split_status(text, columns)?;
    let lower_case = name.to_ascii_lowercase();
    let (tag, label, group) = match lower_case.trim_start_matches('-').trim_start() {
        it if it.starts_with("segment group") => {
            ("", "", Some(split_digits(&it["segment group".len()..]).0.parse().ok()?))
        }
        _ => Some(split_word(name))
            .filter(|(tag, _)| is_tag(tag.as_bytes()))
            .map(|(tag, label)| (tag, label, None))?,
    };
    let mut entry = Entry {
        place: place.clone(),
        position,
        status,
        max,
        tag: tag.to_owned(),
        label: String::new(),
        group,
        entries: Vec::new(),
        section: None,
    };
    append(&mut entry.label, &excerpt(label));
    // The corner on a group's own line opens its box.
    Some((entry, if group.is_some() { 0 } else { corners }))
}

#[derive(Default)]
struct Table {
    entries: Vec<Entry>,
    open_groups: Vec<Entry>,
    rows: usize,
    last_position: u32,
}

impl Table {
    fn add(&mut self, mut entry: Entry, closed_groups: usize) -> Result<(), Error> {
        self.rows += 1;
        let fault = match self.open_groups.last() {
            _ if self.rows > MAX_ROWS => Some(format!("the table has more than {MAX_ROWS} rows")),
            _ if entry.position.0 <= self.last_position => {
                Some(format!("the position {} does not rise", entry.position))
            }
            _ if entry.group.is_some() && self.open_groups.len() == MAX_DEPTH => {
                Some(format!("groups nest deeper than {MAX_DEPTH}"))
            }
            _ if closed_groups > self.open_groups.len() => {
                Some("more groups end here than have begun".to_owned())
            }
            Some(group) if group.entries.is_empty() && entry.group.is_some() => {
                Some("a group must begin with a segment, not a group".to_owned())
            }
            _ => None,
        };
        if let Some(fault) = fault {
            return Err(entry.place.error(fault));
        }
        self.last_position = entry.position.0;
        entry.section = entry.section.filter(|_| self.open_groups.is_empty());
        if entry.group.is_some() {
            self.open_groups.push(entry);
            return Ok(());
        }
        self.push(entry);
        for _ in 0..closed_groups {
            if let Some(mut group) = self.open_groups.pop() {
                let first = &group.entries[0];
                (group.tag, group.label) = (first.tag.clone(), first.label.clone());
                self.push(group);
            }
        }
        Ok(())
    }

    fn push(&mut self, mut entry: Entry) {
        entry.place = entry.place.in_row(entry.position, &entry.group_and_tag(), &entry.label);
        self.open_groups.last_mut().map_or(&mut self.entries, |it| &mut it.entries).push(entry);
    }

    fn finish(self, unt: &Place) -> Result<Vec<Entry>, Error> {
        match self.open_groups.last().and_then(|group| group.group) {
            Some(number) => Err(unt.error(format!("segment group {number} has not ended at UNT"))),
            None => Ok(self.entries),
        }
    }
}

/// Removes the segment or group at a position.
pub(super) fn leave_out(
    file: &Place,
    entries: &mut Vec<Entry>,
    position: u32,
    notices: &mut Notices,
) -> Result<(), Error> {
    let position = Position(position);
    // Positions rise, so a row lies in the last one that begins before it.
    let Some(at) = entries.iter().rposition(|it| it.position <= position) else {
        return Err(file.error(format!("there is no row at position {position} to leave out")));
    };
    let entry = &mut entries[at];
    if entry.position < position {
        return leave_out(file, &mut entry.entries, position.0, notices);
    } else if at == 0 {
        let text = "it opens its group or message, so it cannot be left out alone";
        return Err(entry.place.error(text));
    } else if entry.status.is_required() {
        notices.warn(&entry.place, "it is left out, though the standard requires it");
    }
    entries.remove(at);
    Ok(())
}
