//! What the checker refuses, and where it says so.

use edimig_codegen::__private::rules::{check_rules, load_rules, read_rules};
use edimig_codegen::__private::{Resolved, load};

use crate::{GUIDE, RULES};

const HEAD: &str = "handbook UTILMD:D:11A:UN:demo 1\nuse case 1\nuse case 2\n";

/// The marked text and the message of each fault.
fn faults(text: &str) -> Vec<(&str, String)> {
    let guide = load("notice.mig", GUIDE.as_bytes()).unwrap();
    let (file, mut faults) = read_rules(text);
    faults.extend(check_rules(&file, &Resolved::new(&guide)).1);
    faults.into_iter().map(|it| (&text[it.span.start..it.span.end], it.message)).collect()
}

#[track_caller]
fn assert_one_fault(lines: &str, marked: &str, message: &str) {
    let text = format!("{HEAD}{lines}\n");
    let faults = faults(&text);
    assert!(
        matches!(&faults[..], [(at, it)] if *at == marked && it.contains(message)),
        "{lines}: {faults:?}"
    );
}

#[test]
fn a_faulty_cell_is_one_fault() {
    let cases = [
        ("remark may", "remark", "has no `remark` here"),
        ("remarks", "remarks", "needs `must`, `should` or `may`"),
        ("remarks may in 3", "3", "no use case `3`"),
        ("remarks may in 2..1", "2..1", "declared before the first"),
        ("remarks may\nremarks must in 2", "remarks must in 2", "serves `2` too"),
        ("remarks may in 1\nkind\nremarks may in 2", "remarks", "stand together"),
        ("remarks may in 1\n  value must in 2", "2", "no line for `2`"),
        ("remarks may\n  value/4 may", "value/4", "components 1 to 3"),
        ("remarks may\n  code A", "code A", "a row has no codes"),
        ("kind\n  value\n    code E03", "E03", "does not allow the code"),
        ("created\n  value\n    code 102", "102", "does not allow the code"),
        ("created\n  DTM:2380", "DTM:2380", "no such literal"),
        ("transactions must\n  data must", "data must", "has no status"),
        ("remarks may [1]", "[1]", "not defined"),
        ("remarks may [UB1]", "[UB1]", "only on a value"),
        ("remarks may [1P0..1]\npackage 1", "[1P0..1]", "only on a `code` line"),
        ("access may [2001]\nrepetition 2001 at most 1", "[2001]", "only on a row"),
        ("use case 1", "1", "declared twice"),
        ("condition 1 BGM\ncondition 1 DTM", "condition 1", "defined twice"),
    ];
    for (lines, marked, message) in cases {
        assert_one_fault(lines, marked, message);
    }
}

#[test]
fn a_faulty_definition_is_one_fault_however_many_cells_cite_it() {
    let cases = [
        ("LOC+172", "LOC+172", "fits nothing"),
        ("BGM+E03", "BGM+E03", "fits nothing"),
        ("BGM DE1154 = A", "BGM DE1154", "fits nothing"),
        ("BGM DE1001 = E03", "E03", "fits nothing"),
        ("this SG8 RFF", "SG8", "no such group"),
        ("that DE1001", "that DE1001", "only inside two"),
        ("BGM = E01", "BGM", "not values"),
        ("value = 1", "value", "has no `value`"),
        ("DTM+137 DE2380 < 202401010000", "202401010000", "a day or time"),
        ("DTM+137 DE2380 < 2 days", "2 days", "only after `+` or `-`"),
        ("part(DE1001, 0, 1) = E", "part(DE1001, 0, 1)", "such as `part(a, 1, -1)`"),
        ("not [1]", "[1]", "cites itself"),
        ("BGM and", "", "expected"),
    ];
    for (test, marked, message) in cases {
        assert_one_fault(
            &format!("remarks may [1]\nlist may [1]\ncondition 1 {test}"),
            marked,
            message,
        );
    }
}

#[test]
fn all_faults_are_drawn_on_the_text_at_once() {
    let text = format!("{HEAD}remark may\nlist may [7]\n");
    let guide = load("notice.mig", GUIDE.as_bytes()).unwrap();
    let error = load_rules("a.ahb", text.as_bytes(), &guide).unwrap_err().to_string();
    for part in ["a.ahb:4:1", "did you mean `remarks`?", "a.ahb:5:10", "5 | list may [7]"] {
        assert!(error.contains(part), "{error}");
    }
}

#[test]
fn definitions_cannot_grow_without_limit() {
    let chain = |step: &dyn Fn(usize) -> String, length| {
        let lines: String =
            (1..length).map(|it| format!("condition {it} {}\n", step(it + 1))).collect();
        format!("{HEAD}remarks may [1]\n{lines}condition {length} BGM\n")
    };
    let (deep, wide) =
        (chain(&|it| format!("[{it}]"), 5000), chain(&|it| format!("[{it}] or [{it}]"), 40));
    assert!(matches!(&faults(&deep)[..], [(_, it)] if it.contains("levels deep")));
    assert!(matches!(&faults(&wide)[..], [(_, it)] if it.contains("too large")));
    let many: String = (3..1026).map(|id| format!("use case {id}\n")).collect();
    assert!(matches!(&faults(&format!("{HEAD}{many}"))[..], [("1025", _)]));
}

#[test]
fn no_cut_through_a_rules_file_panics() {
    assert_eq!(faults(RULES), []);
    for (at, _) in RULES.match_indices([' ', '\n', '(', '+']) {
        let rest = RULES[at..].split_once('\n').map_or("", |it| it.1);
        let text = format!("{}\n{rest}", &RULES[..at]);
        let (file, unread) = read_rules(&text);
        let printed = file.to_string();
        assert!(!unread.is_empty() || read_rules(&printed).0.to_string() == printed, "{text}");
        faults(&text);
    }
}

#[test]
fn the_manual_has_valid_definitions() {
    let page = include_str!("../../../docs/rules-files.md");
    let blocks = page.split("```text\n").skip(1).map(|it| it.split("```").next().unwrap());
    let definitions: Vec<_> = blocks.flat_map(str::lines).collect();
    assert!(!definitions.is_empty());
    for line in definitions {
        edimig_codegen::__private::rules::read_definition(line).expect(line);
    }
}
