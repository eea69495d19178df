//! One slip gives one error, which says what was meant.

use edimig_codegen::__private::load;
use edimig_codegen::Builder;

use crate::{EVERY_CONSTRUCT, HEADER, assert_contains, errors};

fn reindented(text: &str, index: usize, indent: usize) -> String {
    let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
    lines[index] = " ".repeat(indent) + lines[index].trim_start();
    lines.join("\n")
}

#[test]
fn no_indentation_of_one_line_gives_more_than_one_error() {
    let mut refused = 0;
    for index in 0..EVERY_CONSTRUCT.lines().count() {
        for indent in 0..=8 {
            let text = reindented(EVERY_CONSTRUCT, index, indent);
            let Err(error) = load("test.mig", text.as_bytes()) else { continue };
            let shown = error.to_string();
            assert_eq!(shown.matches("error:").count(), 1, "line {}:\n{shown}", index + 1);
            refused += 1;
        }
    }
    assert!(refused > 100);
}

#[test]
fn two_slips_and_a_typo_are_three_errors() {
    let line_of = |start| EVERY_CONSTRUCT.lines().position(|it| it.contains(start)).unwrap();
    let (group, list) = (line_of("0080 R sender"), line_of("codes Currency"));
    let text = reindented(&reindented(EVERY_CONSTRUCT, group, 2), list, 2);
    let shown = errors(text.replace("{marker?: Marker}", "{marker?: Markr}"));
    assert_eq!(shown.matches("error:").count(), 3, "{shown}");
    for index in [group, list] {
        assert_contains(&shown, &format!("indented too far\n  --> test.mig:{}:3", index + 1));
    }
    assert_contains(&shown, "do not indent it");
}

#[test]
fn an_unknown_name_suggests_the_nearest() {
    for (right, wrong, meant) in [
        ("{marker?: Marker}", "{marker?: Makrer}", "Marker"),
        ("n5 Text", "n5 text", "Text"),
        ("unique kind", "unique knid", "kind"),
        ("kind 311", "kind 312", "311"),
        ("  fallback", "  fallbak", "fallback"),
        ("segment ZZZ+1154+[6345]", "segment ZZZ+1154+[6345]\nboxd", "boxed"),
    ] {
        let shown = errors(EVERY_CONSTRUCT.replace(right, wrong));
        assert_contains(&shown, &format!("did you mean `{meant}`?"));
    }
    let unlike = errors(EVERY_CONSTRUCT.replace("unique kind", "unique colour"));
    assert!(!unlike.contains("did you mean"), "{unlike}");
}

#[test]
fn an_unknown_tag_is_one_warning_unless_it_is_declared() {
    let rows = "1 M a QYT+1:{_: n..3}\n2 M b QYT+2:{_: n..3}\n3 M c PAT+{_: an..3}\n";
    let builder = |more: &str| Builder::new().source("a.mig", format!("{HEADER}{rows}{more}"));
    assert!(builder("").generate().is_ok());
    assert_eq!(
        builder("").warnings(),
        ["a.mig:2:7: no directory has the tag `QYT`; did you mean `QTY`?"]
    );
    assert!(builder("segment QYT+[6063:6060]").warnings().is_empty());
}
