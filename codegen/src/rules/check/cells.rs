//! Finds the rows and slots that cells name, and checks their lines.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::model::{ElementNumber, Kind, Member, RowId, Shape, Slot, SlotId, Word};
use crate::read::digits;
use crate::rules::resolved::{Cell, Codes, Part, Subject, UseCases};
use crate::rules::syntax;

/// The generated code has one byte to choose the rules of a use case.
const MAX_CHOICES: usize = 250;
/// The most names that a fault offers.
const MAX_OFFERED: usize = 12;

impl Checker<'_> {
    /// Resolves the parts of a row or of the message, which has lines for `use_cases`.
    pub(super) fn parts(
        &mut self,
        written: &[syntax::Part],
        scope: Option<RowId>,
        use_cases: &UseCases,
    ) -> Vec<Part> {
        let (mut parts, mut seen) = (Vec::new(), HashMap::new());
        for part in written {
            match self.subject(&part.name, scope) {
                Ok(subject) => match seen.insert(subject, part.name.span) {
                    None => parts.push(self.part(part, subject, use_cases)),
                    Some(first) => {
                        let fault =
                            Diagnostic::new(part.name.span, "the lines of one part stand together");
                        self.report(fault.related(first, "the earlier lines"));
                    }
                },
                Err(fault) => self.report(fault),
            }
        }
        parts
    }

    fn part(&mut self, written: &syntax::Part, subject: Subject, parent: &UseCases) -> Part {
        let (mut cells, mut own) = (Vec::<Cell>::new(), UseCases::new());
        for line in &written.cells {
            let use_cases = self.use_cases_of(&line.use_cases, parent);
            if let Some(index) = use_cases.intersection(&own).next() {
                let id = &self.file.use_cases[*index].id.text;
                self.report(Diagnostic::new(
                    line.span,
                    format!("an earlier line serves `{id}` too"),
                ));
            }
            self.check_statuses(line, written, subject);
            own.extend(&use_cases);
            cells.push(Cell { use_cases, statuses: line.statuses.clone() });
        }
        let mut part =
            Part { subject, cells, codes: Vec::new(), parts: Vec::new(), cited: BTreeMap::new() };
        match subject {
            Subject::Row(row) => {
                part.parts = self.parts(&written.parts, Some(row), &own);
                if let Some(line) = written.codes.first() {
                    let help = "put it under the row's `value`, or under one of its fields";
                    self.report(Diagnostic::new(line.span, "a row has no codes").help(help));
                }
            }
            Subject::Slot(slot, _) => {
                part.codes = written.codes.iter().map(|it| self.codes(it, slot, &own)).collect();
                if let Some(inner) = written.parts.first() {
                    self.report(Diagnostic::new(
                        inner.name.span,
                        "a value has only `code` lines under it",
                    ));
                }
            }
        }
        self.resolve_citations(written, &mut part);
        let lines = |use_case: &usize| {
            let sets = part
                .cells
                .iter()
                .map(|it| &it.use_cases)
                .chain(part.codes.iter().map(|it| &it.use_cases));
            sets.map(|set| set.contains(use_case)).collect::<Vec<_>>()
        };
        if own.len() > MAX_CHOICES
            && own.iter().map(lines).collect::<HashSet<_>>().len() > MAX_CHOICES
        {
            let message =
                format!("the use cases differ in more than {MAX_CHOICES} ways at this part");
            self.report(Diagnostic::new(written.name.span, message));
        }
        part
    }

    fn check_statuses(&mut self, line: &syntax::Cell, part: &syntax::Part, subject: Subject) {
        let needs_status = match subject {
            Subject::Row(row) if self.model[row].is_ordered() => {
                if !line.statuses.is_empty() {
                    let help = "give statuses to its variants";
                    self.report(
                        Diagnostic::new(line.span, "an `ordered` list has no status").help(help),
                    );
                }
                false
            }
            Subject::Row(row) => !self.model[row].status.is_required(),
            Subject::Slot(slot, _) => self.model[slot].may_be_empty() && part.codes.is_empty(),
        };
        if needs_status && line.statuses.is_empty() {
            self.report(Diagnostic::new(
                line.span,
                "an optional part needs `must`, `should` or `may`",
            ));
        }
    }

    fn codes(&mut self, line: &syntax::CodeCell, slot: SlotId, parent: &UseCases) -> Codes {
        let place = &self.model[slot];
        let known = match &place.kind {
            Some(Kind::Date(format)) => Some(vec![format.code()]),
            Some(Kind::AnyDate(formats)) => Some(formats.iter().map(|it| it.code()).collect()),
            _ => place.codes().map(<[_]>::to_vec),
        };
        for Word { text, span } in line.codes.iter().filter(|code| code.text != "*") {
            if let Some(known) = known.as_ref().filter(|known| !known.contains(&&**text)) {
                let message = format!("the description does not allow the code `{text}` here");
                self.report(Diagnostic::new(*span, message).help(offer("it allows", known)));
            }
        }
        Codes {
            use_cases: self.use_cases_of(&line.use_cases, parent),
            codes: line.codes.iter().map(|code| code.text.clone()).collect(),
            status: line.status.clone(),
        }
    }

    fn subject(
        &self,
        Word { text, span }: &Word,
        scope: Option<RowId>,
    ) -> Result<Subject, Diagnostic> {
        let model = self.model;
        if let Some((tag, number)) = text.split_once(':') {
            let literal = ElementNumber::parse(number).and_then(|it| self.literal(scope, tag, it));
            let fault = || Diagnostic::new(*span, "the row above has no such literal");
            return literal.map(|slot| Subject::Slot(slot, None)).ok_or_else(fault);
        }
        let (name, component) =
            text.split_once('/').map_or((&**text, None), |it| (it.0, Some(it.1)));
        let (member, names) = match scope.map(|row| model.shape(row)) {
            Some(Shape::Value(slot)) => {
                ((name == "value").then_some(Member::Slot(slot)), vec!["value"])
            }
            _ => {
                let names = model.members(scope).into_iter().filter_map(|it| model.name_of(it));
                (model.member(scope, name), names.map(|name| &*name.text).collect())
            }
        };
        match (member, component) {
            (Some(Member::Row(row)), None) => Ok(Subject::Row(row)),
            (Some(Member::Slot(slot)), None) => Ok(Subject::Slot(slot, None)),
            (Some(Member::Slot(slot)), Some(component)) if model[slot].slot.width() > 1 => {
                let width = model[slot].slot.width();
                let number = digits::<usize>(component).filter(|it| (1..=width).contains(it));
                let fault =
                    || Diagnostic::new(*span, format!("`{name}` has the components 1 to {width}"));
                number.map(|it| Subject::Slot(slot, Some(it - 1))).ok_or_else(fault)
            }
            (Some(_), _) => Err(Diagnostic::new(*span, format!("`{name}` has no components"))),
            (None, _) => {
                let fault = Diagnostic::new(*span, format!("the description has no `{name}` here"));
                let help = (!names.is_empty()).then(|| offer("it has", &names));
                Err(Diagnostic { help, ..fault }.suggest(name, names))
            }
        }
    }

    /// The first literal of a data element in the segments with this tag that a row consists of.
    fn literal(&self, scope: Option<RowId>, tag: &str, number: ElementNumber) -> Option<SlotId> {
        let segment = scope.map(|row| &self.model[row]).filter(|row| row.tag() == Some(tag));
        let mut slots = segment.into_iter().flat_map(|row| row.slots());
        let own =
            slots.find(|(_, it)| it.number == Some(number) && matches!(it.slot, Slot::Literal(_)));
        let mut flattened =
            self.model.children(scope).iter().filter(|it| self.model[**it].is_flattened());
        own.map(|(slot, _)| slot)
            .or_else(|| flattened.find_map(|it| self.literal(Some(*it), tag, number)))
    }
}

fn offer(start: &str, names: &[&str]) -> String {
    let more = if names.len() > MAX_OFFERED { ", …" } else { "" };
    format!("{start} {}{more}", names[..names.len().min(MAX_OFFERED)].join(", "))
}
