//! Turns the lines of a structure table into a tree, by their levels.

use edimig_codegen::__private::{Directory, Position, Status};
use edimig_syntax::Format;

use super::cells::Line;
use super::{no_guide, remarks};
use crate::report::{Error, Notices, Place};
use crate::table::{Content, Row, Segment, Table, Usage};

/// Bounds every recursion over a table. Real guides have six levels.
const MAX_DEPTH: usize = 12;
const MAX_LINES: usize = 5_000;
const MAX_VARIANTS: usize = 1_000;

/// A group whose rows are still being read.
struct Open {
    line: Line,
    rows: Vec<Row>,
}

#[derive(Default)]
struct Nesting {
    rows: Vec<Row>,
    open: Vec<Open>,
    /// Whether the last line was a group, so that this one opens it.
    at_first_segment: bool,
    /// The depth that the file gave the last line, less the depth that its level gave it.
    drift: isize,
}

pub(super) fn nest(file: &Place, lines: Vec<Line>, notices: &mut Notices) -> Result<Table, Error> {
    if lines.len() > MAX_LINES {
        return Err(file.error(format!("the guide has more than {MAX_LINES} segments and groups")));
    }
    let (envelope, mut lines): (Vec<_>, Vec<_>) =
        lines.into_iter().partition(|line| line.heading.is_envelope());
    if let Some(first) = envelope.first() {
        let tags: Vec<_> = envelope.iter().map(|line| line.heading.tag.as_str()).collect();
        let text = "belong to the envelope, which is checked against ISO 9735 alone";
        notices.warn(&first.place, format!("the rows for {} {text}", tags.join(", ")));
    }
    let trailer = lines.pop().ok_or_else(|| no_guide(file, "it describes no segment"))?;
    if trailer.heading.tag != "UNT" {
        return Err(trailer.place.error("the guide ends here, without UNT"));
    }
    let mut lines = lines.into_iter();
    let first = lines.next();
    let header = first.as_ref().unwrap_or(&trailer);
    if header.heading.tag != "UNH" {
        return Err(header.place.error("the guide begins here, without UNH"));
    }

    let mut table = read_header(header, notices)?;
    let mut nesting = Nesting { rows: std::mem::take(&mut table.rows), ..Nesting::default() };
    for line in lines {
        nesting.add(line, notices)?;
    }
    nesting.close_from(0)?;
    let count = trailer.elements(notices)?.into_iter().take(1);
    table.implied.extend(count.flat_map(|element| element.values));
    sort(&mut nesting.rows, None, notices)?;
    Ok(Table { rows: nesting.rows, ..table })
}

impl Nesting {
    fn add(&mut self, line: Line, notices: &mut Notices) -> Result<(), Error> {
        let is_group = line.heading.group().is_some();
        let opens = std::mem::replace(&mut self.at_first_segment, is_group) && !is_group;
        if !opens {
            self.close_from(line.heading.level)?;
        }
        let parent = self.open.last().map(|group| &group.line.heading);
        let level = parent.map_or(0, |parent| parent.level).saturating_add(u8::from(!opens));
        if line.heading.level > level || opens && line.heading.level != level {
            let text = format!("its level is {}, but it can only stand at", line.heading.level);
            notices.warn(&line.place, format!("{text} level {level}"));
        }
        let drift = line.depth.map_or(0, |depth| depth as isize - self.open.len() as isize);
        if drift != std::mem::replace(&mut self.drift, drift) && drift != 0 {
            let text = "the file's nesting disagrees with `Level` from here on: `Level` is used";
            notices.warn(&line.place, text);
        }

        if is_group {
            if self.open.len() == MAX_DEPTH {
                return Err(line.place.error(format!("groups nest deeper than {MAX_DEPTH}")));
            }
            remarks::sift(&line, notices);
            self.open.push(Open { line, rows: Vec::new() });
        } else if matches!(line.heading.tag.as_str(), "UNH" | "UNT") {
            return Err(line.place.error("a guide describes one message, but here is a second"));
        } else if self.is_in_use() {
            self.add_segment(line, opens, notices)?;
        }
        Ok(())
    }

    fn add_segment(
        &mut self,
        mut line: Line,
        opens: bool,
        notices: &mut Notices,
    ) -> Result<(), Error> {
        let heading = &mut line.heading;
        if opens && !(heading.status.is_some_and(Status::is_required) && heading.max == 1) {
            notices.warn(&line.place, "it opens its group, so it is required and occurs once");
            (heading.status, heading.max) = (Some(Status::Mandatory), 1);
        }
        if heading.status.is_some() {
            let segment = segment(&line, notices)?;
            if !segment.values().any(|value| value.is_used()) {
                return Err(line.place.error("the segment is used, but none of its elements is"));
            }
            report_gap(&line.place, &segment, notices);
            self.push(&line, Content::Segment(segment));
        }
        Ok(())
    }

