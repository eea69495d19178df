//! The use cases: their lines, the sets after `in`, and where a message says which it has.

use super::Checker;
use super::place::Place;
use super::term::{slots_of, values, values_selector};
use crate::diagnostic::Diagnostic;
use crate::model::{ElementNumber, RowId, SlotId, Span, Word};
use crate::rules::resolved::{Search, UseCase, UseCases, Walk};
use crate::rules::syntax::{Start, UseCaseRange};

impl Checker<'_> {
    pub(super) fn use_cases(&mut self) -> Vec<UseCase> {
        let (file, model) = (self.file, self.model);
        let slots = slots_of(&self.use_case_search(Start::Message, None));
        let mut use_cases = Vec::new();
        for (index, written) in file.use_cases.iter().enumerate() {
            let Word { text: id, span } = &written.id;
            let first = *self.use_cases.entry(id).or_insert(index);
            let can_hold =
                |slot: &SlotId| model[*slot].codes().is_none_or(|it| it.contains(&&**id));
            if first != index {
                let fault = Diagnostic::new(*span, "this use case is declared twice");
                self.report(fault.related(file.use_cases[first].id.span, "the first time"));
            } else if written.when.is_none() && !slots.iter().any(can_hold) {
                let message = format!("the description has no `RFF+Z13` that can be `{id}`");
                self.report(
                    Diagnostic::new(*span, message).help("add the code, or `when` and a test"),
                );
            }
            let place = Place::of_row(model, None, *span);
            let when = written.when.as_ref().map(|test| self.test(test, &place));
            use_cases.push(UseCase { id: id.clone(), label: written.label.clone(), when });
        }
        if use_cases.is_empty() {
            self.report(Diagnostic::new(file.head.version.span, "the handbook has no `use case`"));
        }
        use_cases
    }

    /// The search for the message's own use case, and the rows whose repeats have theirs.
    pub(super) fn use_case_searches(&mut self) -> (Search, Vec<(RowId, Search)>) {
        let (mut own, mut transactions) = (Search::new(), Vec::new());
        let found = self.use_case_search(Start::Message, None);
        let walks =
            found.into_iter().flat_map(|it| if let Walk::From(_, it) = it { it } else { vec![it] });
        for walk in walks {
            match walk {
                Walk::Enter { row, .. } if self.is_transaction(row) => {
                    transactions.push((row, self.use_case_search(Start::Nearest, Some(row))));
                }
                _ => own.push(walk),
            }
        }
        (own, transactions)
    }

    fn is_transaction(&self, row: RowId) -> bool {
        let tag = self.model.first_segment(row).and_then(|it| self.model[it].tag());
        let tags = edimig_syntax::transaction_tags(self.model.guide.message_type());
        self.model[row].max > 1 && tag.is_some_and(|tag| tags.contains(&tag))
    }

    fn use_case_search(&mut self, start: Start, row: Option<RowId>) -> Search {
        let place = Place::of_row(self.model, row, Span::default());
        let place = Place { nearest: place.cell.clone(), ..place };
        self.search(&values_selector(start, "RFF", "Z13", ElementNumber(1154)), &place, &values)
    }

    /// The use cases of a line, all of which its parent must have.
    pub(super) fn use_cases_of(&mut self, ranges: &[UseCaseRange], parent: &UseCases) -> UseCases {
        if ranges.is_empty() {
            return parent.clone();
        }
        let mut use_cases = UseCases::new();
        for UseCaseRange { first, last } in ranges {
            let last = last.as_ref().unwrap_or(first);
            let (Some(from), Some(to)) = (self.index_of(first), self.index_of(last)) else {
                continue;
            };
            let span = (first.span.start..last.span.end).into();
            if to < from {
                self.report(Diagnostic::new(
                    span,
                    "the last use case is declared before the first",
                ));
            } else if let Some(index) = (from..=to).find(|index| !parent.contains(index)) {
                let id = &self.file.use_cases[index].id.text;
                self.report(Diagnostic::new(
                    span,
                    format!("the part above has no line for `{id}`"),
                ));
            }
            use_cases.extend(from..=to);
        }
        use_cases
    }

    fn index_of(&mut self, id: &Word) -> Option<usize> {
        let index = self.use_cases.get(&*id.text).copied();
        if index.is_none() {
            self.report(Diagnostic::new(id.span, format!("there is no use case `{}`", id.text)));
        }
        index
    }
}
