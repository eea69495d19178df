//! What is wrong, and where.

mod code;
mod error;
mod excerpt;
mod header;
mod judge;
mod list;
mod midnight;
mod problem;
mod violation;

use std::fmt;
use std::sync::Arc;

pub use code::{FaultCode, FindingKind, Severity};
use edimig_syntax::Escaped;
pub use error::{Error, Result};
pub use excerpt::Excerpt;
pub use header::MessageHeader;
pub(crate) use list::Findings;
pub(crate) use midnight::next_day;
pub(crate) use problem::Problem;
pub use violation::{AperakCode, Violation};
pub(crate) use violation::{Breach, Site, citations};

use crate::guide::{Layout, Tag};
use crate::value::Text;

/// One fault or warning, with its place. `Display` gives all of it on one line.
///
/// Places count as CONTRL does: UNH is segment 1, the tag is element 1, and only a composite has
/// components, from 1. A missing segment is reported at the segment before its place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding(Box<(Problem, Place)>);

/// Where a [`Problem`] lies.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Place {
    /// Shared, since a faulty UNH can be long and its message have thousands of findings.
    pub(crate) message: Option<Arc<MessageHeader>>,
    pub(crate) segment: Option<u32>,
    pub(crate) tag: Option<Text>,
    pub(crate) element: Option<u16>,
    pub(crate) component: Option<u16>,
    pub(crate) offset: Option<u64>,
    pub(crate) segment_label: &'static str,
    pub(crate) value_label: &'static str,
    pub(crate) excerpt: Option<Excerpt>,
    /// Whether the element lies beyond those that its segment has.
    pub(crate) is_beyond_segment: bool,
}

impl Place {
    pub(crate) fn in_segment(self, tag: Tag, segment_label: &'static str) -> Self {
        Self { tag: tag.is_well_formed().then(|| tag.to_string().into()), segment_label, ..self }
    }

    pub(crate) fn in_slot(self, layout: &Layout, element: u16, component: u16) -> Self {
        Self {
            element: Some(element),
            is_beyond_segment: layout.tag != Tag::MALFORMED && layout.element(element).is_none(),
            component: layout.named_component(element, component),
            value_label: layout.slot_at(element, component).map_or("", |slot| slot.label),
            ..self
        }
    }
}

impl Finding {
    pub(crate) fn new(problem: Problem, place: Place) -> Self {
        Self(Box::new((problem, place)))
    }

    pub(crate) fn without_offset(mut self) -> Self {
        self.0.1.offset = None;
        self
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.0.0
    }

    fn place(&self) -> &Place {
        &self.0.1
    }

    /// Why there is a finding.
    pub fn kind(&self) -> FindingKind {
        self.problem().kind
    }

    /// The CONTRL code. Remarks, limits and warnings have none.
    pub fn code(&self) -> Option<FaultCode> {
        match self.kind() {
            FindingKind::Syntax(code) => Some(code),
            _ => None,
        }
    }

    /// The rule of a use case that is broken.
    pub fn violation(&self) -> Option<&Violation> {
        self.problem().violation.as_deref()
    }

    /// The code by which an APERAK rejects it.
    pub fn aperak_code(&self) -> Option<AperakCode> {
        self.violation()?.aperak_code()
    }

    /// Whether it makes its message invalid.
    pub fn severity(&self) -> Severity {
        match self.kind() {
            FindingKind::Encoding | FindingKind::Tolerated => Severity::Warning,
            _ => self.violation().map_or(Severity::Error, Violation::severity),
        }
    }

    /// Whether its severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }

    /// The message that it lies in; `None` in the envelope.
    pub fn message(&self) -> Option<&MessageHeader> {
        self.place().message.as_deref()
    }

    /// The segment's number in its message; `None` in the envelope.
    pub fn segment(&self) -> Option<u32> {
        self.place().segment
    }

    /// The segment's tag. For a missing header or trailer, it is that one's.
    pub fn tag(&self) -> Option<&str> {
        self.place().tag.as_deref()
    }

    /// The element's number in its segment.
    pub fn element(&self) -> Option<u16> {
        self.place().element
    }

    /// Whether the segment has too many elements, which a CONTRL reports without naming one.
    #[doc(hidden)]
    pub fn is_beyond_segment(&self) -> bool {
        self.place().is_beyond_segment && self.code() == Some(FaultCode::TooManyConstituents)
    }

    /// The component's number in its composite.
    pub fn component(&self) -> Option<u16> {
        self.place().component
    }

    /// How many bytes of the input come before the place; `None` when writing or converting.
    pub fn offset(&self) -> Option<u64> {
        self.place().offset
    }

    /// The guide's name for the segment.
    pub fn segment_label(&self) -> Option<&str> {
        Some(self.place().segment_label).filter(|label| !label.is_empty())
    }

    /// The guide's name for the value.
    pub fn value_label(&self) -> Option<&str> {
        Some(self.place().value_label).filter(|label| !label.is_empty())
    }

    /// What is wrong, such as `the code is not allowed`.
    pub fn cause(&self) -> &str {
        &self.problem().cause
    }

    /// What stands there, cut short if it is long. Control characters are not escaped.
    pub fn found(&self) -> Option<&str> {
        self.problem().found.as_deref()
    }

    /// What is allowed there.
    pub fn expected(&self) -> Option<&str> {
        self.problem().expected.as_deref()
    }

    /// Cause, found and expected on one line that is safe to print, without the place.
    pub fn text(&self) -> String {
        self.problem().to_string()
    }

    /// The place with the guide's names, on one line that is safe to print.
    pub fn location(&self) -> String {
        self.place().to_string()
    }

    /// The segment as it stands in the input.
    pub fn excerpt(&self) -> Option<&Excerpt> {
        self.place().excerpt.as_ref()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labelled = |name: String, label: &str| match label {
            "" => name,
            _ => format!("{name} ({})", Escaped(label)),
        };
        let segment = match (self.segment, &self.tag) {
            (Some(number), Some(tag)) => Some(format!("segment {number} {tag}")),
            (Some(number), None) => Some(format!("segment {number}")),
            (None, tag) => tag.as_ref().map(Text::to_string),
        };
        let value = self.element.map(|element| match self.component {
            Some(component) => format!("element {element}, component {component}"),
            None => format!("element {element}"),
        });
        let parts = [
            self.message.as_ref().map(|message| format!("message {}", message.number)),
            segment.map(|name| labelled(name, self.segment_label)),
            value.map(|name| labelled(name, self.value_label)),
            self.offset.map(|offset| format!("byte {offset}")),
        ];
        f.write_str(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place().to_string().as_str() {
            "" => self.problem().fmt(f)?,
            place => write!(f, "{place}: {}", self.problem())?,
        }
        self.aperak_code().iter().try_for_each(|code| write!(f, " (APERAK code {code})"))?;
        self.code().map_or(Ok(()), |code| write!(f, " (CONTRL code {code})"))
    }
}
