//! BDEW's XML for handbooks: an `AWF` element for each use case, then conditions and packages.

use std::collections::BTreeMap;

use edimig_codegen::__private::rules::{CellStatus, Expression, MAX_USE_CASES};
use roxmltree::Node;

use super::cell::{self, Kind};
use crate::read::xml::{elements, name, required, unexpected};
use crate::read::{decode, one_line, parse};
use crate::report::{Error, Place, Spot, excerpt};

/// How deep groups may nest, as in a guide.
const MAX_DEPTH: usize = 12;
/// As in a guide.
const MAX_CODES: usize = 2000;

/// A handbook as its file has it.
#[derive(Debug, Default)]
pub(super) struct Handbook {
    pub version: String,
    pub use_cases: Vec<UseCase>,
    pub sentences: BTreeMap<u16, Sentence>,
    /// The conditions of each package, if it has any.
    pub packages: BTreeMap<u16, (Place, Option<Expression>)>,
}

#[derive(Debug)]
pub(super) struct UseCase {
    pub place: Place,
    /// The Prüfidentifikator. Those of APERAK and CONTRL have none.
    pub number: Option<String>,
    pub label: String,
    pub rows: Vec<Row>,
    /// The first segment that it lists outside the message, such as UNB.
    pub envelope: Option<Place>,
}

/// A segment or group, with its cell in one use case.
#[derive(Debug)]
pub(super) struct Row {
    pub place: Place,
    /// `DTM` or `SG27`.
    pub tag: String,
    pub label: String,
    pub cell: Vec<CellStatus>,
    pub is_group: bool,
    pub rows: Vec<Row>,
    pub values: Vec<Value>,
}

#[derive(Debug)]
pub(super) struct Value {
    pub place: Place,
    /// The data element's number.
    pub element: String,
    /// Which of the segment's listed elements holds it, from 0.
    pub holder: usize,
    pub cell: Vec<CellStatus>,
    pub codes: Vec<Code>,
}

#[derive(Debug)]
pub(super) struct Code {
    pub place: Place,
    pub code: String,
    pub cell: Vec<CellStatus>,
}

/// What a condition, format or repetition says in German.
#[derive(Debug)]
pub(super) struct Sentence {
    pub place: Place,
    pub text: String,
}

struct Reader {
    line_ends: Vec<usize>,
}

pub(super) fn read(file: &Place, bytes: &[u8], limit: usize) -> Result<Handbook, Error> {
    if bytes.len() > limit {
        return Err(file.error(format!("the file is larger than the limit of {limit} bytes")));
    }
    let no_handbook = |reason: &str| {
        file.error(format!("this is no handbook (AHB) in BDEW's XML format: {reason}"))
    };
    if bytes.starts_with(b"%PDF") || bytes.starts_with(b"PK") {
        return Err(no_handbook("PDF and Word files cannot be read"));
    }
    if bytes.trim_ascii().is_empty() {
        return Err(no_handbook("it is empty"));
    }
    let text = decode(file, bytes)?;
    let document = parse(file, &text, limit)?;
    let root = document.root_element();
    if name(root) != "AHB" {
        return Err(no_handbook(&format!("its root is <{}>, not <AHB>", excerpt(name(root)))));
    }
    let reader = Reader { line_ends: text.match_indices('\n').map(|(at, _)| at).collect() };
    let version = required(&reader.place(file, root), root, "Versionsnummer")?.trim().to_owned();
    if version.is_empty() || !version.chars().all(|it| it.is_ascii_alphanumeric() || it == '.') {
        let text =
            format!("the version `{}` is not made of letters, digits and dots", excerpt(&version));
        return Err(reader.place(file, root).error(text));
    }
    let mut handbook = Handbook { version, ..Handbook::default() };
    for node in elements(root) {
        match name(node) {
            "AWF" => handbook.use_cases.push(reader.use_case(file, node)?),
            "Bedingungen" => {
                elements(node).try_for_each(|it| reader.sentence(file, it, &mut handbook))?
            }
            "Pakete" => {
                elements(node).try_for_each(|it| reader.package(file, it, &mut handbook))?
            }
            // The general rules define [UB1] to [UB3] for all handbooks.
            "UB_Bedingungen" => {}
            _ => {
                return Err(unexpected(
                    &reader.place(file, node),
                    node,
                    "a use case, conditions or packages",
                ));
            }
        }
    }
    if handbook.use_cases.is_empty() {
        return Err(file.error("the handbook has no use case"));
    }
    if let Some(extra) = handbook.use_cases.get(MAX_USE_CASES) {
        return Err(extra.place.error(format!("a handbook has at most {MAX_USE_CASES} use cases")));
    }
    // A range of use cases follows their order, and should read as a range of their numbers.
    handbook.use_cases.sort_by_key(|it| it.number.as_ref().map(|it| (it.len(), it.clone())));
    Ok(handbook)
}

