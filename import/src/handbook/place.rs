//! Puts each cell of a use case on its row, value or code of the description.

use std::collections::BTreeMap;

use edimig_codegen::__private::rules::{CellStatus, Demand, Operator};
use edimig_codegen::__private::{Resolved, RowId, SlotId};

use super::cell::join;
use super::find::{Codes, Finder, rows_in, tag};
use super::source::{Row, UseCase, Value};
use crate::report::{Error, Notices, Place, excerpt};

/// The data elements of UNH that make the message identifier.
const IDENTIFIER: [&str; 5] = ["0065", "0052", "0054", "0051", "0057"];

/// The cells of one use case.
#[derive(Debug, Default)]
pub(super) struct Cells {
    pub rows: BTreeMap<RowId, Cell>,
    /// By slot and, for like components, by which of them it is, from 0.
    pub values: BTreeMap<(SlotId, usize), ValueCells>,
}

#[derive(Debug)]
pub(super) struct Cell {
    pub place: Place,
    pub statuses: Vec<CellStatus>,
}

#[derive(Debug)]
pub(super) struct ValueCells {
    /// Without statuses if only its codes have a status.
    pub own: Cell,
    pub codes: Vec<(String, Cell)>,
}

struct Placer<'a> {
    model: &'a Resolved<'a>,
    notices: &'a mut Notices,
    cells: Cells,
}

pub(super) fn place(
    model: &Resolved,
    use_case: &UseCase,
    notices: &mut Notices,
) -> Result<Cells, Error> {
    let mut placer = Placer { model, notices, cells: Cells::default() };
    for row in &use_case.rows {
        match row.tag.as_str() {
            "UNH" => placer.header(row)?,
            "UNT" => {}
            _ => placer.row(row, None)?,
        }
    }
    Ok(placer.cells)
}

impl Placer<'_> {
    fn header(&mut self, header: &Row) -> Result<(), Error> {
        let code = |element: &str| {
            let value = header.values.iter().find(|value| value.element == element)?;
            Some(value.codes.first()?.code.as_str())
        };
        let described = &self.model.guide.identifier.text;
        for (element, expected) in IDENTIFIER.into_iter().zip(described.split(':')) {
            if let Some(found) = code(element).filter(|found| *found != expected) {
                let text = format!(
                    "the handbook has `{}` here, but the description is of {described}",
                    excerpt(found)
                );
                return Err(header.place.in_element(element).error(text));
            }
        }
        let is_implied =
            |value: &Value| value.element == "0062" || IDENTIFIER.contains(&&*value.element);
        let further =
            &header.values[header.values.iter().take_while(|value| is_implied(value)).count()..];
        match (self.model.header(), further.first()) {
            (Some(row), _) => {
                self.put(row, header, vec![CellStatus { demand: Demand::Must, expression: None }])?;
                self.values(further, row)
            }
            (None, Some(value)) => {
                Err(value.place.error("the description's UNH lacks this data element"))
            }
            (None, None) => Ok(()),
        }
    }

    fn row(&mut self, source: &Row, scope: Option<RowId>) -> Result<(), Error> {
        let finder = Finder { model: self.model };
        let scope = self.home(source, scope);
        let row = finder.find(source, scope)?;
        let mut statuses = self.or_optional(&source.place, &source.cell);
        let first = source.first_segment();
        if let (true, [CellStatus { expression: Some(also), .. }]) =
            (source.is_group, &first.cell[..])
        {
            // A group stands or falls with its first segment, so their conditions are one cell.
            for status in &mut statuses {
                status.expression =
                    join(Operator::And, status.expression.take().into_iter().chain([also.clone()]));
            }
        }
        self.put(row, source, statuses)?;
        if let Some(segment) = self.model.first_segment(row) {
            self.values(&first.values, segment)?;
        }
        source.rows.iter().skip(1).try_for_each(|inner| self.row(inner, Some(row)))
    }

    /// Some of BDEW's files close a group too late, so that later groups seem to lie inside it.
    fn home(&mut self, source: &Row, scope: Option<RowId>) -> Option<RowId> {
        let outer =
            scope.into_iter().flat_map(|row| self.model.ancestors(row)).map(Some).chain([None]);
        let has_number = |scope: &Option<RowId>| {
            rows_in(self.model, *scope).iter().any(|row| tag(self.model, *row) == source.tag)
        };
        let mut homes = outer
            .filter(|it| it.is_none_or(|row| !self.model[row].is_ordered()))
            .filter(has_number);
        match homes.next().filter(|home| source.is_group && *home != scope) {
            Some(home) => {
                self.notices
                    .warn(&source.place, "the file nests it deeper than the description does");
                home
            }
            None => scope,
        }
    }

    fn put(&mut self, row: RowId, source: &Row, statuses: Vec<CellStatus>) -> Result<(), Error> {
        match self.cells.rows.insert(row, Cell { place: source.place.clone(), statuses }) {
            Some(other) => Err(source
                .place
                .error(format!("it fits the same row of the description as {}", other.place))),
            None => Ok(()),
        }
    }

    /// What is listed without a status can be neither asked for nor refused.
    fn or_optional(&mut self, place: &Place, cell: &[CellStatus]) -> Vec<CellStatus> {
        if cell.is_empty() {
            self.notices.warn(place, "it is listed without a status, and taken as optional");
            return vec![CellStatus { demand: Demand::May, expression: None }];
        }
        cell.to_vec()
    }

    fn values(&mut self, values: &[Value], segment: RowId) -> Result<(), Error> {
        let finder = Finder { model: self.model };
        let slots = finder
            .slots(values, segment, Codes::All)
            .or_else(|_| finder.slots(values, segment, Codes::Any));
        let slots = slots
            .map_err(|value| value.place.error("the description's row lacks this data element"))?;
        for (at, (value, &slot)) in values.iter().zip(&slots).enumerate() {
            let component = slots[..at].iter().filter(|it| **it == slot).count();
            // The cell of the first of like components serves those that have none.
            if component > 0 && value.cell.is_empty() {
                continue;
            }
            let mut codes: Vec<(String, Cell)> = Vec::new();
            for code in &value.codes {
                if !finder.has_code(slot, &code.code) {
                    return Err(code.place.error(format!(
                        "the description lacks the code `{}`",
                        excerpt(&code.code)
                    )));
                }
                if codes.iter().any(|(known, _)| *known == code.code) {
                    return Err(code
                        .place
                        .error(format!("the code `{}` is listed twice", excerpt(&code.code))));
                }
                let statuses = self.or_optional(&code.place, &code.cell);
                codes.push((code.code.clone(), Cell { place: code.place.clone(), statuses }));
            }
            let statuses = if codes.is_empty() {
                self.or_optional(&value.place, &value.cell)
            } else {
                value.cell.clone()
            };
            self.cells.values.insert(
                (slot, component),
                ValueCells { own: Cell { place: value.place.clone(), statuses }, codes },
            );
        }
        Ok(())
    }
}
