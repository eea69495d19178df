//! The date types that are asked for by name, in a description and in a derive.

use edimig::{AnyDate, DatePeriod, DateText, DateTimeSeconds, FaultCode, Message, Number, Text};

edimig::mig!("tests/derives/dates.mig");

#[derive(Debug, PartialEq, Message)]
#[edifact("DELFOR:D:96A:UN")]
struct Derived {
    reference: Text,
    #[edifact("DTM+1:{_}:204")]
    named: Option<DateTimeSeconds>,
    #[edifact("DTM+2:{_}:204")]
    unnamed: Option<Text>,
    #[edifact("DTM+3:{_}:102|718|805")]
    choice: Option<AnyDate>,
    checked: Option<Checked>,
    plain: Option<Plain>,
    #[edifact("DTM+6:{_}:303")]
    instant: Option<edimig::OffsetDateTime>,
    #[edifact("DTM+7:{_}:718")]
    period: Option<DatePeriod>,
    #[edifact("QTY+1:{_: n..15}")]
    quantity: Option<Number>,
}

#[derive(Debug, PartialEq, edimig::Segment)]
#[edifact("DTM+4:{value}:{format}")]
struct Checked {
    value: DateText,
    format: Text,
}

#[derive(Debug, PartialEq, edimig::Segment)]
#[edifact("DTM+5:{value}:{format}")]
struct Plain {
    value: Text,
    format: Text,
}

fn message(segment: &str) -> Vec<u8> {
    format!("UNH+1+DELFOR:D:96A:UN'{segment}'UNT+3+1'").into_bytes()
}

/// What is written for what was read, or the fault. Both types must agree on it.
fn rewritten(segment: &str) -> Result<Vec<u8>, (Option<FaultCode>, String)> {
    fn by<M: Message>(bytes: &[u8]) -> Result<Vec<u8>, (Option<FaultCode>, String)> {
        let fault = |error: edimig::Error| (error.findings()[0].code(), error.to_string());
        Ok(M::parse(bytes).map_err(fault)?.to_vec().unwrap())
    }
    let described = by::<delfor_96a::Delfor>(&message(segment));
    assert_eq!(described, by::<Derived>(&message(segment)));
    described
}

#[test]
fn valid_values_come_back_as_they_were() {
    for segment in [
        "DTM+1:20251231235959:204",
        "DTM+3:2024022920250228:718",
        "DTM+3:024:805",
        "DTM+4:202501010000202501012359:719",
        "DTM+4:202402291315?+01:303",
        "DTM+4:any text:Z13",
        "DTM+7:2024022920250228:718",
    ] {
        assert_eq!(rewritten(segment), Ok(message(segment)));
    }
    let read = delfor_96a::Delfor::parse(&message("DTM+7:2024022920250228:718")).unwrap();
    assert_eq!(read.period.unwrap().end().to_string(), "2025-02-28");
}

#[test]
fn a_format_that_is_not_asked_for_stays_any_text() {
    for segment in ["DTM+2:20251399:204", "DTM+5:20251399:204", "DTM+5:later:718"] {
        assert_eq!(rewritten(segment), Ok(message(segment)));
    }
}

#[test]
fn a_faulty_value_is_refused_with_its_cause() {
    use FaultCode::{InvalidValue, WrongCharacterKind};
    for (segment, code, cause) in [
        ("DTM+1:20251399:204", InvalidValue, "expected CCYYMMDDHHMMSS (format 204)"),
        ("DTM+3:2024022920250229:718", InvalidValue, "no such date"),
        ("DTM+4:20251399:204", InvalidValue, "no such date"),
        ("DTM+5:20251399:102", InvalidValue, "no such date"),
        ("DTM+7:20240229-20250228:718", InvalidValue, "a hyphen stands between"),
        ("DTM+6:202402291315:303", InvalidValue, "the offset from UTC is missing"),
        ("DTM+6:202402291315?+0100:303", InvalidValue, "the offset from UTC has minutes"),
        ("DTM+6:202402291315?+01?:00:303", InvalidValue, "the offset from UTC has minutes"),
        ("QTY+1:1.5E3", WrongCharacterKind, "the number has an exponent"),
    ] {
        let (found, text) = rewritten(segment).unwrap_err();
        assert!(found == Some(code) && text.contains(cause), "{segment}: {text}");
    }
}

#[test]
fn writing_checks_date_text_too() {
    let mut read = Derived::parse(&message("DTM+4:20251231235959:204")).unwrap();
    read.checked.as_mut().unwrap().value = "20251399".into();
    assert!(read.to_vec().unwrap_err().to_string().contains("no such date"));
}
