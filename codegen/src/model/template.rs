//! Segment templates, such as `NAD+MS+{id: an..35}::{agency: Agency}`.

use std::fmt;

use edimig_syntax::Format;

use super::{RustType, Span, Word};

/// A segment as it looks on the wire, with fields in place of values.
#[derive(Debug, Clone)]
pub struct Template {
    /// The segment's tag.
    pub tag: String,
    /// The elements after the tag. For UNH, those after the message identifier.
    pub elements: Vec<Element>,
    /// Its place.
    pub span: Span,
}

impl Template {
    /// The number of the first of its `elements` on the wire, where the tag is element 1.
    pub fn first_element(&self) -> usize {
        if self.tag == "UNH" { 4 } else { 2 }
    }

    /// Its fields, in wire order.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.elements.iter().flat_map(|element| &element.slots).filter_map(|slot| match slot {
            Slot::Field(field) => Some(field),
            Slot::Unused | Slot::Literal(_) => None,
        })
    }
}

/// A simple or composite data element.
#[derive(Debug, Clone, Default)]
pub struct Element {
    /// Whether it stands in brackets: it may be left out whole, though it has required components.
    pub optional: bool,
    /// Its components, or the one value of a simple element.
    pub slots: Vec<Slot>,
}

/// What stands between two separators.
#[derive(Debug, Clone)]
pub enum Slot {
    /// Nothing may stand here.
    Unused,
    /// A fixed value. Only a date's format code may offer several.
    Literal(Vec<Word>),
    /// A value that a field holds.
    Field(Field),
}

impl Slot {
    /// How many components it covers.
    pub fn width(&self) -> usize {
        match self {
            Self::Field(field) => field.count.into(),
            Self::Unused | Self::Literal(_) => 1,
        }
    }
}

/// A slot in braces.
#[derive(Debug, Clone)]
pub struct Field {
    /// The field's name; `None` for `_`, where the value stands for the whole row.
    pub name: Option<Word>,
    /// Whether the value may be left out.
    pub optional: bool,
    /// How many like components it spans. Above one, the field is a list, and only its first
    /// component can be required.
    pub count: u16,
    /// The data element, where the template names it.
    pub number: Option<ElementNumber>,
    /// The format, where it is not the directory's.
    pub format: Option<Format>,
    /// The field's type.
    pub ty: FieldType,
    /// The name that a derive gives this one slot. Descriptions name data elements instead.
    pub label: Option<String>,
    /// Its place.
    pub span: Span,
}

impl Field {
    /// Its name as the template and the rules write it: `_` where it has none.
    pub fn written_name(&self) -> &str {
        self.name.as_ref().map_or("_", |name| &name.text)
    }
}

/// The type of a [`Field`].
#[derive(Debug, Clone)]
pub enum FieldType {
    /// Text, a number or a date, as the format says.
    Inferred,
    /// A code list, or `Text` or `Number` whatever the format.
    Named(Word),
    /// The type of a derived struct's field.
    Foreign(RustType),
}

/// A data element's number in the UN directory, such as 3039.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementNumber(pub u16);

impl ElementNumber {
    /// A date, time or period.
    pub const DATE: Self = Self(2380);
    /// The format code that follows it.
    pub const DATE_FORMAT: Self = Self(2379);

    /// Reads four digits.
    pub fn parse(text: &str) -> Option<Self> {
        let four_digits = text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit());
        text.parse().ok().filter(|_| four_digits).map(Self)
    }
}

impl fmt::Display for ElementNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}", self.0)
    }
}

/// The template as a description writes it.
impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.tag, if self.tag == "UNH" { "+..." } else { "" })?;
        self.elements.iter().try_for_each(|element| {
            let slots: Vec<_> = element.slots.iter().map(Slot::to_string).collect();
            let (open, close) = if element.optional { ("[", "]") } else { ("", "") };
            write!(f, "+{open}{}{close}", slots.join(":"))
        })
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let released = |code: &Word| {
            let release = |character| "+:|[]{}'? \"#".contains(character).then_some('?');
            String::from_iter(code.text.chars().flat_map(|it| release(it).into_iter().chain([it])))
        };
        match self {
            Self::Unused => Ok(()),
            Self::Literal(codes) => Vec::from_iter(codes.iter().map(released)).join("|").fmt(f),
            Self::Field(field) => field.fmt(f),
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}{}", self.written_name(), if self.optional { "?" } else { "" })?;
        if self.count > 1 {
            write!(f, "*{}", self.count)?;
        }
        let ty = if let FieldType::Named(name) = &self.ty { Some(name.text.clone()) } else { None };
        let details =
            [self.number.map(|it| it.to_string()), self.format.map(|it| it.to_string()), ty];
        for (index, detail) in details.into_iter().flatten().enumerate() {
            write!(f, "{} {detail}", if index == 0 { ":" } else { "" })?;
        }
        f.write_str("}")
    }
}