    /// Closes the groups that a line at this level cannot be part of.
    fn close_from(&mut self, level: u8) -> Result<(), Error> {
        while let Some(Open { line, rows }) = self.open.pop_if(|it| it.line.heading.level >= level)
        {
            if line.heading.status.is_none() || !self.is_in_use() {
                continue;
            }
            if rows.first().is_none_or(Row::is_group) {
                return Err(line.place.error("the group does not begin with a segment"));
            }
            self.push(&line, Content::Group { number: line.heading.group(), rows });
        }
        Ok(())
    }

    /// Whether none of the open groups has status N.
    fn is_in_use(&self) -> bool {
        self.open.iter().all(|group| group.line.heading.status.is_some())
    }

    fn push(&mut self, line: &Line, content: Content) {
        let rows = self.open.last_mut().map_or(&mut self.rows, |group| &mut group.rows);
        rows.extend(row(line, content));
    }
}

/// Puts rows into the order of their positions, which is the order on the wire.
fn sort(rows: &mut [Row], after: Option<Position>, notices: &mut Notices) -> Result<(), Error> {
    for [before, row] in rows.windows(2).filter_map(|pair| <&[Row; 2]>::try_from(pair).ok()) {
        if row.position < before.position {
            let text = format!("it stands after position {}, and is moved ahead", before.position);
            notices.warn(&row.place, text);
        }
    }
    rows.sort_by_key(|row| row.position);
    for variants in rows.chunk_by(|a, b| a.position == b.position) {
        let first = &variants[0];
        if after.is_some_and(|after| first.position <= after) {
            return Err(first
                .place
                .error("its position is not after that of its group's first row"));
        } else if let Some(row) =
            variants.iter().find(|row| row.first_segment().tag != first.first_segment().tag)
        {
            return Err(row.place.error(format!("it has the position of {}", first.title())));
        } else if let Some(row) = variants.get(MAX_VARIANTS) {
            return Err(row.place.error(format!("a position has at most {MAX_VARIANTS} variants")));
        }
    }
    rows.iter_mut().try_for_each(|row| match row.rows_mut() {
        [first, rest @ ..] => sort(rest, Some(first.position), notices),
        [] => Ok(()),
    })
}

/// The line's row, unless its status is N.
fn row(line: &Line, content: Content) -> Option<Row> {
    let heading = &line.heading;
    let row = Row::new(line.place.clone(), heading.position, heading.status?, content);
    Some(Row { max: heading.max, label: heading.label.clone(), ..row })
}

fn segment(line: &Line, notices: &mut Notices) -> Result<Segment, Error> {
    let (elements, examples) = (line.elements(notices)?, remarks::sift(line, notices));
    Ok(Segment { tag: line.heading.tag.clone(), elements, examples })
}

/// A guide lists unused elements too. If one is missing, all after it stand in the wrong slot.
fn report_gap(place: &Place, segment: &Segment, notices: &mut Notices) {
    let Some(layout) = Directory::default().layout(&segment.tag) else { return };
    let shifted = segment.slots().find_map(|slot @ (element, component)| {
        let number = segment.used(slot)?.number?;
        let mut later = layout.elements.get(element..)?.iter().map(|it| &it.components[..]);
        let own = later.next()?.get(component..).unwrap_or_default();
        let stands_later = own.contains(&number) || later.any(|it| it.contains(&number));
        (own.first() != Some(&number) && stands_later).then_some(number)
    });
    if let Some(number) = shifted {
        let text = "stands earlier than in D.10A: check that no unused element is missing above it";
        notices.warn(place, format!("{number} {text}"));
    }
}

/// Takes the identifier from UNH, and keeps a row for what follows it.
fn read_header(line: &Line, notices: &mut Notices) -> Result<Table, Error> {
    let mut segment = segment(line, notices)?;
    let [reference, identifier, ..] = segment.elements.as_slice() else {
        return Err(line.place.error("UNH lacks the message identifier"));
    };
    if reference.values[0].format != Format::parse("an..14") {
        notices.warn(&line.elements[0].place, "a message reference is always checked as an..14");
    }
    let parts = identifier.values.iter().map(|value| match value.codes.as_slice() {
        [code] => Ok(code.code.as_str()),
        [] if value.usage != Usage::Required => Ok(""),
        _ => Err(line.elements[1].place.error("each part of the identifier must have one code")),
    });
    let mut table = Table {
        identifier: parts.collect::<Result<Vec<_>, _>>()?.join(":").trim_end_matches(':').into(),
        label: identifier.values[0].codes.first().map(|it| it.label.clone()).unwrap_or_default(),
        ..Table::default()
    };
    table.implied = segment.elements.drain(..2).flat_map(|element| element.values).collect();
    if segment.values().any(|value| value.is_used()) {
        table.rows.extend(row(line, Content::Segment(segment)));
    }
    Ok(table)
}
