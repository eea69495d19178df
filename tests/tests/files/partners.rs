//! What partners send: what the standard allows, what `lenient` mends, and slips that have a name.

use edimig::{CharacterSet, FindingKind, Message, Reader, UntypedMessage};
use edimig_messages::reqote_1_1c::Reqote;

use crate::*;

const OFFER: &str = "UNH+1+QUOTES:D:10A:UN:1.3c'BGM+310+A'DTM+137:202402291315?+00:303'\
    RFF+Z13:15001'NAD+MS+1::293'NAD+MR+2::293'NAD+DP'LOC+172+3'LIN+1++1:Z01'PRI+CAL:1.5:::1:H87'UNS+S'\
    UNT+12+1'";

fn contact(file: &[u8]) -> String {
    Reqote::parse(file).unwrap().sender.contact.unwrap().name.to_string()
}

fn offer(old: &str, new: &str) -> Vec<u8> {
    assert!(OFFER.contains(old));
    latin1(&[UNA, UNB, &OFFER.replace(old, new), UNZ].concat())
}

#[test]
fn each_part_of_iso_8859_is_read_and_written_back() {
    for (set, byte, character) in [
        ("UNOD", 0xA3, 'Ł'),
        ("UNOE", 0xB6, 'Ж'),
        ("UNOF", 0xD9, 'Ω'),
        ("UNOG", 0xA1, 'Ħ'),
        ("UNOH", 0xA2, 'ĸ'),
        ("UNOI", 0xC7, '\u{627}'),
        ("UNOJ", 0xE0, '\u{5D0}'),
        ("UNOK", 0xDD, 'İ'),
        ("UNOL", 0xA4, '€'),
    ] {
        let saved =
            latin1(&file().replace("UNOC", set).replace('ü', &char::from(byte).to_string()));
        assert_eq!(findings(&saved, &Options::new()), []);
        assert_eq!(contact(&saved), format!("J{character}rgen"));
        assert_eq!(parse(&saved).to_vec().unwrap(), saved);
    }
    // Latin-3 has no character for 0xA5, and Cyrillic no umlaut.
    assert_eq!(fault(&latin1(&file().replace("UNOC", "UNOG").replace('ü', "¥"))), "21 CTA:3:2");
    let mut interchange = parse(&latin1(&file()));
    interchange.envelope.as_mut().unwrap().character_set = CharacterSet::Unoe;
    assert!(interchange.to_vec().unwrap_err().to_string().contains("not in UNOE"));
}

#[test]
fn ascii_is_read_under_any_name() {
    let saved = latin1(&file().replace("UNOC", "KECA").replace('ü', "ue"));
    let interchange = parse(&saved);
    assert_eq!(interchange.envelope.as_ref().unwrap().character_set, CharacterSet::Other);
    let stored = serde_json::to_string(&interchange).unwrap();
    let opened: Interchange<AnyMessage> = serde_json::from_str(&stored).unwrap();
    assert_eq!(opened.to_vec().unwrap(), saved);
    assert_eq!(fault(&edited("UNOC", "KECA")), "21 CTA:3:2");
}

#[test]
fn level_b_has_separators_of_its_own() {
    let text = [UNB, MESSAGE, UNZ].concat().replace("UNOC", "UNOB").replace('ü', "ue");
    let saved = text.replace('+', "\x1D").replace(':', "\x1F").replace('\'', "\x1C");
    let saved = saved.replace("?\x1D", "+").into_bytes();
    assert_eq!(findings(&saved, &Options::new()), []);
    assert_eq!(parse(&saved).messages, parse(text.as_bytes()).messages);
}

#[test]
fn point_and_comma_both_serve_without_una_and_in_version_4() {
    let version_4 = UNB.replace("UNOC:3", "UNOC:4").replace("+260401", "+20260401");
    let clean = parse(&offer("1.5", "1.5")).messages;
    for start in
        [UNB, &version_4, &format!("UNA:+.?*'{version_4}"), &format!("UNA:+,?*'{version_4}")]
    {
        for number in ["1.5", "1,5"] {
            let saved = latin1(&[start, &OFFER.replace("1.5", number), UNZ].concat());
            assert_eq!(findings(&saved, &Options::new()), []);
            assert_eq!(parse(&saved).messages, clean);
        }
    }
}

