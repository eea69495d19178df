//! Required values, formats, codes, literals, unused slots, and `only`.

use edimig::FaultCode::{self, *};
use edimig::FindingKind;
use edimig_codegen::__private::Rule;
use edimig_syntax::{Class, DateFormat, Format};
use edimig_tests::{
    BARE_RELEASE, Content, Draft, Part, Presence, Slot, Style, Tested, Values, Version,
    for_each_version,
};

use crate::verdict::{Fault, Guard, Judge};

for_each_version!(slots);

fn slots<M: Tested>(version: &Version) {
    let mut judge = Judge::<M>::new(version);
    for path in version.paths().iter().filter(|path| path[path.len() - 1].is_segment()) {
        let part = path[path.len() - 1];
        let draft = Draft::smallest_with(version, path);
        let full = Style::Largest.values(part, 0);
        let mut cases =
            Cases { judge: &mut judge, rivals: rivals(version, path), path, part, draft, full };
        cases.accept("longest values", cases.full.clone());
        part.slots.iter().for_each(|slot| cases.slot(slot));
        cases.beyond_the_template();
        cases.only_rules();
    }
    judge.finish();
}

/// The first segments of the other variants at the position that a segment opens.
fn rivals<'v>(version: &'v Version, path: &[&'v Part]) -> Vec<&'v Part> {
    let path = [&[&version.message], path].concat();
    let (parent, variant) = match path[..] {
        [.., parent, group, part] if group.first_segment().is(part) => (parent, group),
        [.., parent, part] => (parent, part),
        _ => unreachable!("a path leads to a part"),
    };
    let is_rival = |it: &&Part| it.position() == variant.position() && !it.is(variant);
    parent.children.iter().filter(is_rival).collect()
}

/// The cases of one segment.
struct Cases<'a, 'v, M> {
    judge: &'a mut Judge<'v, M>,
    path: &'a [&'v Part],
    part: &'v Part,
    rivals: Vec<&'v Part>,
    /// The smallest message that has the segment.
    draft: Draft<'v>,
    /// Valid values for all its slots.
    full: Values,
}

impl<M: Tested> Cases<'_, '_, M> {
    fn with(&self, place: (usize, usize), value: &str) -> Values {
        let mut values = self.full.clone();
        values.insert(place, value.to_owned());
        values.retain(|_, value| !value.is_empty());
        values
    }

    fn accept(&mut self, case: &str, values: Values) {
        self.draft.at(self.path).values = values;
        self.judge.accepts(case, self.part, &self.draft);
    }

    fn refuse(
        &mut self,
        case: &str,
        values: Values,
        kind: FindingKind,
        place: (usize, usize),
        guard: Guard,
    ) {
        // Such a segment is another variant, and is judged as that.
        let is_taken = |rival: &&Part| {
            rival.first_segment().fits(&values)
                || rival.row.is_fallback() && !self.part.fits(&values)
        };
        if self.rivals.iter().any(is_taken) {
            return;
        }
        let in_element = self.part.slots.iter().find(|slot| slot.place.0 == place.0);
        let fault = Fault {
            kind,
            segment: self.draft.number_of(self.part),
            element: Some(place.0),
            component: in_element.is_some_and(|slot| slot.is_in_composite).then_some(place.1),
        };
        // Where another variant has such a slot, the segment may be meant as that one.
        let would_be_theirs = |rival: &&Part| {
            rival.first_segment().takes(place, values.get(&place))
                && !self.part.takes(place, values.get(&place))
        };
        let is_ambiguous = self.rivals.iter().any(would_be_theirs) && self.is_deciding(place);
        let is_surplus = kind == TooManyConstituents.into();
        let is_a_rivals_code =
            |it: &&Part| it.first_segment().slot_at(place).is_some_and(|it| !it.codes().is_empty());
        let is_ambiguous = is_ambiguous || is_surplus && self.rivals.iter().any(is_a_rivals_code);
        self.draft.at(self.path).values = values;
        if is_ambiguous {
            self.judge.refuses_somehow(case, self.part, &self.draft, fault.segment);
        } else {
            self.judge.refuses(case, self.part, &self.draft, fault, guard);
        }
    }

    /// Whether the valid value at `place` rules out another variant.
    fn is_deciding(&self, place: (usize, usize)) -> bool {
        self.rivals.iter().any(|rival| !rival.first_segment().takes(place, self.full.get(&place)))
    }

    fn refuse_value(&mut self, place: (usize, usize), value: &str, code: FaultCode, guard: Guard) {
        let case = format!("{:?} at {place:?}", &value[..value.len().min(20)]);
        self.refuse(&case, self.with(place, value), code.into(), place, guard);
    }

    fn slot(&mut self, slot: &Slot) {
        // Another identifier is another message type.
        if self.part.tag() == "UNH" && slot.place.0 == 3 {
            return;
        }
        self.empty(slot);
        match (&slot.content, slot.format) {
            (Content::Closed(codes), _) => {
                self.each_code(slot);
                let unlisted =
                    ["ZZ9", "9", "Q"].into_iter().find(|it| !codes.iter().any(|code| code == it));
                let guard = if slot.field.is_some() { Guard::Type } else { Guard::Shape };
                self.refuse_value(slot.place, unlisted.unwrap(), InvalidValue, guard);
            }
            (Content::Date | Content::DateText, _) => self.dates(slot),
            (_, format) => {
                self.each_code(slot);
                for component in [slot.place.1, slot.place.1 + slot.count - 1] {
                    self.format(slot, (slot.place.0, component), format.unwrap());
                }
            }
        }
    }

