//! Input that looks like something else at first sight.

use edimig::{Code, FaultCode, Finding, Message, Text, UnlistedCode};

use crate::compare::{Place, place};

#[derive(Debug, PartialEq, Message)]
#[edifact("ORDERS:D:96A:UN", layout = "ZZZ+1154+1154")]
struct Order {
    reference: Text,
    #[edifact("ZZZ+{_}+A?+B")]
    released: Option<Text>,
    #[edifact("ALI+A??")]
    question: bool,
    #[edifact("RFF+A????:{_}")]
    questions: Option<Text>,
    #[edifact("RFF+A?+:{_}")]
    plus: Option<Text>,
    #[edifact("PAC+{_: n..8}")]
    packages: Option<u32>,
    #[edifact("QTY+1:{_: n..3}", max = 2, unique)]
    sizes: Vec<Size>,
}

#[derive(Debug, PartialEq, Code)]
enum Size {
    #[edifact("1")]
    One,
    Other(UnlistedCode),
}

/// The order with these segments after `una` and UNH.
fn read(una: &str, segments: &[&[u8]]) -> Result<Order, Vec<Finding>> {
    let trailer = format!("UNT+{}+1'", segments.len() + 2);
    let body = segments.iter().flat_map(|segment| [*segment, b"'"]).collect::<Vec<_>>().concat();
    let mut file = [b"UNH+1+ORDERS:D:96A:UN'", &body[..], trailer.as_bytes()].concat();
    if una.ends_with('\n') {
        file = file.split(|byte| *byte == b'\'').collect::<Vec<_>>().join(&b"\n\n"[..]);
    }
    Order::parse(&[una.as_bytes(), &file].concat()).map_err(|error| error.findings().to_vec())
}

fn first_fault(una: &str, segments: &[&[u8]]) -> Option<Place> {
    read(una, segments).err().map(|findings| place(&findings[0]))
}

#[test]
fn a_released_literal_takes_nothing_else() {
    assert_eq!(read("", &[b"ZZZ+1+A?+B"]).unwrap().released.unwrap(), "1");
    assert!(read("", &[b"ALI+A??"]).unwrap().question);
    let bad_code = |element| Some((Some(FaultCode::InvalidValue), Some(2), Some(element), None));
    assert_eq!(first_fault("", &[b"ZZZ+1+A\xE4+B"]), bad_code(3));
    assert_eq!(first_fault("", &[b"ALI+A?:"]), bad_code(2));
    assert_eq!(first_fault("", &[b"ALI+A\xE4\xF6"]), bad_code(2));
}

#[test]
fn variants_differ_in_what_they_release() {
    let order = read("", &[b"RFF+A?+:1", b"RFF+A????:2"]).unwrap();
    assert_eq!((order.plus.as_deref(), order.questions.as_deref()), (Some("1"), Some("2")));
}

#[test]
fn a_longer_tag_opens_no_row() {
    // PAC shares its bit in a group's set of tags with malformed ones.
    assert_eq!(read("", &[b"PAC+1"]).unwrap().packages, Some(1));
    let not_allowed = Some((Some(FaultCode::NotAllowedHere), Some(2), None, None));
    assert_eq!(first_fault("", &[b"PACK+1"]), not_allowed);
}

#[test]
fn an_unlisted_number_has_the_declared_decimal_mark() {
    assert_eq!(read("UNA:+,? '", &[b"QTY+1:1,5"]).unwrap().sizes[0].code(), "1.5");
    let wrong_mark = Some((Some(FaultCode::InvalidDecimalMark), Some(2), Some(2), Some(2)));
    assert_eq!(first_fault("UNA:+,? '", &[b"QTY+1:1.5"]), wrong_mark);
}

#[test]
fn an_empty_line_is_no_segment_where_a_line_end_terminates() {
    let findings = read("UNA:+.? \n", &[b"QTY+1:7", b"QTY+1:7"]).unwrap_err();
    let [repeat] = &findings[..] else { panic!("{findings:?}") };
    assert_eq!((repeat.segment(), repeat.tag(), repeat.found()), (Some(3), Some("QTY"), Some("7")));
}

edimig::mig!("tests/derives/signs.mig");

#[test]
fn a_code_may_hold_a_separator_of_the_file() {
    let file = b"UNA:*.? 'UNH*1*ORDERS:D:96A:UN:signs'ZZZ*A?*B*1*x'UNT*3*1'";
    let order = orders_signs::Orders::parse(file).unwrap();
    assert_eq!((order.starred.as_deref(), order.other), (Some("x"), None));
}
