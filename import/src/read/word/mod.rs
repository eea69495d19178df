//! BDEW's Word files: a structure table, and then a layout for each segment.
//!
//! Rows are known by their words, not by their table or their cells, which change with every page
//! break. Each layout repeats the groups that its segment lies in, so the layouts alone give the
//! guide, and the structure table checks that none was missed.

mod document;
mod elements;
mod wrap;

use std::collections::BTreeMap;

use self::document::{TableRow, TextLine};
use self::elements::ElementRow;
use self::wrap::Vocabulary;
use super::cells::{Heading, Line, one_line};
use super::no_guide;
use crate::report::{Error, Notices, Place, excerpt};

/// How the heads of columns and the legend begin. They recur on every page.
const FURNITURE: [&str; 8] = [
    "Segmentlayout",
    "Status MaxWdh",
    "Standard BDEW",
    "Zähler Nr",
    "St MaxWdh",
    "Bez Name",
    "Bez = ",
    "St = ",
];
/// How the list of changes begins, which quotes parts of this and of older versions.
const HISTORY: [&str; 3] = ["Änd-ID", "Änderungshistorie", "Lfd. Nr."];

/// A segment's heading, after those of groups that stand above it.
#[derive(Debug)]
struct Headings {
    groups: Vec<(Place, Heading)>,
    place: Place,
    segment: Heading,
}

#[derive(Debug)]
struct Layout {
    /// The guide numbers its segments.
    number: u32,
    headings: Headings,
    elements: Vec<ElementRow>,
    remark: Vec<TextLine>,
    example: Vec<TextLine>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Section {
    Elements,
    Remark,
    Example,
}

struct Reader<'a> {
    words: Vocabulary<'a>,
    section: Section,
    /// Groups that wait for their segment.
    groups: Vec<(Place, Heading)>,
    structure: BTreeMap<u32, Headings>,
    layouts: Vec<Layout>,
}

pub(super) fn read(
    file: &Place,
    bytes: &[u8],
    limit: usize,
    notices: &mut Notices,
) -> Result<Vec<Line>, Error> {
    let rows = document::read(file, bytes, limit, notices)?;
    let mut reader = Reader {
        words: Vocabulary::of(&rows),
        section: Section::Elements,
        groups: Vec::new(),
        structure: BTreeMap::new(),
        layouts: Vec::new(),
    };
    for row in &rows {
        let text: Vec<_> = row.cells.iter().map(|cell| reader.words.join(cell)).collect();
        let text = one_line(&text.join(" "));
        if !reader.layouts.is_empty() && HISTORY.iter().any(|start| text.starts_with(start)) {
            break;
        }
        if !text.is_empty() && !FURNITURE.iter().any(|start| text.starts_with(start)) {
            reader.add(file, row, &text)?;
        }
    }
    if reader.layouts.is_empty() {
        return Err(no_guide(file, "it is a Word file, but has no segment layouts"));
    }
    reader.finish(notices)
}

