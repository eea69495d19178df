//! The `use case` lines, with a test for each use case that has no number.

use edimig_codegen::__private::rules::{Demand, Meaning, RulesFile, UseCase, read_definition};
use edimig_codegen::__private::{Resolved, RowId, SlotId, Word};

use super::find::{letters, rows_in, tag};
use super::place::Cells;
use super::source;
use crate::report::{Error, excerpt};

/// The `use case` lines. Those without a number keep the name that `older` gives them.
pub(super) fn declare(
    model: &Resolved,
    sources: &[source::UseCase],
    cells: &[Cells],
    older: Option<&RulesFile>,
) -> Result<Vec<UseCase>, Error> {
    let mut use_cases: Vec<UseCase> = Vec::new();
    for (at, source) in sources.iter().enumerate() {
        let label = Some(source.label.clone()).filter(|label| !label.is_empty());
        let use_case = match &source.number {
            Some(number) => UseCase { id: Word::new(number), label, ..UseCase::default() },
            None => {
                let has_label = |it: &&UseCase| {
                    it.label.as_ref().is_some_and(|label| letters(label).eq(letters(&source.label)))
                };
                let known = older.and_then(|older| older.use_cases.iter().find(has_label));
                let id =
                    known.map_or_else(|| format!("case_{}", at + 1), |known| known.id.text.clone());
                let test = recognition(model, cells, at)
                    .and_then(|test| read_definition(&format!("condition 1 {test}")).ok());
                let Some(Meaning::Condition(test)) = test.map(|definition| definition.meaning)
                else {
                    return Err(source.place.error("the use case has no number, and no code or segment tells it from the others"));
                };
                UseCase { id: Word::new(id), label, when: Some(test), ..UseCase::default() }
            }
        };
        if use_cases.iter().any(|other| other.id.text == use_case.id.text) {
            return Err(source
                .place
                .error(format!("the use case {} stands twice", excerpt(&use_case.id.text))));
        }
        use_cases.push(use_case);
    }
    Ok(use_cases)
}

/// A test that holds for the messages of one use case, and for those of no other.
fn recognition(model: &Resolved, cells: &[Cells], own: usize) -> Option<String> {
    let mut tests = Vec::new();
    for (_, other) in cells.iter().enumerate().filter(|(at, _)| *at != own) {
        let test =
            by_code(model, &cells[own], other).or_else(|| by_row(model, &cells[own], other))?;
        if !tests.contains(&test) {
            tests.push(test);
        }
    }
    Some(if tests.is_empty() { "UNH".to_owned() } else { tests.join(" and ") })
}

fn by_code(model: &Resolved, own: &Cells, other: &Cells) -> Option<String> {
    let codes = |cells: &Cells, slot: SlotId| -> Vec<String> {
        cells
            .values
            .get(&(slot, 0))
            .iter()
            .flat_map(|it| &it.codes)
            .map(|(code, _)| code.clone())
            .collect()
    };
    let segments = rows_in(model, None).into_iter().filter(|row| model[*row].is_required_once());
    segments.flat_map(|row| model[row].slots()).find_map(|(slot, place)| {
        let (ours, theirs) = (codes(own, slot), codes(other, slot));
        let differ = !ours.is_empty()
            && !theirs.is_empty()
            && !ours.iter().any(|code| theirs.contains(code));
        let element = place.number.filter(|_| differ && !place.may_be_empty())?;
        Some(format!("{} DE{element} = {}", tag(model, slot.row), ours.join("/")))
    })
}

fn by_row(model: &Resolved, own: &Cells, other: &Cells) -> Option<String> {
    let only_in = |has: &Cells, lacks: &Cells, row: RowId| {
        let statuses = has.rows.get(&row).map_or(&[][..], |cell| &cell.statuses);
        statuses.iter().any(|it| it.demand == Demand::Must && it.expression.is_none())
            && !lacks.rows.contains_key(&row)
    };
    rows_in(model, None).into_iter().find_map(|row| {
        let first = tag(model, model.first_segment(row)?);
        match (only_in(own, other, row), only_in(other, own, row)) {
            (true, _) => Some(first),
            (_, true) => Some(format!("no {first}")),
            _ => None,
        }
    })
}
