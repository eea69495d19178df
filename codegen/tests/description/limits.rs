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
