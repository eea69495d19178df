// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! Programs that use the shipped versions.

use edimig::{
    Address, Date, DateTime, Envelope, FaultCode, FindingKind, Interchange, Message, Number,
    OffsetDateTime, Options, Reader, Severity, UntypedMessage, Writer,
};
use edimig_messages::reqote_1_3c::Reqote;
use edimig_messages::{AnyMessage, contrl};

use crate::{REJECTION, REQUEST, Result, faulty_request};

#[test]
fn a_request_is_answered() -> Result {
    use edimig_messages::quotes_1_3c::{
        Article, ArticleIdKind, Currency, DocumentKind, Price, PriceUnit, Quotes, Receiver, Sender,
        UseCase,
    };

    let requests = Interchange::<Reqote>::parse(REQUEST.as_bytes())?;
    let (request, now) = (&requests.messages[0], "2026-10-02T09:30Z".parse::<OffsetDateTime>()?);
    let sender = Sender::new(&request.receiver.id, request.receiver.agency.code().parse()?);
    let receiver = Receiver::new(&request.sender.id, request.sender.agency.code().parse()?);
    let price = Price::new(1, PriceUnit::Piece).with_amount("92.50".parse::<Number>()?);
    let meter = Article::new(1, "9990001000649", ArticleIdKind::ArticleNumber).with_prices([price]);
    let (kind, use_case) = (DocumentKind::Offer, UseCase::DeviceTakeover);
    let offer = Quotes::new("1", kind, "Q1", now, use_case, sender, receiver, &request.location_id)
        .with_request_number(&request.document_number)
        .with_currency(Currency::Euro)
        .with_positions([meter]);

    let envelope = requests.envelope.ok_or("no envelope")?.reply(now.date_time(), "R2");
    assert_eq!(
        String::from_utf8(Interchange::new(envelope, [offer]).to_vec()?)?,
        "UNA:+.? 'UNB+UNOC:3+B:500+A:500+261002:0930+R2'UNH+1+QUOTES:D:10A:UN:1.3c'BGM+310+Q1'\
        DTM+137:202610020930?+00:303'RFF+AAV:A1'RFF+Z13:15001'CUX+2:EUR:4'NAD+MS+B::9'\
        NAD+MR+A::293'NAD+DP'LOC+172+L1'LIN+1++9990001000649:Z01'PRI+CAL:92.50:::1:H87'UNS+S'\
        UNT+14+1'UNZ+1+R2'"
    );
    Ok(())
}

#[test]
fn any_message_tells_what_all_have() -> Result {
    fn check(message: &impl Message) {
        assert_eq!(message.identifier(), "REQOTE:D:10A:UN:1.3c");
        assert_eq!((message.message_type(), message.version()), ("REQOTE", "1.3c"));
        assert_eq!((message.reference(), message.document_number()), ("1", Some("A1")));
        assert_eq!((message.use_case(), message.location_id()), (Some("35001"), Some("L1")));
        assert_eq!(message.sender().map(|it| (it.id, it.agency)), Some(("A", Some("293"))));
        assert_eq!(message.receiver().map(|it| (it.id, it.agency)), Some(("B", Some("9"))));
    }
    check(&AnyMessage::parse(REQUEST.as_bytes())?);
    check(&UntypedMessage::parse(REQUEST.as_bytes())?);
    Ok(())
}

#[test]
fn messages_are_streamed_in_and_out() -> Result {
    let party = |id: &str| Address::new(id).with_qualifier("500");
    let envelope = Envelope::new(party("A"), party("B"), DateTime::new(2026, 10, 1, 8, 0)?, "R1");
    let reader = Reader::new(REQUEST.as_bytes())?;
    assert_eq!(reader.envelope(), Some(&envelope));

    let mut writer = Writer::new(Vec::new(), &envelope)?;
    for message in reader.messages::<AnyMessage>() {
        match message? {
            AnyMessage::Reqote1_3c(request) => writer.write(&request)?,
            other => panic!("{other:?}"),
        }
    }
    assert_eq!(writer.finish()?, REQUEST.as_bytes());
    Ok(())
}

#[test]
fn a_stream_gives_a_faulty_message_s_header() -> Result {
    let file = faulty_request();
    let outcome = Reader::new(file.as_bytes())?.outcomes::<AnyMessage>().next().ok_or("none")??;
    assert_eq!((outcome.message, outcome.findings.len()), (None, 1));
    assert_eq!(outcome.header.ok_or("no header")?.version(), "1.3c");
    Ok(())
}

#[test]
fn a_faulty_file_is_checked_and_rejected() -> Result {
    let report = edimig::check::<AnyMessage>(faulty_request().as_bytes(), &Options::new())?;
    assert_eq!((report.is_valid(), report.message_count, report.findings.len()), (false, 1, 1));
    let finding = &report.findings[0];
    assert_eq!(finding.kind(), FindingKind::Syntax(FaultCode::InvalidValue));
    assert_eq!(finding.severity(), Severity::Error);
    assert_eq!((finding.code(), finding.tag()), (Some(FaultCode::InvalidValue), Some("DTM")));
    assert_eq!((finding.segment(), finding.element()), (Some(3), Some(2)));
    assert_eq!(finding.component(), Some(2));
    assert_eq!(finding.offset(), REQUEST.find("20261001").map(|at| at as u64));

    let answer = contrl::answer(&report, "2026-10-02T09:30".parse()?, "C1")?;
    assert_eq!(String::from_utf8(answer.to_vec()?)?, REJECTION);
    Ok(())
}

#[test]
fn a_limit_stops_reading() {
    let options = Options::new().with_strict(true).with_max_segments(5);
    let error = Reqote::parse_with(REQUEST.as_bytes(), &options).unwrap_err();
    assert_eq!(error.finding().map(|it| it.kind()), Some(FindingKind::Limit));
}

#[test]
fn values_are_exact() -> Result {
    let sum = "0.10".parse::<Number>()? * Number::from(3) + "92.455".parse::<Number>()?;
    assert_eq!((sum.as_str(), sum.round(1).as_str()), ("92.755", "92.8"));
    assert_eq!(Date::new(2024, 2, 29)?.to_string(), "2024-02-29");
    assert!("2023-02-29".parse::<Date>().is_err());
    Ok(())
}
