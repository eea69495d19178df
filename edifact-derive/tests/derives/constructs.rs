//! Every construct of the description language, derived and compiled by `mig!`.

use edimig::{AnyDate, Code, DateTime, Group, Message, Number, Segment, Text, UnlistedCode};

use crate::compare::{assert_same, message, rearranged, with_values};

edimig::mig!("tests/derives/every_construct.mig", serde);

#[derive(Debug, PartialEq, Message)]
#[edifact("QUOTES:D:10A:UN:own", serde, layout = "ZZZ+1154+[6345]")]
#[edifact("UNH+...+{access}+[{sequence}:{marker?}]", "BGM+{kind}+{number: an..35}")]
#[edifact(followed_by("ZZZ+A?+? B+{currency}", "UNS+S"))]
pub struct Offer {
    reference: String,
    access: Option<Text>,
    sequence: Option<Number>,
    marker: Option<Marker>,
    kind: Kind,
    #[edifact(label = "Angebotsnummer")]
    number: Text,
    #[edifact("DTM+137:{_}:203", label = "Datum", example = "DTM+137:202402291315:203")]
    created: DateTime,
    #[edifact("DTM+273:{_}:802|803|804")]
    term: Option<AnyDate>,
    #[edifact("DTM+Z01:{_}:719")]
    season: Option<Text>,
    #[edifact("IMD++Z08")]
    urgent: bool,
    #[edifact("FTX+ACB+++{_*5}", followed_by("UNS+D"))]
    text: Vec<Text>,
    #[edifact(group("RFF+Z13:{_: n5}"))]
    use_case: Text,
    #[edifact("ALI+{_?}")]
    note: Option<Text>,
    #[edifact(label = "Absender")]
    sender: Sender,
    #[edifact(fallback)]
    other: Option<Other>,
    #[edifact("STS+{_}", max = 3, unique)]
    marks: Vec<Marker>,
    #[edifact(ordered)]
    positions: Vec<Position>,
    currency: Currency,
}

#[derive(Debug, PartialEq, Group)]
#[edifact("NAD+MS+{id}::{agency}", label(3035, "MS") = "Aussteller")]
#[edifact(serde, label(3039) = "MP-ID")]
struct Sender {
    id: Text,
    agency: Option<Kind>,
    #[edifact(max = 2, required, unique = kind)]
    channels: Vec<Channel>,
}

#[derive(Debug, PartialEq, Segment)]
#[edifact("COM+{address}:{kind}", serde)]
struct Channel {
    address: String,
    kind: Kind,
}

#[derive(Debug, PartialEq, Group)]
#[edifact("NAD+{role}+{id}", serde)]
struct Other {
    role: Text,
    id: Text,
}

#[derive(Debug, PartialEq, Group)]
#[edifact(serde)]
enum Position {
    #[edifact(max = 2, required)]
    Article(Article),
    #[edifact(group("LIN+1+Z66"), max = 2)]
    Pause,
    #[edifact("LIN+{_: n..6}+Z67")]
    Remark(Number),
}

#[derive(Debug, PartialEq, Group)]
#[edifact(serde)]
struct Article {
    #[edifact("LIN+{_: n..6}")]
    line: Number,
    value: Option<Characteristic>,
    #[edifact("QTY+145:{_}:H87")]
    amount: Option<Number>,
}

#[derive(Debug, PartialEq, Segment)]
#[edifact("CAV+{kind}:::{detail}", serde)]
struct Characteristic {
    kind: Kind,
    #[edifact(only(kind = "311" | "A B"))]
    detail: Option<Text>,
}

#[derive(Debug, PartialEq, Code)]
#[edifact(serde)]
enum Kind {
    #[edifact("311", label = "Anfrage")]
    Request,
    #[edifact("A B")]
    Spaced,
    Z01,
}

#[derive(Debug, PartialEq, Code)]
#[edifact(serde)]
enum Marker {
    #[edifact("C")]
    First,
    #[edifact("F")]
    Last,
}

#[derive(Debug, PartialEq, Code)]
#[edifact(serde)]
enum Currency {
    #[edifact("EUR")]
    Euro,
    Other(UnlistedCode),
}

pub const FULL: [&str; 24] = [
    "UNH+1+QUOTES:D:10A:UN:own+S+1:C",
    "BGM+311+A1",
    "DTM+137:202402291315:203",
    "DTM+273:3:803",
    "DTM+Z01:x:719",
    "IMD++Z08",
    "FTX+ACB+++a::c",
    "UNS+D",
    "RFF+Z13:15001",
    "ALI+DE",
    "NAD+MS+1::Z01",
    "COM+a:311",
    "COM+b:Z01",
    "NAD+MR+2",
    "STS+C",
    "STS+F",
    "LIN+1+Z66",
    "LIN+2",
    "CAV+A B:::d",
    "QTY+145:1.5:H87",
    "LIN+3+Z67",
    "LIN+4",
    "ZZZ+A?+ B+SEK",
    "UNS+S",
];

#[test]
fn both_give_the_same_verdicts() {
    assert_same::<quotes_own::Quotes, Offer>(rearranged(&FULL, 3));
    let values =
        ["", "X", "1:1", "1+1", "MS", "311", "Z01", "C", "802", "203", "Z66", "EUR", "ABCD"];
    assert_same::<quotes_own::Quotes, Offer>(with_values(&FULL, &values));
}

#[test]
fn values_reach_their_fields_and_come_back() {
    let text = message(&FULL);
    let offer = Offer::parse(text.as_bytes()).unwrap();
    assert_eq!(offer.to_vec().unwrap(), text.as_bytes());
    assert_eq!((offer.urgent, &offer.marker), (true, &Some(Marker::First)));
    assert_eq!(offer.text, ["a", "", "c"]);
    assert_eq!(offer.other.unwrap().role, "MR");
    assert_eq!(offer.currency.code(), "SEK");
    use Position::{Article, Pause, Remark};
    assert!(matches!(offer.positions[..], [Pause, Article(_), Remark(_), Article(_)]));
}

#[test]
fn both_have_the_same_stored_form() {
    let text = message(&FULL);
    let offer = Offer::parse(text.as_bytes()).unwrap();
    let AnyMessage::QuotesOwn(generated) = AnyMessage::parse(text.as_bytes()).unwrap();
    let json = serde_json::to_string(&generated).unwrap();
    assert_eq!(serde_json::to_string(&offer).unwrap(), json);
    assert_eq!(serde_json::from_str::<Offer>(&json).unwrap(), offer);
}

#[test]
fn findings_use_the_labels() {
    let finding = |from: &str, to: &str| {
        let error = Offer::parse(message(&FULL).replace(from, to).as_bytes()).unwrap_err();
        error.findings()[0].clone()
    };
    assert_eq!(finding("+A1", "").value_label(), Some("Angebotsnummer"));
    assert_eq!(finding("20240229", "20230229").segment_label(), Some("Datum"));
    let party = finding("MS+1", &format!("MS+{}", "1".repeat(36)));
    assert_eq!((party.segment_label(), party.value_label()), (Some("Absender"), Some("MP-ID")));
    assert!(finding("BGM+311", "BGM+1").expected().unwrap().contains("Anfrage"));
}