impl Reader {
    fn use_case(&self, file: &Place, node: Node) -> Result<UseCase, Error> {
        let place = self.place(file, node);
        let number =
            Some(required(&place, node, "Pruefidentifikator")?.trim()).filter(|it| !it.is_empty());
        if let Some(number) = number.filter(|it| !it.bytes().all(|it| it.is_ascii_digit())) {
            return Err(place.error(format!(
                "the use case's number `{}` is not made of digits",
                excerpt(number)
            )));
        }
        let label = one_line(node.attribute("Beschreibung").unwrap_or_default());
        // Some handbooks wrap the message in an element for its interchange.
        let is_message = |node: &Node| name(*node).starts_with("M_");
        let mut messages =
            elements(node).flat_map(|child| elements(child).chain([child])).filter(is_message);
        let (Some(message), None) = (messages.next(), messages.next()) else {
            return Err(place.error("expected one message, <M_…>, in the use case"));
        };
        let title = format!("use case {},", excerpt(number.unwrap_or(&label)));
        let rows = self.rows(file, &title, message, 0)?;
        let beside = message.parent().into_iter().flat_map(elements).find(|it| *it != message);
        let envelope = beside.map(|node| self.place(file, node));
        Ok(UseCase { place, number: number.map(str::to_owned), label, rows, envelope })
    }

    fn rows(
        &self,
        file: &Place,
        use_case: &str,
        parent: Node,
        depth: usize,
    ) -> Result<Vec<Row>, Error> {
        elements(parent).map(|node| self.row(file, use_case, node, depth)).collect()
    }

    fn row(&self, file: &Place, use_case: &str, node: Node, depth: usize) -> Result<Row, Error> {
        let Some((kind @ ("G" | "S"), tag)) = name(node).split_once('_') else {
            return Err(unexpected(&self.place(file, node), node, "a segment or group"));
        };
        let label = one_line(node.attribute("Name").unwrap_or_default());
        let place = self.place(file, node).in_row(use_case, tag, &label);
        let (is_group, mut rows, mut values) = (kind == "G", Vec::new(), Vec::new());
        if is_group {
            if depth == MAX_DEPTH {
                return Err(place.error(format!("groups nest more than {MAX_DEPTH} deep")));
            }
            rows = self.rows(file, use_case, node, depth + 1)?;
            if rows.first().is_none_or(|first| first.is_group) {
                return Err(place.error("the group does not begin with a segment"));
            }
        }
        for (holder, child) in elements(node).enumerate().filter(|_| !is_group) {
            if name(child).starts_with("C_") {
                for component in elements(child) {
                    values.push(self.value(&place, component, holder)?);
                }
            } else {
                values.push(self.value(&place, child, holder)?);
            }
        }
        Ok(Row {
            cell: cell(&place, node)?,
            place,
            tag: tag.to_owned(),
            label,
            is_group,
            rows,
            values,
        })
    }

    fn value(&self, row: &Place, node: Node, holder: usize) -> Result<Value, Error> {
        let place = self.place(row, node);
        let element = name(node)
            .strip_prefix("D_")
            .ok_or_else(|| unexpected(&place, node, "a data element"))?;
        let place = place.in_element(element);
        if elements(node).nth(MAX_CODES).is_some() {
            return Err(place.error(format!("a data element has at most {MAX_CODES} codes")));
        }
        let codes = elements(node).map(|child| {
            let place = self.place(&place, child);
            if name(child) != "Code" {
                return Err(unexpected(&place, child, "a code"));
            }
            Ok(Code { code: text(child), cell: cell(&place, child)?, place })
        });
        let codes = codes.collect::<Result<_, _>>()?;
        Ok(Value { cell: cell(&place, node)?, place, element: element.to_owned(), holder, codes })
    }

    fn sentence(&self, file: &Place, node: Node, handbook: &mut Handbook) -> Result<(), Error> {
        let place = self.place(file, node);
        let number = number(&place, node, "]")?;
        if Kind::of(number).is_none() {
            return Err(
                place.error(format!("[{number}] is outside the ranges of BDEW's general rules"))
            );
        }
        let sentence = Sentence { place: place.clone(), text: text(node) };
        match handbook.sentences.insert(number, sentence) {
            Some(other) if other.text != text(node) => {
                Err(place.error(format!("[{number}] is defined twice; see {}", other.place)))
            }
            _ => Ok(()),
        }
    }

    fn package(&self, file: &Place, node: Node, handbook: &mut Handbook) -> Result<(), Error> {
        let place = self.place(file, node);
        let number = number(&place, node, "P]")?;
        let when = cell::parse_package(&text(node)).map_err(|cause| {
            place.error(format!("the package [{number}P] cannot be read: {cause}"))
        })?;
        match handbook.packages.insert(number, (place.clone(), when)) {
            Some((other, _)) => {
                Err(place.error(format!("[{number}P] is defined twice; see {other}")))
            }
            None => Ok(()),
        }
    }

    fn place(&self, within: &Place, node: Node) -> Place {
        within.at(Spot::Line(self.line_ends.partition_point(|end| *end < node.range().start) + 1))
    }
}

impl Row {
    /// The segment itself, or the first of a group.
    pub fn first_segment(&self) -> &Self {
        self.rows.first().unwrap_or(self)
    }
}

fn cell(place: &Place, node: Node) -> Result<Vec<CellStatus>, Error> {
    let text = node.attribute("AHB_Status").unwrap_or_default();
    cell::parse(text).map_err(|cause| {
        place.error(format!("the cell `{}` cannot be read: {cause}", excerpt(&one_line(text))))
    })
}

fn number(place: &Place, node: Node, suffix: &str) -> Result<u16, Error> {
    let written = required(place, node, "Nummer")?.trim();
    let digits = written.strip_prefix('[').and_then(|rest| rest.strip_suffix(suffix));
    digits.and_then(|digits| digits.parse().ok()).ok_or_else(|| {
        place.error(format!("expected a number such as `[1{suffix}`, found `{}`", excerpt(written)))
    })
}

fn text(node: Node) -> String {
    one_line(&crate::read::xml::text(node))
}
