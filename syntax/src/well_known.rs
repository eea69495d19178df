//! The values that have the same place in every guide that has them.

/// The tags that open a transaction, for the types whose transactions each have a use case.
pub fn transaction_tags(message_type: &str) -> &'static [&'static str] {
    match message_type {
        "IFTSTA" => &["EQD", "CNI"],
        "INSRPT" => &["DOC"],
        "UTILMD" | "UTILTS" => &["IDE"],
        _ => &[],
    }
}

/// A value that any message can be asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Key {
    DocumentKind,
    DocumentNumber,
    Created,
    /// The format code of the creation time, which matters where that is kept as text.
    CreatedFormat,
    UseCase,
    SenderId,
    SenderAgency,
    ReceiverId,
    ReceiverAgency,
    LocationId,
    /// UTILMD for electricity has a qualifier for each kind of location.
    MarketLocationId,
    OtherLocationId,
    TransactionNumber,
    /// The number of the list, in a UTILMD whose transactions make one.
    ListNumber,
}

/// Where a [`Key`] stands.
#[derive(Debug, Clone, Copy)]
pub struct KeyPlace {
    /// The value.
    pub key: Key,
    /// The segment's tag.
    pub tag: &'static str,
    /// The codes of which the segment's first value must be one; none if any will do.
    pub qualifiers: &'static [&'static str],
    /// The element; the tag is element 1.
    pub element: usize,
    /// The component, from 1.
    pub component: usize,
}

/// Every place of every key.
pub const KEY_PLACES: [KeyPlace; 17] = {
    const fn at(
        key: Key,
        tag: &'static str,
        qualifiers: &'static [&'static str],
        (element, component): (usize, usize),
    ) -> KeyPlace {
        KeyPlace { key, tag, qualifiers, element, component }
    }
    [
        at(Key::DocumentKind, "BGM", &[], (2, 1)),
        at(Key::DocumentNumber, "BGM", &[], (3, 1)),
        at(Key::Created, "DTM", &["137"], (2, 2)),
        at(Key::CreatedFormat, "DTM", &["137"], (2, 3)),
        at(Key::UseCase, "RFF", &["Z13"], (2, 2)),
        at(Key::SenderId, "NAD", &["MS"], (3, 1)),
        at(Key::SenderAgency, "NAD", &["MS"], (3, 3)),
        at(Key::ReceiverId, "NAD", &["MR"], (3, 1)),
        at(Key::ReceiverAgency, "NAD", &["MR"], (3, 3)),
        at(Key::LocationId, "LOC", &["172"], (3, 1)),
        at(Key::MarketLocationId, "LOC", &["Z16"], (3, 1)),
        at(Key::OtherLocationId, "LOC", &["Z15", "Z17", "Z18", "Z19", "Z20", "Z21", "Z22"], (3, 1)),
        at(Key::TransactionNumber, "IDE", &["24"], (3, 1)),
        at(Key::TransactionNumber, "DOC", &[], (3, 1)),
        at(Key::TransactionNumber, "EQD", &[], (3, 1)),
        at(Key::TransactionNumber, "CNI", &[], (2, 1)),
        at(Key::ListNumber, "IDE", &["Z01"], (3, 1)),
    ]
};
