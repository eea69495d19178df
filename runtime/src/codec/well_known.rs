//! The values that any message can be asked for, whatever its type.

use edimig_syntax::{DateFormat, Key};

use crate::value::AnyDate;

/// The value of a [`Key`].
#[derive(Debug, Clone, Copy)]
pub enum Found<'a> {
    /// Text, a number or a code.
    Text(&'a str),
    /// A typed date.
    Date(AnyDate),
}

impl<'a> Found<'a> {
    /// The text, unless it is a typed date.
    pub fn text(self) -> Option<&'a str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Date(_) => None,
        }
    }

    /// The date, which as text is in the format with this code.
    pub(crate) fn date(self, format: Option<&str>) -> Option<AnyDate> {
        match self {
            Self::Text(text) => {
                AnyDate::from_wire(DateFormat::from_code(format?)?, text.as_bytes())
            }
            Self::Date(date) => Some(date),
        }
    }
}

/// One of the transactions (Vorgänge) in an IFTSTA, INSRPT, UTILMD or UTILTS.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transaction<'a> {
    /// The number in its first segment, by which an answer refers to it.
    pub number: &'a str,
    /// Its first use case (Prüfidentifikator).
    pub use_case: Option<&'a str>,
    /// The location in its first `LOC+172`. UTILMD for electricity has none: there it is the
    /// market location, or else the first location of another kind.
    pub location_id: Option<&'a str>,
}

/// The transaction of a group that has these values, if the group is one.
pub fn transaction<'a>(lookup: impl Fn(Key) -> Option<Found<'a>>) -> Option<Transaction<'a>> {
    let text = |key| lookup(key)?.text();
    let locations = [Key::LocationId, Key::MarketLocationId, Key::OtherLocationId];
    Some(Transaction {
        number: text(Key::TransactionNumber)?,
        use_case: text(Key::UseCase),
        location_id: locations.into_iter().find_map(text),
    })
}
