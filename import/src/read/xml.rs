//! BDEW's XML: `M_`, `G_`, `S_`, `C_` and `D_` elements for message, group, segment, composite
//! and data element.

use roxmltree::Node;

use super::cells::{CodeCells, ElementCells, Heading, Line};
use super::{decode, no_guide, parse};
use crate::report::{Error, Notices, Place, Spot, excerpt};

const ATTRIBUTES: &str = "Name Description Counter Level Number MaxRep_Std MaxRep_Specification \
    Status_Std Status_Specification Format_Std Format_Specification Example Remark_Example";

struct Reader<'a> {
    line_ends: Vec<usize>,
    /// Each is reported once.
    unknown_attributes: Vec<String>,
    notices: &'a mut Notices,
}

pub(super) fn read(
    file: &Place,
    bytes: &[u8],
    limit: usize,
    notices: &mut Notices,
) -> Result<Vec<Line>, Error> {
    let text = decode(file, bytes)?;
    let document = parse(file, &text, limit)?;
    let root = document.root_element();
    // Guides with an envelope may wrap it and the message in one element.
    let is_message = |node: Node| name(node).starts_with("M_");
    if !is_message(root) && !elements(root).any(is_message) {
        let reason = match name(root) {
            "AHB" => "it is an application handbook (AHB), which needs its guide's description (`--guide`)".to_owned(),
            other => format!("its root is <{}>, not <M_…>", excerpt(other)),
        };
        return Err(no_guide(file, &reason));
    }

    let line_ends = text.match_indices('\n').map(|(at, _)| at).collect();
    let mut reader = Reader { line_ends, unknown_attributes: Vec::new(), notices };
    let mut lines = Vec::new();
    let mut pending: Vec<_> = elements(root).rev().map(|node| (node, 0)).collect();
    while let Some((node, depth)) = pending.pop() {
        if is_message(node) {
            pending.extend(elements(node).rev().map(|child| (child, depth)));
            continue;
        }
        let line = reader.line(file, node)?;
        if line.heading.group().is_some() {
            pending.extend(elements(node).rev().map(|child| (child, depth + 1)));
        }
        lines.push(Line { depth: Some(depth), ..line });
    }
    Ok(lines)
}

impl Reader<'_> {
    fn line(&mut self, file: &Place, node: Node) -> Result<Line, Error> {
        let place = self.place(file, node);
        let (is_group, tag) = match name(node).split_once('_') {
            Some((kind @ ("G" | "S"), tag)) => (kind == "G", tag),
            _ => return Err(unexpected(&place, node, "a segment or group")),
        };
        let cell = |attribute| required(&place, node, attribute);
        let heading = [
            cell("Counter")?,
            tag,
            cell("Status_Specification")?,
            cell("MaxRep_Specification")?,
            cell("Level")?,
            optional(node, "Name"),
        ];
        let mut line = Line::new(&place, Heading::parse(&place, heading)?);
        if is_group != line.heading.group().is_some() {
            return Err(unexpected(&place, node, "a segment or group"));
        }
        line.remark = self.remark(&line.place, node);
        let example = optional(node, "Example").lines().chain([""]);
        let example = example.chain(optional(node, "Remark_Example").lines());
        line.example = example.map(str::to_owned).collect();
        for child in elements(node).filter(|_| !is_group && !line.heading.is_envelope()) {
            line.elements.push(self.element(&line.place, child, true)?);
        }
        Ok(line)
    }

    fn element(&mut self, row: &Place, node: Node, outer: bool) -> Result<ElementCells, Error> {
        let (id, composite) = match name(node).split_once('_') {
            Some(("C", id)) if outer => (id, true),
            Some(("D", id)) => (id, false),
            _ => return Err(unexpected(&self.place(row, node), node, "a data element")),
        };
        let place = self.place(row, node).in_element(id);
        let mut cells = ElementCells {
            id: id.to_owned(),
            label: optional(node, "Name").to_owned(),
            status: required(&place, node, "Status_Specification")?.to_owned(),
            format: optional(node, "Format_Specification").to_owned(),
            standard_format: optional(node, "Format_Std").to_owned(),
            remark: self.remark(&place, node),
            place,
            ..ElementCells::default()
        };
        if composite != cells.is_composite() {
            return Err(unexpected(&cells.place, node, "a data element"));
        }
        for child in elements(node) {
            if composite {
                cells.components.push(self.element(row, child, false)?);
            } else {
                cells.codes.push(self.code(&cells.place, child)?);
            }
        }
        Ok(cells)
    }

    fn code(&mut self, element: &Place, node: Node) -> Result<CodeCells, Error> {
        let place = self.place(element, node);
        if let Some(other) = Some(node).filter(|it| name(*it) != "Code").or(elements(node).next()) {
            return Err(unexpected(&place, other, "a code"));
        }
        self.report_unknown_attributes(&place, node);
        Ok(CodeCells {
            code: text(node),
            label: optional(node, "Name").to_owned(),
            remark: optional(node, "Description").to_owned(),
        })
    }

    fn remark(&mut self, place: &Place, node: Node) -> String {
        self.report_unknown_attributes(place, node);
        let stray = text(node);
        if !stray.trim().is_empty() {
            self.notices.warn(place, format!("the text `{}` is not read", excerpt(stray.trim())));
        }
        optional(node, "Description").to_owned()
    }

    fn report_unknown_attributes(&mut self, place: &Place, node: Node) {
        for attribute in node.attributes().map(|attribute| attribute.name()) {
            let reported = self.unknown_attributes.iter().map(String::as_str);
            let is_known = ATTRIBUTES.split(' ').chain(reported).any(|known| known == attribute);
            if !is_known && self.unknown_attributes.len() < 100 {
                self.unknown_attributes.push(attribute.to_owned());
                let text =
                    format!("the attribute `{}` is unknown, and not read", excerpt(attribute));
                self.notices.warn(place, text);
            }
        }
    }

    fn place(&self, within: &Place, node: Node) -> Place {
        within.at(Spot::Line(self.line_ends.partition_point(|end| *end < node.range().start) + 1))
    }
}

pub(crate) fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub(crate) fn elements<'a, 'i>(
    node: Node<'a, 'i>,
) -> impl DoubleEndedIterator<Item = Node<'a, 'i>> {
    node.children().filter(Node::is_element)
}

pub(crate) fn text(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect()
}

fn optional<'a>(node: Node<'a, '_>, attribute: &str) -> &'a str {
    node.attribute(attribute).unwrap_or_default()
}

pub(crate) fn required<'a>(
    place: &Place,
    node: Node<'a, '_>,
    attribute: &str,
) -> Result<&'a str, Error> {
    node.attribute(attribute).ok_or_else(|| {
        place.error(format!("<{}> lacks the attribute `{attribute}`", excerpt(name(node))))
    })
}

pub(crate) fn unexpected(place: &Place, node: Node, expected: &str) -> Error {
    place.error(format!("expected {expected}, found <{}>", excerpt(name(node))))
}
