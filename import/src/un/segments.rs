//! Reads the segment directory: the data elements of each segment, with status and format.

use std::collections::BTreeMap;

use edimig_codegen::__private::ElementNumber;
use edimig_syntax::{Format, is_tag};

use super::line::{TextFile, append, split_digits, split_status, split_word, without_change_marks};
use super::message::Entry;
use crate::report::{Error, Notices, Place, excerpt};

/// Far more than any segment takes.
const MAX_LINES: usize = 1_000;

/// What ISO 9735 gives the service segments inside a message. UNH lacks its first two elements,
/// which a description implies.
const SERVICE_SEGMENTS: &str = "
UNH MESSAGE HEADER
Function:
030 0068 COMMON ACCESS REFERENCE C an..35
040 S010 STATUS OF THE TRANSFER C
    0070 Sequence of transfers M n..2
    0073 First and last transfer C a1
UNS SECTION CONTROL
Function:
010 0081 SECTION IDENTIFICATION M a1
UGH ANTI-COLLISION SEGMENT GROUP HEADER
Function:
010 0087 ANTI-COLLISION SEGMENT GROUP IDENTIFICATION M an..4
UGT ANTI-COLLISION SEGMENT GROUP TRAILER
Function:
010 0087 ANTI-COLLISION SEGMENT GROUP IDENTIFICATION M an..4
";

/// The elements of the segments that a message uses, by their tags.
pub(super) type Segments = BTreeMap<String, Vec<Element>>;

#[derive(Debug)]
pub(super) struct Element {
    /// Such as `C507` or `1004`.
    pub id: String,
    pub label: String,
    pub required: bool,
    pub composite: bool,
    /// A composite's components, or the one value of a simple element.
    pub values: Vec<Value>,
}

#[derive(Debug)]
pub(super) struct Value {
    pub number: ElementNumber,
    pub label: String,
    pub required: bool,
    pub format: Format,
}

/// An element's or component's line, with those that its name wraps to.
struct Item<'a> {
    line: usize,
    has_position: bool,
    id: &'a str,
    label: String,
    columns: Option<Columns>,
}

#[derive(Clone, Copy)]
struct Columns {
    required: bool,
    repeats: u32,
    format: Option<Format>,
}

/// Whether a file defines segments for batch messages. The composites of interactive ones, which
/// have the same tags, begin with `E`.
pub(super) fn is_directory(file: &TextFile) -> bool {
    let items = file.lines().filter_map(|(number, line)| Item::read(number, line));
    headings(file).next().is_some()
        && !items.filter(|item| item.has_position).any(|item| item.id.starts_with('E'))
}

/// Reads the segments of a message from the first of `files` that has each.
pub(super) fn read(
    files: &[&TextFile],
    entries: &[Entry],
    notices: &mut Notices,
) -> Result<Segments, Error> {
    let mut wanted = BTreeMap::new();
    gather(entries, &mut wanted);
    let service = TextFile::new("ISO 9735", SERVICE_SEGMENTS.as_bytes(), 0);
    let mut segments = Segments::new();
    for file in [&service].iter().chain(files) {
        let mut lines = file.lines().peekable();
        let mut headings = headings(file).peekable();
        while let Some((start, tag)) = headings.next() {
            let end = headings.peek().map_or(usize::MAX, |(next, _)| *next);
            let own = std::iter::from_fn(|| lines.next_if(|(number, _)| *number < end));
            if wanted.remove(tag).is_some() {
                let own = own.filter(|(number, _)| *number > start).take(MAX_LINES);
                segments.insert(tag.to_owned(), read_segment(file, (start, tag), own, notices)?);
            }
        }
    }
    match wanted.into_values().next() {
        Some(place) => Err(place.error("the segment directory lacks this segment")),
        None => Ok(segments),
    }
}

/// Each tag with the place of its first use.
fn gather<'a>(entries: &'a [Entry], tags: &mut BTreeMap<&'a str, &'a Place>) {
    for entry in entries {
        tags.entry(&entry.tag).or_insert(&entry.place);
        gather(&entry.entries, tags);
    }
}

/// The line and tag of each segment. A heading is known by the word that the next text begins with.
fn headings(file: &TextFile) -> impl Iterator<Item = (usize, &str)> {
    let lines = file.lines().map(|(number, line)| (number, without_change_marks(line)));
    let lines = lines.filter(|(_, line)| !line.is_empty());
    lines.clone().zip(lines.skip(1)).filter_map(|((number, line), (_, next))| {
        let tag = split_word(line).0;
        (next.starts_with("Function") && next.contains(':') && is_tag(tag.as_bytes()))
            .then_some((number, tag))
    })
}

