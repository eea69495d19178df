//! `--like`: what an older rules file hands on.

use edimig_import::handbook::{Imported, Options, RulesFile};

use crate::support::{assert_line, imported, imported_with, with_due};

/// Imports `new` like the import of `old`, in which each `unread` became the next of `tests`.
fn like(old: &str, tests: &[&str], new: &str) -> Imported {
    let dated = Options::new().with_first_day("2031-04-01").unwrap();
    let rules = imported_with(old, &dated);
    assert_line(&rules, "handbook QUOTES:D:10A:UN:9.9 7.1 from 2031-04-01");
    let edited = tests.iter().fold(rules.rules, |rules, test| rules.replacen("unread", test, 1));
    imported_with(new, &Options::new().with_like(RulesFile::new("old.ahb", edited)))
}

#[test]
fn a_definition_follows_its_sentence_to_a_new_number() {
    let old = with_due("Muss [1] ∧ [2]") + "[1] Falls es Winter-Ware ist.\n[2] Falls es regnet";
    let new = with_due("Muss [2] ∧ [8] ∧ [1]")
        + "[8] falls es Winter- Ware Winter- Ware ist\n[1] Falls es regnet\n[2] Falls es nicht regnet";
    let new = like(&old, &["BGM+Y31 means \"see [2]\"", "not [1]"], &new);
    assert_line(&new, "condition 8 BGM+Y31 means \"see [2]\"");
    assert_line(&new, "condition 1 not [8]");
    assert_line(&new, "condition 2 unread");
    assert_line(&new, "handbook QUOTES:D:10A:UN:9.9 7.1");
    assert_eq!(new.unread.len(), 1);
}

#[test]
fn a_sign_is_part_of_the_sentence() {
    let outline = |sentence| with_due("Muss [1]") + "[1] Falls es " + sentence;
    assert_line(
        &like(&outline("1 Grad hat"), &["BGM+Y31"], &outline("-1 Grad hat")),
        "condition 1 unread",
    );
}

#[test]
fn a_definition_is_dropped_with_one_that_it_cites() {
    let old = with_due("Muss [1] ∧ [2]") + "[1] Falls es schneit\n[2] Falls es regnet";
    let new = like(&old, &["BGM+Y31", "not [1]"], &(with_due("Muss [2]") + "[2] Falls es regnet"));
    assert_line(&new, "condition 2 unread");
}

#[test]
fn a_corrected_reading_wins_over_the_importers() {
    let outline = with_due("Muss [1]") + "[1] Wenn BGM+Y31 vorhanden";
    let corrected = imported(&outline)
        .rules
        .replace("BGM+Y31", "BGM+Y31/Y32")
        .replace("condition", "# Why.\ncondition");
    let again =
        imported_with(&outline, &Options::new().with_like(RulesFile::new("old.ahb", &*corrected)));
    assert_eq!(again.rules, corrected);
}

#[test]
fn a_definition_that_no_longer_fits_is_dropped_with_a_warning() {
    let outline = with_due("Muss [1]") + "[1] Falls es regnet";
    let new = like(&outline, &["RFF+Y99"], &outline);
    assert_line(&new, "condition 1 unread");
    assert!(
        new.warnings[0]
            .to_string()
            .starts_with("book.xml:7: the older definition of [1] is not kept: ")
    );
}

#[test]
fn a_use_case_without_a_number_keeps_its_name() {
    let outline = "case - Ja\n BGM | Muss\n  1001\n   =Y31 | X\ncase - Nein\n BGM | Muss\n  1001\n   =Y32 | X";
    let older = RulesFile::new("old.ahb", imported(outline).rules.replace("case_2", "refusal"));
    assert_line(
        &imported_with(outline, &Options::new().with_like(older)),
        "use case refusal \"Nein\" when BGM DE1001 = Y32",
    );
}
