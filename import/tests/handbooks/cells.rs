//! Cells: how they are read, placed and joined.

use crate::support::{assert_cells, assert_line, imported, with_due, with_ware};

const DEFINED: &str = "
[1] Falls es regnet
[2] Falls es schneit
[3] Falls es hagelt
[500] Hinweis: Schirm
[501] Hinweis: Mütze
[905] Format: max. 9 Stellen
[2001] So oft wie nötig";

#[test]
fn expressions_keep_their_meaning() {
    for (cell, expected) in [
        ("Muss", "must"),
        ("Soll [1]", "should [1]"),
        ("Kann", "may"),
        ("Muss [1] / Soll [2] / Kann", "must [1], should [2], may"),
        ("Muss[1]∧([2]∨[3])", "must [1] and ([2] or [3])"),
        ("Muss [1] ∧ [2] ⊻ [3]", "must ([1] and [2]) xor [3]"),
        ("Muss [1] ⊻ [2] ∨ [3]", "must ([1] xor [2]) or [3]"),
        ("Muss (([1] ∧ [2])) ∧ [3]", "must [1] and [2] and [3]"),
        ("Muss ([1] ⊻ [2]) ⊻ [3]", "must ([1] xor [2]) xor [3]"),
        ("Muss [1] ∧ [2001]", "must [1] and [2001]"),
        ("Muss [500] ⊻ [501]", "must"),
        ("Muss ([1] ∧ [500]) ∨ ([2] ∧ ([500] ⊻ [501]))", "must [1] or [2]"),
        ("Muss [1] ⊻ [500]", "must [1], may"),
        ("Muss [2] ∧ ([1] ∨ [500])", "must [2] and [1], may [2]"),
    ] {
        assert_cells(&imported(&(with_due(cell) + DEFINED)), &format!("due {expected}"));
    }
}

#[test]
fn a_format_serves_all_the_conditions_that_follow_it() {
    for (cell, expected) in [
        ("X [905] [1]", "must [905] and [1]"),
        ("X [905] [1] ⊻ [2]", "must [905] and ([1] xor [2])"),
        ("X ([905] [1]) ⊻ [2]", "must ([905] and [1]) xor [2]"),
        ("X [905] [1] ⊻ [905] [2]", "must ([905] and [1]) xor ([905] and [2])"),
    ] {
        let imported = imported(&format!("case 1\n BGM | Muss\n  1004 | {cell}{DEFINED}"));
        assert_cells(&imported, &format!("number {expected}"));
    }
}

#[test]
fn each_rule_stands_once_with_its_use_cases() {
    let case = |number, due: &str, kind| {
        let due = with_due(due).replace("case 1", "");
        format!("case {number} Fall {number}\n BGM | Muss\n  1001\n   ={kind} | X\n  1004 | X{due}")
    };
    let cases = [(1, "Muss", "Y31"), (4, "Kann", "Y31"), (3, "Muss", "Y31"), (2, "Muss", "Y32")];
    let imported = imported(&cases.map(|(number, due, kind)| case(number, due, kind)).concat());
    assert_line(&imported, "handbook QUOTES:D:10A:UN:9.9 7.1");
    assert_line(&imported, "use case 4 \"Fall 4\"");
    assert_cells(
        &imported,
        "kind\n  code Y31 in 1 3 4\n  code Y32 in 2\ndue must in 1..3\ndue may in 4",
    );
}

#[test]
fn variants_are_told_apart_by_their_codes() {
    let rows = "
  SG28 | Kann
   CCI | Muss [1]
    7037
     =Y12 | X
   CAV | Muss
    7111
     =RED | X [1P0..1]
     =TAN | X [1P0..1]
     =SKY | S [2]
[1P] [3] ∧ [500]";
    let imported = imported(&(with_ware(rows) + DEFINED));
    let expected = "
positions
  ware must
    trim may [1]
      shade must
        shade
          code RED TAN [1P0..1]
          code SKY should [2]";
    assert_cells(&imported, expected);
    assert_line(&imported, "package 1 [3]");
}

#[test]
fn rows_that_the_same_values_fit_are_told_apart_by_their_labels() {
    let outline = |label| format!("case 1\n SG27 {label} | Kann\n  LIN | Muss\n   1082 | X");
    assert_cells(&imported(&outline("Dien- st")), "positions\n  service may");
    assert_cells(&imported(&outline("Ware")), "positions\n  ware may");
}

#[test]
fn a_group_that_is_nested_too_deep_is_found_with_a_warning() {
    let imported = imported(&with_ware("  SG27 | Kann\n   LIN | Muss\n    1229\n     =Y8 | X"));
    assert_cells(&imported, "positions\n  ware must\n  service may");
    assert!(
        imported.warnings[0]
            .to_string()
            .ends_with("SG27: the file nests it deeper than the description does")
    );
}

#[test]
fn format_codes_stand_under_their_date() {
    let imported = imported(&(with_due("Muss") + "  :2379\n   =102 | X [1]" + DEFINED));
    assert_cells(&imported, "due must\n  value must\n    code 102 [1]");
}

#[test]
fn like_components_have_cells_of_their_own() {
    let outline = "case 1\n FTX | Kann\n  4451\n   =ACB | X\n  4440 | X\n  :4440 | S [1]\n  :4440";
    let imported = imported(&(outline.to_owned() + DEFINED));
    assert_cells(&imported, "remarks may\n  value/2 should [1]");
    assert!(imported.warnings.is_empty());
}

#[test]
fn a_literal_has_a_line_only_for_its_conditions() {
    let imported = imported(&(with_due("Muss").replace("=Y1 | X", "=Y1 | X [1]") + DEFINED));
    assert_cells(&imported, "due must\n  DTM:2005\n    code Y1 [1]");
}

#[test]
fn a_status_beside_codes_is_for_all_others_where_any_code_is_valid() {
    let outline = "case 1\n SG11 | Muss\n  NAD | Muss\n   3035\n    =MS | X\n   3039 | X\n   :3055 | X [1]\n    =9 | X [2]";
    let imported = imported(&(outline.to_owned() + DEFINED));
    assert_cells(&imported, "sender must\n  agency\n    code 9 [2]\n    code * [1]");
}

#[test]
fn a_row_without_a_status_is_optional_with_a_warning() {
    let imported = imported(&with_due("").replace(" | \n", "\n"));
    assert_cells(&imported, "due may");
    assert_eq!(
        imported.warnings[0].to_string(),
        "book.xml:3: use case 1, DTM: it is listed without a status, and taken as optional"
    );
}

#[test]
fn use_cases_without_a_number_are_known_by_codes_and_segments() {
    let case = |label, kind| format!("case - {label}\n BGM | Muss\n  1001\n   ={kind} | X\n");
    let remarks = " FTX | Muss\n  4451\n   =ACB | X\n";
    let imported =
        imported(&(case("Ja", "Y31") + &case("Nein", "Y32") + &case("Weil", "Y32") + remarks));
    assert_line(&imported, "use case case_1 \"Ja\" when BGM DE1001 = Y31");
    assert_line(&imported, "use case case_2 \"Nein\" when BGM DE1001 = Y32 and no FTX");
    assert_line(&imported, "use case case_3 \"Weil\" when BGM DE1001 = Y32 and FTX");
}
