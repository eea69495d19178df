//! One version's message as another's type.

use edimig::{FaultCode, Message, UntypedMessage};
use edimig_messages::{AnyMessage, quotes_1_3c, reqote_1_1b, reqote_1_1c, reqote_1_3c};

const REQUEST: &str = "UNH+a?+b?:c??+REQOTE:D:10A:UN:1.1b'BGM+311+R1'DTM+137:202001021200:203'\
    DTM+76:20200201:102'RFF+Z13:35001'NAD+MS+9900000000001::293'CTA+IC+:Erika'\
    COM+e@example.com:EM'NAD+MR+9900000000002::293'NAD+DP'LOC+172+41373559241'LIN+1'UNS+S'\
    UNT+14+a?+b?:c??'";

fn request() -> reqote_1_1b::Reqote {
    Message::parse(REQUEST.as_bytes()).unwrap()
}

fn faults<T: Message>(message: &impl Message) -> Vec<(u32, FaultCode)> {
    let error = message.to_version::<T>().err().unwrap();
    assert!(error.findings().iter().all(|it| it.offset().is_none()));
    error.findings().iter().map(|it| (it.segment().unwrap(), it.code().unwrap())).collect()
}

#[test]
fn what_fits_keeps_every_value() {
    let newer: reqote_1_1c::Reqote = request().to_version().unwrap();
    assert_eq!(newer.to_vec().unwrap(), REQUEST.replace("1.1b", "1.1c").as_bytes());
    assert_eq!(newer.to_version::<reqote_1_1b::Reqote>().unwrap(), request());
}

#[test]
fn text_needs_no_particular_character_set() {
    for name in ["Łukasz €", "MÃ¼ller", "a*b"] {
        let mut request = request();
        request.sender.contact.as_mut().unwrap().name = name.into();
        let newer: reqote_1_1c::Reqote = request.to_version().unwrap();
        assert_eq!(newer.sender.contact.unwrap().name, name);
    }
}

#[test]
fn each_misfit_is_a_finding() {
    // 1.1c has lost the agencies 305 and 321.
    let text = REQUEST.replacen("::293", "::305", 1).replacen("::293", "::321", 1);
    let old = reqote_1_1b::Reqote::parse(text.as_bytes()).unwrap();
    let invalid = FaultCode::InvalidValue;
    assert_eq!(faults::<reqote_1_1c::Reqote>(&old), [(6, invalid), (9, invalid)]);

    // Both dates of 1.3c have an offset from UTC.
    let mut segments: Vec<_> = faults::<reqote_1_3c::Reqote>(&request());
    segments.dedup_by_key(|it| it.0);
    assert_eq!(segments, [(3, invalid), (4, invalid)]);
}

#[test]
fn another_message_type_is_refused_at_its_header() {
    let faults = faults::<quotes_1_3c::Quotes>(&request());
    assert!(matches!(faults[..], [(1, _)]), "{faults:?}");
}

#[test]
fn a_type_of_several_versions_keeps_the_messages_own() {
    let untyped: UntypedMessage = request().to_version().unwrap();
    assert_eq!(untyped.to_version::<AnyMessage>().unwrap(), request().into());
}
