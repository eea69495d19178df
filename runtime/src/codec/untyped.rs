//! Messages that no type describes.

use edimig_syntax::{KEY_PLACES, Key, is_tag, split_segment, transaction_tags};

use super::{Codec, Found, Transaction, transaction};
use crate::finding::{FaultCode, Problem};
use crate::guide::service::UNH;
use crate::guide::{Catalog, Layout, Tag, message_type};
use crate::read::Input;
use crate::scan::Segment;
use crate::value::Text;
use crate::write::Serializer;

/// A segment as text. Numbers keep the decimal mark of their interchange.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UntypedSegment {
    /// The tag, such as `NAD`.
    pub tag: Text,
    /// The elements after the tag, each a list of components, without empty ones at the end.
    pub elements: Vec<Vec<Text>>,
}

impl UntypedSegment {
    /// A segment with these elements after its tag.
    pub fn new(
        tag: impl Into<Text>,
        elements: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Text>>>,
    ) -> Self {
        let elements = elements.into_iter().map(|it| it.into_iter().map(Into::into).collect());
        Self { tag: tag.into(), elements: elements.collect() }
    }

    /// The value at a place, counted as in findings: the tag is element 1, components count from 1.
    pub fn value(&self, element: usize, component: usize) -> Option<&str> {
        let value = self.elements.get(element.checked_sub(2)?)?.get(component.checked_sub(1)?)?;
        Some(value.as_str()).filter(|value| !value.is_empty())
    }

    pub(crate) fn from_segment(segment: &Segment) -> Self {
        let mut untyped = Self { tag: segment.written_tag().into(), elements: Vec::new() };
        for (value, text) in segment.values().filter(|(value, _)| value.at.0 > 1) {
            untyped.push(value.at.0.into(), value.at.1.into(), text);
        }
        untyped
    }

    /// Adds a value that is not empty, after all that it has.
    fn push(&mut self, element: usize, component: usize, value: &str) {
        self.elements.resize_with(element - 1, Vec::new);
        self.elements[element - 2].resize_with(component - 1, Text::default);
        self.elements[element - 2].push(value.into());
    }

    /// Reads the next segment. It keeps the values only if `keeps`.
    fn read(input: &mut Input<'_>, keeps: bool) -> Option<Self> {
        let mut segment = Self { tag: input.any_tag()?.into(), elements: Vec::new() };
        let (mut element, mut component) = (1, 1);
        while input.next_byte() != b'\'' {
            (element, component) = match input.take(1)? {
                b"+" => (element + 1, 1),
                _ => (element, component + 1),
            };
            match input.any_value()? {
                value if keeps && !value.is_empty() => segment.push(element, component, value),
                _ => {}
            }
        }
        input.end("'").map(|()| segment)
    }
}

/// A message of any type, checked for its syntax, count and reference alone.
///
/// As the last variant of a derived enum, it takes the messages that no other variant knows.
///
/// ```
/// use edimig::{Message, UntypedMessage};
///
/// let order = UntypedMessage::parse(b"UNH+1+ORDERS:D:96A:UN'BGM+220+B10001'UNT+3+1'")?;
/// assert_eq!(order.message_type(), "ORDERS");
/// assert_eq!(order.segments[0].value(3, 1), Some("B10001"));
/// # Ok::<(), edimig::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UntypedMessage {
    /// The reference in UNH and UNT.
    pub reference: Text,
    /// The identifier in the default service characters, such as `ORDERS:D:96A:UN`.
    pub identifier: Text,
    /// The elements of UNH after the identifier.
    pub header_elements: Vec<Vec<Text>>,
    /// The segments between UNH and UNT.
    pub segments: Vec<UntypedSegment>,
}

impl UntypedMessage {
    /// A message of these segments.
    pub fn new(
        reference: impl Into<Text>,
        identifier: impl Into<Text>,
        segments: impl IntoIterator<Item = UntypedSegment>,
    ) -> Self {
        Self {
            reference: reference.into(),
            identifier: identifier.into(),
            header_elements: Vec::new(),
            segments: segments.into_iter().collect(),
        }
    }
}

impl Codec for UntypedMessage {
    const CATALOG: Catalog = Catalog::Any;

    fn read_message(input: &mut Input<'_>) -> Option<Self> {
        Self::CATALOG.find(input.identifier())?;
        let mut header = UntypedSegment::read(input, true)?.elements.into_iter();
        let [reference] = <[Text; 1]>::try_from(header.next()?).ok()?;
        UNH.slots[0].judge(&reference, b'.', None).ok()?;
        let mut segments = Vec::new();
        while !input.has_tag("UNT") {
            let segment = UntypedSegment::read(input, input.keeps_values())?;
            segments.extend(input.keeps_values().then_some(segment));
        }
        let (identifier, header_elements) = (input.identifier().into(), header.skip(1).collect());
        Some(Self { reference, identifier, header_elements, segments })
    }

    fn write_message(&self, output: &mut Serializer) {
        output.begin(UNH);
        output.required("UNH+", UNH, 0, &self.reference);
        let identifier = match split_segment(&self.identifier).as_deref() {
            Some([parts]) if !parts[0].is_empty() => parts.iter().map(Text::from).collect(),
            _ => {
                let problem = Problem::new(FaultCode::InvalidValue, "the identifier is invalid");
                return output
                    .refuse_segment(problem.found(&self.identifier).expected("one composite"));
            }
        };
        output.untyped_elements(
            Tag::UNH,
            2,
            &[&[identifier], self.header_elements.as_slice()].concat(),
        );
        for UntypedSegment { tag, elements } in &self.segments {
            output.begin(Layout::UNKNOWN);
            if !is_tag(tag.as_bytes()) || Tag::new(tag).ends_message() {
                let problem =
                    Problem::new(FaultCode::NotAllowedHere, "the tag is not allowed in a message");
                return output.refuse_segment(problem.found(tag));
            }
            output.literal(tag);
            output.untyped_elements(Tag::new(tag), 1, elements);
        }
    }

    fn identifier_text(&self) -> &str {
        &self.identifier
    }

    fn reference_text(&self) -> &str {
        &self.reference
    }

    fn well_known(&self, key: Key) -> Option<Found<'_>> {
        lookup(&self.segments, key)
    }

    fn all_transactions(&self) -> Vec<Transaction<'_>> {
        let tags = transaction_tags(message_type(&self.identifier));
        let is_first = |segment: &UntypedSegment| tags.contains(&segment.tag.as_str());
        let groups = self.segments.chunk_by(|_, next| !is_first(next));
        let groups = groups.filter(|group| is_first(&group[0]));
        groups.filter_map(|group| transaction(|key| lookup(group, key))).collect()
    }
}

fn lookup(segments: &[UntypedSegment], key: Key) -> Option<Found<'_>> {
    segments.iter().find_map(|segment| {
        let place = KEY_PLACES.iter().find(|place| place.key == key && segment.tag == place.tag)?;
        let is_it = place.qualifiers.is_empty() || place.qualifiers.contains(&segment.value(2, 1)?);
        segment.value(place.element, place.component).filter(|_| is_it).map(Found::Text)
    })
}
