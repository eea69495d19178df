//! A Word file as rows of cells of lines, with the little formatting that carries meaning.

use roxmltree::Node;

use super::package::main_part;
use crate::read::cells::{SOFT_HYPHEN, plain};
use crate::read::{decode, no_guide, parse};
use crate::report::{Error, Notices, Place, Spot, excerpt};

/// A table's row. A paragraph between tables is a row with one cell.
#[derive(Debug)]
pub(super) struct TableRow {
    pub spot: Spot,
    pub cells: Vec<Vec<TextLine>>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct TextLine {
    /// With its tabs.
    pub text: String,
    /// The style of its first word.
    pub bold: bool,
    pub italic: bool,
    pub indent: i32,
}

impl TextLine {
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// Drawings, which repeat the structure as a diagram, and text that a revision took away.
const SKIPPED: [&str; 6] = ["AlternateContent", "drawing", "pict", "object", "del", "moveFrom"];

pub(super) fn read(
    file: &Place,
    bytes: &[u8],
    limit: usize,
    notices: &mut Notices,
) -> Result<Vec<TableRow>, Error> {
    let xml = main_part(file, bytes, limit)?;
    let text = decode(file, &xml)?;
    let document = parse(file, &text, limit)?;
    if let root @ ("workbook" | "presentation") = name(document.root_element()) {
        return Err(no_guide(file, &format!("it is an Office {root}, and no Word file")));
    }
    if document.descendants().any(|node| matches!(name(node), "ins" | "del" | "moveFrom")) {
        notices.warn(file, "it has tracked changes, which are read as accepted");
    }
    let (mut rows, mut table, mut row) = (Vec::new(), 0, 0);
    for block in outermost(document.root_element(), &["tbl", "p"]) {
        let nodes = if name(block) == "p" { vec![block] } else { outermost(block, &["tr"]) };
        if name(block) == "tbl" {
            (table, row) = (table + 1, 0);
        }
        for node in nodes {
            row += usize::from(name(node) == "tr");
            let spot = Spot::Table { table, row };
            let mut struck = String::new();
            let cells = if name(node) == "p" { vec![node] } else { outermost(node, &["tc"]) };
            let cells = cells.into_iter().map(|cell| lines(cell, &mut struck)).collect();
            if !struck.trim().is_empty() {
                let text = format!("`{}` is struck out or hidden, and left out", excerpt(&struck));
                notices.warn(&file.at(spot), text);
            }
            rows.push(TableRow { spot, cells });
        }
    }
    Ok(rows)
}

fn lines(cell: Node, struck: &mut String) -> Vec<TextLine> {
    let mut lines = Vec::new();
    for paragraph in outermost(cell, &["p"]) {
        let indent = property(paragraph, "pPr", "ind")
            .and_then(|indent| attribute(indent, "left").or_else(|| attribute(indent, "start")));
        let indent = indent.and_then(|twips| twips.parse().ok()).unwrap_or_default();
        let empty = TextLine { indent, ..TextLine::default() };
        let (mut line, mut blank) = (empty.clone(), true);
        for run in outermost(paragraph, &["r"]) {
            let (bold, italic) = (is_set(run, "b"), is_set(run, "i"));
            let is_struck = ["strike", "dstrike", "vanish"].iter().any(|style| is_set(run, style));
            for part in run.children() {
                let text = match name(part) {
                    "t" => part.text().unwrap_or_default(),
                    "tab" | "ptab" => "\t",
                    "noBreakHyphen" => "-",
                    "softHyphen" => SOFT_HYPHEN,
                    "br" | "cr" => {
                        lines.push(std::mem::replace(&mut line, empty.clone()));
                        blank = true;
                        continue;
                    }
                    _ => continue,
                };
                if is_struck {
                    struck.push_str(text);
                    continue;
                }
                if blank && !text.trim().is_empty() {
                    (line.bold, line.italic, blank) = (bold, italic, false);
                }
                line.text.push_str(text);
            }
        }
        lines.push(line);
    }
    for TextLine { text, .. } in &mut lines {
        // At the end of a line, a soft hyphen tells that the word goes on.
        let end = if text.trim_end().ends_with(SOFT_HYPHEN) { SOFT_HYPHEN } else { "" };
        *text = plain(text) + end;
    }
    lines
}

/// The nodes with one of these names that lie in no other such node, in the document's order.
fn outermost<'a, 'i>(root: Node<'a, 'i>, names: &[&str]) -> Vec<Node<'a, 'i>> {
    let (mut found, mut pending) = (Vec::new(), vec![root]);
    while let Some(node) = pending.pop() {
        if names.contains(&name(node)) {
            found.push(node);
        } else if !SKIPPED.contains(&name(node)) {
            pending.extend(node.children().rev());
        }
    }
    found
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|found| found.value())
}

fn property<'a, 'i>(node: Node<'a, 'i>, list: &str, property: &str) -> Option<Node<'a, 'i>> {
    let list = node.first_element_child().filter(|child| name(*child) == list)?;
    list.children().find(|child| name(*child) == property)
}

fn is_set(run: Node, style: &str) -> bool {
    property(run, "rPr", style)
        .is_some_and(|found| !matches!(attribute(found, "val"), Some("0" | "false" | "off")))
}
