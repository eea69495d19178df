//! Reads a row with all that is indented under it.

use super::cursor::{Cursor, digits, unexpected};
use super::labels::Labels;
use super::nesting::Line;
use super::size::Size;
use super::{Faults, read_note, read_template};
use crate::diagnostic::Diagnostic;
use crate::model::{Body, Position, Row, Rule, Status, Word};

/// The keywords of the lines under a row.
pub const DETAILS: [&str; 6] = ["unique", "only", "fallback", "example", "note", "label"];
const STATUS: &str = "a status (M, R, C, D or O, perhaps with a maximum as in `R*5`)";

/// Appends the row of `line`, and those that were indented under it though it is no group.
pub fn read_row(line: &Line<'_>, rows: &mut Vec<Row>, size: &mut Size, faults: &mut Faults) {
    if size.excess.is_some() {
        return;
    }
    let earlier_faults = faults.0.len();
    let mut row = read_head(line, faults);
    size.add_row(&row, faults.0.len() - earlier_faults);
    let mut children = Vec::new();
    let mut labels = Labels::default();
    for child in &line.children {
        if child.is_row() {
            read_row(child, &mut children, size, faults);
        } else {
            let detail = read_detail(child, &mut row, &mut labels);
            faults.ok(detail);
            faults.refuse_children(child, &mut children);
        }
    }
    row.labels = labels.into_vec();
    match &mut row.body {
        Body::Group { rows, .. } | Body::Ordered(rows) => rows.append(&mut children),
        _ if children.is_empty() => {}
        Body::Segment(_) => {
            let fault = Diagnostic::new(children[0].span, "a row is indented under a segment");
            faults.push(fault.help("only a group, such as `SG11`, has rows"));
        }
        Body::Foreign(_) => {
            // The line was faulty, but evidently a group: its rows can still be checked.
            row.body = Body::Group { number: None, rows: std::mem::take(&mut children) };
            row.name.get_or_insert_default();
        }
    }
    rows.push(row);
    rows.append(&mut children);
}

/// Reads the row's own line. What cannot be read is left in a state that the checks pass over.
fn read_head(line: &Line<'_>, faults: &mut Faults) -> Row {
    let mut row = Row::new(Body::unreadable(), line.span());
    let mut cursor = Cursor::new(line);
    row.position = faults.ok(cursor.parsed("a position such as `0030`", digits)).map(Position);
    if row.position.is_none() && cursor.peek().and_then(|it| parse_status(&it.text)).is_none() {
        cursor.word();
    }
    let ordered = cursor.keyword("ordered");
    if ordered {
        row.status = Status::Conditional;
    } else if let Some(status) = faults.ok(cursor.parsed(STATUS, parse_status)) {
        (row.status, row.max) = status;
    } else {
        return row;
    }
    if faults.ok(read_name(&mut cursor, &mut row)).is_none() {
        return row;
    }
    let body =
        if ordered { Some(Body::Ordered(Vec::new())) } else { read_body(&mut cursor, faults) };
    if let Some(body) = body {
        // A template that ends at a stray blank is only half of what was meant.
        if cursor.at_end() || cursor.at_quote() || !matches!(body, Body::Segment(_)) {
            row.body = body;
        }
        row.label = cursor.final_label(faults);
    }
    row
}

fn parse_status(text: &str) -> Option<(Status, u32)> {
    let (letter, max) = text.split_once('*').unwrap_or((text, "1"));
    Some((Status::from_letter(letter)?, digits(max)?))
}

fn read_name(cursor: &mut Cursor<'_>, row: &mut Row) -> Result<(), Diagnostic> {
    const NAME: &str = "a name, `name:Type` or `-`";
    let word = cursor.required_word(NAME)?;
    if word.text == "-" {
        return Ok(());
    }
    let is_body = word.text.contains('+') || group_number(&word.text).is_some();
    if is_body || word.text.starts_with([':', '-', '–', '—']) || word.text.ends_with(':') {
        return Err(unexpected(&word, NAME));
    }
    let part = |start: usize, text: &str| {
        Some(Word { text: text.to_owned(), span: (start..start + text.len()).into() })
    };
    if let Some((name, type_name)) = word.text.split_once(':') {
        row.name = part(word.span.start, name);
        row.type_name = part(word.span.end - type_name.len(), type_name);
    } else {
        row.name = Some(word);
    }
    Ok(())
}

fn read_body(cursor: &mut Cursor<'_>, faults: &mut Faults) -> Option<Body> {
    let word = cursor.template().ok_or_else(|| cursor.expected("a template or a group"));
    let word = faults.ok(word)?;
    if let Some(number) = group_number(&word.text) {
        return Some(Body::Group { number: Some(number), rows: Vec::new() });
    }
    let template = read_template(&word.text, word.span.start);
    template.map(Body::Segment).map_err(|found| faults.0.extend(found)).ok()
}

pub fn group_number(text: &str) -> Option<u16> {
    digits(text.strip_prefix("SG")?)
}

/// Reads a rule, an example, a note or a label.
fn read_detail(line: &Line<'_>, row: &mut Row, labels: &mut Labels) -> Result<(), Diagnostic> {
    let mut cursor = Cursor::new(line);
    if cursor.keyword("unique") {
        let field = cursor.required_word("a field's name")?;
        cursor.end()?;
        row.rules.push(Rule::Unique(field));
    } else if cursor.keyword("only") {
        row.rules.push(read_only(cursor)?);
    } else if cursor.keyword("fallback") {
        row.rules.push(Rule::Fallback(line.span()));
        cursor.end()?;
    } else if cursor.keyword("example") {
        if matches!(row.body, Body::Group { .. } | Body::Ordered(_)) {
            return Err(Diagnostic::new(line.span(), "an example stands under its segment's row"));
        }
        row.examples.push(cursor.remainder().ok_or_else(|| cursor.expected("a segment"))?);
    } else if cursor.keyword("note") {
        row.notes.push(read_note(cursor)?);
    } else if cursor.keyword("label") {
        labels.read(cursor, line.span())?;
    } else {
        return Err(cursor.expected_row_or(&DETAILS));
    }
    Ok(())
}

fn read_only(mut cursor: Cursor<'_>) -> Result<Rule, Diagnostic> {
    let field = cursor.required_word("a field's name")?;
    if !cursor.keyword("with") {
        return Err(cursor.expected("`with`"));
    }
    let with = cursor.required_word("a field's name")?;
    let mut codes = vec![cursor.code()?];
    while !cursor.at_end() {
        codes.push(cursor.code()?);
    }
    Ok(Rule::Only { field, with, codes })
}
