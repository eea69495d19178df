//! Draws messages that fit the guide, and that keep or break the rules of a use case by chance.

use std::collections::HashMap;

use edimig_codegen::__private::rules::resolved::{self, Bound, Cited, Subject, Term, Test, Walk};
use edimig_codegen::__private::rules::{Demand, slots_of};
use edimig_codegen::__private::{Resolved, RowId, SlotId};
use edimig_syntax::{Class, DateFormat};
use edimig_tests::{Content, Draft, Part, Presence, Slot, Style, Values};
use fastrand::Rng;

use super::Rules;

/// What each use case gets first. Each plan breaks many cells at once.
pub const PLANS: [Plan; 8] = [
    Plan::Everything,
    Plan::NoValues,
    Plan::DownTo(0),
    Plan::DownTo(1),
    Plan::DownTo(2),
    Plan::DownTo(3),
    Plan::DownTo(4),
    Plan::Towards(None),
];

const TEXTS: &str = "1 2 A a 41373559241 41373559242 DE0032106765712000000000000000060 E1688117482 \
    C816417ST77 D417MLM8164 a@b.example +4930 1-1:1.8.0";
const NUMBERS: &str = "1 1 2 0 -1 1.5 10.25 0.0001 1.1234567 1234567 1000";
/// Starts of days, months and years for both sectors, and times that are none.
const TIMES: &str = "202312312300+00 202212312300+00 202506302200+00 202507010400+00 202501010500+00 \
    202502032300+00 202502031015+00 202501010000+01 203012312300+00";

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Plan {
    /// Every row and value, used or not, with codes that the use case lacks.
    Everything,
    /// Every row that is used, with no optional value.
    NoValues,
    /// Every row that is used down to this depth, and no optional row below it.
    DownTo(usize),
    /// Chance, though this row is there, and few that are not around or inside it.
    Towards(Option<RowId>),
}

pub struct Drawer<'a> {
    rules: &'a Rules<'a>,
    parts: HashMap<Subject, &'a resolved::Part>,
    /// The values that definitions ask of each slot.
    asked: HashMap<SlotId, Vec<String>>,
    random: Rng,
    use_case: usize,
    plan: Plan,
}

pub fn holds_use_case(model: &Resolved<'_>, row: RowId) -> bool {
    let qualifier = model[row].slot_at(2, 1).and_then(|slot| model[slot].codes());
    model[row].tag() == Some("RFF") && qualifier == Some(&["Z13"])
        || model[row].children.iter().any(|child| holds_use_case(model, *child))
}

impl<'a> Drawer<'a> {
    pub fn new(rules: &'a Rules<'a>) -> Self {
        let (parts, asked) = (HashMap::new(), HashMap::new());
        let mut drawer = Self {
            rules,
            parts,
            asked,
            random: Rng::with_seed(7),
            use_case: 0,
            plan: Plan::Everything,
        };
        drawer.gather(&rules.handbook.parts);
        drawer
    }

    fn gather(&mut self, parts: &'a [resolved::Part]) {
        for part in parts {
            self.parts.insert(part.subject, part);
            let own = if let Subject::Slot(slot, _) = part.subject { Some(slot) } else { None };
            for cited in part.cited.values() {
                match cited {
                    Cited::Condition(test) | Cited::Constraint(_, test) => {
                        self.gather_test(test, own)
                    }
                    Cited::Repetition { bounds, .. } => {
                        bounds.iter().for_each(|it| self.gather_bound(it))
                    }
                }
            }
            self.gather(&part.parts);
        }
    }

    fn gather_bound(&mut self, bound: &Bound) {
        if let Bound::Count(_, _, search) | Bound::ForEach(search) = bound {
            self.gather_search(search, None);
        }
    }

    fn gather_search(&mut self, search: &[Walk], own: Option<SlotId>) {
        for walk in search {
            match walk {
                Walk::From(_, then) | Walk::Enter { then, .. } => self.gather_search(then, own),
                Walk::Where(test, then) => {
                    self.gather_test(test, own);
                    self.gather_search(then, own);
                }
                Walk::Bound(bound) => self.gather_bound(bound),
                Walk::Hit | Walk::Values(_) => {}
            }
        }
    }

