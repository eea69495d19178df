//! Files that others wrote split into the right segments, or are refused for a fault they have.
//! Those of the versions in force are read into the shipped types, and lose nothing there.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use edimig::use_case::Context;
use edimig::{Finding, Interchange, OffsetDateTime, Options, Reader, UntypedMessage};
use edimig_messages::AnyMessage;

type Segment = Vec<Vec<String>>;

/// The kinds of fault in each file that has any. Model-labelled against the files' text.
const FAULTS: &[(&str, &str)] = &[
    // UNT counts 158 segments of 31, and UNZ has another reference.
    ("edi-net/edifact.01.edi", "29 UNT, 28 UNZ"),
    ("edi-net/edifact.01.multi-message.edi", "29 UNT, 28 UNZ"),
    // Small letters under UNOA, and UNT counts 8 of 7. Version 4 needs a four-digit year.
    ("pydifact/aperak.edi", "21 FTX, 29 UNT"),
    ("pydifact/aperak_rejected.edi", "21 FTX, 29 UNT"),
    ("pydifact/19b4e4_aperak.edi", "40 UNB, 21 FTX, 29 UNT"),
    ("pydifact/50f6a2_aperak_rejected.edi", "40 UNB, 21 FTX, 29 UNT"),
    // No UNZ.
    ("pydifact/order.edi", "40 UNB, 13 UNZ"),
    ("pydifact/order2.edi", "13 UNZ"),
    // UNZ repeats the application reference.
    ("pydifact/wikipedia_de.edi", "28 UNZ"),
    // Small letters, umlauts or `$` under UNOA.
    ("staedi/invoic_d93a_una.edi", "21 NAD, 21 IMD"),
    ("staedi/invoic_d97b.edi", "21 NAD"),
    ("staedi/wrapped_invoic_d97b.edi", "21 NAD"),
    ("staedi/invoic_d97b_bad.edi", "21 PRI"),
    // A release character before a digit.
    ("staedi/invoic_d97b_una.edi", "22 UNB"),
    ("staedi/wrapped_invoic_d97b_una.edi", "22 UNB"),
    // An association code of seven characters, a component after it, and UNT counts 21 of 18.
    ("staedi/orders-with-group.edi", "39 UNG, 16 UNG, 29 UNT"),
];

/// The files in force that break their use case, by APERAK's code and the segment at fault.
/// Model-labelled: each refusal was read against its handbook. `Z35 LOC` is an ID that is not one.
const BREACHES: &[(&str, &str)] = &[
    ("Z29 CAV", "utilmd-s2.2-12"),
    ("Z29 CCI", "utilts-1.1e-8"),
    ("Z29 IDE", "utilmd-g1.2-1"),
    ("Z29 NAD", "invoic-2.8e-10 invoic-2.8e-11 invoic-2.8e-5"),
    ("Z29 RFF", "iftsta-2.1-3"),
    ("Z34 DTM", "orders-1.4c-2"),
    ("Z35 DTM", "orders-1.4c-8 ordrsp-1.4c-9 utilts-1.1e-3 utilts-1.1e-6 utilts-1.1e-7"),
    ("Z35 LIN", "invoic-2.8e-1 invoic-2.8e-10"),
    (
        "Z35 LOC",
        "iftsta-2.1-11 insrpt-1.1a-9 invoic-2.8e-1 invoic-2.8e-10 invoic-2.8e-11 \
         invoic-2.8e-2 invoic-2.8e-4 invoic-2.8e-5 invoic-2.8e-6 invoic-2.8e-7 \
         invoic-2.8e-8 mscons-2.5-11 mscons-2.5-15 mscons-2.5-3 mscons-2.5-7 \
         orders-1.4c-1 orders-1.4c-10 orders-1.4c-12 orders-1.4c-3 orders-1.4c-5 \
         orders-1.4c-9 quotes-1.3c-1 reqote-1.3c-3 utilmd-g1.2-11 utilmd-g1.2-4 \
         utilmd-g1.2-6 utilmd-g1.2-9 utilmd-s2.2-1 utilmd-s2.2-10 utilmd-s2.2-13",
    ),
    ("Z35 RFF", "iftsta-2.1-6"),
    ("Z39 LIN", "invoic-2.8e-12 invoic-2.8e-13 invoic-2.8e-2"),
    ("Z39 NAD", "orders-1.4c-4 ordrsp-1.4c-2"),
    ("Z39 STS", "utilmd-s2.2-7"),
    ("Z40 LIN", "invoic-2.8e-1"),
    (
        "Z41 DTM",
        "iftsta-2.1-10 mscons-2.5-15 utilmd-s2.2-10 utilmd-s2.2-13 utilmd-s2.2-6 \
         utilts-1.1e-3 utilts-1.1e-6",
    ),
];

#[test]
#[ignore = "needs ../shared"]
fn third_party_files_are_split_or_refused() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/third-party");
    let mut seen = 0;
    for folder in ["conuti", "edi-net", "pydifact", "staedi"] {
        for entry in fs::read_dir(root.join(folder)).unwrap().map(Result::unwrap) {
            let name = format!("{folder}/{}", entry.file_name().display());
            check(&name, &fs::read(entry.path()).unwrap());
            seen += usize::from(FAULTS.iter().any(|(faulty, _)| *faulty == name));
        }
    }
    assert_eq!(seen, FAULTS.len());
}

