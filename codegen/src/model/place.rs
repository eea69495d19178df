//! What a template's slots mean, once the directory and the code lists are applied.

use std::collections::HashMap;
use std::rc::Rc;

use edimig_syntax::{Choices, Class, DateFormat, Format, SlotPattern, Values};

use super::{
    CodeList, Directory, Element, ElementNumber, Field, FieldType, Guide, SegmentLayout, Slot, Word,
};

/// All slots with one list share its codes.
type SortedCodes<'a> = Rc<[&'a str]>;

/// One written slot of a template.
#[derive(Debug, Clone)]
pub struct Place<'a> {
    /// Its element; the tag is element 1.
    pub element: usize,
    /// Its component, from 1. A list field covers [`Slot::width`] components from here.
    pub component: usize,
    /// Whether its element is a composite.
    pub composite: bool,
    /// Whether its element stands in brackets.
    pub in_optional_composite: bool,
    /// Its data element: the template's, or else the directory's.
    pub number: Option<ElementNumber>,
    /// Its format: the template's, or else the directory's. Every field of a checked guide has one.
    pub format: Option<Format>,
    /// The slot as written.
    pub slot: &'a Slot,
    /// What a field holds; `None` for other slots.
    pub kind: Option<Kind<'a>>,
    /// Its literals, or the codes of its open or closed list.
    listed: Option<SortedCodes<'a>>,
}

/// What a field holds.
#[derive(Debug, Clone)]
pub enum Kind<'a> {
    /// Any text of its format.
    Text,
    /// A number.
    Number,
    /// A date in the format that the next slot fixes.
    Date(DateFormat),
    /// A date in one of the formats that the next slot offers.
    AnyDate(Vec<DateFormat>),
    /// Text that is checked in whichever format the next slot names.
    DateText,
    /// A code.
    Code(&'a CodeList),
    /// A type that the model cannot see: a derive's, or in a faulty guide an unknown code list.
    Foreign,
}

impl<'a> Place<'a> {
    /// Whether it is a literal or a field.
    pub fn is_used(&self) -> bool {
        !matches!(self.slot, Slot::Unused)
    }

    /// The only values that it may hold, sorted; `None` if any will do. That is so for an open
    /// list and for a foreign type.
    pub fn codes(&self) -> Option<&[&'a str]> {
        match self.kind {
            Some(Kind::Code(list)) if list.open => None,
            _ if !self.is_used() => Some(&[]),
            _ => self.listed.as_deref(),
        }
    }

    /// Whether its literals or its list, open or closed, name `code`.
    pub fn lists(&self, code: &str) -> bool {
        self.listed.as_ref().is_some_and(|codes| codes.binary_search(&code).is_ok())
    }

    /// Its first literal, or the first code of its list.
    pub fn sample_code(&self) -> Option<&'a str> {
        match (self.slot, &self.kind) {
            (Slot::Literal(codes), _) => codes.first().map(|code| &*code.text),
            (_, Some(Kind::Code(list))) => list.codes.first().map(|entry| &*entry.code.text),
            _ => None,
        }
    }

    /// What it accepts, leaving its format aside.
    pub fn pattern(&self) -> SlotPattern<'_> {
        let values = self.codes().map_or(Values::Any, Values::Sorted);
        // The reader's limits keep all three far below the end of `u16`.
        let [element, component, count] =
            [self.element, self.component, self.slot.width()].map(|number| number as u16);
        let choices = Choices { empty: self.may_be_empty(), values };
        SlotPattern { element, component, count, choices }
    }

    /// The field, if the slot is one.
    pub fn field(&self) -> Option<&'a Field> {
        match self.slot {
            Slot::Field(field) => Some(field),
            Slot::Unused | Slot::Literal(_) => None,
        }
    }

    /// Whether a valid segment may leave the slot empty.
    pub fn may_be_empty(&self) -> bool {
        self.in_optional_composite
            || match self.slot {
                Slot::Unused => true,
                Slot::Literal(_) => false,
                Slot::Field(field) => field.optional,
            }
    }

    /// The literals of this place, if it is the format code of a date at `value`.
    pub fn date_formats_of(&self, value: &Self) -> Option<&'a [Word]> {
        let Slot::Literal(codes) = self.slot else { return None };
        let follows = (self.element, self.component) == (value.element, value.component + 1);
        let is_date = value.field().is_some() && value.number == Some(ElementNumber::DATE);
        let is_format = self.number.is_none_or(|number| number == ElementNumber::DATE_FORMAT);
        (follows && is_date && is_format).then_some(codes)
    }

    /// Whether this place, a literal or a field, is the format code of a date at `value`.
    pub fn names_format_of(&self, value: &Self) -> bool {
        self.date_formats_of(value).is_some()
            || (self.element, self.component) == (value.element, value.component + 1)
                && (value.number, self.number)
                    == (Some(ElementNumber::DATE), Some(ElementNumber::DATE_FORMAT))
    }
}

/// The layouts and code lists of a guide, by their names.
#[derive(Debug, Clone)]
pub(super) struct Definitions<'a> {
    layouts: HashMap<&'a str, &'a SegmentLayout>,
    code_lists: HashMap<&'a str, (&'a CodeList, SortedCodes<'a>)>,
}

