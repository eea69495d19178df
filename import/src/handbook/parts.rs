//! Joins the cells of all use cases into one tree, in which each rule stands once.

use edimig_codegen::__private::rules::{
    Cell, CellStatus, CodeCell, Comments, Demand, Part, UseCase, UseCaseRange,
};
use edimig_codegen::__private::{Resolved, RowId, Slot, SlotId, Span, Word};

use super::find::tag;
use super::place::{Cells, ValueCells};

/// Indices of use cases, in rising order.
type Served = Vec<usize>;

pub(super) struct Tree<'a> {
    pub model: &'a Resolved<'a>,
    pub use_cases: &'a [UseCase],
    /// The cells of each use case.
    pub cells: &'a [Cells],
}

/// What one use case says of a value.
struct ValueLines<'a> {
    statuses: Vec<CellStatus>,
    codes: Vec<(&'a str, CellStatus)>,
}

const MUST: CellStatus = CellStatus { demand: Demand::Must, expression: None };

impl Tree<'_> {
    pub fn parts(&self) -> Vec<Part> {
        self.content(None, &(0..self.cells.len()).collect())
    }

    /// The parts in a row or the message, which has lines for the use cases `around`.
    fn content(&self, scope: Option<RowId>, around: &Served) -> Vec<Part> {
        let mut parts = Vec::new();
        for (slot, _) in scope.iter().flat_map(|row| self.model[*row].slots()) {
            parts.extend(
                (0..self.model[slot].slot.width()).filter_map(|at| self.value(slot, at, around)),
            );
        }
        for &row in self.model.children(scope) {
            match &self.model[row].name {
                None => parts.extend(self.content(Some(row), around)),
                Some(name) if self.model[row].is_ordered() => {
                    let variants = self.content(Some(row), around);
                    let (name, cells) = (Word::new(&name.text), vec![Cell::default()]);
                    parts.extend((!variants.is_empty()).then(|| Part {
                        name,
                        cells,
                        parts: variants,
                        ..Part::default()
                    }));
                }
                Some(name) => parts.extend(self.row(row, &name.text, around)),
            }
        }
        parts
    }

    fn row(&self, row: RowId, name: &str, around: &Served) -> Option<Part> {
        let cell = |at: &usize| Some((*at, self.cells[*at].rows.get(&row)?.statuses.clone()));
        let lines: Vec<_> = around.iter().filter_map(cell).collect();
        let parts = self.content(Some(row), &lines.iter().map(|(at, _)| *at).collect());
        let says_nothing = self.model[row].status.is_required()
            && parts.is_empty()
            && lines.iter().all(|(_, it)| is_bare(it));
        let cells = self.cell_lines(lines, around);
        (!says_nothing && !cells.is_empty()).then(|| Part {
            name: Word::new(name),
            cells,
            parts,
            ..Part::default()
        })
    }

    fn value(&self, slot: SlotId, component: usize, around: &Served) -> Option<Part> {
        let place = &self.model[slot];
        let name = match place.slot {
            Slot::Field(field) => field.name.as_ref().map_or("value", |name| &name.text).to_owned(),
            // A date's format codes stand under the date.
            _ if self.date_before(slot).is_some() => return None,
            _ => format!("{}:{}", tag(self.model, slot.row), place.number?),
        };
        let name = if component == 0 { name } else { format!("{name}/{}", component + 1) };
        let lines = |with_codes| {
            let of = |at: &usize| {
                Some((*at, self.value_lines(&self.cells[*at], (slot, component), with_codes)?))
            };
            around.iter().filter_map(of).collect::<Vec<_>>()
        };
        // Codes are left out only where every use case has just those of the description.
        let coded = self.format_after(slot).unwrap_or(slot);
        let mut listed =
            around.iter().filter_map(|at| self.cells[*at].values.get(&(coded, component)));
        let lines = lines(listed.any(|value| self.narrows(coded, value)));
        let is_settled = component == 0 && (!place.may_be_empty() || place.field().is_none());
        if lines.iter().all(|(_, it)| is_settled && it.codes.is_empty() && is_bare(&it.statuses)) {
            return None;
        }
        let served = lines.iter().map(|(at, _)| *at).collect();
        let codes = self.code_lines(&lines, &served);
        let cells =
            self.cell_lines(lines.into_iter().map(|(at, it)| (at, it.statuses)).collect(), around);
        Some(Part { name: Word::new(name), cells, codes, ..Part::default() })
    }

    fn date_before(&self, slot: SlotId) -> Option<SlotId> {
        let date = SlotId { index: slot.index.checked_sub(1)?, ..slot };
        self.model[slot].date_formats_of(&self.model[date]).map(|_| date)
    }

    fn format_after(&self, slot: SlotId) -> Option<SlotId> {
        let next = SlotId { index: slot.index + 1, ..slot };
        Some(next).filter(|_| {
            next.index < self.model[slot.row].places.len() && self.date_before(next).is_some()
        })
    }

    fn value_lines<'c>(
        &self,
        cells: &'c Cells,
        (slot, component): (SlotId, usize),
        with_codes: bool,
    ) -> Option<ValueLines<'c>> {
        let mut statuses = cells.values.get(&(slot, component))?.own.statuses.clone();
        let coded = self.format_after(slot).unwrap_or(slot);
        let listed = cells
            .values
            .get(&(coded, component))
            .filter(|_| with_codes)
            .into_iter()
            .flat_map(|it| &it.codes);
        let each = listed
            .flat_map(|(code, cell)| cell.statuses.iter().map(|it| (code.as_str(), it.clone())));
        let mut codes: Vec<_> = each.collect();
        if codes.is_empty() && statuses.is_empty() {
            statuses.push(MUST);
        } else if !codes.is_empty() && self.model[coded].codes().is_none() {
            // Where the description takes any code, a status beside the codes is for all others.
            codes.extend(statuses.drain(..).map(|status| ("*", status)));
        } else if !statuses.is_empty() && self.model[slot].may_be_empty() {
            // The value's own status says whether it is required.
            codes.iter_mut().for_each(|(_, status)| status.demand = Demand::May);
        }
        Some(ValueLines { statuses, codes })
    }

    /// Whether a use case says more of a value's codes than the description does.
    fn narrows(&self, slot: SlotId, value: &ValueCells) -> bool {
        let is_plain =
            |status: &CellStatus| status.demand == Demand::Must && status.expression.is_none();
        let has_all = self.model[slot].codes().is_some_and(|all| all.len() == value.codes.len());
        !(value.codes.is_empty()
            || has_all && value.codes.iter().flat_map(|(_, cell)| &cell.statuses).all(is_plain))
    }

    fn cell_lines(&self, lines: Vec<(usize, Vec<CellStatus>)>, around: &Served) -> Vec<Cell> {
        let spelled = |statuses: &Vec<CellStatus>| {
            statuses.iter().map(ToString::to_string).collect::<Vec<_>>()
        };
        let cell = |(statuses, served)| Cell {
            statuses,
            use_cases: self.ranges(&served, around),
            ..Cell::default()
        };
        grouped(lines, spelled).into_iter().map(cell).collect()
    }

    fn code_lines(&self, lines: &[(usize, ValueLines)], around: &Served) -> Vec<CodeCell> {
        let each = lines.iter().flat_map(|(at, it)| it.codes.iter().map(move |code| (*at, code)));
        let by_code = grouped(each, |(code, status)| (*code, status.to_string()));
        let by_line = by_code
            .into_iter()
            .map(|((code, status), served)| (Word::new(*code), (status, served)));
        let line = |((status, served), codes): ((&CellStatus, Served), _)| CodeCell {
            codes,
            status: status.clone(),
            use_cases: self.ranges(&served, around),
            comments: Comments::default(),
            span: Span::default(),
        };
        grouped(by_line, |(status, served)| (status.to_string(), served.clone()))
            .into_iter()
            .map(line)
            .collect()
    }

    fn ranges(&self, served: &Served, around: &Served) -> Vec<UseCaseRange> {
        let id = |at: &usize| Word::new(&self.use_cases[*at].id.text);
        let runs = served.chunk_by(|a, b| a + 1 == *b).filter(|_| served != around);
        let ranges = runs.flat_map(|run| match run {
            [first, _, .., last] => vec![UseCaseRange { first: id(first), last: Some(id(last)) }],
            _ => run.iter().map(|at| UseCaseRange { first: id(at), last: None }).collect(),
        });
        ranges.collect()
    }
}

fn is_bare(statuses: &[CellStatus]) -> bool {
    statuses.iter().all(|status| status.expression.is_none())
}

/// Each distinct rule with all that it was given for, in the order of their first appearance.
pub(super) fn grouped<Owner, Rule, Key: std::hash::Hash + Eq>(
    pairs: impl IntoIterator<Item = (Owner, Rule)>,
    key: impl Fn(&Rule) -> Key,
) -> Vec<(Rule, Vec<Owner>)> {
    let (mut groups, mut index) = (Vec::new(), std::collections::HashMap::new());
    for (owner, rule) in pairs {
        let at = *index.entry(key(&rule)).or_insert(groups.len());
        if at == groups.len() {
            groups.push((rule, Vec::new()));
        }
        groups[at].1.push(owner);
    }
    groups
}
