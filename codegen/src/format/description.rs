//! Lays a description out line by line, so that its comments and its order stay as they are.

use super::cells::{Cells, Kind};
use crate::diagnostic::Diagnostic;
use crate::read::{Cursor, Faults, Line, lines, nested_lines, read};
use crate::slips;

const INDENT: &str = "  ";
/// For a row's position, status and name, the widest cell that its neighbours are aligned with.
/// A wider one moves only the rest of its own line.
const ROW_COLUMNS: [usize; 3] = [5, 6, 24];
/// The widest code, and the widest name of one, that their neighbours are aligned with.
const CODE_COLUMNS: [usize; 2] = [14, 32];

/// A line that is neither blank nor a comment, in its layout.
struct Formatted {
    /// Where its content starts in the old text.
    offset: usize,
    depth: usize,
    text: String,
}

/// The description in its one layout, or the faults of the lines that cannot be read.
pub fn format_description(text: &str) -> Result<String, Vec<Diagnostic>> {
    let faults = slips::diagnose(text, read(text).1, &|text| read(text).1);
    if !faults.is_empty() {
        return Err(faults);
    }
    let mut formatted = Vec::new();
    let roots = nested_lines(text, &mut Faults::default()).unwrap_or_default();
    add_siblings(&roots, 0, false, &mut formatted);
    Ok(with_comments(text, &formatted))
}

fn add_siblings(lines: &[Line<'_>], depth: usize, are_codes: bool, formatted: &mut Vec<Formatted>) {
    let kind = |line: &Line<'_>| match line.is_row() {
        _ if are_codes => Kind::Code,
        true => Kind::Row,
        false => Kind::Other,
    };
    let cells: Vec<_> = lines.iter().map(|line| Cells::of(line, kind(line))).collect();
    let widths = column_widths(&cells, if are_codes { &CODE_COLUMNS } else { &ROW_COLUMNS });
    for (line, cells) in lines.iter().zip(&cells) {
        let text = aligned(cells, &widths);
        formatted.push(Formatted { offset: line.offset, depth, text });
        let is_list = depth == 0 && Cursor::new(line).keyword("codes");
        add_siblings(&line.children, depth + 1, is_list, formatted);
    }
}

fn column_widths(lines: &[Cells<'_>], limits: &[usize]) -> Vec<usize> {
    let widest = |(column, limit): (usize, &usize)| {
        let lines = lines.iter().filter(|cells| cells.kind != Kind::Other);
        let widths = lines.filter_map(|cells| cells.columns.get(column)).map(|cell| width(cell));
        widths.filter(|width| width <= limit).max().unwrap_or_default()
    };
    limits.iter().enumerate().map(widest).collect()
}

fn aligned(cells: &Cells<'_>, widths: &[usize]) -> String {
    let (mut line, mut start) = (String::new(), 0_usize);
    for (cell, column_width) in cells.columns.iter().zip(widths.iter().chain([&0])) {
        let gap = start.saturating_sub(width(&line)).max(usize::from(start > 0));
        line.extend([&" ".repeat(gap), &**cell]);
        start += column_width + 1;
    }
    if let Some(label) = cells.label {
        // Templates differ too much in length for the labels after them to be aligned.
        let column = widths.iter().sum::<usize>() + widths.len();
        let gap =
            if cells.kind == Kind::Row { 2 } else { column.saturating_sub(width(&line)).max(1) };
        line.extend([&" ".repeat(gap), label]);
    }
    line.extend(cells.comment.into_iter().flat_map(|comment| ["  ", comment]));
    line
}

fn width(text: &str) -> usize {
    text.chars().count()
}

/// Puts the comments of `text` between the lines, and one blank line wherever it has any.
fn with_comments(text: &str, formatted: &[Formatted]) -> String {
    let (mut output, mut next, mut after_blank) = (String::new(), 0, false);
    let indent_at =
        |offset: usize| text[..offset].bytes().rev().take_while(|it| b" \t".contains(it)).count();
    let indents: Vec<_> = formatted.iter().map(|line| indent_at(line.offset)).collect();
    for (_, whole) in lines(text) {
        let content = whole.trim_start_matches([' ', '\t']);
        let depth_of = |index: usize| formatted.get(index).map_or(0, |line| line.depth);
        let (depth, content) = if content.is_empty() {
            after_blank = !output.is_empty();
            continue;
        } else if content.starts_with('#') {
            // It goes with the next line, unless it is indented as the end of the block before.
            let ends_block = whole.len() - content.len() > indents.get(next).copied().unwrap_or(0);
            let before = next.checked_sub(1).filter(|_| ends_block).map_or(0, depth_of);
            (before.max(depth_of(next)), content.trim_end_matches([' ', '\t']))
        } else {
            next += 1;
            (depth_of(next - 1), &*formatted[next - 1].text)
        };
        let blank = if std::mem::take(&mut after_blank) { "\n" } else { "" };
        output.extend([blank, &INDENT.repeat(depth), content, "\n"]);
    }
    output
}
