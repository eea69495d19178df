//! Files as people save them.

use edimig::{FindingKind, Interchange, Message, Options};
use edimig_messages::AnyMessage;

use crate::*;

#[track_caller]
fn assert_same(saved: &[u8]) {
    assert_eq!(findings(saved, &Options::new()), [], "{}", saved.escape_ascii());
    assert_eq!(parse(saved).messages, parse(&latin1(&file())).messages);
}

#[test]
fn blanks_around_segments_mean_nothing() {
    for blank in ["\n", "\r\n", "\r", " ", "\t", " \r\n\r\n  \t"] {
        assert_same(&latin1(&format!("{blank}{}", file().replace('\'', &format!("'{blank}")))));
    }
}

#[test]
fn a_byte_order_mark_and_padding_mean_nothing() {
    for start in [UNA.to_owned() + UNB, UNB.to_owned(), String::new()] {
        let end = if start.is_empty() { "" } else { UNZ };
        for padding in ["", "\x1A", "\r\n\x1A", "\0\0\0"] {
            assert_same(&latin1(&format!("\u{EF}\u{BB}\u{BF}{start}{MESSAGE}{end}{padding}")));
        }
    }
}

#[test]
fn a_line_end_may_be_the_terminator() {
    for line_end in ["\n", "\r", "\r\n", "\n\n"] {
        assert_same(&latin1(&file().replace('\'', line_end)));
    }
}

#[test]
fn the_fifth_character_is_ordinary_text_before_version_4() {
    let saved = latin1(&file().replace(UNA, "UNA:+.?*'").replace("N1", "N*1"));
    assert_eq!(parse(&saved).messages[0].document_number(), Some("N*1"));
    assert_eq!(parse(&saved).to_vec().unwrap(), saved);
}

#[test]
fn empty_elements_and_components_at_the_end_mean_nothing() {
    let rest = [UNB, MESSAGE, UNZ].concat();
    for end in ["+'", ":'", "::++:'"] {
        assert_same(&latin1(&rest.replace('\'', end)));
    }
    assert_same(&edited("BGM+311+", "BGM+311::+"));
    assert_same(&edited("UNH+1+", "UNH+1:+"));
}

#[test]
fn utf_8_under_unoc_is_read_with_a_warning_unless_strict() {
    let saved = file().into_bytes();
    assert_eq!(parse(&saved).to_vec().unwrap(), latin1(&file()));
    let warning = only_finding(&saved, &Options::new());
    assert_eq!((warning.kind(), warning.is_error()), (FindingKind::Encoding, false));
    assert_eq!(warning.offset(), file().find("Jürgen").map(|at| at as u64));
    assert_eq!(fault(file().replace('ü', "€").as_bytes()), "21 CTA:3:2");
}

#[test]
fn strict_reading_keeps_every_byte_of_the_envelope_and_references() {
    let saved = file().replace("+A:", "+ä:").replace("R1", "ö").replace("UNH+1", "UNH+ü");
    let saved = saved.replace("UNT+13+1", "UNT+13+ü").into_bytes();
    let strict = Options::new().with_strict(true);
    assert_eq!(findings(&saved, &strict), []);
    assert_eq!(
        Interchange::<AnyMessage>::parse_with(&saved, &strict).unwrap().to_vec().unwrap(),
        saved
    );
    let untyped = Interchange::<edimig::UntypedMessage>::parse_with(&saved, &strict).unwrap();
    assert_eq!(untyped.to_vec().unwrap(), saved);
}

#[test]
fn windows_1252_is_named() {
    for byte in ['\u{80}', '\u{96}', '\u{9F}'] {
        let saved = edited("ü", &byte.to_string());
        assert_eq!(fault(&saved), "21 CTA:3:2");
        assert_names(&saved, "Windows-1252");
    }
}

#[test]
fn a_line_break_anywhere_in_a_segment_names_the_option_that_joins_lines() {
    let clean = latin1(&file());
    let joining = Options::new().with_join_lines(true);
    for at in 0..=clean.len() {
        let wrapped = [&clean[..at], b"\r\n", &clean[at..]].concat();
        assert_eq!(Interchange::parse_with(&wrapped, &joining).unwrap(), parse(&clean));
        // In UNA, a line end is a service character like any other.
        if at > 0 && !(3..UNA.len()).contains(&at) && clean[at - 1] != b'\'' {
            let found = findings(&wrapped, &Options::new());
            let shown: Vec<_> = found.iter().map(Finding::to_string).collect();
            assert!(shown.iter().any(|it| it.contains("join_lines")), "at {at}: {shown:#?}");
        }
    }
}

#[test]
fn offsets_count_the_line_breaks_that_were_joined() {
    let wrapped = edited("::9'", "::7'").chunks(7).collect::<Vec<_>>().join(&b"\r\n"[..]);
    let finding = only_finding(&wrapped, &Options::new().with_join_lines(true));
    assert_eq!(wrapped[finding.offset().unwrap() as usize], b'7');
}

#[test]
fn other_encodings_and_formats_are_named() {
    for mark in ["", "\u{FEFF}"] {
        let text = format!("{mark}{}", file());
        let (units, characters) = (|| text.encode_utf16(), || text.chars().map(u32::from));
        assert_names(&units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "UTF-16");
        assert_names(&units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "UTF-16");
        assert_names(&characters().flat_map(u32::to_le_bytes).collect::<Vec<_>>(), "UTF-32");
        assert_names(&characters().flat_map(u32::to_be_bytes).collect::<Vec<_>>(), "UTF-32");
    }
    assert_names(b"\x1F\x8B\x08\0\0\0\0\0\0\x03", "gzip");
    assert_names(b"PK\x03\x04\x14\0\0\0\x08\0", "ZIP");
    assert_names(b"<?xml version=\"1.0\"?>", "does not begin like EDIFACT");
    for empty in [&b""[..], b" \r\n", b"\xEF\xBB\xBF"] {
        assert_names(empty, "empty");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_named_so() {
    let whole = latin1(&file());
    (1..whole.len()).for_each(|length| assert_names(&whole[..length], "cut off"));
}

#[test]
fn data_after_the_interchange_is_named() {
    for more in ["x", "\r\n-- \r\nsignature"] {
        assert_names(&latin1(&(file() + more)), "after UNZ");
    }
}