#[test]
#[ignore = "needs ../shared"]
fn files_of_the_versions_in_force_keep_every_value_through_json() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/third-party/in-force");
    let mut versions = BTreeSet::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (name, file) =
            (entry.file_name().display().to_string(), fs::read(entry.path()).unwrap());
        let read = Interchange::<AnyMessage>::parse(&file);
        let read = read.unwrap_or_else(|error| panic!("{name}: {error}"));
        let json = serde_json::to_string(&read).unwrap();
        let loaded: Interchange<AnyMessage> = serde_json::from_str(&json).unwrap();
        let written = loaded.to_vec().unwrap();
        assert_eq!(Interchange::<AnyMessage>::parse(&written).unwrap(), read, "{name}");

        // Variants are written in the guide's order.
        let [mut before, mut after] = [&file, &written].map(|it| split(it));
        before.sort();
        after.sort();
        assert_eq!(after, before, "{name}");
        versions.insert(name.rsplit_once('-').unwrap().0.to_owned());
    }
    // There are files of every guide in force but CONTRL.
    assert_eq!(versions.len(), 17, "{versions:?}");
}

#[test]
#[ignore = "needs ../shared"]
fn files_of_the_versions_in_force_are_refused_for_their_breaches_alone() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/third-party/in-force");
    let received: OffsetDateTime = "2026-12-01T12:00Z".parse().unwrap();
    let options = Options::new().with_use_cases(Context::incoming().at(received));
    let mut found = BTreeSet::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().display().to_string();
        let report = edimig::check::<AnyMessage>(&fs::read(&path).unwrap()[..], &options).unwrap();
        let breach =
            |it: &Finding| Some((format!("{} {}", it.aperak_code()?, it.tag()?), name.clone()));
        let breaches: Vec<_> = report.findings.iter().filter_map(breach).collect();
        assert_eq!(report.is_valid(), breaches.is_empty(), "{name}");
        found.extend(breaches);
    }
    let expected = BREACHES.iter().flat_map(|(breach, names)| {
        names.split(' ').map(|name| (breach.to_string(), name.to_owned()))
    });
    assert_eq!(found, expected.collect());
}

fn check(name: &str, file: &[u8]) {
    let options = Options::new().with_join_lines(name.contains("wrapped"));
    let report = edimig::check::<UntypedMessage>(file, &options).unwrap();
    let kind = |it: &Finding| Some(format!("{} {}", it.code()?, it.tag()?));
    let mut kinds: Vec<_> = report.findings.iter().filter_map(kind).collect();
    kinds.dedup();
    let faults = FAULTS.iter().find(|(faulty, _)| *faulty == name).map_or("", |it| it.1);
    assert_eq!((kinds.join(", "), report.is_valid()), (faults.into(), faults.is_empty()), "{name}");

    // A faulty UNB ends reading, and a segment with a faulty character is an error.
    let Ok(reader) = Reader::with_options(file, &options) else { return };
    let expected = split(file).into_iter().skip_while(|segment| segment[0] == ["UNB"]);
    let (read, expected): (Vec<_>, Vec<_>) = (reader.segments().collect(), expected.collect());
    assert_eq!(read.len(), expected.len(), "{name}");
    for (read, expected) in read.into_iter().zip(expected) {
        if let Ok(read) = read {
            let elements =
                read.elements.iter().map(|it| it.iter().map(ToString::to_string).collect());
            let read: Segment = [vec![read.tag.to_string()]].into_iter().chain(elements).collect();
            assert_eq!(read, expected, "{name}");
        }
    }
}

/// The plainest way to split a file, without line breaks and what is empty at the end.
fn split(file: &[u8]) -> Vec<Segment> {
    let text = String::from_utf8(file.to_vec());
    let text = text.unwrap_or_else(|_| file.iter().copied().map(char::from).collect());
    let text = text.replace(['\u{FEFF}', '\r', '\n'], "");
    let (una, body) = text.strip_prefix("UNA").map_or((":+.? '", &*text), |rest| rest.split_at(6));
    let [component, element, _, release, _, terminator] = una.chars().collect::<Vec<_>>()[..]
    else {
        panic!("UNA is not ASCII")
    };
    let (mut segments, mut segment, mut values) = (Vec::new(), Segment::new(), Vec::new());
    let (mut characters, mut value) = (body.chars(), String::new());
    while let Some(character) = characters.next() {
        if character == release {
            value.extend(characters.next());
        } else if ![component, element, terminator].contains(&character) {
            value.push(character);
        } else {
            values.push(std::mem::take(&mut value));
            if character != component {
                while values.pop_if(|value| value.is_empty()).is_some() {}
                segment.push(std::mem::take(&mut values));
            }
            if character == terminator {
                while segment.pop_if(|values| values.is_empty()).is_some() {}
                segment[0][0] = segment[0][0].trim_start().to_owned();
                segments.push(std::mem::take(&mut segment));
            }
        }
    }
    segments
}