#[test]
fn latin_1_that_looks_like_utf_8_comes_back() {
    let saved = edited("Jürgen", "Groß\u{A0}Gerau");
    assert_eq!(only_finding(&saved, &Options::new()).kind(), FindingKind::Encoding);
    assert_eq!(contact(&saved), "Groß\u{A0}Gerau");
    assert_eq!(parse(&saved).to_vec().unwrap(), saved);
}

#[test]
fn each_interchange_of_a_file_is_read_by_its_own_una() {
    let second =
        file().replace("?+", "+").replace("+49", "^49").replace('+', "*").replace('^', "+");
    let saved = latin1(&format!("{}\r\n{}", file(), second.replace("R1", "R2")));
    let report = edimig::check::<AnyMessage>(&saved[..], &Options::new()).unwrap();
    assert_eq!((report.interchange_count, report.message_count), (2, 2));
    assert_eq!(only_finding(&saved, &Options::new()).kind(), FindingKind::Tolerated);

    let all = Reader::new(&saved[..]).unwrap().interchanges::<AnyMessage>();
    let [first, second] = &all.map(Result::unwrap).collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!(first.messages, second.messages);
    assert_eq!(second.envelope.as_ref().unwrap().reference, "R2");
    let refusal = Interchange::<AnyMessage>::parse(&saved).unwrap_err().to_string();
    assert!(refusal.contains("Reader::interchanges"), "{refusal}");
}

