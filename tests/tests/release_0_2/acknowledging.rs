// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Programs that receive files and send what they are due.

use edimig::market::Sector;
use edimig::{FaultCode, Message, Options};
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::{
    Answer, AnswerKind, Inbound, IncompleteRejection, Item, NoRecords, Recipient, Records,
    Rejection, RejectionCode, Unanswerable, envelope_for, file_name, random_reference,
};

use crate::{LOCATION, REQUEST, Result, THEM, US, faulty_request, moment};

fn receive(file: &str, records: &dyn Records) -> Result<Inbound<AnyMessage>> {
    let us = Recipient::new("9800000000001", Sector::Gas).with_id(US, Sector::Electricity);
    Ok(us.with_options(Options::new()).receive(file.as_bytes(), moment(), records)?)
}

/// The kind and the text of the one answer.
fn only_answer<M>(inbound: &Inbound<M>) -> Result<(AnswerKind, String)> {
    let answers: Vec<Answer<'_, M>> = inbound.answers(moment(), random_reference)?;
    assert_eq!(answers.len(), 1);
    Ok((answers[0].kind(), answers[0].to_vec()?.into_iter().map(char::from).collect()))
}

#[test]
fn a_sound_request_is_accepted() -> Result {
    let inbound = receive(REQUEST, &NoRecords)?;
    assert_eq!((inbound.sector(), inbound.findings()), (Some(Sector::Electricity), &[][..]));
    assert!(inbound.report().is_valid() && !inbound.report().is_test);
    assert_eq!(inbound.envelope().ok_or("no envelope")?.reference, "R1");
    let item: &Item<AnyMessage> = inbound.accepted().next().ok_or("not accepted")?;
    assert_eq!((item.use_case(), item.location_id()), (Some("35001"), Some(LOCATION)));
    assert_eq!((item.transaction_index(), item.transaction_number()), (None, None));
    assert_eq!(item.message().document_number(), Some("A1"));

    let answer = &inbound.answers(moment(), || "K1")?[0];
    assert_eq!((answer.message_count(), answer.rejection_count()), (1, 0));
    assert_eq!(answer.file_name(), format!("APERAK__{US}_{THEM}_20261201_K1.txt"));
    assert_eq!(answer.envelope().receiver.id, THEM);
    let mut file = Vec::new();
    answer.write_to(&mut file)?;
    assert_eq!(AnyMessage::parse(&file)?.document_kind(), Some("312"));

    let them = Recipient::whoever_is_addressed(None);
    let returned = them.receive::<AnyMessage>(&file[..], moment(), &NoRecords)?;
    assert!(returned.answers(moment(), random_reference)?.is_empty());
    Ok(())
}

#[test]
fn a_violation_is_rejected() -> Result {
    let inbound = receive(&faulty_request(), &NoRecords)?;
    let item = &inbound.items()[0];
    assert!(!item.is_accepted());
    assert_eq!(item.rejections()[0].code, RejectionCode::InvalidFormat);
    let (kind, text) = only_answer(&inbound)?;
    assert!(kind == AnswerKind::Aperak && text.contains("BGM+313") && text.contains("ERC+Z35'"));
    Ok(())
}

#[test]
fn the_caller_rejects_for_reasons_of_its_own() -> Result {
    let keep = |message: AnyMessage| message.reference().to_owned();
    let us = Recipient::new(US, Sector::Electricity);
    let mut inbound = us.receive_keeping(REQUEST.as_bytes(), moment(), &NoRecords, keep)?;
    for item in inbound.accepted_mut() {
        assert_eq!(item.message(), "1");
        let moved = Rejection::new(RejectionCode::ObjectLeftGridArea);
        let _: IncompleteRejection = item.reject(moved).unwrap_err();
        item.reject(Rejection::new(RejectionCode::UnknownId).with_content(LOCATION))?;
    }
    let (_, text) = only_answer(&inbound)?;
    assert!(text.contains("ERC+Z10'") && text.contains(LOCATION), "{text}");

    let it = (Rejection::new(RejectionCode::Missing).with_content("a").with_time("b"))
        .with_description("c")
        .with_segment_name("d")
        .with_segment_text("e")
        .with_next_grid_operator(THEM.parse()?);
    let texts = [it.content, it.time, it.description, it.segment_name, it.segment_text];
    assert_eq!(texts, ["a", "b", "c", "d", "e"].map(|text| Some(text.into())));
    assert_eq!(it.next_grid_operator, Some(THEM.parse()?));
    Ok(())
}

#[test]
fn records_and_the_receiver_decide_a_contrl() -> Result {
    struct Strangers;
    impl Records for Strangers {
        fn knows_partner(&self, _sender: &str) -> bool {
            false
        }
    }
    struct Seen;
    impl Records for Seen {
        fn has_received(&self, sender: &str, reference: &str) -> bool {
            (sender, reference) == (THEM, "R1")
        }
    }

    for (inbound, code, number) in [
        (receive(&REQUEST.replace(US, THEM), &NoRecords)?, FaultCode::WrongReceiver, 7),
        (receive(REQUEST, &Strangers)?, FaultCode::UnknownSender, 23),
        (receive(REQUEST, &Seen)?, FaultCode::Duplicate, 26),
    ] {
        assert_eq!(inbound.findings()[0].code(), Some(code));
        let (kind, text) = only_answer(&inbound)?;
        assert!(kind == AnswerKind::Contrl && text.contains(&format!("+4+{number}")), "{text}");
    }
    Ok(())
}

#[test]
fn an_unknown_sector_leaves_a_file_unanswered() -> Result {
    let file = REQUEST.replace(":500", ":14").replace("::293", "::9");
    let us = Recipient::new(US, None);
    let inbound = us.receive::<AnyMessage>(file.as_bytes(), moment(), &NoRecords)?;
    assert!(matches!(inbound.answers(moment(), random_reference), Err(Unanswerable::Sector)));
    Ok(())
}

#[test]
fn an_own_file_gets_its_envelope_and_name() -> Result {
    let envelope =
        envelope_for(&AnyMessage::parse(REQUEST.as_bytes())?, moment().date_time(), "F")?;
    assert_eq!(envelope.sender.qualifier.as_deref(), Some("500"));
    assert_eq!(file_name("REQOTE", &envelope), format!("REQOTE__{THEM}_{US}_20261201_F.txt"));
    assert_eq!(edimig_messages::contrl::random_reference().len(), 14);
    Ok(())
}
