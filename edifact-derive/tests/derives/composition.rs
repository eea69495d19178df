//! Derived types beside generated ones, and beside each other.

use std::borrow::Cow;

use edimig::{FaultCode, Group, Message, Segment, Text, UntypedMessage, Value, ValueError};
use edimig_messages::{AnyMessage, quotes_1_3c, reqote_1_1c};

use crate::compare::{message, place};

#[derive(Debug, PartialEq, Message)]
#[edifact("ORDERS:D:10A:UN:own", serde)]
struct Order {
    reference: Text,
    sender: reqote_1_1c::Sender,
    receiver: Option<reqote_1_1c::Receiver>,
    #[edifact("NAD+DP+1::{_}")]
    agency: Option<reqote_1_1c::Agency>,
    #[edifact(ordered)]
    positions: Vec<quotes_1_3c::Position>,
    #[edifact("STS+{_}")]
    r#type: Option<Text>,
}

#[derive(Debug, Message)]
#[edifact(serde)]
enum Inbound {
    #[edifact(rename = "orders-own")]
    Order(Box<Order>),
    Shipped(Box<AnyMessage>),
    Unknown(UntypedMessage),
}

const ORDER: [&str; 6] =
    ["UNH+1+ORDERS:D:10A:UN:own", "NAD+MS+1::293", "CTA+IC+:A", "COM+1:TE", "NAD+DP+1::9", "STS+X"];

#[track_caller]
fn round_trip<M: Message>(segments: &[&str]) -> M {
    let text = message(segments);
    let read = M::parse(text.as_bytes()).unwrap();
    assert_eq!(read.to_vec().unwrap(), text.as_bytes());
    read
}

#[test]
fn generated_groups_and_codes_are_reused() {
    let order: Order = round_trip(&ORDER);
    assert_eq!(order.agency, Some(reqote_1_1c::Agency::Gs1));
    assert_eq!(order.sender().map(|it| it.id), Some("1"));
    let reordered = message(&[0, 4, 1, 2, 3, 5].map(|index| ORDER[index]));
    assert_eq!(Order::parse(reordered.as_bytes()).unwrap(), order);
}

#[test]
fn a_generated_ordered_position_is_reused() {
    let position = ["LIN+1++9990001000649:Z01", "IMD++Z09"];
    let order: Order = round_trip(&[&ORDER[..5], &position, &position].concat());
    assert_eq!(order.positions.len(), 2);
}

#[test]
fn an_enum_dispatches_on_the_identifier() {
    assert!(matches!(round_trip(&ORDER), Inbound::Order(_)));
    assert!(
        matches!(round_trip(&crate::parity::FULL), Inbound::Shipped(it) if it.version() == "1.1c")
    );
    assert!(matches!(round_trip(&["UNH+1+INVOIC:D:96A:UN", "BGM+380"]), Inbound::Unknown(_)));
    // A faulty message of a known type does not fall through to the untyped variant.
    assert!(Inbound::parse(message(&ORDER[..1]).as_bytes()).is_err());
}

#[test]
fn stored_keys_are_renamed_and_never_raw() {
    let json = serde_json::to_value(round_trip::<Inbound>(&ORDER)).unwrap();
    assert_eq!(json["orders-own"]["type"], "X");
    let read: Inbound = serde_json::from_value(json).unwrap();
    assert_eq!(read.to_vec().unwrap(), message(&ORDER).as_bytes());
}

#[derive(Debug, PartialEq)]
struct Percent(u8);

impl Value for Percent {
    fn from_text(text: &str) -> Result<Self, ValueError> {
        let share = text.parse().ok().filter(|share| *share <= 100);
        share.map(Self).ok_or_else(|| ValueError::new("the share is not between 0 and 100"))
    }

    fn to_text(&self) -> Cow<'_, str> {
        self.0.to_string().into()
    }
}

#[test]
fn a_value_type_of_the_users_own() {
    #[derive(Debug, Message)]
    #[edifact("ORDERS:D:96A:UN")]
    struct Discount {
        reference: Text,
        #[edifact("PCD+12:{_: n..3}")]
        share: Percent,
    }
    assert_eq!(round_trip::<Discount>(&["UNH+1+ORDERS:D:96A:UN", "PCD+12:15"]).share, Percent(15));
    let error = Discount::parse(message(&["UNH+1+ORDERS:D:96A:UN", "PCD+12:101"]).as_bytes());
    let findings: Vec<_> = error.unwrap_err().findings().iter().map(place).collect();
    assert_eq!(findings, [(Some(FaultCode::InvalidValue), Some(2), Some(2), Some(2))]);
}

#[derive(Debug, PartialEq, Segment)]
#[edifact("FTX+AAI+++{text}")]
struct Note {
    text: Text,
}

#[derive(Debug, PartialEq, Segment)]
#[edifact("UNS+S")]
struct SectionEnd;

#[derive(Debug, PartialEq, Group)]
enum Line {
    #[edifact("LIN+{_}+Z01", max = 9)]
    Article(u32),
    #[edifact("LIN+{_}+Z03")]
    Service(u32),
}

/// Rows of different positions with one tag. `same_tags.mig` says the same.
#[derive(Debug, Message)]
#[edifact("ORDERS:D:96A:UN:tags")]
struct SameTags {
    reference: Text,
    #[edifact(position = 10)]
    first: Note,
    #[edifact(position = 20)]
    second: Note,
    #[edifact("RFF+ON:{_}:1", position = 30)]
    order: Option<Text>,
    #[edifact("RFF+ON:{_}:2", position = 40)]
    contract: Option<Text>,
    #[edifact(ordered)]
    lines: Vec<Line>,
    #[edifact("LIN+{_}+Z02")]
    total: u32,
    end: SectionEnd,
}

edimig::mig!("tests/derives/same_tags.mig");

#[test]
fn positions_separate_rows_with_one_tag() {
    let full = [
        "UNH+1+ORDERS:D:96A:UN:tags",
        "FTX+AAI+++a",
        "FTX+AAI+++b",
        "RFF+ON:a:1",
        "RFF+ON:b:2",
        "LIN+1+Z01",
        "LIN+2+Z02",
        "UNS+S",
    ];
    for order in [&[0, 1, 2, 3, 4, 5, 6, 7][..], &[0, 1, 2, 4, 6, 7]] {
        let segments: Vec<_> = order.iter().map(|index| full[*index]).collect();
        round_trip::<orders_tags::Orders>(&segments);
        let read: SameTags = round_trip(&segments);
        assert_eq!((&*read.first.text, &*read.second.text, read.total), ("a", "b", 2));
    }
    let swapped = message(&[0, 1, 2, 4, 3, 6, 7].map(|index| full[index]));
    assert!(SameTags::parse(swapped.as_bytes()).is_err());
}
