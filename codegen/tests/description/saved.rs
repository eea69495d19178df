//! A description as editors save it gives the same guide, or an error that names the cause.

use crate::{EVERY_CONSTRUCT, HEADER, assert_contains, errors, guide};

/// The guide in full, but without its spans.
fn content(text: &str) -> Vec<String> {
    let dump = format!("{:#?}", guide(text));
    let lines = dump.lines().map(str::trim);
    lines
        .filter(|it| !it.starts_with("start:") && !it.starts_with("end:"))
        .map(str::to_owned)
        .collect()
}

#[test]
fn line_ends_marks_and_blanks_change_nothing() {
    let text = EVERY_CONSTRUCT.replace("\r\n", "\n");
    let variants = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \t\n\n"),
        text.replace('\n', "\n    ").replacen('#', "    #", 1),
        text.replace("  ", "\t"),
        text.trim_end().to_owned(),
        format!("\u{FEFF}{text}"),
        format!("\u{FEFF}{}", text.split_once('\n').unwrap().1),
    ];
    for variant in variants {
        assert_eq!(content(&variant), content(&text), "{variant:?}");
    }
}

#[test]
fn places_are_the_same_with_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("{HEADER}\n0020 M - BGM+{{kind: Nope}}\n").replace('\n', end);
        assert_contains(&errors(text), "test.mig:3:21");
    }
    assert_contains(&errors("\u{FEFF}message X"), "test.mig:1:9");
}

#[test]
fn other_encodings_are_named() {
    let latin_1: Vec<u8> = EVERY_CONSTRUCT.chars().map(|it| u8::try_from(it).unwrap()).collect();
    assert_contains(&errors(&latin_1), "byte 0xFC looks like Latin-1");
    assert_contains(&errors(&latin_1), "test.mig:3:42");
    for mark in ["", "\u{FEFF}"] {
        let text = format!("{mark}{EVERY_CONSTRUCT}");
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = text.encode_utf16().flat_map(to_bytes).collect();
            assert_contains(&errors(bytes), "is UTF-16");
        }
    }
}

#[test]
fn an_empty_file_lacks_its_message() {
    for text in ["", "\n", "\u{FEFF}", "# nothing\n"] {
        assert_contains(&errors(text), "no `message` line");
        assert_contains(&errors(text), "test.mig:1:1");
    }
}

#[test]
fn a_terminal_obeys_nothing_from_the_file() {
    let sequence = "\u{1B}[2J\u{9B}\u{7}\u{7F}\u{202E}\u{2028}";
    let shown = errors(format!("{HEADER}0020 M a{sequence} BGM+{{_}} \"{sequence}\""));
    assert!(
        !shown.contains(|it| it != '[' && it != '2' && it != 'J' && sequence.contains(it)),
        "{shown:?}"
    );
    assert_contains(&shown, r"`a\u{1b}[2J\u{9b}");
}
