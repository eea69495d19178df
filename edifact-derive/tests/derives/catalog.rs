//! How `AnyMessage` chooses a version, when each holds, and how it is stored.

use edimig::{FaultCode, Message, Text, Timestamp};

pub mod all {
    edimig::mig!(
        "tests/derives/catalog/orders-1-20260130.mig",
        "tests/derives/catalog/orders-1.mig",
        "tests/derives/catalog/orders-2.mig",
        "tests/derives/catalog/orders-96a.mig",
        "tests/derives/catalog/utilmd-g2.mig",
        "tests/derives/catalog/utilmd-s1.mig",
        serde
    );
}

mod few {
    edimig::mig!("tests/derives/catalog/orders-2.mig", serde);
}

use all::AnyMessage;

/// `body` has a terminator after each segment.
pub fn message(identifier: &str, body: &str) -> Vec<u8> {
    format!("UNH+1+{identifier}'{body}UNT+{}+1'", body.matches('\'').count() + 2).into_bytes()
}

fn order(version: &str, body: &str) -> Vec<u8> {
    message(&format!("ORDERS:D:96A:UN{version}"), &format!("BGM+220+7'{body}"))
}

#[test]
fn the_oldest_edition_that_allows_a_message_reads_it() {
    let read = |body| AnyMessage::parse(&order(":1", body)).unwrap();
    assert!(matches!(read("CTA+IC+:A'"), AnyMessage::Orders1(_)));
    // The first lacks a row, ends too early, and has a remark against the repeat.
    for body in ["", "CTA+IC+:A'FTX+AAI+++B'", "CTA+IC+:A'COM+1:TE'COM+2:TE'"] {
        assert!(matches!(read(body), AnyMessage::Orders1_20260130(_)), "{body}");
        assert_eq!(read(body).to_vec().unwrap(), order(":1", body));
    }
    assert!(serde_json::to_value(read("")).unwrap()["orders-1-20260130"].is_object());
}

#[test]
fn the_newest_edition_says_what_is_wrong() {
    let error = AnyMessage::parse(&order(":1", "FTX+AAI'")).unwrap_err();
    let found: Vec<_> = error.findings().iter().map(|it| (it.code(), it.segment())).collect();
    assert_eq!(found, [(Some(FaultCode::Missing), Some(3))]);
    assert_eq!(error.findings()[0].tag(), Some("FTX"));
}

#[test]
fn a_boxed_variant_takes_its_struct() {
    let AnyMessage::Orders2(boxed) = AnyMessage::parse(&order(":2", "")).unwrap() else { panic!() };
    let plain: all::orders_2::Orders = *boxed.clone();
    assert_eq!(AnyMessage::from(plain), AnyMessage::Orders2(boxed));
    assert_eq!(size_of::<few::AnyMessage>(), size_of::<usize>());
}

#[derive(Debug, Message)]
#[edifact("ORDERS:D:96A:UN:*")]
struct Derived {
    reference: Text,
    association_code: Option<Text>,
    #[edifact("BGM+220+{_}")]
    number: Text,
}

#[test]
fn any_association_code_is_taken_and_kept() {
    for (version, code) in [("", None), (":EAN008", Some("EAN008")), (":A?+", Some("A+"))] {
        let bytes = order(version, "");
        let AnyMessage::Orders96a(described) = AnyMessage::parse(&bytes).unwrap() else { panic!() };
        let derived = Derived::parse(&bytes).unwrap();
        assert_eq!(
            [described.association_code.as_deref(), derived.association_code.as_deref()],
            [code; 2]
        );
        assert_eq!(
            [described.to_vec().unwrap(), derived.to_vec().unwrap()],
            [bytes.clone(), bytes]
        );
        assert_eq!((derived.identifier(), derived.version()), ("ORDERS:D:96A:UN", "96A"));
    }
    for (version, component) in [(":SEVEN77", 5), ("X", 4)] {
        let error = Derived::parse(&order(version, "")).unwrap_err();
        let places: Vec<_> =
            error.findings().iter().map(|it| (it.element(), it.component())).collect();
        assert_eq!(places, [(Some(3), Some(component))], "{error}");
    }
}

#[test]
fn the_stored_form_does_not_depend_on_the_other_variants() {
    let bytes = order(":2", "");
    let (of_all, of_few) =
        (AnyMessage::parse(&bytes).unwrap(), few::AnyMessage::parse(&bytes).unwrap());
    let stored = postcard::to_allocvec(&of_all).unwrap();
    assert_eq!(stored, postcard::to_allocvec(&of_few).unwrap());
    assert_eq!(postcard::from_bytes::<AnyMessage>(&stored).unwrap(), of_all);
    assert_eq!(postcard::from_bytes::<few::AnyMessage>(&stored).unwrap(), of_few);
    assert_eq!(
        serde_json::to_string(&of_all).unwrap(),
        r#"{"orders-2":{"reference":"1","number":"7"}}"#
    );

    let other = postcard::to_allocvec(&AnyMessage::parse(&order(":1", "")).unwrap()).unwrap();
    assert!(postcard::from_bytes::<few::AnyMessage>(&other).is_err());
}

#[test]
fn a_version_holds_from_german_midnight_until_the_next_of_its_series() {
    let in_force = |moment: &str| {
        let versions = AnyMessage::versions_at(moment.parse::<Timestamp>().unwrap());
        Vec::from_iter(versions.iter().map(|it| it.version())).join(" ")
    };
    assert_eq!(in_force("2024-12-31T22:59:59Z"), "96A");
    assert_eq!(in_force("2024-12-31T23:00:00Z"), "96A S1");
    assert_eq!(in_force("2026-02-28T22:59:59Z"), "96A 1 1 G2 S1");
    assert_eq!(in_force("2026-02-28T23:00:00Z"), "96A 2 G2 S1");
    assert_eq!(in_force("2026-09-30T21:59:59Z"), "96A 2 G2 S1");
    assert_eq!(in_force("2026-09-30T22:00:00Z"), "96A G2 S1");

    let edition = AnyMessage::versions()[2];
    let days = [edition.edition(), edition.first_day(), edition.last_day()];
    assert_eq!(
        days.map(|day| day.unwrap().to_string()),
        ["2026-01-30", "2025-04-01", "2026-02-28"]
    );
}

#[test]
fn a_version_knows_its_handbook() {
    let now: Timestamp = "2026-12-01T12:00:00Z".parse().unwrap();
    let versions = edimig_messages::AnyMessage::versions_at(now);
    let quotes = versions.iter().find(|it| it.message_type() == "QUOTES").unwrap();
    assert_eq!((quotes.version(), quotes.handbook_at(now).unwrap().version()), ("1.3c", "1.1a"));
    assert!(Derived::versions()[0].handbook_at(now).is_none());
}

mod scattered {
    edimig::mig!("tests/derives/catalog/scattered.mig");
}

#[test]
fn variants_are_told_apart_beyond_the_slots_that_a_match_asks() {
    let segments = (0..12).map(|index| format!("ZZZ+{}A'", ":".repeat(index)));
    let [in_order, reversed] =
        [String::from_iter(segments.clone()), String::from_iter(segments.rev())];
    let read = scattered::AnyMessage::parse(&message("PRICAT:D:96A:UN", &reversed)).unwrap();
    assert_eq!(read.to_vec().unwrap(), message("PRICAT:D:96A:UN", &in_order));
}
