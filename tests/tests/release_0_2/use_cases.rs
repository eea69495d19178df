// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Programs that check use cases, and that use the shipped use-case types.
//!
//! None writes such a type, since that judges by the system's clock and so by later handbooks.

use edimig::use_case::{AperakCode, Context, Direction, Handbook, UseCase, Verdict, Violation};
use edimig::{FindingKind, Interchange, Message, Options, Severity, Timestamp, Year, new, reply};
use edimig_messages::{AnyMessage, orders_1_4c, ordrsp_1_4c, quotes_1_3c, reqote_1_3c};
use serde_json::json;

use crate::{LOCATION, REQUEST, Result, THEM, US, faulty_request, incoming, moment};

#[test]
fn a_verdict_gives_each_violation() -> Result {
    let context = Context::outgoing().at(moment());
    assert_eq!(context.direction(), Direction::Outgoing);
    assert_eq!(context.moment(), Timestamp::from(moment()));
    assert!(context.facts().is_none());

    let mut request = reqote_1_3c::Reqote::parse(REQUEST.as_bytes())?;
    let verdict: Verdict = request.check_use_case(&context);
    assert!(verdict.is_accepted(), "{verdict}");
    let handbook: &'static Handbook = verdict.handbook().ok_or("no handbook")?;
    assert_eq!(handbook.identifier(), "REQOTE:D:10A:UN:1.3c");
    assert!(handbook.use_cases().iter().map(UseCase::id).any(|id| id == "35001"));

    request.planned_start = None;
    let verdict = request.check_use_case(&context);
    assert!(!verdict.is_accepted());
    let [violation]: [Violation; 1] = verdict.into_violations().try_into().unwrap();
    assert_eq!(violation.aperak_code(), Some(AperakCode::Z29));
    assert_eq!((violation.path(), violation.use_case()), ("planned_start", Some("35001")));
    assert_eq!((violation.severity(), violation.is_surplus()), (Severity::Error, false));
    assert_eq!((violation.transaction_index(), violation.found()), (None, None));
    let words = [violation.label(), violation.segment_label(), violation.rule()];
    assert!(words.iter().all(|it| !it.is_empty()), "{words:?}");
    let _: Box<dyn std::error::Error + Send + Sync> = violation.into();
    Ok(())
}

#[test]
fn reading_gives_a_violation_as_a_finding_with_its_json() -> Result {
    let options = Options::new().with_use_cases(incoming());
    assert_eq!(options.use_cases, Some(incoming()));
    let report = edimig::check::<AnyMessage>(faulty_request().as_bytes(), &options)?;
    let [finding] = &report.findings[..] else { panic!("{report:?}") };
    assert_eq!(finding.kind(), FindingKind::UseCase);
    assert_eq!(finding.aperak_code(), Some(AperakCode::Z35));
    let violation = finding.violation().ok_or("no violation")?;
    assert_eq!(violation.segment_text(), Some("DTM+76:202612312315?+00:303"));
    assert_eq!(violation.conditions(), ["UB3"]);

    let json = serde_json::to_value(finding)?;
    let expected = json!({
        "message": 1, "segment": 4, "tag": "DTM", "code": null, "severity": "error",
        "kind": "use-case", "aperak": "Z35", "use_case": "35001", "transaction": null,
        "path": "planned_start", "conditions": ["UB3"],
    });
    for (key, value) in expected.as_object().ok_or("no object")? {
        assert_eq!(json.get(key), Some(value), "{key}");
    }
    Ok(())
}

#[test]
fn aperak_s_codes_are_spelled_as_on_the_wire() {
    use AperakCode::{Z21, Z29, Z34, Z35, Z38, Z39, Z40, Z41};

    let codes = [Z21, Z29, Z34, Z35, Z38, Z39, Z40, Z41].map(AperakCode::as_str);
    assert_eq!(codes.join(" "), "Z21 Z29 Z34 Z35 Z38 Z39 Z40 Z41");
}

#[test]
fn a_use_case_type_converts_both_ways() -> Result {
    use reqote_1_3c::{Reqote, use_case_35001, use_case_35002};

    let any = Reqote::parse(REQUEST.as_bytes())?;
    let request = use_case_35001::Reqote::try_from(&any)?;
    assert_eq!((request.use_case(), request.location_id()), (Some("35001"), Some(LOCATION)));
    assert_eq!(Reqote::from(request), any);
    assert!(use_case_35002::Reqote::try_from(&any).is_err());
    Ok(())
}

#[test]
fn replies_lead_from_a_request_to_a_confirmed_order() -> Result {
    let inbox = Interchange::<reqote_1_3c::use_case_35001::Reqote>::parse(REQUEST.as_bytes())?;
    let (request, created) = (&inbox.messages[0], moment());
    let offer: quotes_1_3c::Quotes = {
        use quotes_1_3c::use_case_15001::*;
        let daily = new!(Price { amount: 40, per: 1, unit: PriceUnit::Day });
        let modem = new!(Article {
            number: 1,
            article_id: "9990001000665",
            communication_device: CommunicationDevice::Lte,
            build_year: BuildYear::new(BuildYearKind::Manufactured, Year::new(2022)?),
            prices: [new!(Price { unit: PriceUnit::Piece, ..daily })],
        });
        let contact = Contact::new("Sales", [Channel::new("b@example.org", ChannelKind::Email)]);
        reply!(request => Quotes {
            reference: "1", document_number: "Q1", created, planned_start: request.planned_start,
            offer_kind: OfferKind::Purchase, sender.contact: contact, positions: [modem],
        })?
        .into()
    };
    assert_eq!(offer.check_use_case(&Context::outgoing().at(created)).violations(), []);
    assert_eq!((offer.request_number.as_deref(), &*offer.location_id), (Some("A1"), LOCATION));

    let order = reply!(&offer => orders_1_4c::Orders {
        reference: "1", document_number: "O1", created, execution_date: offer.planned_start,
        document_kind: orders_1_4c::DocumentKind::DeviceTakeover,
        use_case: orders_1_4c::UseCase::DeviceTakeover,
    })?;
    assert_eq!((order.offer_number.as_deref(), &*order.sender.id), (Some("Q1"), THEM));

    let confirm = |answered: &AnyMessage| {
        reply!(answered => ordrsp_1_4c::Ordrsp {
            reference: "1", document_number: "C1", created,
            document_kind: ordrsp_1_4c::DocumentKind::DeviceTakeover,
            use_case: ordrsp_1_4c::UseCase::OrderConfirmation,
        })
    };
    let confirmation = confirm(&order.into())?;
    assert_eq!((confirmation.order_number.as_deref(), &*confirmation.sender.id), (Some("O1"), US));
    assert!(confirm(&offer.clone().into()).is_err());

    let file = String::from_utf8(inbox.reply(created.date_time(), "R2", [offer]).to_vec()?)?;
    assert!(file.contains(&format!("UNB+UNOC:3+{US}:500+{THEM}:500+261201:1200+R2'")), "{file}");
    assert!(file.contains("PRI+CAL:40:::1:H87'"), "{file}");
    Ok(())
}
