//! Why an APERAK rejects something.

use std::fmt;

use edimig::market::MarketPartnerId;
use edimig::{Finding, Text};

use super::RejectionCode;

/// One fault that an APERAK reports.
///
/// Its texts may be of any length and script. The APERAK cuts them to what it can hold, and
/// replaces what Latin-1 lacks.
///
/// ```
/// use edimig_messages::acknowledge::{RejectionCode, Rejection};
///
/// let unknown = Rejection::new(RejectionCode::UnknownId).with_content("41373559241");
/// assert_eq!(unknown.code.code(), "Z10");
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// APERAK's code.
    pub code: RejectionCode,
    /// What is at fault, such as the unknown ID.
    pub content: Option<Text>,
    /// The time or interval at which the content is at fault, or the end of a faulty interval.
    pub time: Option<Text>,
    /// An explanation for people.
    pub description: Option<Text>,
    /// The guide's name for the faulty or missing segment. Z21, Z29, Z35 and Z38 to Z41 need it,
    /// and the other codes have no place for it.
    pub segment_name: Option<Text>,
    /// That segment as it stands in the file.
    pub segment_text: Option<Text>,
    /// The grid operator that has taken over the location. Only Z16 has it, and needs it.
    pub next_grid_operator: Option<MarketPartnerId>,
}

impl Rejection {
    /// A fault with this code.
    pub fn new(code: RejectionCode) -> Self {
        Self {
            code,
            content: None,
            time: None,
            description: None,
            segment_name: None,
            segment_text: None,
            next_grid_operator: None,
        }
    }

    /// Sets [`next_grid_operator`](Self::next_grid_operator).
    #[must_use]
    pub fn with_next_grid_operator(self, id: MarketPartnerId) -> Self {
        Self { next_grid_operator: Some(id), ..self }
    }

    /// `None` for a finding that no APERAK reports.
    pub(super) fn of(finding: &Finding) -> Option<Self> {
        let violation = finding.violation()?;
        let code = violation.aperak_code()?.as_str().parse().ok()?;
        let name = [Some(violation.segment_label()), finding.tag(), Some(violation.path())];
        let (content, time) = match (code, violation.interval_start_text()) {
            (RejectionCode::IntervalNotPositive, None) => (violation.segment_text(), None),
            (RejectionCode::IntervalNotPositive, start) => (start, violation.segment_text()),
            _ => (violation.found(), None),
        };
        Some(Self {
            content: content.map(Text::from),
            time: time.map(Text::from),
            description: Some(violation.rule().into()),
            segment_name: name.into_iter().flatten().find(|it| !it.is_empty()).map(Text::from),
            segment_text: violation.segment_text().map(Text::from),
            ..Self::new(code)
        })
    }

    /// Whether APERAK's handbook wants the segment named.
    pub(super) fn names_segment(&self, is_in_transaction: bool) -> bool {
        match self.code {
            RejectionCode::InvalidInternalReference => is_in_transaction,
            RejectionCode::Missing
            | RejectionCode::InvalidFormat
            | RejectionCode::TooManyCodes
            | RejectionCode::CodeNotAllowed
            | RejectionCode::TooManyRepeats
            | RejectionCode::ImplausibleTime => true,
            _ => false,
        }
    }

    pub(super) fn ensure_complete(
        &self,
        is_in_transaction: bool,
    ) -> Result<(), IncompleteRejection> {
        let has_name = self.segment_name.as_ref().is_some_and(|name| !name.trim().is_empty());
        let field = if self.names_segment(is_in_transaction) && !has_name {
            "segment_name"
        } else if self.code == RejectionCode::ObjectLeftGridArea
            && self.next_grid_operator.is_none()
        {
            "next_grid_operator"
        } else {
            return Ok(());
        };
        Err(IncompleteRejection { code: self.code, field })
    }
}

macro_rules! text_setters {
    ($($method:ident $field:ident,)*) => {
        impl Rejection {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
            #[must_use]
            pub fn $method(self, $field: impl Into<Text>) -> Self {
                Self { $field: Some($field.into()), ..self }
            }
        )*}
    };
}

text_setters! {
    with_content content,
    with_time time,
    with_description description,
    with_segment_name segment_name,
    with_segment_text segment_text,
}

/// A [`Rejection`] lacks something that its code needs.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct IncompleteRejection {
    code: RejectionCode,
    field: &'static str,
}

impl fmt::Display for IncompleteRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a rejection with the code {} needs `{}`", self.code.code(), self.field)
    }
}

impl std::error::Error for IncompleteRejection {}
