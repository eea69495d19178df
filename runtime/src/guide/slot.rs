//! One value's place and rules.

use edimig_syntax::{Choices, Class, DateFormat, Format, Values};

use crate::value::ValueError;

/// Whether a type can hold a value that keeps its slot's format.
pub type ValueCheck = fn(&str) -> Result<(), ValueError>;

/// A code and the guide's name for it, which may be empty.
pub type CodeEntry = (&'static str, &'static str);

/// What a slot holds.
#[derive(Debug, Clone, Copy)]
pub enum Content {
    /// Any text of the slot's format.
    Text,
    /// A number.
    Number,
    /// A date of one format.
    Date(DateFormat),
    /// A date in the format that the next slot names.
    AnyDate,
    /// Text that is checked in whichever format the next slot names.
    DateText,
    /// A code. An open list takes other values too.
    #[allow(missing_docs)]
    Codes { codes: &'static [&'static str], labels: &'static [&'static str], open: bool },
}

/// When a slot must have a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    /// Always.
    Required,
    /// Required as soon as its composite has any value.
    WithElement,
    /// Never.
    Optional,
}

/// How a parser can tell a usual value to be valid without judging it in full.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shortcut {
    /// By its length.
    Text,
    /// By its digits.
    Number,
    None,
}

/// Some of the lengths below 32, with a bit for each.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Lengths(u32);

impl Lengths {
    #[inline(always)]
    pub(crate) fn contains(self, length: usize) -> bool {
        length < 32 && self.0 >> length & 1 == 1
    }
}

/// A literal or field of a segment.
#[derive(Debug, Clone, Copy)]
pub struct Slot {
    pub(crate) element: u16,
    pub(crate) component: u16,
    /// How many like components it spans.
    pub(crate) count: u16,
    pub(crate) presence: Presence,
    pub(crate) format: Format,
    /// The least length of a value, and by how much it may be longer.
    pub(crate) lengths: (u16, u16),
    pub(crate) shortcut: Shortcut,
    pub(crate) content: Content,
    pub(crate) is_literal: bool,
    /// Whether the next slot holds the code of its date format.
    pub(crate) is_dated: bool,
    pub(crate) label: &'static str,
    /// The field's name, where `unique` needs it to tell code fields apart.
    pub(crate) name: &'static str,
    /// What the field's own type demands.
    pub(crate) check: Option<ValueCheck>,
}

impl Slot {
    /// A required field, in a format such as `an..35`.
    pub(crate) const fn new(element: u16, component: u16, format: &str, content: Content) -> Self {
        let format = Format::parse(format).expect("the compiler has checked the format");
        Self {
            element,
            component,
            count: 1,
            presence: Presence::Required,
            format,
            lengths: if format.exact { (format.length, 0) } else { (1, format.length - 1) },
            shortcut: match (format.class, content) {
                (Class::Numeric, _) => Shortcut::Number,
                (Class::Alphabetic, _) | (_, Content::Number) => Shortcut::None,
                (Class::Alphanumeric, _) => Shortcut::Text,
            },
            content,
            is_literal: false,
            is_dated: false,
            label: "",
            name: "",
            check: None,
        }
    }

    /// A fixed value, or a choice of date formats.
    pub const fn literal(
        element: u16,
        component: u16,
        codes: &'static [&'static str],
        labels: &'static [&'static str],
    ) -> Self {
        let content = Content::Codes { codes, labels, open: false };
        Self { is_literal: true, ..Self::new(element, component, "an..9999", content) }
    }

    /// With the guide's name for the data element.
    pub const fn named(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    /// With the name of its field.
    pub const fn of_field(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// May be empty.
    pub const fn optional(self) -> Self {
        Self { presence: Presence::Optional, ..self }
    }

    /// May be empty if its whole composite is.
    pub const fn with_element(self) -> Self {
        Self { presence: Presence::WithElement, ..self }
    }

    /// Spans `count` like components.
    pub const fn times(self, count: u16) -> Self {
        Self { count, ..self }
    }

    /// Is followed by the code of its date format.
    pub const fn dated(self) -> Self {
        Self { is_dated: true, shortcut: Shortcut::None, ..self }
    }

    /// Gives what its format's `allows_length` does, without a branch.
    #[inline]
    pub(crate) fn allows_length(&self, length: usize) -> bool {
        length.wrapping_sub(self.lengths.0.into()) <= self.lengths.1.into()
    }

    /// The short lengths that make a value valid by this shortcut.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn short_lengths(&self, shortcut: Shortcut) -> Lengths {
        let from = |length: u32| u32::MAX.unbounded_shl(length);
        let (least, more) = (u32::from(self.lengths.0), u32::from(self.lengths.1));
        Lengths(if self.shortcut == shortcut { from(least) & !from(least + more + 1) } else { 0 })
    }

    /// Whether values are numbers, whose decimal mark UNA declares.
    pub(crate) fn is_numeric(&self) -> bool {
        self.format.class == Class::Numeric || matches!(self.content, Content::Number)
    }

    pub(crate) const fn covers(&self, element: u16, component: u16) -> bool {
        self.element == element && component.wrapping_sub(self.component) < self.count
    }

    /// Whether a component may be empty where the rest of its element is not.
    #[inline]
    pub(crate) fn is_optional(&self, component: u16) -> bool {
        self.presence == Presence::Optional || component != self.component
    }

    /// Whether it offers several date formats, and so is read and written with its date.
    pub(crate) fn is_format_choice(&self) -> bool {
        self.is_literal && self.closed_codes().is_some_and(|codes| codes.len() > 1)
    }

    /// The codes that it takes, if it takes nothing else.
    pub(crate) const fn closed_codes(&self) -> Option<&'static [&'static str]> {
        match self.content {
            Content::Codes { codes, open: false, .. } => Some(codes),
            _ => None,
        }
    }

    /// What one of its components accepts.
    pub(crate) const fn choices(&self, component: u16) -> Choices<'static> {
        Choices {
            empty: !matches!(self.presence, Presence::Required) || component != self.component,
            values: match self.closed_codes() {
                Some(codes) => Values::Codes(codes),
                None => Values::Any,
            },
        }
    }

    /// Its codes with their labels.
    pub(crate) fn entries(&self) -> impl Iterator<Item = CodeEntry> {
        let (codes, labels): (&[&str], &[&str]) = match self.content {
            Content::Codes { codes, labels, .. } => (codes, labels),
            _ => (&[], &[]),
        };
        codes.iter().copied().zip(labels.iter().copied().chain(std::iter::repeat("")))
    }
}
