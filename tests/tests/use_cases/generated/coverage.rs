//! What the drawn messages have yet to show.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use edimig_codegen::__private::rules::resolved::{self, Subject};
use edimig_codegen::__private::rules::{CellStatus, Citation, Demand, Meaning};
use edimig_codegen::__private::{Member, RowId};

use fastrand::Rng;

use super::Rules;

/// A use case, a part, and the code for breaking its cell.
type Breach = (usize, Subject, &'static str);

/// A use case, and a row in which something is left to show; `None` for the message.
type Aim = (usize, Option<RowId>);

#[derive(Default)]
pub struct Coverage {
    /// Each breach of a cell without conditions that is still to be seen, with its description and
    /// whether a condition stands above it.
    cells: BTreeMap<Breach, (String, bool, Option<RowId>)>,
    /// Each cited condition or constraint with a result that is still to be seen.
    results: BTreeSet<(u16, bool)>,
    /// For each definition, the use cases that cite it, and the group in which they do.
    citing: BTreeMap<u16, Vec<Aim>>,
    totals: (usize, usize),
}

impl Coverage {
    pub fn of(rules: &Rules<'_>) -> Self {
        let mut coverage = Self::default();
        for use_case in 0..rules.handbook.use_cases.len() {
            // Breaking a cell that a `when` looks at makes a message of another use case.
            let is_under = rules.handbook.use_cases[use_case].when.is_some();
            coverage.add_cells(rules, use_case, None, &rules.handbook.parts, is_under);
        }
        for definition in &rules.file.definitions {
            let is_cited =
                rules.handbook.meanings.contains_key(&resolved::Number::Plain(definition.number));
            if is_cited
                && matches!(definition.meaning, Meaning::Condition(_) | Meaning::Constraint(..))
            {
                coverage.results.extend([(definition.number, false), (definition.number, true)]);
            }
        }
        Self { totals: (coverage.cells.len(), coverage.results.len()), ..coverage }
    }

    fn add_cells(
        &mut self,
        rules: &Rules<'_>,
        use_case: usize,
        scope: Option<RowId>,
        parts: &[resolved::Part],
        is_under: bool,
    ) {
        let model = &rules.model;
        for member in model.members(scope) {
            let (subject, is_optional) = match member {
                Member::Row(row) => (Subject::Row(row), !model[row].status.is_required()),
                Member::Slot(slot) => (Subject::Slot(slot, None), model[slot].may_be_empty()),
                Member::Hidden(_) => continue,
            };
            let part = parts.iter().find(|part| part.subject == subject);
            let inner = part.map_or(&[][..], |part| &part.parts);
            let statuses = part.and_then(|it| it.cell(use_case)).map_or(&[][..], |it| &it.statuses);
            let codes: Vec<_> = part.into_iter().flat_map(|it| it.codes_in(use_case)).collect();
            let deciding: Vec<&CellStatus> = match statuses {
                [] => codes.iter().map(|it| &it.status).collect(),
                _ => statuses.iter().collect(),
            };
            let is_plain = |status: &&CellStatus| {
                let citations = status.expression.iter().flat_map(|it| it.citations());
                citations.into_iter().all(|(citation, _)| !is_condition(rules, citation))
            };
            let is_under_here = is_under || is_optional && !deciding.iter().any(is_plain);
            let row = if let Subject::Slot(slot, _) = subject { Some(slot.row) } else { scope };
            let cited = statuses.iter().chain(codes.iter().map(|it| &it.status));
            for (citation, _) in cited.flat_map(|it| &it.expression).flat_map(|it| it.citations()) {
                if let Citation::Number(number) = citation {
                    self.citing.entry(number).or_default().push((use_case, row));
                }
            }
            let mut add = |code, is_under| {
                let name = model.name_of(member).map_or("value", |name| &name.text);
                let text = format!(
                    "{code} at `{name}` ({subject:?}) in {}",
                    rules.handbook.use_cases[use_case].id
                );
                self.cells.insert((use_case, subject, code), (text, is_under, row));
            };
            match subject {
                Subject::Row(row) if model[row].is_ordered() => {
                    self.add_cells(rules, use_case, Some(row), inner, is_under);
                    continue;
                }
                // Without it, or with a second one, the message would have another use case.
                Subject::Row(row) if super::drawing::holds_use_case(model, row) => {}
                Subject::Slot(slot, _) if super::drawing::holds_use_case(model, slot.row) => {
                    continue;
                }
                _ if is_optional && deciding.is_empty() => add("surplus", is_under),
                _ if is_optional
                    && deciding.iter().any(|it| it.demand == Demand::Must && is_plain(it)) =>
                {
                    add("Z29", is_under);
                }
                _ => {}
            }
            match subject {
                _ if is_optional && deciding.is_empty() => {}
                Subject::Row(row) => {
                    self.add_cells(rules, use_case, Some(row), inner, is_under_here)
                }
                Subject::Slot(slot, _) => {
                    let is_listed = |code: &str| {
                        codes.iter().any(|it| it.codes.iter().any(|it| it == code || it == "*"))
                    };
                    if !codes.is_empty()
                        && model[slot]
                            .codes()
                            .is_some_and(|all| !all.iter().all(|it| is_listed(it)))
                    {
                        add("Z39", is_under_here);
                    }
                    let is_format = |(citation, _): &(Citation, _)| {
                        matches!(citation, Citation::Time(_) | Citation::Number(901..=999))
                    };
                    if let [status] = statuses
                        && is_plain(&status)
                        && status
                            .expression
                            .as_ref()
                            .is_some_and(|it| it.citations().iter().any(is_format))
                    {
                        add("Z35", true);
                    }
                }
            }
        }
    }

    pub fn saw_breach(&mut self, breach: Breach) {
        self.cells.remove(&breach);
    }

    pub fn saw_result(&mut self, number: u16, result: bool) {
        self.results.remove(&(number, result));
    }

    /// Where one of the gaps lies, those outside conditions first; `None` once there is none.
    pub fn aim(&self, random: &mut Rng) -> Option<Aim> {
        let cells = self
            .cells
            .iter()
            .map(|((use_case, ..), (_, is_under, row))| (*is_under, (*use_case, *row)));
        let (under, mut aims): (Vec<_>, Vec<_>) = cells.partition(|it| it.0);
        if aims.is_empty() || random.bool() {
            aims.extend(under);
            // A condition that only a package or another condition cites may be asked anywhere.
            let anywhere: Vec<_> = self.citing.values().flatten().copied().collect();
            let citing =
                self.results.iter().map(|(number, _)| self.citing.get(number).unwrap_or(&anywhere));
            aims.extend(citing.filter_map(|it| random.choice(it)).map(|aim| (true, *aim)));
        }
        random.choice(aims).map(|(_, aim)| aim)
    }

    pub fn gaps(&self) -> Vec<String> {
        let results = self.results.iter().map(|(number, result)| format!("[{number}] {result}"));
        self.cells.values().map(|(text, ..)| text.clone()).chain(results).collect()
    }

    /// The cells that no condition stands above, formats aside.
    pub fn gaps_outside_conditions(&self) -> Vec<&str> {
        self.cells.values().filter(|(_, is_under, _)| !is_under).map(|(text, ..)| &**text).collect()
    }
}

/// Whether it can keep a cell from holding.
fn is_condition(rules: &Rules<'_>, citation: Citation) -> bool {
    rules.file.definitions.iter().any(|it| match (&it.meaning, citation) {
        (Meaning::Condition(_), Citation::Number(number)) => it.number == number,
        (Meaning::Package(when), Citation::Package { number, .. }) => {
            it.number == number && when.is_some()
        }
        // Such a count can be none.
        (Meaning::Repetition(_), Citation::Number(number)) => {
            let text = it.meaning.to_string();
            it.number == number && (text.contains("for each") || text.contains("count "))
        }
        _ => false,
    })
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cells, results) = self.totals;
        let seen = (cells - self.cells.len(), results - self.results.len());
        write!(f, "{} of {cells} breaches, {} of {results} results of conditions", seen.0, seen.1)
    }
}
