//! The envelope of a file that we send.

use edimig::{Interchange, Message};
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::envelope_for;

use crate::{now, request};

#[test]
fn the_envelope_has_the_parties_of_the_message_with_the_qualifiers_of_unb() {
    for (agency, qualifier) in [("9", "14"), ("293", "500"), ("332", "502")] {
        let text = request("1", &[("9900259000002::293", &format!("9900259000002::{agency}"))]);
        let message = AnyMessage::parse(text.as_bytes()).unwrap();
        let envelope = envelope_for(&message, now().date_time(), "R1").unwrap();
        let file = String::from_utf8(Interchange::new(envelope, [message]).to_vec().unwrap());
        let header = format!("UNOC:3+9900259000002:{qualifier}+9900357000004:500+261201:1200+R1'");
        assert!(file.as_ref().unwrap().contains(&header), "{file:?}");
    }
}

#[test]
fn a_message_without_parties_has_no_envelope() {
    let contrl = b"UNH+1+CONTRL:D:3:UN:2.0b'UCI+R1+9800259000002:502+9800357000004:502+7'UNT+3+1'";
    let why = envelope_for(&AnyMessage::parse(contrl).unwrap(), now().date_time(), "R2");
    assert!(why.unwrap_err().to_string().starts_with("the message has no sender"));
}
