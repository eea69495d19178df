//! Each documented limit admits its own value, and names itself one beyond.

use crate::{HEADER, assert_contains, errors, guide};

#[track_caller]
fn assert_limit(limit: usize, message: &str, description: impl Fn(usize) -> String) {
    guide(&format!("{HEADER}{}", description(limit)));
    let shown = errors(format!("{HEADER}{}", description(limit + 1)));
    assert_contains(&shown, message);
    assert_eq!(shown.matches("error:").count(), 1, "{shown}");
}

#[test]
fn size() {
    assert_limit(4 << 20, "at most 4 MiB", |size| "#".repeat(size - HEADER.len()));
}

#[test]
fn indentation() {
    assert_limit(32, "at most 32 levels", |levels| {
        let group =
            |level| format!("{0}2 C g{level} SG1\n{0} 1 M - RFF+{{id}}\n", " ".repeat(level));
        (0..levels).map(group).collect()
    });
}

#[test]
fn elements_and_components() {
    assert_limit(99, "at most 99 elements", |count| format!("1 M - ZZZ{}", "+A".repeat(count)));
    assert_limit(99, "at most 99 components", |count| {
        format!("1 M - ZZZ+A{}", ":A".repeat(count - 1))
    });
    assert_limit(99, "at most 99 elements", |count| {
        format!("segment ZZZ{}", "+1154".repeat(count))
    });
}

#[test]
fn variants() {
    assert_limit(1000, "at most 1000 variants", |count| {
        (0..count).map(|index| format!("1 C v{index} ZZZ+{index}\n")).collect()
    });
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

fn in_rows_of_fifty(count: usize, slot: impl Fn(usize) -> String) -> String {
    let start =
        |n: usize| if n.is_multiple_of(50) { format!("\n{n} M - ZZZ+") } else { ":".to_owned() };
    (0..count).map(|n| start(n) + &slot(n)).collect()
}

/// Six rows that give the smallest message 60 kB, and one with examples.
fn with_examples(count: usize) -> String {
    let rows = lines(6, |n| format!("{n} M a{n} ZZZ+{{_: an9999}}\n"));
    format!("{rows}7 C b YYY\n{}", " example YYY\n".repeat(count))
}

fn with_a_label_of_100_kb(slots: usize) -> String {
    let rows = in_rows_of_fifty(slots, |n| format!("{{f{n}: 1154 a1}}"));
    format!("label 1154 \"{}\"{rows}", "a".repeat(100_000))
}

#[test]
fn what_needs_more_than_a_gibibyte_opens_where_there_is_more() {
    let descriptions = [
        lines(20_001, |n| format!("{n} M - ZZZ\n")),
        "codes Kind\n".to_owned() + &lines(100_001, |n| format!(" C{n}\n")),
        in_rows_of_fifty(100_001, |_| String::new()),
        in_rows_of_fifty(30_001, |n| format!("{{f{n}: a1}}")),
        " note \"\"\n".repeat(200_001),
        with_a_label_of_100_kb(501),
        with_examples(1200),
    ];
    for description in descriptions {
        guide(&format!("{HEADER}{description}"));
    }
}

#[test]
fn no_small_description_gets_all_of_a_large_machine() {
    let lists = lines(8100, |n| format!("{n} M - ZZZ+{{f{n}*99: a1}}\n"));
    let cases = [
        (lines(65_536, |n| format!("{n} M - ZZZ\n")), "at most 65535 rows"),
        (lists, "at most 800000 slots"),
        (with_a_label_of_100_kb(4001), "at most 400000000 bytes of labels"),
        (with_examples(9000), "at most 536870912 bytes in the tests"),
    ];
    for (description, limit) in cases {
        let shown = errors(format!("{HEADER}{description}"));
        assert!(shown.contains(limit) || shown.contains("not enough memory"), "{shown}");
        assert_eq!(shown.matches("error:").count(), 1, "{shown}");
    }
}

#[test]
fn faults_beyond_those_shown_are_counted() {
    let shown = errors(format!("{HEADER}{}", "nonsense\n".repeat(1002)));
    assert_eq!(shown.matches("-->").count(), 1000);
    assert!(shown.ends_with("test.mig has 2 more faults"));
}

#[test]
fn a_huge_line_gives_its_place_and_a_short_error() {
    let shown = errors(format!("{HEADER}0010 {}", "x".repeat(100_000)));
    assert_contains(&shown, "test.mig:2:6");
    assert!(shown.len() < 1000);
}