#[test]
fn a_faulty_interchange_does_not_hide_the_next() {
    let saved = latin1(&[file().replace("311", "999"), file()].concat());
    let all = Reader::new(&saved[..]).unwrap().interchanges::<AnyMessage>();
    assert_eq!(all.map(|it| it.is_ok()).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn what_lenient_mends_is_one_error_without_it_and_one_warning_with_it() {
    let unob = |text: &str| latin1(&text.replace("UNOC", "UNOB"));
    let grouped = |trailer: &str| {
        let group = format!("UNG+REQOTE+A+B+260401:1315+G1+UN+D:10A'{MESSAGE}{trailer}");
        edited(MESSAGE, &group)
    };
    let clean = latin1(&file());
    let cases = [
        (edited("N1", "N?1"), clean.clone()),
        (edited("NAD+MS", "NAD+M?S"), clean.clone()),
        (latin1(&format!("From: UNA, UNB+X\r\n\r\n{}", file())), clean.clone()),
        (latin1(&format!("Subject: x\n\n{UNB}{MESSAGE}{UNZ}")), clean.clone()),
        (edited("UNT+13", "UNT+12"), clean.clone()),
        (edited("UNT+13+1", "UNT+13+2"), clean.clone()),
        (edited("UNZ+1", "UNZ+2"), clean.clone()),
        (edited("UNZ+1+R1", "UNZ+1+R2"), clean.clone()),
        (grouped("UNE+2+G1'"), clean.clone()),
        (edited(UNZ, "UNZ+1+R1\r\n"), clean.clone()),
        (offer("1.5", "1,5"), offer("1.5", "1.5")),
        (unob(&file()), clean.clone()),
        (edited("202402291315", "202402292400"), edited("202402291315", "202403010000")),
        (offer("202402291315", "202412312400"), offer("202402291315", "202501010000")),
        (edited("260401:1315", "260401:2400"), clean.clone()),
    ];
    let lenient = Options::new().with_lenient(true);
    for (saved, meant) in cases {
        assert_names(&saved, "lenient");
        let warning = only_finding(&saved, &lenient);
        assert_eq!(warning.kind(), FindingKind::Tolerated, "{warning}");
        assert!(!warning.is_error());
        let read = Interchange::<AnyMessage>::parse_with(&saved, &lenient).unwrap();
        assert_eq!(read.messages, parse(&meant).messages, "{warning}");
    }
}

#[test]
fn lenient_does_not_take_a_file_that_is_cut_off_inside_unz() {
    let lenient = Options::new().with_lenient(true);
    assert!(only_finding(&edited(UNZ, "UNZ+1+R"), &lenient).is_error());
    assert!(only_finding(&edited("202402291315", "202402292401"), &lenient).is_error());
}

#[test]
fn a_slip_is_named_once_and_is_never_called_cut_off() {
    let body = &MESSAGE[MESSAGE.find("BGM").unwrap()..MESSAGE.find("UNT").unwrap()];
    let lower = |segment: &str| segment[..3].to_lowercase() + &segment[3..];
    let lower_body: String = body.split_inclusive('\'').map(lower).collect();
    let mut cases = vec![
        (edited(UNA, "UNA:+.?'"), "five characters"),
        (edited(UNA, "UNA:+.?'\n"), "five characters"),
        (edited(UNA, "UNA:+.?'\r\n"), "five characters"),
        (edited(body, &lower_body), "small letters"),
        (latin1(&file().to_lowercase()), "small or swapped letters"),
        (latin1(&MESSAGE.replace("UNT", "unt")), "small letters"),
        (offer("?+00", "+00"), "no release character"),
    ];
    for tag in ["UNB", "UNH", "BGM", "LOC", "LIN", "UNS", "UNT", "UNZ"] {
        let [a, b, c] = [0, 1, 2].map(|at| &tag[at..=at]);
        cases.push((edited(tag, &tag.to_lowercase()), "small letters"));
        cases.push((edited(tag, &[a, c, b].concat()), "swapped"));
        cases.push((edited(tag, &[b, a, c].concat()), "swapped"));
    }
    cases.iter().for_each(|(saved, cause)| assert_names(saved, cause));
}

#[test]
fn the_parties_after_a_faulty_una_are_known() {
    for una in ["UNA:+.?'", "UNA:+.?'\r\n", "UNA::.? '", "UNA:+.A '"] {
        let report =
            edimig::check::<UntypedMessage>(&edited(UNA, una)[..], &Options::new()).unwrap();
        assert_eq!(fault(&edited(UNA, una)), "20 UNA");
        assert_eq!(
            (report.sender.unwrap().id, report.reference.unwrap()),
            ("A".into(), "R1".into())
        );
    }
}

#[test]
fn a_place_has_the_same_name_in_reading_and_writing() {
    let long = "x".repeat(257);
    let read = only_finding(&edited("Jürgen", &long), &Options::new());
    let mut request = Reqote::parse(&latin1(&file())).unwrap();
    request.sender.contact.as_mut().unwrap().name = long.into();
    request.location_id = "".into();
    let error = request.to_vec().unwrap_err();
    let labels: Vec<_> = error.findings().iter().map(|it| it.segment_label().unwrap()).collect();
    assert_eq!(read.segment_label(), Some("Ansprechpartner"));
    assert_eq!(labels, ["Ansprechpartner", "Meldepunkt"]);
}

#[test]
fn broken_remark_rules_past_the_limit_do_not_stop_reading() {
    let twice = MESSAGE.replace("NAD+MR", "COM+1:TE'NAD+MR").replace("UNT+13", "UNT+14");
    let (saved, options) = (latin1(&twice.repeat(9)), Options::new().with_max_findings(3));
    let report = edimig::check::<AnyMessage>(&saved[..], &options).unwrap();
    assert_eq!((report.message_count, report.findings.len()), (9, 4));
    assert!(report.findings.iter().all(|it| it.kind() == FindingKind::Remark));
    let messages = Reader::with_options(&saved[..], &options).unwrap().messages::<AnyMessage>();
    assert_eq!(messages.filter(Result::is_err).count(), 9);
}