    fn gather_test(&mut self, test: &Test, own: Option<SlotId>) {
        let slots = |term: &Term| match term {
            Term::Values(search) => slots_of(search),
            Term::Value => own.into_iter().collect(),
            _ => Vec::new(),
        };
        let (slots, texts) = match test {
            Test::Not(test) => return self.gather_test(test, own),
            Test::All(tests) | Test::Any(tests) | Test::One(tests) => {
                return tests.iter().for_each(|test| self.gather_test(test, own));
            }
            Test::Finds(search) => return self.gather_search(search, own),
            Test::HasCode(at, codes) => (vec![at.slot], codes.clone()),
            Test::Compare(term, _, Term::Texts(texts)) => (slots(term), texts.clone()),
            Test::Matches(term, forms) => {
                (slots(term), forms.split('|').map(String::from).collect())
            }
            _ => return,
        };
        // The second filling makes an article ID of a pattern that asks only for its end.
        let fill = |text: &String| {
            ["1", "9991000000747-"].map(|it| text.replace(['#', '?'], "1").replace('*', it))
        };
        for slot in slots {
            self.asked.entry(slot).or_default().extend(texts.iter().flat_map(fill));
        }
    }

    pub fn message(&mut self, use_case: usize, plan: Plan) -> Draft<'a> {
        (self.use_case, self.plan) = (use_case, plan);
        self.draft(&self.rules.version.message, 0, 0)
    }

    /// `draft` with each repeat of a row drawn anew.
    pub fn redrawn(&mut self, use_case: usize, draft: &Draft<'a>, row: RowId) -> Draft<'a> {
        (self.use_case, self.plan) = (use_case, Plan::Towards(None));
        if self.rules.row(draft.part) == Some(row) {
            return self.draft(draft.part, 0, 0);
        }
        let children =
            draft.children.iter().map(|child| self.redrawn(use_case, child, row)).collect();
        Draft { part: draft.part, values: draft.values.clone(), children }
    }

    fn lines(&self, subject: Subject) -> Option<(&'a resolved::Part, &'a resolved::Cell)> {
        let part = *self.parts.get(&subject)?;
        Some((part, part.cell(self.use_case)?))
    }

    fn draft(&mut self, part: &'a Part, depth: usize, repeat: usize) -> Draft<'a> {
        let mut children = Vec::new();
        let row = self.rules.row(part).filter(|_| part.row.name.is_some());
        let is_unused = row.is_some_and(|row| self.lines(Subject::Row(row)).is_none());
        let depth = depth + usize::from(row.is_some());
        for child in &part.children {
            let least = usize::from(child.row.status.is_required());
            let count = if is_unused && !part.row.status.is_required() {
                least
            } else {
                self.count(child, depth)
            };
            for repeat in 0..count.clamp(least, child.most()) {
                let shares_list =
                    |it: &&Draft<'_>| child.ordered.is_some() && it.part.ordered == child.ordered;
                let number = children.iter().filter(shares_list).count().max(repeat);
                children.push(self.draft(child, depth, number));
            }
        }
        Draft { part, values: self.values(part, repeat), children }
    }

    fn count(&mut self, part: &Part, depth: usize) -> usize {
        let Some(row) = self.rules.row(part) else { return 1 };
        let cell = self.lines(Subject::Row(row)).map(|it| it.1);
        let model = &self.rules.model;
        if holds_use_case(model, row) {
            return usize::from(cell.is_some());
        }
        let is_must = cell.is_some_and(|it| it.statuses.iter().any(|it| it.demand == Demand::Must));
        let percent = match (self.plan, cell) {
            (Plan::Everything, _) => return 1,
            (Plan::NoValues, _) => return usize::from(cell.is_some()),
            (Plan::DownTo(last), _) => return usize::from(cell.is_some() && depth < last),
            (Plan::Towards(Some(aim)), _) if model.ancestors(aim).any(|it| it == row) => 100,
            (Plan::Towards(_), None) => 2,
            (Plan::Towards(Some(aim)), _)
                if !is_must && !model.ancestors(row).any(|it| it == aim) =>
            {
                20
            }
            (Plan::Towards(_), _) if is_must => 70,
            (Plan::Towards(_), _) => 45,
        };
        usize::from(self.random.usize(..100) < percent)
            * [1, 1, 1, 2, 2, 3, 4][self.random.usize(..7)]
    }

    fn values(&mut self, part: &Part, repeat: usize) -> Values {
        let mut values = Style::Smallest.values(part, repeat);
        let Some(row) = self.rules.row(part) else { return values };
        let model = &self.rules.model;
        for element in part.slots.chunk_by(|one, next| one.place.0 == next.place.0) {
            let is_left_out = element[0].is_in_optional_composite && !self.wants_value();
            for slot in element
                .iter()
                .filter(|it| !is_left_out && it.content != Content::Closed(Vec::new()))
            {
                let Some(id) = model[row].slot_at(slot.place.0, slot.place.1) else { continue };
                for index in 0..slot.count.min(4) {
                    if index == 0 && slot.presence == Presence::Required || self.wants_value() {
                        let value = self.value(slot, id, repeat);
                        values.extend(value.map(|it| ((slot.place.0, slot.place.1 + index), it)));
                    }
                }
            }
            // A literal in brackets cannot stand alone.
            let has_value = |it: &Slot| {
                it.field.is_some() && values.range(it.place..it.next_place()).next().is_some()
            };
            if element[0].is_in_optional_composite && !element.iter().any(has_value) {
                values.retain(|place, _| place.0 != element[0].place.0);
            }
        }
        if holds_use_case(model, row) && part.is_segment() {
            values.insert((2, 2), self.rules.handbook.use_cases[self.use_case].id.clone());
        }
        for slot in
            part.slots.iter().filter(|it| matches!(it.content, Content::Date | Content::DateText))
        {
            let format = values.get(&slot.next_place()).and_then(|it| DateFormat::from_code(it));
            if let (Some(format), Some(value)) = (format, values.get_mut(&slot.place)) {
                let time = self.random.choice(TIMES.split(' ').collect::<Vec<_>>()).unwrap();
                let seconds = time.replace('+', "00+");
                let choices = [
                    time,
                    &seconds,
                    &time[..8],
                    self.random.choice(["0", "1"]).unwrap(),
                    format.example(),
                ];
                *value = choices
                    .into_iter()
                    .find(|it| format.accepts(it) && (it.len() < 2 || !format.is_count()))
                    .unwrap()
                    .into();
            }
        }
        values
    }

    fn wants_value(&mut self) -> bool {
        self.plan != Plan::NoValues
            && (!matches!(self.plan, Plan::Towards(_)) || self.random.usize(..4) > 0)
    }

    fn value(&mut self, slot: &Slot, id: SlotId, repeat: usize) -> Option<String> {
        let lines = self
            .parts
            .get(&Subject::Slot(id, None))
            .into_iter()
            .flat_map(|it| it.codes_in(self.use_case));
        let listed: Vec<_> =
            lines.flat_map(|it| &it.codes).filter(|it| *it != "*").cloned().collect();
        let asked = self.asked.get(&id).cloned().unwrap_or_default();
        let mut unlisted: Vec<_> =
            slot.codes().iter().filter(|it| !listed.contains(it)).cloned().collect();
        if !matches!(slot.content, Content::Closed(_)) {
            let words = if slot.is_numeric() { NUMBERS } else { TEXTS };
            unlisted.extend(words.split_whitespace().map(String::from));
        }
        let mut choices = match (self.plan, self.random.usize(..10)) {
            (Plan::Everything, _) if !listed.is_empty() => vec![unlisted.clone()],
            (_, 0..5) => vec![asked, listed.clone()],
            (_, 5..7) if listed.is_empty() => vec![vec![(repeat + 1).to_string()]],
            (_, 5..9) => vec![listed.clone()],
            _ => Vec::new(),
        };
        let filler = slot.format.map(|it| {
            if it.class == Class::Alphabetic { "A" } else { "1" }.repeat(it.length.into())
        });
        choices.extend([unlisted, listed, filler.into_iter().collect()]);
        let fits = |text: &String| match (&slot.content, slot.format) {
            (Content::Closed(codes), _) => codes.contains(text),
            (_, format) => format.is_some_and(|format| format.check(text, b'.').is_ok()),
        };
        choices.into_iter().find_map(|texts| {
            self.random.choice(texts.into_iter().filter(fits).collect::<Vec<_>>())
        })
    }
}