fn read_segment<'a>(
    file: &TextFile,
    (start, tag): (usize, &str),
    lines: impl Iterator<Item = (usize, &'a str)>,
    notices: &mut Notices,
) -> Result<Vec<Element>, Error> {
    let (items, note) = read_items(lines);
    let has_positions = items.iter().any(|item| item.has_position);
    let mut elements: Vec<Element> = Vec::new();
    for Item { line, has_position, id, label, columns } in items {
        let place = file.at(line).in_element(&format!("{tag} {id}"));
        let Columns { required, repeats, format } =
            columns.ok_or_else(|| place.error("it has no status, or no format after it"))?;
        if repeats > 1 {
            let text = format!("syntax version 4 lets it repeat {repeats} times; it is taken once");
            notices.warn(&place, text);
        }
        // Without positions, only its capitals tell an element from a component.
        let is_element = if has_positions { has_position } else { is_upper_case(&label) };
        let label = sentence_case(&label);
        let value = ElementNumber::parse(id).zip(format).map(|(number, format)| Value {
            number,
            label: label.clone(),
            required,
            format,
        });
        match (value, elements.last_mut()) {
            (Some(value), Some(last)) if !is_element && last.composite => last.values.push(value),
            (Some(_), _) if !is_element => return Err(place.error("it lies in no composite")),
            (value, _) => elements.push(Element {
                id: id.to_owned(),
                label,
                required,
                composite: value.is_none(),
                values: value.into_iter().collect(),
            }),
        }
    }
    let place = file.at(start).in_element(tag);
    if elements.is_empty() || elements.iter().any(|element| element.values.is_empty()) {
        return Err(place.error("the segment or one of its composites lists no data elements"));
    }
    for element in &elements {
        if element.required && !element.values.iter().any(|value| value.required) {
            let text = format!(
                "{} is required but none of its components is, so it may be empty",
                element.id
            );
            notices.warn(&place, text);
        }
    }
    if note.contains(|it: char| it.is_ascii_digit()) {
        notices.remarks.push(place.notice(note));
    }
    Ok(elements)
}

/// A segment's items, and the text of its notes.
fn read_items<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> (Vec<Item<'a>>, String) {
    enum Within {
        Item,
        Gap,
        Note,
    }
    let (mut items, mut note, mut within) = (Vec::<Item>::new(), String::new(), Within::Gap);
    for (number, line) in lines {
        let text = without_change_marks(line);
        // A sentence may begin with four digits too.
        let item = Item::read(number, line).filter(|item| {
            item.has_position || item.columns.is_some() || matches!(within, Within::Item)
        });
        if let Some(item) = item {
            items.push(item);
            within = Within::Item;
        } else if let Some((_, first)) = text.split_once(':').filter(|it| it.0.contains("Note")) {
            append(&mut note, first);
            within = Within::Note;
        } else {
            match (&within, items.last_mut()) {
                (Within::Note, _) => append(&mut note, text),
                (Within::Item, Some(item)) if !text.is_empty() => item.add(text),
                _ => within = Within::Gap,
            }
        }
    }
    (items, note)
}

impl<'a> Item<'a> {
    fn read(line: usize, text: &'a str) -> Option<Self> {
        let text = without_change_marks(text);
        let (digits, rest) = split_digits(text);
        let has_position = digits.len() == 3;
        let (id, rest) = split_word(if has_position { without_change_marks(rest) } else { text });
        let [b'0'..=b'9' | b'C' | b'S' | b'E', digits @ ..] = id.as_bytes() else { return None };
        (digits.len() == 3 && digits.iter().all(u8::is_ascii_digit)).then(|| {
            let mut item = Self { line, has_position, id, label: String::new(), columns: None };
            item.add(rest);
            item
        })
    }

    /// The status stands on the first line of a wrapped name in some years, and else on the last.
    fn add(&mut self, text: &str) {
        let is_composite = ElementNumber::parse(self.id).is_none();
        let columns = split_status(text, |after| {
            let (repeats, rest) = split_digits(after);
            let format = Format::parse(split_word(rest).0);
            let is_whole =
                if is_composite { !rest.contains(char::is_alphabetic) } else { format.is_some() };
            is_whole.then(|| (repeats.parse().unwrap_or(1), format))
        });
        match columns.filter(|_| self.columns.is_none()) {
            Some((name, status, (repeats, format))) => {
                append(&mut self.label, name);
                self.columns = Some(Columns { required: status.is_required(), repeats, format });
            }
            None => append(&mut self.label, text),
        }
    }
}

fn is_upper_case(label: &str) -> bool {
    !label.contains(char::is_lowercase)
}

/// Elements are set in capitals, and components are not.
fn sentence_case(label: &str) -> String {
    let mut label = excerpt(label);
    if is_upper_case(&label)
        && let Some(rest) = label.get_mut(1..)
    {
        rest.make_ascii_lowercase();
    }
    label
}
