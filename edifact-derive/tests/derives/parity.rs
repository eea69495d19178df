//! The derived REQOTE 1.1c against the generated one.

use edimig::Message;
use edimig_messages::reqote_1_1c as generated;

use crate::compare::{self, message, place, rearranged, with_values};
use crate::reqote as derived;

/// Every row of the guide, without UNT.
pub const FULL: [&str; 16] = [
    "UNH+1+REQOTE:D:10A:UN:1.1c",
    "BGM+311+MKIDI5422",
    "DTM+137:199904081315:203",
    "DTM+76:20071001:102",
    "DTM+203:20071001:102",
    "RFF+Z13:35001",
    "NAD+MS+9900259000002::293",
    "CTA+IC+:P GETTY",
    "COM+003222271020:TE",
    "COM+a?+b@example.org:EM",
    "COM+003222271021:FX",
    "NAD+MR+9900259000003::9",
    "NAD+DP",
    "LOC+172+DE00014545768S0000000000000003054",
    "LIN+1",
    "UNS+S",
];

fn assert_same(cases: impl IntoIterator<Item = String>) {
    compare::assert_same::<generated::Reqote, derived::Reqote>(cases);
}

#[test]
fn a_full_message_comes_back_byte_for_byte() {
    let text = message(&FULL);
    let request = derived::Reqote::parse(text.as_bytes()).unwrap();
    assert_eq!(request.to_vec().unwrap(), text.as_bytes());
    assert_eq!(request.sender.contact.as_ref().unwrap().channels[1].address, "a+b@example.org");
    assert_eq!((request.document_number(), request.use_case()), (Some("MKIDI5422"), Some("35001")));
    let parties = [request.sender(), request.receiver()].map(|it| it.map(|it| (it.id, it.agency)));
    assert_eq!(parties, [Some(("9900259000002", Some("293"))), Some(("9900259000003", Some("9")))]);
}

#[test]
fn runs_of_segments_left_out_repeated_and_moved() {
    assert_same(rearranged(&FULL, FULL.len()));
}

#[test]
fn each_value_replaced() {
    let codes =
        ["", "X", "ZZZ", "0", "-1", "1.5", "1,5", "??", "ä", "1:1", "1+1", "MS", "MR", "DP"];
    let more = ["76", "137", "102", "203", "TE", "Z29", "35002", "20230229", "202402292400", "FTX"];
    let lengths =
        [3, 4, 5, 6, 7, 14, 15, 35, 36, 70, 71, 256, 257, 512, 513].map(|it| "1".repeat(it));
    let values: Vec<_> =
        codes.into_iter().chain(more).chain(lengths.iter().map(|it| &**it)).collect();
    assert_same(with_values(&FULL, &values));
}

#[test]
fn each_byte_dropped_or_preceded_by_a_separator() {
    let text = message(&FULL);
    let cases = (0..text.len()).flat_map(|at| {
        let (before, after) = text.split_at(at);
        let inserted = ["+", ":", "'", "?", "\n"].map(|it| format!("{before}{it}{after}"));
        inserted.into_iter().chain([format!("{before}{}", &after[1..]), before.to_owned()])
    });
    assert_same(cases);
}

#[test]
fn both_refuse_to_write_the_same_faults() {
    macro_rules! refusals {
        ($module:ident) => {{
            let changes: [fn(&mut $module::Reqote); 6] = [
                |it| it.document_number = "1".repeat(71).into(),
                |it| it.location_id = "".into(),
                |it| it.position_number = 1_000_000.into(),
                |it| it.sender.contact.as_mut().unwrap().channels.clear(),
                |it| {
                    it.sender.contact.as_mut().unwrap().channels[2].kind =
                        $module::ChannelKind::Phone
                },
                |it| it.receiver.id = "€".into(),
            ];
            changes.map(|change| {
                let mut request = $module::Reqote::parse(message(&FULL).as_bytes()).unwrap();
                change(&mut request);
                place(&request.to_vec().unwrap_err().findings()[0])
            })
        }};
    }
    let refusals = refusals!(derived);
    assert_eq!(refusals, refusals!(generated));
    // A missing segment is reported at the one before it.
    assert_eq!(refusals.map(|it| it.1.unwrap()), [2, 14, 15, 8, 11, 12]);
}
