//! Spells drafts as JSON, which shows the field that each value belongs in.

use edimig_codegen::__private::Shape;
use serde_json::{Map, Value, json};

use crate::{Content, Draft, Presence, Slot, Version};

impl Draft<'_> {
    /// This message as `AnyMessage` stores it, or as its own type does if it has editions.
    pub fn json(&self, version: &Version) -> Value {
        let fields = self.fields();
        if version.has_editions { fields.into() } else { json!({ &version.key: fields }) }
    }

    /// Its fields, with `_` for a bare value.
    fn fields(&self) -> Map<String, Value> {
        let stored = |slot: &Slot| Some((slot.field.clone()?, self.value(slot)?));
        let mut fields: Map<_, _> = self.part.slots.iter().filter_map(stored).collect();
        for part in &self.part.children {
            let name = part.ordered.as_ref().or(part.row.name.as_ref().map(|name| &name.text));
            if let Some(name) = name
                && part.row.status.is_required()
                && (part.ordered.is_some() || part.row.max > 1)
            {
                fields.insert(name.clone(), json!([]));
            }
        }
        self.children.iter().for_each(|child| child.add_to(&mut fields));
        fields
    }

    fn add_to(&self, parent: &mut Map<String, Value>) {
        let (row, mut fields) = (&self.part.row, self.fields());
        let Some(name) = row.name.as_ref().map(|name| name.text.clone()) else {
            return parent.extend(fields);
        };
        let is_fieldless = self.part.shape == Shape::Fieldless;
        let value = match fields.remove("_") {
            Some(value) => value,
            None if is_fieldless => json!(true),
            None if self.part.bare_slot().is_some() => return,
            None => fields.into(),
        };
        let (list, entry) = match &self.part.ordered {
            Some(list) if is_fieldless => (list.clone(), json!(name)),
            Some(list) => (list.clone(), json!({ name: value })),
            None if row.max > 1 => (name, value),
            None => return drop(parent.insert(name, value)),
        };
        parent.entry(list).or_insert(json!([])).as_array_mut().unwrap().push(entry);
    }

    fn value(&self, slot: &Slot) -> Option<Value> {
        let is_required = slot.presence == Presence::Required && !slot.is_in_optional_composite;
        let at = |index| self.values.get(&(slot.place.0, slot.place.1 + index));
        if slot.count > 1 {
            let length = (0..slot.count).rfind(|index| at(*index).is_some()).map_or(0, |it| it + 1);
            let list = (0..length).map(|index| at(index).map_or("", String::as_str));
            return (is_required || length > 0).then(|| list.collect());
        }
        Some(match (at(0), self.values.get(&slot.next_place())) {
            (Some(date), Some(format)) if slot.content == Content::Date => iso(date, format).into(),
            (Some(value), _) => value.as_str().into(),
            (None, _) => is_required.then_some("")?.into(),
        })
    }
}

/// A date in ISO 8601. Each `#` of a pattern takes one character, and `*` all.
fn iso(date: &str, format: &str) -> String {
    let pattern = match format {
        "102" => "####-##-##",
        "203" => "####-##-##T##:##",
        "303" => "####-##-##T##:#####:00",
        "304" => "####-##-##T##:##:#####:00",
        "610" => "####-##",
        "401" => "##:##",
        "501" => "##:##/##:##",
        "106" => "--##-##",
        "802" => "P*M",
        "803" => "P*W",
        "804" => "P*D",
        _ => "*",
    };
    let mut characters = date.chars();
    let mut text = String::new();
    for mark in pattern.chars() {
        match mark {
            '#' => text.extend(characters.next()),
            '*' => text.extend(&mut characters),
            _ => text.push(mark),
        }
    }
    text + characters.as_str()
}
