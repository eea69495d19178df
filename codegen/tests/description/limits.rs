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
fn rows_fields_slots_and_codes() {
    let lines = |count, line: fn(usize) -> String| String::from_iter((1..=count).map(line));
    assert_limit(20_000, "at most 20000 rows", |count| lines(count, |n| format!("{n} M - ZZZ\n")));
    assert_limit(100_000, "at most 100000 codes", |count| {
        "codes Kind\n".to_owned() + &lines(count, |n| format!(" C{n}\n"))
    });
    let in_rows_of_fifty = |count: usize, slot: fn(usize) -> String| {
        let row = |n: usize| {
            if n.is_multiple_of(50) { format!("\n{n} M - ZZZ+") } else { ":".to_owned() }
        };
        String::from_iter((0..count).map(|n| row(n) + &slot(n)))
    };
    assert_limit(100_000, "at most 100000 slots", |count| {
        in_rows_of_fifty(count, |_| String::new())
    });
    assert_limit(30_000, "at most 30000 fields", |count| {
        in_rows_of_fifty(count, |n| format!("{{f{n}: a1}}"))
    });
}

#[test]
fn lines_and_labels() {
    assert_limit(200_000, "at most 200000 lines", |count| " note \"\"\n".repeat(count - 1));
    assert_limit(500, "at most 500 bytes", |count| format!("label 1154 \"{}\"", "a".repeat(count)));
}

#[test]
fn the_tests_of_examples() {
    // The smallest message has 60 kB.
    let rows = String::from_iter((1..=6).map(|n| format!("{n} M a{n} ZZZ+{{_: an9999}}\n")));
    let rows = rows + "7 C b YYY\n";
    let with_examples = |count| format!("{HEADER}{rows}{}", " example YYY\n".repeat(count));
    guide(&with_examples(1000));
    assert_contains(&errors(with_examples(1200)), "would pass 64 MiB");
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
