// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Programs that compile descriptions of their own, or derive their types.

use edimig::use_case::AperakCode;
use edimig::{Date, DatePeriod, DateText, Message, OffsetDateTime, Text, new};
use serde_json::json;

use self::built::{AnyMessage, delfor_96a, orders_r01_20260130, orders_r02};
use crate::{Result, message, moment};

/// What `programs/build.rs` makes of `spec/`.
mod built {
    include!(concat!(env!("OUT_DIR"), "/release_0_2/edimig_messages.rs"));
}

#[test]
fn a_use_case_type_has_its_own_fields_and_is_checked_in_writing() -> Result {
    use orders_r02::use_case_17001::{Item, Orders, Unit};

    let due = Date::new(2027, 1, 1)?;
    let mut order = Orders::new("1", "N1", due, [Item::new(1, Unit::Piece)]);
    let text = "BGM+220+N1'DTM+2:20270101:102'RFF+Z13:17001'LIN+1'MEA+AAE++H87";
    let text = message("ORDERS:D:10A:UN:R02", text);
    assert_eq!(order.to_vec()?, text.as_bytes());
    assert_eq!(Orders::parse(text.as_bytes())?.due, due);

    let wide =
        new!(orders_r02::Orders { remark: Some(Text::from("surplus")), ..order.clone().into() });
    assert_eq!(Orders::try_from(&wide)?, order);

    order.items[0].number = 2.into();
    assert_eq!(order.to_vec().unwrap_err().findings()[0].aperak_code(), Some(AperakCode::Z35));
    Ok(())
}

#[test]
fn the_oldest_edition_that_allows_a_message_reads_it() -> Result {
    let order = |number| message("ORDERS:D:10A:UN:R01", &format!("BGM+220+{number}"));
    assert!(matches!(AnyMessage::parse(order("N1").as_bytes())?, AnyMessage::OrdersR01(_)));

    let long = orders_r01_20260130::Orders::new("1", "N1234");
    let read = AnyMessage::parse(order("N1234").as_bytes())?;
    assert_eq!(read, AnyMessage::OrdersR01_20260130(Box::new(long.clone())));
    assert_eq!(read, long.into());
    let stored = json!({ "orders-r01-20260130": { "reference": "1", "number": "N1234" } });
    assert_eq!(serde_json::to_value(read)?, stored);
    Ok(())
}

#[test]
fn versions_have_their_days_and_handbooks() -> Result {
    let versions = AnyMessage::versions();
    let [any, first, edition, next] = &versions[..] else { panic!("{versions:?}") };
    assert_eq!((any.message_type(), any.first_day(), any.last_day()), ("DELFOR", None, None));
    assert_eq!((first.identifier(), first.version()), ("ORDERS:D:10A:UN:R01", "R01"));
    assert_eq!((first.edition(), edition.edition()), (None, Some("2026-01-30".parse()?)));
    assert_eq!(first.first_day(), Some("2025-10-01".parse()?));
    assert_eq!([first.last_day(), edition.last_day()], [Some("2026-09-30".parse()?); 2]);

    let change: OffsetDateTime = "2026-09-30T22:00Z".parse()?;
    assert!(!first.is_in_force(change) && next.is_in_force(change));
    assert_eq!(AnyMessage::versions_at(change).len(), 2);
    assert_eq!((first.handbook_at(moment()), next.handbooks().len()), (None, 1));
    let handbook = next.handbook_at(moment()).ok_or("no handbook")?;
    assert_eq!((handbook.version(), handbook.use_cases()[0].label()), ("1", "Purchase"));
    Ok(())
}

#[test]
fn each_new_date_type_keeps_its_json() -> Result {
    let dates = [
        ("short_day", "240229:101", json!("24-02-29")),
        ("short_time", "2402291315:201", json!("24-02-29T13:15")),
        ("second", "20240229131545:204", json!("2024-02-29T13:15:45")),
        ("clock", "131545:402", json!("13:15:45")),
        ("week", "202409:616", json!("2024-W09")),
        ("shift", "08001700:501", json!("08:00/17:00")),
        ("season", "202402202403:710", json!("2024-02/2024-03")),
        ("stay", "2024022920240331:718", json!("2024-02-29/2024-03-31")),
        ("window", "202402291315202403310600:719", json!("2024-02-29T13:15/2024-03-31T06:00")),
        ("years", "3:801", json!("P3Y")),
        ("hours", "3:805", json!("PT3H")),
        ("minutes", "3:806", json!("PT3M")),
        ("seconds", "3:807", json!("PT3S")),
        ("choice", "2024022920240331:718", json!("2024-02-29/2024-03-31")),
        ("limit", "202409:616", json!({ "value": "202409", "format": "616" })),
    ];
    let mut stored = json!({ "reference": "1", "association_code": "EAN008" });
    let mut segments = Vec::new();
    for (qualifier, (key, wire, json)) in (1..).zip(dates) {
        segments.push(format!("DTM+{qualifier}:{wire}"));
        stored[key] = json;
    }
    let text = message("DELFOR:D:96A:UN:EAN008", &segments.join("'"));
    let plan: delfor_96a::Delfor = serde_json::from_value(stored.clone())?;
    assert_eq!(plan.to_vec()?, text.as_bytes());
    let read = AnyMessage::parse(text.as_bytes())?;
    assert_eq!(serde_json::to_value(read)?, json!({ "delfor-96a": stored }));

    let _: (edimig::TimePeriod, edimig::MonthPeriod) = (plan.shift, plan.season);
    let _: (edimig::DateTimePeriod, edimig::Years) = (plan.window, plan.years);
    let _: (edimig::Minutes, edimig::Seconds) = (plan.minutes, plan.seconds);
    Ok(())
}

#[test]
fn a_derived_message_takes_any_association_code_and_the_new_dates() -> Result {
    #[derive(Message)]
    #[edifact("ORDERS:D:96A:UN:*", "DTM+2:{limit}:{format}")]
    struct Order {
        reference: Text,
        association_code: Option<Text>,
        limit: DateText,
        format: Text,
        #[edifact("DTM+3:{_}:718")]
        stay: DatePeriod,
    }

    let text = message("ORDERS:D:96A:UN:EAN008", "DTM+2:202409:616'DTM+3:2024022920240331:718");
    let order = Order::parse(text.as_bytes())?;
    assert_eq!(order.association_code.as_deref(), Some("EAN008"));
    assert_eq!((order.identifier(), order.stay.end()), ("ORDERS:D:96A:UN", "2024-03-31".parse()?));
    assert_eq!(order.to_vec()?, text.as_bytes());
    assert!(Order::parse(text.replace("202409", "202460").as_bytes()).is_err());
    Ok(())
}
