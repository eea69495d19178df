//! What changed inside a segment.

use std::collections::HashMap;
use std::ops::Range;

use super::{ChangeKind, Changes};
use crate::report::labelled;
use crate::table::{Binding, Segment, SlotIndex, Usage, Value};

/// More changes of a shared code list are told once, and not again for each of its slots.
const MAX_REPEATED: usize = 20;

impl Changes {
    pub(super) fn segment(&mut self, place: &str, old: &Segment, new: &Segment) {
        for (at, (before, after)) in old.elements.iter().zip(&new.elements).enumerate() {
            let required = |values: &[Value]| values.iter().any(|it| it.usage == Usage::Required);
            if required(&before.values) && required(&after.values) {
                let place = format!("{place}, composite at {}", new.wire_index(at));
                let [old, new] =
                    [before, after].map(|it| if it.optional { "optional" } else { "required" });
                self.fact(ChangeKind::Rule, &place, "status", old, new);
            }
        }
        for slot in old.slots_with(new) {
            let (before, after) = (old.used(slot), new.used(slot));
            let place = match (before, after) {
                (_, Some(_)) => format!("{place}, {}", slot_name(new, slot)),
                (Some(_), None) => format!("{place}, {}", slot_name(old, slot)),
                (None, None) => continue,
            };
            let (old_status, new_status) = (status(old, slot), status(new, slot));
            if let (Some(before), Some(after)) = (before, after) {
                if before.usage != after.usage {
                    self.fact(ChangeKind::Rule, &place, "status", old_status, new_status);
                }
                self.value(&place, before, after);
            } else {
                let (old, new) = (summary(old_status, before), summary(new_status, after));
                self.fact(ChangeKind::Rule, &place, "status", old, new);
            }
            let [old_rules, new_rules] = [old, new].map(|segment| remark_rules(segment, slot));
            for rule in old_rules.iter().filter(|rule| !new_rules.contains(rule)) {
                self.push(ChangeKind::RemarkRule, &place, format!("rule \"{rule}\" removed"));
            }
            for rule in new_rules.iter().filter(|rule| !old_rules.contains(rule)) {
                self.push(ChangeKind::RemarkRule, &place, format!("rule \"{rule}\" added"));
            }
        }
    }

    fn value(&mut self, place: &str, old: &Value, new: &Value) {
        let rule = ChangeKind::Rule;
        if let (Some(old), Some(new)) = (old.number, new.number) {
            self.fact(rule, place, "data element", old, new);
        }
        // A literal states no format.
        if let (Some(old), Some(new)) = (old.format, new.format) {
            self.fact(rule, place, "format", old, new);
        }
        if old.binding != Binding::Continued && new.binding != Binding::Continued {
            self.label(place, "label", &old.label, &new.label);
        }

        let [was_open, is_open] = [old, new].map(|value| value.closed_codes().is_empty());
        if was_open != is_open {
            return self.fact(rule, place, "values", accepted(old), accepted(new));
        }
        let (lists, start) = ([old.codes.id(), new.codes.id()], self.found.len());
        if let Some(earlier) = self.lists.get(&lists) {
            return self.repeat(place, earlier.clone());
        }
        // The codes of an open list only give names.
        self.codes(place, if is_open { ChangeKind::Label } else { rule }, old, new);
        self.lists.insert(lists, start..self.found.len());
    }

    /// Says at another place what changed in a list that it shares.
    fn repeat(&mut self, place: &str, earlier: Range<usize>) {
        let earlier = &self.found[earlier];
        let repeated = if earlier.len() <= MAX_REPEATED {
            earlier.iter().map(|change| (change.kind, change.text.clone())).collect()
        } else {
            let is_rule = earlier.iter().any(|change| change.kind == ChangeKind::Rule);
            let text = format!("the same {} changes as in {}", earlier.len(), earlier[0].place);
            vec![(if is_rule { ChangeKind::Rule } else { ChangeKind::Label }, text)]
        };
        repeated.into_iter().for_each(|(kind, text)| self.push(kind, place, text));
    }

    fn codes(&mut self, place: &str, kind: ChangeKind, old: &Value, new: &Value) {
        let [old_codes, new_codes] = [old, new].map(|value| {
            value.codes.iter().map(|it| (&it.code, &it.label)).collect::<HashMap<_, _>>()
        });
        for code in old.codes.iter().filter(|code| !new_codes.contains_key(&code.code)) {
            self.push(kind, place, format!("code {} removed", labelled(&code.code, &code.label)));
        }
        for code in &new.codes {
            if let Some(label) = old_codes.get(&code.code) {
                self.label(place, &format!("label of code {}", code.code), label, &code.label);
            } else {
                self.push(kind, place, format!("code {} added", labelled(&code.code, &code.label)));
            }
        }
    }
}

/// The data element with its place as findings count it: `3055 at 3:3`.
fn slot_name(segment: &Segment, slot @ (element, component): SlotIndex) -> String {
    let number = segment.used(slot).and_then(|value| value.number);
    let number = number.map_or("value".to_owned(), |number| number.to_string());
    let at = segment.wire_index(element);
    if segment.elements.get(element).is_some_and(|element| element.composite) {
        format!("{number} at {at}:{}", component + 1)
    } else {
        format!("{number} at {at}")
    }
}

fn status(segment: &Segment, slot: SlotIndex) -> &'static str {
    match segment.used(slot).map(|value| value.usage) {
        None | Some(Usage::Unused) => "not used",
        Some(Usage::Optional) => "optional",
        Some(Usage::Required) if segment.may_be_empty(slot) => "required in an optional composite",
        Some(Usage::Required) => "required",
    }
}

fn accepted(value: &Value) -> String {
    match (value.closed_codes(), value.format) {
        ([], Some(format)) => format!("any {format}"),
        ([], None) => "any".to_owned(),
        (codes, _) => codes.iter().map(|code| code.code.as_str()).collect::<Vec<_>>().join("|"),
    }
}

fn summary(status: &str, value: Option<&Value>) -> String {
    value.map_or(status.to_owned(), |value| format!("{status} ({})", accepted(value)))
}

fn remark_rules(segment: &Segment, slot: SlotIndex) -> Vec<String> {
    let Some(value) = segment.used(slot) else { return Vec::new() };
    let only = value.only.iter().map(|only| {
        let mut codes = only.codes.clone();
        codes.sort_unstable();
        format!("only with {} in {}", codes.join("|"), slot_name(segment, only.with))
    });
    let unique = value.unique.then(|| "each code at most once".to_owned());
    let number = value.narrows_to_numbers().then(|| "numbers only".to_owned());
    unique.into_iter().chain(number).chain(only).collect()
}
