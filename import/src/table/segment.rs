//! A segment of a table, with every slot spelled out.

use edimig_codegen::__private::ElementNumber;
use edimig_syntax::{Class, Format};

use super::{Code, Codes};

#[derive(Debug, Clone, Default)]
pub(crate) struct Segment {
    pub tag: String,
    pub elements: Vec<Element>,
    /// Without their terminators.
    pub examples: Vec<String>,
}

/// A composite, or a simple element with its one value.
#[derive(Debug, Clone, Default)]
pub(crate) struct Element {
    pub composite: bool,
    /// Whether it may be left out whole, though it has required components.
    pub optional: bool,
    pub values: Vec<Value>,
}

/// One slot of a segment.
#[derive(Debug, Clone, Default)]
pub(crate) struct Value {
    pub number: Option<ElementNumber>,
    pub usage: Usage,
    pub label: String,
    pub format: Option<Format>,
    /// Without codes, any value of the format is valid.
    pub codes: Codes,
    /// Whether values outside `codes` are valid too.
    pub open: bool,
    /// Whether repeats of the segment must differ here.
    pub unique: bool,
    pub only: Vec<Only>,
    pub binding: Binding,
    /// The name of its code list, or `Text` or `Number`.
    pub type_name: Option<String>,
    pub list_label: Option<String>,
    /// Whether it has the same codes as in the older description.
    pub inherited_codes: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Usage {
    #[default]
    Unused,
    Optional,
    Required,
}

/// What holds a value in Rust.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum Binding {
    #[default]
    Undecided,
    /// Nothing: it is a literal, or not used.
    Fixed,
    /// The field of its row: `{_}`.
    Whole,
    /// A field of its own, which may still lack a name.
    Field(Option<String>),
    /// The list that an earlier, like component begins.
    Continued,
}

/// A value's rule that allows it only beside certain codes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Only {
    pub with: SlotIndex,
    pub codes: Vec<String>,
}

/// The indices of an element and of a value in it.
pub(crate) type SlotIndex = (usize, usize);

impl Segment {
    /// The number of an element on the wire, where the tag is 1. UNH's first two are implied.
    pub fn wire_index(&self, element: usize) -> usize {
        element + if self.tag == "UNH" { 4 } else { 2 }
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.elements.iter().flat_map(|element| &element.values)
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.elements.iter_mut().flat_map(|element| &mut element.values)
    }

    pub fn slots(&self) -> impl Iterator<Item = SlotIndex> + use<> {
        let widths: Vec<_> = self.elements.iter().map(|element| element.values.len()).collect();
        widths.into_iter().enumerate().flat_map(|(at, width)| (0..width).map(move |i| (at, i)))
    }

    /// The slots that either segment has, in wire order.
    pub fn slots_with(&self, other: &Segment) -> Vec<SlotIndex> {
        let mut slots: Vec<_> = self.slots().chain(other.slots()).collect();
        slots.sort_unstable();
        slots.dedup();
        slots
    }

    /// The value in a slot, if the guide uses it.
    pub fn used(&self, (element, component): SlotIndex) -> Option<&Value> {
        self.elements.get(element)?.values.get(component).filter(|value| value.is_used())
    }

    pub fn used_mut(&mut self, (element, component): SlotIndex) -> Option<&mut Value> {
        self.elements.get_mut(element)?.values.get_mut(component).filter(|value| value.is_used())
    }

    /// Whether a valid segment may leave the slot empty.
    pub fn may_be_empty(&self, slot: SlotIndex) -> bool {
        self.used(slot)
            .is_none_or(|it| it.usage == Usage::Optional || self.elements[slot.0].optional)
    }

    /// The first code that the segment must have, and its slot.
    pub fn qualifier(&self) -> Option<(SlotIndex, &Code)> {
        self.slots().find_map(|slot| {
            let value = self.used(slot).filter(|value| value.usage == Usage::Required)?;
            let is_format = value.number == Some(ElementNumber::DATE_FORMAT);
            match value.closed_codes() {
                [code] if !is_format => Some((slot, code)),
                _ => None,
            }
        })
    }

    /// The tag and the qualifier in its place: `DTM+137`, `CCI+++Z86`.
    pub fn title(&self) -> String {
        let Some(((element, component), code)) = self.qualifier() else { return self.tag.clone() };
        format!("{}{}{}{}", self.tag, "+".repeat(element + 1), ":".repeat(component), code.code)
    }
}

impl Element {
    /// Brings elements that accept the same values into the same form.
    pub fn normalize(&mut self) {
        let mut used = self.values.iter_mut().filter(|value| value.is_used());
        if let (Some(sole), None, true) = (used.next(), used.next(), self.optional) {
            sole.usage = Usage::Optional;
        }
        self.optional &= self.values.iter().any(|value| value.usage == Usage::Required);
    }
}

impl Value {
    pub fn is_used(&self) -> bool {
        self.usage != Usage::Unused
    }

    /// The only codes that it accepts; none if it accepts any value.
    pub fn closed_codes(&self) -> &[Code] {
        if self.open { &[] } else { &self.codes }
    }

    /// Its codes in an order that does not depend on the guide's.
    pub fn sorted_codes(&self) -> Vec<&str> {
        let mut codes: Vec<_> = self.codes.iter().map(|code| code.code.as_str()).collect();
        codes.sort_unstable();
        codes
    }

    pub fn code(&self, code: &str) -> Option<&Code> {
        self.codes.iter().find(|known| known.code == code)
    }

    /// Whether it is a `Number`, though its format allows text.
    pub fn narrows_to_numbers(&self) -> bool {
        self.type_name.as_deref() == Some("Number")
            && self.format.is_some_and(|format| format.class != Class::Numeric)
    }

    /// What a template calls it.
    pub fn field_name(&self) -> Option<&str> {
        match &self.binding {
            Binding::Whole => Some("_"),
            Binding::Field(name) => name.as_deref(),
            _ => None,
        }
    }

    /// Whether it takes a field in Rust, named or not.
    pub fn is_field(&self) -> bool {
        !matches!(self.binding, Binding::Fixed | Binding::Continued)
    }
}
