//! Files as people save, pack and send them.

use crate::support::{edimig, gzip, piped, read};
use crate::{REQUEST, request};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Each with and without a byte order mark.
fn wide_encodings(text: &str) -> Vec<(Vec<u8>, &'static str)> {
    let encode = |text: &str| {
        [
            (utf16(text, u16::to_le_bytes), "UTF-16"),
            (utf16(text, u16::to_be_bytes), "UTF-16"),
            (text.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect(), "UTF-32"),
            (text.chars().flat_map(|it| u32::from(it).to_be_bytes()).collect(), "UTF-32"),
        ]
    };
    [encode(text), encode(&format!("\u{FEFF}{text}"))].concat()
}

#[test]
fn saved_edifact_reads_the_same() {
    let clean = request();
    let json = piped(&["to-json"], &clean).exits(0).text();
    let variants = [
        clean.replace('\'', "'\r\n"),
        clean.replace('\'', "'\r"),
        clean.replace('\'', "' \n\t"),
        format!("\u{FEFF}\n\n{clean}\n\x1A"),
        format!("{clean}\0\0\0"),
    ];
    for variant in variants {
        assert_eq!(piped(&["to-json"], &variant).exits(0).text(), json, "{variant:?}");
    }
    for (variant, encoding) in wide_encodings(&clean) {
        piped(&["check"], variant).exits(1).prints(encoding);
    }
}

#[test]
fn wrapped_lines_need_their_flag() {
    let wrapped = read(REQUEST).chunks(80).collect::<Vec<_>>().join(&b"\r\n"[..]);
    piped(&["check"], &wrapped).exits(1).prints("--join-lines");
    let joined = piped(&["to-json", "--join-lines"], &wrapped).exits(0);
    assert_eq!(joined.stdout, edimig(&["to-json", REQUEST]).stdout);
}

#[test]
fn saved_json_reads_the_same() {
    let run = edimig(&["to-json", REQUEST]).exits(0);
    let json = run.text();
    let variants = [
        json.replace('\n', "\r\n"),
        json.replace("  ", "\t"),
        json.replace('ü', "\\u00fc"),
        format!("\u{FEFF}{}", json.trim_end()),
        // On one line, with its keys sorted.
        run.json().to_string(),
    ];
    for variant in variants {
        assert_eq!(piped(&["from-json"], &variant).exits(0).stdout, read(REQUEST), "{variant}");
    }
}

#[test]
fn what_is_not_json_in_utf8_is_named() {
    let json = edimig(&["to-json", REQUEST]).exits(0).text();
    let others = [
        (json.chars().map(|it| u8::try_from(it).unwrap()).collect(), "Latin-1"),
        (gzip(json.as_bytes()), "gzip"),
        (read(REQUEST), "is EDIFACT"),
        (b"\r\n".to_vec(), "is empty"),
    ];
    for (variant, cause) in wide_encodings(&json).into_iter().chain(others) {
        piped(&["from-json"], variant).exits(1).prints_nothing().tells(cause);
    }
}

#[test]
fn gzip_is_unpacked_by_content() {
    let file = read(REQUEST);
    let members = [gzip(&file[..1]), gzip(b""), gzip(&file[1..])].concat();
    let padded = [gzip(&file[..9]), vec![0; 3], gzip(&file[9..]), vec![0; 20_000]].concat();
    let contrl = ["contrl", "--reference", "C", "--time", "2026-04-01T13:20"];
    for arguments in [&["check"][..], &["to-json"], &["explain"], &contrl] {
        let plain = piped(arguments, &file).exits(0);
        for packed in [&gzip(&file), &members, &padded] {
            assert_eq!(piped(arguments, packed).exits(0).stdout, plain.stdout);
        }
    }
}

#[test]
fn damaged_gzip_is_a_fault_of_the_content() {
    let packed = gzip(&read(REQUEST));
    let mut wrong_checksum = packed.clone();
    wrong_checksum[packed.len() - 8] ^= 1;
    let cases = [
        (&packed[..2], "the gzip file is cut off"),
        (&packed[..packed.len() / 2], "the gzip file is cut off"),
        (&packed[..packed.len() - 1], "the gzip file is cut off"),
        (&wrong_checksum, "the gzip file is damaged"),
        (&[&packed[..], b"\0\0and something else"].concat(), "the gzip file is damaged"),
        (&[&packed[..], b"and something else"].concat(), "the gzip file is damaged"),
    ];
    for (file, cause) in cases {
        let finding = piped(&["check", "--json"], file).exits(1).prints(cause).json();
        assert_eq!([&finding["kind"], &finding["severity"]], ["gzip", "error"]);
        piped(&["check"], file).exits(1).prints(cause);
        piped(&["explain"], file).exits(1).tells(cause);
        piped(&["to-json"], file).exits(1).tells(cause).prints_nothing();
        piped(&["contrl"], file).exits(1).tells(cause).prints_nothing();
    }
}
