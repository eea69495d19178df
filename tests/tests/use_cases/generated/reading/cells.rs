//! Judges rows and values by their cells.

use edimig_codegen::__private::SlotId;
use edimig_codegen::__private::rules::resolved::{self, Cited, Subject};
use edimig_codegen::__private::rules::{CellStatus, ConstraintCode, Demand};
use edimig_tests::{Content, Draft, Part};

use super::tests::{Question, Side};
use super::values::value_at;
use super::{Chain, Place, Reader, Truth, any, last, with};

const INTERVALS: [(&str, &str); 5] =
    [("163", "164"), ("155", "156"), ("469", "472"), ("Z25", "Z26"), ("Z34", "Z35")];

type Parts<'d> = &'d [resolved::Part];

fn find(parts: Parts<'_>, subject: Subject) -> Option<&resolved::Part> {
    // The variants of an ordered position stand directly in their parent here.
    parts.iter().chain(parts.iter().flat_map(|it| &it.parts)).find(|it| it.subject == subject)
}

impl<'d> Reader<'d> {
    fn number(&self, draft: &Draft<'_>) -> usize {
        1 + self.segments.iter().position(|it| std::ptr::eq(*it, draft.segments()[0])).unwrap()
    }

    /// The last segment of a group up to the position of one of its rows.
    fn last_up_to(&self, group: &Draft<'_>, part: &Part) -> usize {
        let before =
            group.children.iter().rfind(|it| it.part.position() <= part.position()).unwrap();
        self.number(before) + before.segments().len() - 1
    }

    fn expect(&self, code: &'static str, subject: Subject, segment: usize, element: Option<usize>) {
        self.coverage.borrow_mut().saw_breach((self.use_case, subject, code));
        self.expected.borrow_mut().due.insert((code.into(), segment, element));
    }

