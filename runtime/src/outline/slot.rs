//! One value's place and rules.

use edimig_syntax::{Choices, Class, DateFormat, Format, Values};

use crate::field::Field;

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
    /// A code. An open list takes other values too.
    #[allow(missing_docs)]
    Codes { codes: &'static [&'static str], labels: &'static [&'static str], open: bool },
}

/// When a slot must have a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    /// Always.
    Required,
    /// As soon as its composite has any.
    WithElement,
    /// Never.
    Optional,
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
    /// Bit n says whether the format allows a length of n.
    short_lengths: u32,
    pub(crate) content: Content,
    pub(crate) is_literal: bool,
    /// Whether the next slot holds the code of its date format.
    pub(crate) is_dated: bool,
    pub(crate) label: &'static str,
}

impl Slot {
    /// A required field of type `T`, in a format such as `an..35`.
    pub const fn field<T: Field>(element: u16, component: u16, format: &str) -> Self {
        let format = Format::parse(format).expect("the compiler has checked the format");
        let longest = if format.length < 32 { 1 << format.length } else { 0u32 };
        let shorter = if format.exact { 0 } else { longest.wrapping_sub(2) };
        Self {
            element,
            component,
            count: 1,
            presence: Presence::Required,
            format,
            short_lengths: longest | shorter,
            content: T::CONTENT,
            is_literal: false,
            is_dated: false,
            label: "",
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
        Self {
            content,
            is_literal: true,
            ..Self::field::<crate::Text>(element, component, "an..9999")
        }
    }

    /// With the guide's name for the data element.
    pub const fn named(self, label: &'static str) -> Self {
        Self { label, ..self }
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
        Self { is_dated: true, ..self }
    }

    /// Whether only the length of a value is left to check, once its characters are valid.
    #[inline]
    pub(crate) fn takes_any_text(&self) -> bool {
        self.format.class == Class::Alphanumeric && !self.is_dated
    }

    /// As the format's `allows_length`, in one step, but false from 32 on.
    #[inline]
    pub(crate) fn allows_short_length(&self, length: usize) -> bool {
        length < 32 && self.short_lengths >> length & 1 != 0
    }

    /// Whether an open list may take `code` here as it stands.
    pub fn takes_plain_code(&self, code: &str, decimal_mark: u8) -> bool {
        let needs_point = decimal_mark != b'.' && self.is_numeric();
        !needs_point && !self.is_dated && self.format.check(code, b'.').is_ok()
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
