//! What a template's slots mean, once the directory and the code lists are applied.

use edimig_syntax::{Class, DateFormat, Format};

use super::{
    CodeList, Directory, Element, ElementNumber, Field, FieldType, Guide, Row, Slot, Template, Word,
};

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
    /// A code.
    Code(&'a CodeList),
    /// A type that the model cannot see: a derive's, or in a faulty guide an unknown code list.
    Foreign,
}

/// The values that fit a slot, leaving its format aside.
#[derive(Debug, Clone, Copy)]
pub struct SlotChoices<'a> {
    /// Whether the slot may be empty.
    pub empty: bool,
    /// What it may hold otherwise.
    pub values: SlotValues<'a>,
}

/// The non-empty values of a [`SlotChoices`].
#[derive(Debug, Clone, Copy)]
pub enum SlotValues<'a> {
    /// Any text. An open list counts as that, and so does a foreign type.
    Any,
    /// These literals; none for a slot that is not used.
    Literals(&'a [Word]),
    /// The codes of a closed list.
    List(&'a CodeList),
}

impl<'a> SlotChoices<'a> {
    /// A slot that the guide does not use.
    pub const UNUSED: Self = Self { empty: true, values: SlotValues::Literals(&[]) };

    /// What a resolved template accepts at any place, written or not.
    pub fn at(places: &[Place<'a>], element: usize, component: usize) -> Self {
        match Place::covering(places, element, component) {
            Some(place) if place.component == component => place.choices(),
            Some(rest_of_list) => Self { empty: true, ..rest_of_list.choices() },
            None => Self::UNUSED,
        }
    }

    /// The non-empty values, or `None` if any will do.
    pub fn codes(&self) -> Option<Vec<&'a str>> {
        match self.values {
            SlotValues::Any => None,
            SlotValues::Literals(words) => Some(words.iter().map(|it| &*it.text).collect()),
            SlotValues::List(list) => Some(list.codes.iter().map(|it| &*it.code.text).collect()),
        }
    }

    /// Whether `value` fits.
    pub fn accepts(&self, value: &str) -> bool {
        if value.is_empty() {
            self.empty
        } else {
            self.codes().is_none_or(|it| it.contains(&value))
        }
    }
}

impl<'a> Place<'a> {
    /// The place of a resolved template that covers this component.
    pub fn covering(places: &[Self], element: usize, component: usize) -> Option<&Self> {
        let after = places.partition_point(|it| (it.element, it.component) <= (element, component));
        let place = places[..after].last()?;
        (place.element == element && component < place.component + place.slot.width())
            .then_some(place)
    }

    /// The place of the field that a rule names.
    pub fn named<'p>(places: &'p [Self], name: &str) -> Option<&'p Self> {
        places.iter().find(|place| place.field().is_some_and(|it| it.written_name() == name))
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

    /// What the slot accepts; for a list field, its first component.
    pub fn choices(&self) -> SlotChoices<'a> {
        let values = match (self.slot, &self.kind) {
            (Slot::Unused, _) => SlotValues::Literals(&[]),
            (Slot::Literal(words), _) => SlotValues::Literals(words),
            (_, Some(Kind::Code(list))) if !list.open => SlotValues::List(list),
            _ => SlotValues::Any,
        };
        SlotChoices { empty: self.may_be_empty(), values }
    }

    /// The literals of this place, if it is the format code of a date at `value`.
    pub fn date_formats_of(&self, value: &Self) -> Option<&'a [Word]> {
        let Slot::Literal(codes) = self.slot else { return None };
        let follows = (self.element, self.component) == (value.element, value.component + 1);
        let is_date = value.field().is_some() && value.number == Some(ElementNumber::DATE);
        let is_format = self.number.is_none_or(|number| number == ElementNumber::DATE_FORMAT);
        (follows && is_date && is_format).then_some(codes)
    }
}

impl Guide {
    /// The guide's name for a data element, or for a literal `code` in it. The row's own labels
    /// come first.
    pub fn label_of<'a>(
        &'a self,
        row: &'a Row,
        element: ElementNumber,
        code: Option<&str>,
    ) -> Option<&'a str> {
        let mut labels = row.labels.iter().chain(&self.labels);
        labels.find(|it| it.element == element && it.code.as_deref() == code).map(|it| &*it.text)
    }
}

/// The written slots of `template`, in wire order.
pub fn resolve<'a>(guide: &'a Guide, template: &'a Template) -> Vec<Place<'a>> {
    resolve_in(Directory::with(&guide.layouts), |name| guide.code_list(name), template)
}

/// As [`resolve`], for a caller that has indexed the guide.
pub(crate) fn resolve_in<'a>(
    directory: Directory<'_>,
    code_list: impl Fn(&str) -> Option<&'a CodeList>,
    template: &'a Template,
) -> Vec<Place<'a>> {
    let elements = (template.first_element()..).zip(&template.elements);
    resolve_numbered(directory, code_list, &template.tag, elements)
}

/// As [`resolve`], for all the elements after a tag: a template of UNH lacks the first two.
pub(crate) fn resolve_elements<'a>(
    guide: &'a Guide,
    tag: &str,
    elements: &'a [Element],
) -> Vec<Place<'a>> {
    let directory = Directory::with(&guide.layouts);
    resolve_numbered(directory, |name| guide.code_list(name), tag, (2..).zip(elements))
}

fn resolve_numbered<'a>(
    directory: Directory<'_>,
    code_list: impl Fn(&str) -> Option<&'a CodeList>,
    tag: &str,
    elements: impl Iterator<Item = (usize, &'a Element)>,
) -> Vec<Place<'a>> {
    let mut places: Vec<_> =
        elements.flat_map(|(index, element)| lay_out(directory, tag, index, element)).collect();
    for index in 0..places.len() {
        let place = &places[index];
        let date_formats = places.get(index + 1).and_then(|next| next.date_formats_of(place));
        places[index].kind = place.field().map(|field| match &field.ty {
            FieldType::Inferred => infer(place.format, date_formats),
            FieldType::Named(name) if name.text == "Text" => Kind::Text,
            FieldType::Named(name) if name.text == "Number" => Kind::Number,
            FieldType::Named(name) => code_list(&name.text).map_or(Kind::Foreign, Kind::Code),
            FieldType::Foreign(_) => Kind::Foreign,
        });
    }
    places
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
        }
    })
}

fn infer<'a>(format: Option<Format>, date_formats: Option<&[Word]>) -> Kind<'a> {
    let Some(codes) = date_formats else {
        let numeric = format.is_some_and(|format| format.class == Class::Numeric);
        return if numeric { Kind::Number } else { Kind::Text };
    };
    match codes.iter().map(|code| DateFormat::from_code(&code.text)).collect::<Option<Vec<_>>>() {
        Some(formats) if formats.len() == 1 => Kind::Date(formats[0]),
        Some(formats) => Kind::AnyDate(formats),
        None => Kind::Text,
    }
}

/// The separators that lead from one element and component to a later one. The tag is `(1, 1)`.
pub(crate) fn separators(from: (usize, usize), to: (usize, usize)) -> String {
    let first_component = if from.0 == to.0 { from.1 } else { 1 };
    "+".repeat(to.0 - from.0) + &":".repeat(to.1 - first_component)
}