impl<'a> Definitions<'a> {
    pub fn of(Guide { layouts, code_lists, .. }: &'a Guide) -> Self {
        let with_codes = |list: &'a CodeList| {
            (&*list.name.text, (list, sorted(list.codes.iter().map(|entry| &entry.code))))
        };
        // Reversed, so that the first of two with one name wins.
        Self {
            layouts: layouts.iter().rev().map(|layout| (&*layout.tag, layout)).collect(),
            code_lists: code_lists.iter().rev().map(with_codes).collect(),
        }
    }

    pub fn code_list(&self, name: &str) -> Option<&'a CodeList> {
        self.code_lists.get(name).map(|(list, _)| *list)
    }

    pub fn directory(&self, tag: &str) -> Directory<'a> {
        Directory::with(self.layouts.get(tag).map_or(&[], |layout| std::slice::from_ref(layout)))
    }

    /// The slots of `elements`, of which the first has the number `first` on the wire.
    pub fn places(&self, tag: &str, first: usize, elements: &'a [Element]) -> Vec<Place<'a>> {
        let (directory, numbered) = (self.directory(tag), (first..).zip(elements));
        let mut places: Vec<_> =
            numbered.flat_map(|(index, element)| lay_out(directory, tag, index, element)).collect();
        for index in 0..places.len() {
            let place = &places[index];
            let date_formats = places.get(index + 1).and_then(|next| next.date_formats_of(place));
            let kind = place.field().map(|field| match &field.ty {
                FieldType::Inferred => infer(place.format, date_formats),
                FieldType::Named(name) if name.text == "Text" => Kind::Text,
                FieldType::Named(name) if name.text == "Number" => Kind::Number,
                // A list that has the name of a date type keeps it.
                FieldType::Named(name) => (self.code_list(&name.text).map(Kind::Code))
                    .or_else(|| named_date(&name.text, date_formats))
                    .unwrap_or(Kind::Foreign),
                FieldType::Foreign(_) => Kind::Foreign,
            });
            places[index].listed = match (place.slot, &kind) {
                (Slot::Literal(words), _) => Some(sorted(words.iter())),
                (_, Some(Kind::Code(list))) => Some(self.code_lists[&*list.name.text].1.clone()),
                _ => None,
            };
            places[index].kind = kind;
        }
        places
    }
}

fn sorted<'a>(codes: impl Iterator<Item = &'a Word>) -> SortedCodes<'a> {
    let mut codes: Vec<_> = codes.map(|code| &*code.text).collect();
    codes.sort_unstable();
    codes.into()
}

/// The places of one element, still without their kinds.
fn lay_out<'a>(
    directory: Directory<'_>,
    tag: &str,
    index: usize,
    element: &'a Element,
) -> impl Iterator<Item = Place<'a>> {
    let several = element.slots.iter().map(Slot::width).sum::<usize>() > 1;
    let mut next = 1;
    element.slots.iter().map(move |slot| {
        let component = next;
        next += slot.width();
        let layout = directory.slot(tag, index, component);
        let (number, format) = match slot {
            Slot::Field(field) => (field.number.or(layout.number), field.format),
            Slot::Unused | Slot::Literal(_) => (layout.number, None),
        };
        Place {
            element: index,
            component,
            composite: several || layout.composite.unwrap_or(element.optional),
            in_optional_composite: element.optional,
            number,
            format: format.or_else(|| directory.format(number?)),
            slot,
            kind: None,
            listed: None,
        }
    })
}

fn infer<'a>(format: Option<Format>, date_formats: Option<&[Word]>) -> Kind<'a> {
    let Some(codes) = date_formats else {
        let numeric = format.is_some_and(|format| format.class == Class::Numeric);
        return if numeric { Kind::Number } else { Kind::Text };
    };
    match codes.iter().map(|code| DateFormat::from_code(&code.text)).collect::<Option<Vec<_>>>() {
        Some(formats) if formats.len() > 1 => Kind::AnyDate(formats),
        Some(formats) if formats.first().is_some_and(|it| it.is_implied()) => {
            Kind::Date(formats[0])
        }
        _ => Kind::Text,
    }
}

/// The date type with this name, whether or not it suits the format codes.
fn named_date<'a>(name: &str, date_formats: Option<&[Word]>) -> Option<Kind<'a>> {
    let codes = date_formats.unwrap_or_default().iter();
    match name {
        "DateText" => Some(Kind::DateText),
        "AnyDate" => {
            Some(Kind::AnyDate(codes.filter_map(|it| DateFormat::from_code(&it.text)).collect()))
        }
        _ => DateFormat::ALL.into_iter().find(|it| it.type_name() == name).map(Kind::Date),
    }
}

/// The separators that lead from one element and component to a later one. The tag is `(1, 1)`.
pub(crate) fn separators(from: (usize, usize), to: (usize, usize)) -> String {
    let first_component = if from.0 == to.0 { from.1 } else { 1 };
    "+".repeat(to.0 - from.0) + &":".repeat(to.1 - first_component)
}
