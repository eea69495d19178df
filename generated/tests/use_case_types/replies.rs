//! `reply!`

use edimig::{Interchange, Message, OffsetDateTime, ValueError, reply};
use edimig_messages::quotes_1_3c::{Quotes, use_case_15005};
use edimig_messages::{AnyMessage, orders_1_4c, ordrsp_1_4c, reqote_1_3c};

use crate::read;

fn now() -> OffsetDateTime {
    "2026-12-01T12:00Z".parse().unwrap()
}

#[test]
fn an_order_answers_an_offer_and_a_confirmation_the_order() -> Result<(), ValueError> {
    let offer: Quotes = read("15001");
    let order = reply!(&offer => orders_1_4c::Orders {
        reference: "1", document_number: "B-1", created: now(),
        document_kind: "Z10".parse::<orders_1_4c::DocumentKind>()?,
        use_case: "17001".parse::<orders_1_4c::UseCase>()?,
    })?;
    assert_eq!((order.sender(), order.receiver()), (offer.receiver(), offer.sender()));
    assert_eq!((order.offer_number.as_deref(), &order.delivery), (Some("Q1"), &None));

    let confirmation = reply!(&order => ordrsp_1_4c::Ordrsp {
        reference: "1", document_number: "C-1", created: now(),
        document_kind: ordrsp_1_4c::DocumentKind::DeviceTakeover,
        use_case: ordrsp_1_4c::UseCase::OrderConfirmation,
    })?;
    assert_eq!(
        (confirmation.sender(), confirmation.receiver()),
        (offer.sender(), offer.receiver())
    );
    assert_eq!(confirmation.order_number.as_deref(), Some("B-1"));
    Ok(())
}

#[test]
fn any_other_reply_gets_only_the_parties() -> Result<(), ValueError> {
    let offer: Quotes = read("15001");
    let request = reply!(&offer => reqote_1_3c::Reqote {
        reference: "1", document_number: "R-2", created: now(), location_id: "41373559241",
        document_kind: "311".parse::<reqote_1_3c::DocumentKind>()?,
        use_case: "35001".parse::<reqote_1_3c::UseCase>()?,
    })?;
    assert_eq!((request.sender(), request.receiver()), (offer.receiver(), offer.sender()));
    assert_eq!(request.location_id, "41373559241");
    Ok(())
}

#[test]
#[cfg(all(feature = "ordchg-1-2", feature = "sample"))]
fn the_answer_to_a_cancellation_does_not_take_it_for_the_order() -> Result<(), ValueError> {
    let cancellation: AnyMessage = edimig_messages::sample::message("39001", now()).unwrap();
    let answer = reply!(&cancellation => ordrsp_1_4c::Ordrsp {
        reference: "1", document_number: "C-1", created: now(),
        document_kind: "Z51".parse::<ordrsp_1_4c::DocumentKind>()?,
        use_case: "19128".parse::<ordrsp_1_4c::UseCase>()?,
    })?;
    assert_eq!((answer.receiver(), &answer.order_number), (cancellation.sender(), &None));
    Ok(())
}

#[test]
fn what_cannot_be_carried_over_is_named() {
    let fault = |name| {
        let request: AnyMessage = read(name);
        let offer = reply!(&request => use_case_15005::Quotes {
            reference: "1", document_number: "Q-1", created: now(),
            earliest_start: now(), latest_end: now(), previous_message_number: "P1",
        });
        offer.unwrap_err().to_string()
    };
    assert_eq!(fault("15001"), "this reply answers REQOTE, not QUOTES");
    assert_eq!(
        fault("35001-gas-at-midnight"),
        "the reply cannot take the receiver's agency from the REQOTE: \
         \"332\" is no code of Agency: expected one of 9, 293"
    );
}

#[test]
fn the_reply_to_bare_messages_is_bare() {
    let bare = Interchange::<AnyMessage>::parse(crate::sample("35001").as_bytes()).unwrap();
    let reply = bare.reply(now().date_time(), "1", [read::<Quotes>("15001")]);
    assert_eq!(reply.to_vec().unwrap(), crate::sample("15001").as_bytes());
}