impl Reader<'_> {
    fn add(&mut self, file: &Place, row: &TableRow, text: &str) -> Result<(), Error> {
        if self.add_heading(&file.at(row.spot), text)? {
            return Ok(());
        }
        let layout = self.layouts.last_mut().filter(|it| !it.headings.segment.is_envelope());
        let Some(layout) = layout else { return Ok(()) };
        let place = layout.headings.place.at(row.spot);
        let element = ElementRow::new(&place, &row.cells);
        let title = [("Bemerkung:", Section::Remark), ("Beispiel:", Section::Example)];
        let title = title.into_iter().find(|(title, _)| text.starts_with(title));
        self.section = title.map_or(self.section, |(_, section)| section);
        let lines = row.cells.iter().flatten().map(|line| {
            let rest = title.and_then(|(title, _)| line.text.trim_start().strip_prefix(title));
            TextLine { text: rest.unwrap_or(&line.text).to_owned(), ..line.clone() }
        });
        let continues = row.cells.len() > 2 && self.words.join(&row.cells[0]).is_empty();

        match (self.section, element, layout.elements.last_mut()) {
            (Section::Elements, Some(element), _) => layout.elements.push(element),
            (Section::Elements, None, _) if text == layout.headings.segment.tag => {}
            (Section::Elements, None, Some(last)) if continues => last.extend(&row.cells),
            (Section::Remark, None, _) => layout.remark.extend(lines),
            (Section::Example, None, _) => layout.example.extend(lines),
            _ => return Err(place.error(format!("cannot read the row `{}`", excerpt(text)))),
        }
        Ok(())
    }

    /// Takes a row such as `0520 7 NAD M 1 M 1 1 Absender`, and tells whether it was one.
    fn add_heading(&mut self, place: &Place, text: &str) -> Result<bool, Error> {
        let is_number = |word: &str| !word.is_empty() && word.bytes().all(|it| it.is_ascii_digit());
        let (position, rest) = text.split_once(' ').unwrap_or_default();
        let (number, rest) = match rest.split_once(' ') {
            Some((number, rest)) if is_number(number) => (number.parse::<u32>().ok(), rest),
            _ => (None, rest),
        };
        let mut words = rest.splitn(7, ' ');
        let [tag, standard, second, third, max, level, label] =
            std::array::from_fn(|_| words.next().unwrap_or_default());
        let is_group = tag.strip_prefix("SG").is_some_and(is_number);
        let is_segment = number.is_some() && edimig_syntax::is_tag(tag.as_bytes());
        if !(is_number(position) && position.len() > 3 && standard.len() == 1)
            || !(is_group || is_segment)
        {
            return Ok(false);
        }

        // A layout has status and maximum in pairs; the structure table both statuses first.
        let in_layout = is_number(second);
        let status = if in_layout { third } else { second };
        let heading = Heading::parse(place, [position, tag, status, max, level, label])?;
        let place = place.in_row(heading.position, tag, &heading.label);
        let (Some(number), false) = (number, is_group) else {
            self.groups.push((place, heading));
            return Ok(true);
        };
        let headings =
            Headings { groups: std::mem::take(&mut self.groups), place, segment: heading };
        let repeats = self
            .layouts
            .last()
            .is_some_and(|last| last.number == number && last.headings.segment == headings.segment);
        if !in_layout {
            self.structure.insert(number, headings);
        } else if !repeats {
            let (elements, remark, example) = Default::default();
            self.layouts.push(Layout { number, headings, elements, remark, example });
            self.section = Section::Elements;
        }
        Ok(true)
    }

    fn finish(mut self, notices: &mut Notices) -> Result<Vec<Line>, Error> {
        let has_structure = !self.structure.is_empty();
        let mut lines = Vec::new();
        for layout in self.layouts {
            let Headings { mut groups, place, mut segment } = layout.headings;
            // A segment has the level of the group that it opens, and is deeper than the others.
            let mut group = groups.pop().filter(|(_, group)| group.level >= segment.level);
            match self.structure.remove(&layout.number) {
                Some(mut listed) => {
                    reconcile(&place, &mut segment, listed.segment, notices);
                    match (&mut group, listed.groups.pop()) {
                        (Some((place, group)), Some((_, listed))) => {
                            reconcile(place, group, listed, notices);
                        }
                        (None, listed) => group = listed,
                        (Some((place, _)), None) => {
                            notices.warn(place, "the structure table lacks this group");
                        }
                    }
                }
                None if has_structure => notices.warn(&place, "the structure table lacks it"),
                None => {}
            }
            lines.extend(group.map(|(place, heading)| Line::new(&place, heading)));
            lines.push(Line {
                elements: elements::assemble(&segment.tag, &layout.elements, &self.words, notices)?,
                remark: self.words.join(&layout.remark),
                example: layout.example.into_iter().map(|line| line.text).collect(),
                ..Line::new(&place, segment)
            });
        }
        match self.structure.into_values().next() {
            Some(missed) => Err(missed.place.error("no layout for this segment was found")),
            None => Ok(lines),
        }
    }
}

/// Compares a layout's heading with its line in the structure table.
fn reconcile(place: &Place, heading: &mut Heading, listed: Heading, notices: &mut Notices) {
    let facts = |it: &Heading| {
        let status = it.status.map_or("N", |status| status.letter());
        format!("{} {} {status} {} at level {}", it.position, it.tag, it.max, it.level)
    };
    if facts(heading) != facts(&listed) {
        let (used, other) = (facts(heading), facts(&listed));
        let text =
            format!("the structure table has {other}, the layout {used}: the latter is used");
        notices.warn(place, text);
    }
    // The structure table's column is wider, and breaks fewer words.
    if heading.label.replace(' ', "") == listed.label.replace(' ', "") {
        heading.label = listed.label;
    }
}
