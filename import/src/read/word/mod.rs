//! BDEW's Word files: a structure table, and then a layout for each segment.
//!
//! Rows are known by their words, not by their table or their cells, which change with every page
//! break. Each layout repeats the groups that its segment lies in, so the layouts alone give the
//! guide, and the structure table checks that none was missed.

mod codes;
mod document;
mod elements;
mod heading;
mod package;
mod structure;
mod wrap;

use self::document::{TableRow, TextLine};
use self::elements::ElementRow;
use self::heading::HeadingRow;
use self::structure::{Headings, Structure};
use self::wrap::Vocabulary;
use super::cells::{Line, one_line};
use super::no_guide;
use crate::report::{Error, Notices, Place, excerpt};

/// How the heads of columns and the lines of the legend begin, without their blanks. They recur on
/// every page.
const FURNITURE: &str = "Segmentlayout StatusMaxWdh StandardBDEW ZählerNr ZählerBez StMaxWdh \
    BezName Bez= St= Nr= Zähler= MaxWdh= EDIFACT:M= Anwendung:R= D=Abhängig";

#[derive(Debug)]
struct Layout {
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
    /// The last group that was named since the last segment.
    group: Option<HeadingRow>,
    structure: Vec<Headings>,
    layouts: Vec<Layout>,
    /// What follows UNT may be the list of changes, which quotes this and older versions.
    past_trailer: bool,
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
        group: None,
        structure: Vec::new(),
        layouts: Vec::new(),
        past_trailer: false,
    };
    for row in &rows {
        let text: Vec<_> = row.cells.iter().map(|cell| reader.words.join(cell)).collect();
        let text = one_line(&text.join(" "));
        let compact = text.replace(' ', "");
        if text.is_empty() || FURNITURE.split(' ').any(|start| compact.starts_with(start)) {
            continue;
        }
        match HeadingRow::parse(&file.at(row.spot), &text) {
            Ok(None) => reader.add(row, &text)?,
            Ok(Some(heading)) => reader.add_heading(heading),
            Err(_) if reader.past_trailer => {}
            Err(error) => return Err(error),
        }
    }
    if reader.layouts.is_empty() {
        return Err(no_guide(file, "it is a Word file, but has no segment layouts"));
    }
    reader.finish(notices)
}

impl Reader<'_> {
    fn add(&mut self, row: &TableRow, text: &str) -> Result<(), Error> {
        let Some(layout) = self.layouts.last_mut() else { return Ok(()) };
        let HeadingRow { place, heading, .. } = &layout.headings.segment;
        let place = place.at(row.spot);
        let unreadable = || place.error(format!("cannot read the row `{}`", excerpt(text)));
        let mut lines = row.cells.iter().flatten();
        let has_title = lines.find(|line| !line.is_blank()).and_then(split_title).is_some();

        match (self.section, ElementRow::new(&place, &row.cells), layout.elements.last_mut()) {
            _ if heading.is_envelope() => {}
            (Section::Elements, Some(element), _) => layout.elements.push(element),
            (Section::Elements, None, _) if text == heading.tag => {}
            (Section::Elements, None, Some(last)) if !has_title && continues(row) => {
                last.extend(&row.cells);
            }
            _ if self.past_trailer => self.section = Section::Remark,
            (Section::Elements, None, _) if !has_title => return Err(unreadable()),
            // The heading of a further layout was missed.
            (_, Some(element), _) if element.has_statuses() => return Err(unreadable()),
            _ => layout.add_prose(&mut self.section, row),
        }
        Ok(())
    }

    fn add_heading(&mut self, segment: HeadingRow) {
        let HeadingRow { heading, number, in_layout, .. } = &segment;
        let is_frame = *in_layout && (heading.is_envelope() || heading.tag == "UNH");
        if self.past_trailer && !is_frame {
            return;
        } else if heading.group().is_some() {
            self.group = Some(segment);
            return;
        }
        // A segment has the level of the group that it opens, and is deeper than the others.
        let group = self.group.take().filter(|it| !in_layout || it.heading.level >= heading.level);
        // A new page may repeat the heading that the last one ended with.
        let is_same = |last: &Headings| {
            (&last.segment.number, &last.segment.heading) == (number, heading)
                && (number.is_some() || *in_layout && self.section == Section::Elements)
        };
        if !in_layout {
            if !self.structure.last().is_some_and(is_same) {
                self.structure.push(Headings { group, segment });
            }
        } else if !self.layouts.last().is_some_and(|last| is_same(&last.headings)) {
            self.past_trailer |= heading.tag == "UNT";
            self.section = Section::Elements;
            let (elements, remark, example) = Default::default();
            let headings = Headings { group, segment };
            self.layouts.push(Layout { headings, elements, remark, example });
        }
    }

    fn finish(self, notices: &mut Notices) -> Result<Vec<Line>, Error> {
        let has_numbers = self.layouts.iter().all(|it| it.headings.segment.number.is_some());
        let (mut structure, mut lines) = (Structure::new(self.structure, has_numbers), Vec::new());
        for Layout { mut headings, elements, remark, example } in self.layouts {
            structure.reconcile(&mut headings, notices);
            let HeadingRow { place, heading, .. } = headings.segment;
            lines.extend(headings.group.map(|group| Line::new(&group.place, group.heading)));
            lines.push(Line {
                elements: elements::assemble(&heading.tag, &elements, &self.words, notices)?,
                remark: self.words.join(&remark),
                example: example.into_iter().map(|line| line.text).collect(),
                ..Line::new(&place, heading)
            });
        }
        structure.finish().map(|()| lines)
    }
}

impl Layout {
    /// Adds a row's lines to the remark or the examples. A title leads its row, or is bold.
    fn add_prose(&mut self, section: &mut Section, row: &TableRow) {
        let mut leads = true;
        for line in row.cells.iter().flatten() {
            let title = split_title(line).filter(|_| leads || line.bold);
            leads &= line.is_blank();
            let text;
            (*section, text) = title.unwrap_or((*section, &line.text));
            let line = TextLine { text: text.to_owned(), ..line.clone() };
            if *section == Section::Example { &mut self.example } else { &mut self.remark }
                .push(line);
        }
    }
}

/// The section that a line such as "Beispiel:" begins, and the rest of the line.
fn split_title(line: &TextLine) -> Option<(Section, &str)> {
    let (title, rest) = line.text.split_once(':').unwrap_or((&line.text, ""));
    match title.trim() {
        "Bemerkung" | "Bemerkungen" => Some((Section::Remark, rest)),
        "Beispiel" | "Beispiele" => Some((Section::Example, rest)),
        _ => None,
    }
}

/// Whether the row holds what a page break cut off the one above.
fn continues(row: &TableRow) -> bool {
    matches!(&row.cells[..], [first, _, ..] if first.iter().all(TextLine::is_blank))
}