    fn statuses(&self, part: Option<&'d resolved::Part>) -> Vec<&'d CellStatus> {
        part.and_then(|it| it.cell(self.use_case)).iter().flat_map(|it| &it.statuses).collect()
    }

    fn holds(
        &self,
        statuses: &[&CellStatus],
        question: Question<'_, 'd>,
        place: &Place<'d>,
    ) -> Truth {
        any(statuses.iter().map(|it| {
            it.expression.as_ref().map_or(Some(true), |it| self.expression(it, question, place))
        }))
    }

    /// Judges all that one repeat of a segment or group holds.
    pub(super) fn content(&self, chain: &Chain<'d>, parts: Parts<'d>) {
        let draft = last(chain);
        self.expected.borrow_mut().reached.extend(self.rules.row(draft.part));
        for (slot, _) in
            self.rules.row(draft.part).into_iter().flat_map(|row| self.rules.model[row].slots())
        {
            self.slot(chain, slot, parts);
        }
        for part in &draft.part.children {
            let repeats: Vec<_> = draft.children.iter().filter(|it| it.part.is(part)).collect();
            match self.rules.row(part).filter(|_| part.row.name.is_some()) {
                Some(row) => self.row(
                    chain,
                    part,
                    &repeats,
                    Subject::Row(row),
                    find(parts, Subject::Row(row)),
                ),
                None => self.content(&with(chain, repeats[0]), parts),
            }
        }
        self.intervals(draft, parts);
    }

    fn row(
        &self,
        group: &Chain<'d>,
        part: &Part,
        repeats: &[&'d Draft<'d>],
        subject: Subject,
        lines: Option<&'d resolved::Part>,
    ) {
        let (statuses, is_required) = (self.statuses(lines), part.row.status.is_required());
        let stand_in =
            last(&self.in_ghost(group)).children.iter().find(|it| it.part.is(part)).unwrap();
        let whole = Place { is_absent: true, ..Place::of(with(group, stand_in)) };
        let missing = || self.expect("Z29", subject, self.last_up_to(last(group), part), None);
        if repeats.is_empty() {
            let musts: Vec<_> =
                statuses.iter().copied().filter(|it| it.demand == Demand::Must).collect();
            let citations =
                musts.iter().flat_map(|it| &it.expression).flat_map(|it| it.citations());
            let mut cited = citations.filter_map(|(it, _)| lines?.cited.get(&it.into()));
            let may_be_none =
                cited.any(|it| matches!(it, Cited::Repetition { may_ask_for_none: true, .. }));
            let none_is_enough = may_be_none
                && self.holds(&musts, Question::Count(&[], Side::Enough), &whole) == Some(true);
            if self.holds(&musts, Question::Status, &whole) == Some(true) && !none_is_enough {
                missing();
            }
            return;
        }
        let mut has_surplus = false;
        for repeat in repeats {
            let place = Place::of(with(group, repeat));
            let holds = self.holds(&statuses, Question::Status, &place);
            if holds != Some(false) || is_required {
                self.content(&place.cell, lines.map_or(&[], |it| &it.parts));
                self.constraints(&statuses, &place, subject, holds);
            } else if std::mem::replace(&mut has_surplus, true) {
                self.expected.borrow_mut().optional.insert((
                    "surplus".into(),
                    self.number(repeat),
                    None,
                ));
            } else {
                self.expect("surplus", subject, self.number(repeat), None);
            }
        }
        let is_used = self.holds(&statuses, Question::Status, &whole) != Some(false);
        let fails = |count, side| {
            self.holds(&statuses, Question::Count(&repeats[..count], side), &whole) == Some(false)
        };
        if is_used && fails(repeats.len(), Side::Enough) {
            missing();
        }
        if let Some(count) =
            (1..=repeats.len()).find(|count| is_used && fails(*count, Side::NoExtra))
        {
            self.expect("Z40", subject, self.number(repeats[count - 1]), None);
        }
        for value in lines
            .iter()
            .flat_map(|it| &it.parts)
            .filter(|_| part.row.max > 1 && (is_used || is_required))
        {
            self.packages(value, part, repeats, &whole, &missing);
        }
    }

    fn packages(
        &self,
        value: &'d resolved::Part,
        part: &Part,
        repeats: &[&'d Draft<'d>],
        whole: &Place<'d>,
        missing: &dyn Fn(),
    ) {
        let Subject::Slot(slot, _) = value.subject else { return };
        if self.rules.row(part.first_segment()) != Some(slot.row) {
            return;
        }
        let at = (self.rules.model[slot].element, self.rules.model[slot].component);
        let has_package = |it: &&resolved::Codes| {
            it.status.expression.as_ref().is_some_and(|it| it.to_string().contains('P'))
        };
        for code in value.codes_in(self.use_case).filter(has_package).flat_map(|it| &it.codes) {
            let lines = value.codes_in(self.use_case).filter(|it| it.codes.contains(code));
            let statuses: Vec<_> = lines.map(|it| &it.status).collect();
            let with_code: Vec<_> = repeats
                .iter()
                .filter(|it| it.segments()[0].values.get(&at) == Some(code))
                .collect();
            let fails = |count, side| {
                self.holds(&statuses, Question::Package(count, side), whole) == Some(false)
            };
            if self.holds(&statuses, Question::Code, whole) == Some(false) {
                continue;
            }
            if fails(with_code.len(), Side::Enough) {
                missing();
            }
            if let Some(count) = (1..=with_code.len()).find(|count| fails(*count, Side::NoExtra)) {
                self.expect("Z38", value.subject, self.number(with_code[count - 1]), Some(at.0));
            }
        }
    }

    fn constraints(
        &self,
        statuses: &[&CellStatus],
        place: &Place<'d>,
        subject: Subject,
        holds: Truth,
    ) {
        for code in ConstraintCode::ALL.iter().filter(|_| holds != Some(false)) {
            if self.holds(statuses, Question::Constraint(*code), place) == Some(false) {
                self.expect(
                    code.word(),
                    subject,
                    self.number(last(&place.cell)),
                    place.value.map(|it| it.0),
                );
            }
        }
    }

    fn slot(&self, chain: &Chain<'d>, id: SlotId, parts: Parts<'d>) {
        let (segment, slot) = (last(chain), &self.rules.model[id]);
        let places: Vec<_> =
            (0..slot.slot.width()).map(|index| (slot.element, slot.component + index)).collect();
        let own_lines = |index| {
            find(parts, Subject::Slot(id, Some(index)))
                .filter(|it| it.cell(self.use_case).is_some())
        };
        let shared: Vec<_> =
            (0..places.len()).filter(|it| own_lines(*it).is_none()).map(|it| places[it]).collect();
        let is_there = |places: &[_]| places.iter().any(|it| segment.values.contains_key(it));
        let is_optional = slot.may_be_empty() && slot.field().is_some();
        let subject = Subject::Slot(id, None);
        self.value(
            chain,
            subject,
            find(parts, subject),
            &shared,
            is_optional.then(|| is_there(&places)),
        );
        for (index, lines) in (0..places.len()).filter_map(|it| Some((it, own_lines(it)?))) {
            self.value(
                chain,
                lines.subject,
                Some(lines),
                &places[index..=index],
                Some(is_there(&places[index..=index])),
            );
        }
    }

    /// `is_there` is `None` for a value that the guide requires.
    fn value(
        &self,
        chain: &Chain<'d>,
        subject: Subject,
        lines: Option<&'d resolved::Part>,
        places: &[(usize, usize)],
        is_there: Option<bool>,
    ) {
        let (segment, Some(first)) = (last(chain), places.first()) else { return };
        let place_of =
            |at| Place { value: Some(at), looks_inside: true, ..Place::of(chain.clone()) };
        let expect = |code| self.expect(code, subject, self.number(segment), Some(first.0));
        let (own, codes) = (
            self.statuses(lines),
            Vec::from_iter(lines.iter().flat_map(|it| it.codes_in(self.use_case))),
        );
        let (question, deciding) = match own.is_empty() {
            true => (Question::Code, codes.iter().map(|it| &it.status).collect()),
            false => (Question::Status, own.clone()),
        };
        let musts: Vec<_> =
            deciding.iter().copied().filter(|it| it.demand == Demand::Must).collect();
        match is_there {
            Some(false) if self.holds(&musts, question, &place_of(*first)) == Some(true) => {
                return expect("Z29");
            }
            Some(true) if deciding.is_empty() => return expect("surplus"),
            Some(true)
                if !own.is_empty()
                    && self.holds(&own, question, &place_of(*first)) == Some(false) =>
            {
                return expect("surplus");
            }
            _ => {}
        }
        for at in places.iter().filter(|it| segment.values.contains_key(it)) {
            let (place, slot) = (place_of(*at), segment.part.slot_at(*at).unwrap());
            let code = &segment.values
                [&if slot.content == Content::Date { slot.next_place() } else { *at }];
            let naming = |code: &str| {
                Vec::from_iter(
                    codes
                        .iter()
                        .filter(|it| it.codes.iter().any(|it| it == code))
                        .map(|it| &it.status),
                )
            };
            let statuses =
                Some(naming(code)).filter(|it| !it.is_empty()).unwrap_or_else(|| naming("*"));
            if !codes.is_empty() && self.holds(&statuses, Question::Code, &place) == Some(false) {
                expect("Z39");
            }
            self.constraints(&own, &place, subject, self.holds(&own, Question::Status, &place));
        }
    }

    fn intervals(&self, group: &'d Draft<'d>, parts: Parts<'d>) {
        let time = |qualifier: &str| {
            let is_it = |it: &&Draft<'_>| {
                it.part.is_segment() && it.part.tag() == "DTM" && it.values[&(2, 1)] == qualifier
            };
            let segment = group
                .children
                .iter()
                .find(is_it)
                .filter(|it| it.part.row.max == 1 && it.part.slots[0].codes().len() == 1)?;
            let subject = Subject::Row(self.rules.row(segment.part)?);
            let is_used = segment.part.row.status.is_required()
                || find(parts, subject)?.cell(self.use_case).is_some();
            value_at(segment, (2, 2)).filter(|_| is_used).map(|it| (it, segment, subject))
        };
        for (start, end) in INTERVALS {
            if let (Some((start, ..)), Some((end, segment, subject))) = (time(start), time(end))
                && let Some((from, to)) = start.instant.zip(end.instant)
                && from >= to + if end.text.len() == 8 { 24 * 3600 } else { 0 }
            {
                self.expect("Z34", subject, self.number(segment), Some(2));
            }
        }
    }
}
