// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! Programs that derive their types.

use std::borrow::Cow;

use edimig::{Code, DateTime, FaultCode, Group, Message, Number, Segment, Text};
use edimig::{UnlistedCode, UntypedMessage, Value, ValueError};
use serde_json::json;

use crate::{REQUEST, Result};

#[derive(Debug, Message)]
#[edifact("ORDERS:D:96A:UN", "BGM+220+{number: an..35}", followed_by("UNS+S"))]
struct Order {
    reference: Text,
    number: String,
    #[edifact("DTM+137:{_}:203", position = 30, label = "Created")]
    created: DateTime,
    #[edifact("IMD++Z08")]
    urgent: bool,
    #[edifact("FTX+AAI+++{_*5}")]
    text: Vec<Text>,
    #[edifact(group("NAD+DP", "LOC+172+{_}"))]
    location: Text,
    #[edifact(max = 2, required, unique = kind, preceded_by("UNS+D"))]
    channels: Vec<Channel>,
    #[edifact(ordered)]
    positions: Vec<Position>,
}

#[derive(Debug, Segment)]
#[edifact(serde, layout = "COM+[3148:3155]+1154")]
#[edifact("COM+{address}:{kind}+{extension}", label(3148) = "Address", example = "COM+1:TE")]
struct Channel {
    address: Text,
    kind: Kind,
    #[edifact(only(kind = "TE"))]
    extension: Option<Text>,
}

#[derive(Debug, PartialEq, Code)]
#[edifact(serde)]
enum Kind {
    #[edifact("TE", label = "Telefon")]
    Phone,
    Other(UnlistedCode),
}

#[derive(Debug, PartialEq, Group)]
enum Position {
    #[edifact(max = 9, required)]
    Article(Article),
    #[edifact("LIN++Z66")]
    Delivery,
    #[edifact("LIN+{_}", fallback)]
    Blank(u32),
}

#[derive(Debug, PartialEq, Group)]
#[edifact("LIN+{line}++{id}:EN")]
struct Article {
    line: u32,
    id: Text,
    #[edifact("QTY+21:{_}")]
    quantity: Number,
    #[edifact("QTY+1:{_: n..3}")]
    share: Option<Percent>,
}

#[derive(Debug, PartialEq)]
struct Percent(u8);

impl Value for Percent {
    fn from_text(text: &str) -> std::result::Result<Self, ValueError> {
        match text.parse() {
            Ok(share @ 0..=100) => Ok(Self(share)),
            _ => Err(ValueError::new("the share is not between 0 and 100")),
        }
    }

    fn to_text(&self) -> Cow<'_, str> {
        self.0.to_string().into()
    }
}

const ORDER: &str = "UNH+1+ORDERS:D:96A:UN'BGM+220+B1'DTM+137:202405021315:203'IMD++Z08'\
    FTX+AAI+++a::c'NAD+DP'LOC+172+L1'UNS+D'COM+1:TE+7'COM+2:FX'LIN++Z66'LIN+1++401:EN'QTY+21:48'\
    QTY+1:50'LIN+2'UNS+S'UNT+17+1'";

#[test]
fn a_derived_message_is_read_and_written() -> Result {
    let order = Order::parse(ORDER.as_bytes())?;
    assert_eq!((&*order.number, &*order.location, order.urgent), ("B1", "L1", true));
    assert_eq!(order.created, DateTime::new(2024, 5, 2, 13, 15)?);
    assert_eq!(order.text, ["a", "", "c"].map(Text::from));
    assert_eq!((&order.channels[0].kind, order.channels[1].kind.code()), (&Kind::Phone, "FX"));
    assert_eq!(
        serde_json::to_value(&order.channels)?,
        json!([{ "address": "1", "kind": "TE", "extension": "7" }, { "address": "2", "kind": "FX" }])
    );
    let article =
        Article { line: 1, id: "401".into(), quantity: 48.into(), share: Some(Percent(50)) };
    assert_eq!(
        order.positions,
        [Position::Delivery, Position::Article(article), Position::Blank(2)]
    );
    assert_eq!(order.to_vec()?, ORDER.as_bytes());
    Ok(())
}

#[test]
fn an_own_value_s_error_is_a_finding() {
    let error = Order::parse(ORDER.replace("1:50", "1:101").as_bytes()).unwrap_err();
    let finding = &error.findings()[0];
    assert_eq!((finding.code(), finding.segment()), (Some(FaultCode::InvalidValue), Some(14)));
}

#[test]
fn an_enum_takes_derived_shipped_and_unknown_messages() -> Result {
    #[derive(Message)]
    enum Inbound {
        Order(Box<Order>),
        Shipped(Box<edimig_messages::AnyMessage>),
        Unknown(UntypedMessage),
    }

    assert!(matches!(Inbound::parse(ORDER.as_bytes())?, Inbound::Order(_)));
    assert!(matches!(Inbound::parse(REQUEST.as_bytes())?, Inbound::Shipped(_)));
    assert!(matches!(Inbound::parse(b"UNH+1+INVOIC:D:96A:UN'UNT+2+1'")?, Inbound::Unknown(_)));
    Ok(())
}

#[test]
fn a_variant_is_stored_under_its_new_name() -> Result {
    #[derive(Message)]
    #[edifact(serde)]
    enum Stored {
        #[edifact(rename = "any-other")]
        Unknown(UntypedMessage),
    }

    let json = serde_json::to_value(Stored::parse(b"UNH+1+INVOIC:D:96A:UN'UNT+2+1'")?)?;
    assert_eq!(json["any-other"]["reference"], "1");
    Ok(())
}
