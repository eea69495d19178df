//! The derived REQOTE 1.1c against the generated one.

use edimig::{FaultCode, Message};
use edimig_messages::reqote_1_1c as generated;

use crate::reqote as derived;

/// Every row of the guide, without UNT.
const FULL: [&str; 16] = [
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

type Verdict = Result<Vec<u8>, Vec<(Option<FaultCode>, [Option<u64>; 3])>>;

fn verdict<M: Message>(text: &str) -> Verdict {
    M::parse(text.as_bytes()).and_then(|message| message.to_vec()).map_err(|error| {
        let place = |it: &edimig::Finding| {
            [
                it.segment().map(u64::from),
                it.element().map(u64::from),
                it.component().map(u64::from),
            ]
        };
        error.findings().iter().map(|it| (it.code(), place(it))).collect()
    })
}

fn message(segments: &[impl AsRef<str>]) -> String {
    let body: String = segments.iter().map(|it| format!("{}'", it.as_ref())).collect();
    format!("{body}UNT+{}+1'", segments.len() + 1)
}

/// Asserts that both agree, and that the cases hold both valid and faulty messages.
fn assert_same(cases: impl IntoIterator<Item = String>) {
    let (mut valid, mut faulty) = (0, 0);
    for text in cases {
        let expected = verdict::<generated::Reqote>(&text);
        assert_eq!(verdict::<derived::Reqote>(&text), expected, "{text}");
        *(if expected.is_ok() { &mut valid } else { &mut faulty }) += 1;
    }
    assert!(valid > 0 && faulty > 0, "{valid} valid, {faulty} faulty");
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
    let mut cases = Vec::new();
    for start in 1..FULL.len() {
        for end in start + 1..=FULL.len() {
            let (run, rest) = (&FULL[start..end], [&FULL[..start], &FULL[end..]].concat());
            cases.push(message(&rest));
            for at in 1..=rest.len() {
                cases.push(message(&[&rest[..at], run, &rest[at..]].concat()));
            }
            for at in 1..=FULL.len() {
                cases.push(message(&[&FULL[..at], run, &FULL[at..]].concat()));
            }
            cases.push(message(&[&FULL[..end], &run.repeat(5), &FULL[end..]].concat()));
        }
    }
    assert_same(cases);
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
    let text = message(&FULL);
    let ends: Vec<_> = text.match_indices(['+', ':', '\'']).map(|(at, _)| at).collect();
    let cases = ends.windows(2).flat_map(|pair| {
        let (before, after) = (&text[..=pair[0]], &text[pair[1]..]);
        values.iter().map(move |value| format!("{before}{value}{after}"))
    });
    assert_same(cases);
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
                let error = request.to_vec().unwrap_err();
                let finding = &error.findings()[0];
                (finding.code(), finding.segment(), finding.element(), finding.component())
            })
        }};
    }
    let refusals = refusals!(derived);
    assert_eq!(refusals, refusals!(generated));
    // A missing segment is reported at the one before it.
    assert_eq!(refusals.map(|it| it.1.unwrap()), [2, 14, 15, 8, 11, 12]);
}
