//! Which values of a segment a use case keeps, which it requires, and with which codes.

use super::rows::Left;
use super::usage::{Lines, Usage};
use super::{Brackets, Narrowing, Value};
use crate::model::{ElementNumber, Field, Kind, RowId, Rule, SlotId};
use crate::rules::resolved::Subject;

impl Narrowing<'_> {
    pub(super) fn segment(&mut self, row: RowId, lines: &Lines<'_>, may_fix: bool) -> Left {
        let model = self.model;
        let fields = model[row].slots().filter_map(|(slot, place)| Some((slot, place.field()?)));
        let fields: Vec<_> = fields.map(|(slot, it)| (slot, it, self.usage(slot, lines))).collect();
        let mut left = Left::NOTHING;
        for element in fields.chunk_by(|one, next| model[one.0].element == model[next.0].element) {
            let first = &model[element[0].0];
            let brackets = match element {
                _ if !first.in_optional_composite => None,
                all if all.iter().all(|it| it.2 == Usage::Never) => Some(Brackets::Dropped),
                any if any.iter().any(|it| it.2 == Usage::Always) => Some(Brackets::Opened),
                _ => None,
            };
            self.brackets.extend(brackets.map(|it| ((row, first.element), it)));
            let stays_optional = first.in_optional_composite && brackets.is_none();
            for &(slot, field, usage) in element {
                let value = match usage {
                    _ if brackets == Some(Brackets::Dropped) => Value::Unused,
                    Usage::Never if field.optional => Value::Unused,
                    _ => {
                        let is_optional = field.optional && usage != Usage::Always;
                        self.value(slot, field, stays_optional || is_optional, lines, may_fix)
                    }
                };
                let same = Value::Field { may_be_empty: model[slot].may_be_empty(), codes: None };
                let has_fields = matches!(value, Value::Field { .. });
                left = left.and(Left { has_fields, is_same: value == same && brackets.is_none() });
                self.slots.insert(slot, value);
            }
        }
        left
    }

    fn usage(&self, slot: SlotId, lines: &Lines<'_>) -> Usage {
        let number = self.model[slot].number;
        let is_date = [ElementNumber::DATE, ElementNumber::DATE_FORMAT].map(Some).contains(&number);
        match lines.usage(Subject::Slot(slot, None)) {
            _ if self.is_in_a_remark(slot) => Usage::Sometimes,
            // A date and its format code cannot be parted.
            Usage::Never if is_date => Usage::Sometimes,
            usage => usage,
        }
    }

    /// Whether `unique` or `only` names the field, which then has to stay as it is held.
    fn is_in_a_remark(&self, slot: SlotId) -> bool {
        let name = self.model[slot].field().map_or("", Field::written_name);
        let mut rules = self.model.ancestors(slot.row).flat_map(|row| &self.model[row].rules);
        rules.any(|rule| match rule {
            Rule::Unique(field) => field.text == name,
            Rule::Only { field, with, .. } => field.text == name || with.text == name,
            Rule::Fallback(_) => false,
        })
    }

    fn value(
        &self,
        slot: SlotId,
        field: &Field,
        may_be_empty: bool,
        lines: &Lines<'_>,
        may_fix: bool,
    ) -> Value {
        let place = &self.model[slot];
        let is_id = self.id_slots.contains(&slot);
        let allowed = if is_id { Some(vec![self.id]) } else { lines.codes(slot) };
        let (mut codes, mut is_fewer) = (Vec::new(), false);
        match (&place.kind, allowed) {
            _ if field.count > 1 => {}
            (Some(Kind::Text), _) if is_id => codes.push(self.id.to_owned()),
            (Some(Kind::Number), _) if is_id && self.id.parse::<u64>().is_ok() => {
                codes.push(self.id.to_owned());
            }
            (Some(Kind::Code(list)), Some(allowed))
                if !list.open || allowed.iter().all(|code| place.lists(code)) =>
            {
                let listed = list.codes.iter().map(|entry| &entry.code.text);
                codes.extend(listed.filter(|code| allowed.contains(&code.as_str())).cloned());
                is_fewer = !codes.is_empty() && (list.open || codes.len() < list.codes.len());
            }
            (Some(Kind::Code(list)), None) if !list.open => {
                codes.extend(list.codes.iter().take(2).map(|entry| entry.code.text.clone()));
            }
            _ => {}
        }
        // A literal format code would change the type of the date before it.
        let must_stay =
            place.number == Some(ElementNumber::DATE_FORMAT) || self.is_in_a_remark(slot);
        match &codes[..] {
            [only] if may_fix && !may_be_empty && !must_stay => Value::Fixed(only.clone()),
            _ => Value::Field { may_be_empty, codes: is_fewer.then_some(codes) },
        }
    }
}
