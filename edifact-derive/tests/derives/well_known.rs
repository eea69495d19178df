//! What any message tells without a `match`, whether it is described, derived or untyped.

use edimig::{Group, Message, OffsetDateTime, Text, UntypedMessage};

use crate::catalog::all::AnyMessage;
use crate::catalog::message;

#[derive(Message)]
#[edifact("UTILMD:D:11A:UN:S1")]
struct Changes {
    reference: Text,
    #[edifact("DTM+137:{_}:303")]
    created: OffsetDateTime,
    #[edifact(max = 99)]
    changes: Vec<Change>,
}

#[derive(Group)]
struct Change {
    #[edifact("IDE+24+{_}")]
    number: String,
    #[edifact(ordered)]
    locations: Vec<Location>,
    #[edifact("RFF+Z13:{_}")]
    use_case: Option<Text>,
}

#[derive(Group)]
enum Location {
    #[edifact("LOC+Z17+{_}", max = 9)]
    Meter(Text),
    #[edifact("LOC+Z16+{_}", max = 9)]
    Market(Text),
}

const CREATED: &str = "DTM+137:202612011200?+00:303'";

fn summary<M: Message>(bytes: &[u8]) -> String {
    let message = M::parse(bytes).unwrap();
    let show = |value: Option<&str>| value.unwrap_or("-").to_owned();
    let transactions = message.transactions().into_iter();
    let transactions = transactions
        .map(|it| format!(" | {} {} {}", it.number, show(it.use_case), show(it.location_id)));
    let created = message.created().map(|it| it.to_string());
    let own = [created.as_deref(), message.use_case(), message.location_id()].map(show);
    own.join(" ") + &String::from_iter(transactions)
}

#[test]
fn each_transaction_has_its_number_use_case_and_location() {
    let body =
        "IDE+24+A'LOC+Z17+ME'LOC+Z16+MA'RFF+Z13:55001'IDE+24+B'LOC+Z17+ME'IDE+24+C'RFF+Z13:55555'";
    let bytes = message("UTILMD:D:11A:UN:S1", &format!("{CREATED}{body}"));
    let expected = "2026-12-01T12:00+00:00 55001 MA | A 55001 MA | B - ME | C 55555 -";
    assert_eq!(summary::<AnyMessage>(&bytes), expected);
    assert_eq!(summary::<Changes>(&bytes), expected);
    assert_eq!(summary::<UntypedMessage>(&bytes), expected);
}

#[test]
fn a_list_is_no_transaction() {
    let body = format!("{CREATED}IDE+Z01+L'RFF+Z13:55065'IDE+24+A'");
    let bytes = message("UTILMD:D:11A:UN:S1", &body);
    let expected = "2026-12-01T12:00+00:00 55065 - | A - -";
    assert_eq!(summary::<AnyMessage>(&bytes), expected);
    assert_eq!(summary::<UntypedMessage>(&bytes), expected);
    assert_eq!(edimig::__private::list_number(&AnyMessage::parse(&bytes).unwrap()), Some("L"));
}

#[test]
fn a_qualifier_may_be_a_field_and_a_row_may_repeat() {
    let body = "BGM+220+7'DTM+2:20261224:102'DTM+137:202612011200:203'\
        NAD+BY+B'LOC+7+X'NAD+MS+S::9'LOC+172+Y'LOC+172+Z'";
    let bytes = message("ORDERS:D:96A:UN", body);
    assert_eq!(summary::<AnyMessage>(&bytes), "2026-12-01T12:00 - Y");
    assert_eq!(summary::<UntypedMessage>(&bytes), "2026-12-01T12:00 - Y");

    let order = AnyMessage::parse(&bytes).unwrap();
    assert_eq!(order.sender().map(|it| (it.id, it.agency)), Some(("S", Some("9"))));
    assert_eq!((order.receiver(), order.document_kind()), (None, Some("220")));
}