    fn empty(&mut self, slot: &Slot) {
        let mut values = self.with(slot.place, "");
        let element_is_empty = !values.keys().any(|place| place.0 == slot.place.0);
        if slot.presence == Presence::Optional || slot.is_in_optional_composite && element_is_empty
        {
            self.drop_dependents(&mut values);
            return self.accept("optional value left out", values);
        }
        let is_neighbour = |it: &&Slot| it.place.0 == slot.place.0 && it.field.is_some();
        let is_only_field = self.part.slots.iter().filter(is_neighbour).count() == 1;
        let guard = match slot.content {
            _ if slot.field.is_none() => Guard::Shape,
            _ if slot.is_in_optional_composite && is_only_field => Guard::Shape,
            _ if slot.is_in_optional_composite => Guard::Serializer,
            Content::Text | Content::DateText => Guard::Serializer,
            _ => Guard::Type,
        };
        self.refuse("required value left out", values, Missing.into(), slot.place, guard);
    }

    fn each_code(&mut self, slot: &Slot) {
        for code in slot.codes().iter().filter(|_| slot.field.is_some() || slot.codes().len() > 1) {
            let mut values = self.with(slot.place, code);
            self.part.adjust_dates(&mut values);
            self.drop_dependents(&mut values);
            self.accept("listed code", values);
        }
    }

    /// Removes the values that an `only` rule forbids beside the others.
    fn drop_dependents(&self, values: &mut Values) {
        for rule in &self.part.row.rules {
            if let Rule::Only { field, with, codes } = rule {
                let code = values.get(&self.part.slot_named(&with.text).place);
                if !codes.iter().any(|allowed| Some(&allowed.text) == code) {
                    let field = self.part.slot_named(&field.text);
                    values.retain(|place, _| !(field.place..field.next_place()).contains(place));
                }
            }
        }
    }

    fn format(&mut self, slot: &Slot, place: (usize, usize), format: Format) {
        let (length, filler) =
            (usize::from(format.length), if slot.is_numeric() { "1" } else { "Q" });
        let holds_any_text = slot.content != Content::Number;
        let by_kind = if holds_any_text { Guard::Serializer } else { Guard::Type };
        self.accept("plain value of full length", self.with(place, &filler.repeat(length)));
        self.refuse_value(place, &filler.repeat(length + 1), TooLong, Guard::Serializer);
        if format.exact && length > 1 {
            self.refuse_value(place, &filler.repeat(length - 1), TooShort, Guard::Serializer);
        }
        let padded = |head: &str| head.to_owned() + &filler.repeat(length.max(2) - 1);
        if slot.is_numeric() {
            self.refuse_value(place, &padded("x"), WrongCharacterKind, by_kind);
            self.refuse_value(place, &padded("+"), WrongCharacterKind, by_kind);
            self.refuse_value(place, &padded("1,"), InvalidDecimalMark, by_kind);
            self.refuse_value(place, &padded("."), NoDigitBeforeMark, by_kind);
            return;
        }
        let sized = |head: &str| head.to_owned() + &filler.repeat(length - 1);
        if format.class == Class::Alphabetic {
            self.refuse_value(place, &sized("1"), WrongCharacterKind, by_kind);
        }
        self.refuse_value(place, &sized("\u{1}"), InvalidCharacter, by_kind);
        self.refuse_value(place, &sized(&format!("{BARE_RELEASE}Q")), InvalidRelease, Guard::Shape);
    }

    fn dates(&mut self, slot: &Slot) {
        let guard = if slot.content == Content::Date { Guard::Type } else { Guard::Serializer };
        for code in self.part.slot_at(slot.next_place()).unwrap().codes() {
            let Some(format) = DateFormat::from_code(code) else { continue };
            if slot.content != Content::Date && !format.is_implied() {
                continue;
            }
            let example = format.example();
            let impossible = match format {
                _ if format.is_count() => "1.5".to_owned(),
                DateFormat::Year => "20X4".to_owned(),
                DateFormat::YearMonth => "202413".to_owned(),
                DateFormat::TimeOfDay => "2400".to_owned(),
                DateFormat::MonthDay => "0230".to_owned(),
                DateFormat::TimePeriod => "08002500".to_owned(),
                _ => example.replacen("2024", "2023", 1),
            };
            for date in [impossible, format!("{example}X")] {
                let mut values = self.with(slot.next_place(), code);
                values.insert(slot.place, date);
                self.refuse("no such date", values, InvalidValue.into(), slot.place, guard);
            }
        }
    }

    fn beyond_the_template(&mut self) {
        let elements = self.part.slots.chunk_by(|left, right| left.place.0 == right.place.0);
        let after_elements = elements.map(|slots| slots[slots.len() - 1].next_place());
        let after_segment = (self.part.slots.last().map_or(1, |slot| slot.place.0) + 1, 1);
        for place in after_elements.chain([after_segment]) {
            if self.part.tag() != "UNH" || place.0 != 3 {
                self.refuse_value(place, "Q", TooManyConstituents, Guard::Shape);
            }
        }
    }

    fn only_rules(&mut self) {
        for rule in &self.part.row.rules {
            let Rule::Only { field, with, codes } = rule else { continue };
            let (field, with) =
                (self.part.slot_named(&field.text), self.part.slot_named(&with.text));
            for code in with.codes().iter().filter(|it| !codes.iter().any(|code| code.text == **it))
            {
                let values = self.with(with.place, code);
                self.refuse(
                    "only with",
                    values,
                    FindingKind::Remark,
                    field.place,
                    Guard::Serializer,
                );
            }
        }
    }
}
