//! Which cells cite each number of a handbook.

use std::collections::{BTreeMap, BTreeSet};

use edimig_codegen::__private::Resolved;
use edimig_codegen::__private::rules::{Citation, Expression, Operator};

use super::cell::citations;
use super::place::{Cell, Cells};
use super::sentence::Site;
use super::source::Handbook;
use crate::report::{Error, Place};

#[derive(Debug, Default)]
pub(super) struct Citations {
    pub numbers: BTreeMap<u16, BTreeSet<Site>>,
    pub packages: BTreeSet<u16>,
    /// The numbers that stand side by side with `⊻` between them.
    pub rivals: BTreeSet<Vec<u16>>,
}

impl Citations {
    /// Fails at a cell that cites what the handbook does not define.
    pub fn of(model: &Resolved, handbook: &Handbook, use_cases: &[Cells]) -> Result<Self, Error> {
        let mut all = Self::default();
        let mut add = |cell: &Cell, site| {
            let mut expressions = cell.statuses.iter().flat_map(|status| &status.expression);
            expressions.try_for_each(|expression| all.add(handbook, expression, &cell.place, site))
        };
        for cells in use_cases {
            // A row marked `-` stands exactly once whatever its cell says, and has no line.
            for (&row, cell) in cells.rows.iter().filter(|(row, _)| model[**row].name.is_some()) {
                add(cell, Site { row, slot: None, is_code: false })?;
            }
            for (&(slot, _), value) in &cells.values {
                let site = Site { row: slot.row, slot: Some(slot), is_code: false };
                add(&value.own, site)?;
                value
                    .codes
                    .iter()
                    .try_for_each(|(_, cell)| add(cell, Site { is_code: true, ..site }))?;
            }
        }
        Ok(all)
    }

    fn add(
        &mut self,
        handbook: &Handbook,
        expression: &Expression,
        place: &Place,
        site: Site,
    ) -> Result<(), Error> {
        self.add_rivals(expression);
        for citation in citations(expression) {
            match citation {
                Citation::Number(number) if handbook.sentences.contains_key(&number) => {
                    self.numbers.entry(number).or_default().insert(site);
                }
                Citation::Number(number) => {
                    return Err(place.error(format!("the handbook does not define [{number}]")));
                }
                Citation::Package { number, .. } => {
                    let undefined =
                        || place.error(format!("the handbook does not define [{number}P]"));
                    let (place, when) = handbook.packages.get(&number).ok_or_else(undefined)?;
                    self.packages.insert(number);
                    when.iter().try_for_each(|when| self.add(handbook, when, place, site))?;
                }
                Citation::Time(_) => {}
            }
        }
        Ok(())
    }

    fn add_rivals(&mut self, expression: &Expression) {
        let Expression::Join(operator, operands) = expression else { return };
        operands.iter().for_each(|operand| self.add_rivals(operand));
        let number = |operand: &Expression| match operand {
            Expression::Cite(Citation::Number(number), _) => Some(*number),
            _ => None,
        };
        if *operator == Operator::Xor {
            self.rivals.insert(operands.iter().filter_map(number).collect());
        }
    }
}
