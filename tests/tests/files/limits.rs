//! Each limit at its boundary, and input without end.

use std::io::Read;

use edimig::{FindingKind, Message, UntypedMessage, UntypedSegment};

use crate::*;

/// `limited(enough)` reads the file, and one less stops with a finding that names `option`.
#[track_caller]
fn assert_boundary(option: &str, enough: usize, limited: fn(usize) -> Options) {
    let saved = latin1(&[UNB, &MESSAGE.repeat(3), "UNZ+3+R1'"].concat());
    assert_eq!(findings(&saved, &limited(enough)), []);
    let finding = only_finding(&saved, &limited(enough - 1));
    assert_eq!(finding.kind(), FindingKind::Limit);
    assert!(finding.cause().contains(option), "{finding}");
    assert!(Interchange::<AnyMessage>::parse_with(&saved, &limited(enough - 1)).is_err());
}

#[test]
fn sizes_are_limited_to_the_byte_and_segment() {
    let length = latin1(MESSAGE).len();
    assert_boundary("max_segment_bytes", UNB.len(), |it| Options::new().with_max_segment_bytes(it));
    assert_boundary("max_message_bytes", length, |it| Options::new().with_max_message_bytes(it));
    assert_boundary("max_segments", 13, |it| Options::new().with_max_segments(it as u32));
}

#[test]
fn a_limit_inside_the_tag_gives_the_same_finding_however_much_was_read() {
    let (whole, options) = (latin1(&file()), Options::new().with_max_segment_bytes(1));
    let (first, rest) = whole.split_at(UNA.len() + 1);
    let report = edimig::check::<AnyMessage>(first.chain(rest), &options).unwrap();
    assert_eq!(report.findings, [only_finding(&whole, &options)]);
}

#[test]
fn the_default_segment_holds_64_kib() {
    let with_length = |bytes: usize| format!("UNH+1+X'FTX+{}'UNT+3+1'", "x".repeat(bytes - 5));
    assert!(UntypedMessage::parse(with_length(65_536).as_bytes()).is_ok());
    assert!(UntypedMessage::parse(with_length(65_537).as_bytes()).is_err());
}

#[test]
fn errors_past_the_limit_stop_reading() {
    let saved = latin1(&MESSAGE.replace("311", "999").repeat(5));
    let kinds = |limit| {
        let found = findings(&saved, &Options::new().with_max_findings(limit));
        found.iter().map(|it| it.kind() == FindingKind::Limit).collect::<Vec<_>>()
    };
    assert_eq!(kinds(5), [false; 5]);
    assert_eq!(kinds(3), [false, false, false, true]);
}

#[test]
fn warnings_past_the_limit_are_dropped_and_reading_goes_on() {
    let (saved, options) = (MESSAGE.repeat(9), Options::new().with_max_findings(3));
    let report = edimig::check::<AnyMessage>(saved.as_bytes(), &options).unwrap();
    assert!(report.is_valid());
    assert_eq!((report.message_count, report.findings.len()), (9, 4));
    assert!(report.findings[3].cause().contains("max_findings"));
}

/// Repeats a pattern, and counts the bytes that were asked for.
struct Endless<'a> {
    pattern: &'a [u8],
    served: usize,
}

impl Read for Endless<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        assert!(self.served < 1 << 20, "reading does not stop at {}", self.pattern.escape_ascii());
        for byte in buffer.iter_mut() {
            *byte = self.pattern[self.served % self.pattern.len()];
            self.served += 1;
        }
        Ok(buffer.len())
    }
}

#[test]
fn endless_input_stops_at_a_limit() {
    let in_message = [UNB, &MESSAGE[..MESSAGE.find("COM").unwrap()]].concat();
    let starts = ["", UNB, "UNH+1+UNKNOWN'", &in_message, &[UNB, MESSAGE].concat()];
    let patterns = [
        "x",
        "'",
        "+",
        ":",
        "?",
        " ",
        "\n",
        "\0",
        "XYZ'",
        "COM+1:TE'",
        "UNH'",
        "UNT'",
        "UNG'",
        "UNE'",
    ];
    let options = Options::new().with_max_segments(500).with_max_findings(50);
    for (start, pattern) in starts.iter().flat_map(|start| patterns.map(|it| (latin1(start), it))) {
        let input = start.chain(Endless { pattern: pattern.as_bytes(), served: 0 });
        let report = edimig::check::<AnyMessage>(input, &options).unwrap();
        assert!(!report.is_valid() && report.findings.len() <= 51);
    }
}

#[test]
#[ignore = "slow without --release"]
fn a_message_has_as_many_segments_as_unt_can_count() {
    let segment = UntypedSegment::new("UNS", [["S"]]);
    let mut message = UntypedMessage::new("1", "X", vec![segment.clone(); 999_997]);
    let written = String::from_utf8(message.to_vec().unwrap()).unwrap();
    assert!(UntypedMessage::parse(written.as_bytes()).unwrap() == message);

    message.segments.push(segment);
    let longer = written.replace("UNT+999999", "UNS+S'UNT+1000000");
    for error in [message.to_vec().err(), UntypedMessage::parse(longer.as_bytes()).err()] {
        assert_eq!(error.unwrap().finding().unwrap().kind(), FindingKind::Limit);
    }
}
