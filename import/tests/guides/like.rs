//! An older description's names and rules carry over.

use edimig_import::{Description, Imported, Options, import};

use crate::REQUEST;
use crate::support::*;

const OLD: &str = r#"
0020 M - BGM+{kind: Kind}+{number: an..35}+{function: Function}
0030 D valid_from DTM+157:{_}:102|303
  note "The first day."
0510 R sender:Party SG11
  0520 M - NAD+MS+{id: n13 Number}::{agency: Agency}
  0630 D*5 channels COM+{address}:{kind: ChannelKind}
    unique kind
2200 M - UNS+S
codes Kind
  311 Request
  Z29 Billing
codes Function
  9 Original
codes Agency open
  9 Gs1
  293 Bdew
codes ChannelKind
  EM Email
  TE Phone
"#;

#[track_caller]
fn like(old: &str, outline: &str) -> Imported {
    let options = Options::new().with_like(description(old));
    import("guide", xml(outline).as_bytes(), &options).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn names_types_and_remark_rules_stay() {
    let imported = like(OLD, REQUEST);
    assert_lines(
        &imported,
        r#"
0020 M - BGM+{kind: 1001 an..3 Kind}+{number: 1004 an..35}+{function: 1225 an..3 Function}
0030 D valid_from DTM+157:{_}:102|303
  note "The first day."
0510 R sender:Party SG11
  0520 M - NAD+MS+{id: 3039 n13 Number}::{agency: 3055 an..3 Agency}
  0630 D*5 channels COM+{address: 3148 an..512}:{kind: 3155 an..3 ChannelKind}
    unique kind
  Z29 Billing
codes Agency open
  TE Phone"#,
    );
    assert_notices(
        &imported.warnings,
        &["the guide lists the codes of `Agency`, which stays open"],
    );
}

#[test]
fn what_is_new_is_named_from_the_guide() {
    let guide = REQUEST
        .replace("TE Telefon", "AL Handy")
        .replace("157", "92")
        .replace("Gültig ab", "Lieferbeginn")
        .replace("0510 SG11", "0500 SG12");
    let imported = like(&OLD.replace(" open", ""), &guide);
    assert_lines(
        &imported,
        "
0030 D lieferbeginn DTM+92:{_}:102|303
0500 R sender:Party SG12
codes ChannelKind
  EM Email
  AL Handy",
    );
    assert_notices(&imported.warnings, &["old.mig: 0030 DTM+157: the guide has no such row"]);
}

#[test]
fn a_shape_or_rule_that_no_longer_fits_is_a_warning() {
    let guide = REQUEST
        .replace("COM D 5", "COM D 1")
        .replace("UNS M", "UNS D")
        .replace("9 GS1", "332 DVGW")
        .replace("102 Tag | 303 Minute", "102 Tag | 104 Woche");
    let imported = like(OLD, &guide);
    assert_lines(
        &imported,
        "
0030 D valid_from DTM+157:{datum}:{format: 2379 an..3 Format}
2200 D abschnitt UNS+S",
    );
    assert_notices(
        &imported.warnings,
        &[
            "its notes are not carried over",
            "the guide lists the codes of `Agency`, which is no longer open",
            "a rule on `kind` no longer fits",
            "it had no field of its own, and now needs one",
            "it was a single value, and now is a struct",
        ],
    );
}

#[test]
fn a_shared_type_stays_with_the_use_that_did_not_change() {
    let old = "
0030 ordered partners
  0030 D sender:Party NAD+MS+{id}::{agency: Agency} \"Absender\"
  0030 D receiver:Party NAD+MS+{id}::{agency: Agency}
    fallback
codes Agency
  9 Gs1
  293 Bdew";
    let party = |name: &str, codes: &str| {
        format!(
            "
0030 NAD D 1 1 {name}
  3035 M an..3 Rolle = MS Rolle
  C082 R - Kennung
    3039 M an..35 ID
    1131 N an..17 Liste
    3055 R an..3 Stelle = {codes}"
        )
    };
    let guide = party("Absender", "332 DVGW | 305 ETSO") + &party("Empfänger", "9 GS1 | 293 BDEW");
    let imported = like(old, &guide);
    assert_lines(
        &imported,
        "
0030 ordered partners
  0030 D sender NAD+MS+{id: 3039 an..35}::{agency: 3055 an..3 SenderAgency}
  0030 D receiver:Party NAD+MS+{id: 3039 an..35}::{agency: 3055 an..3 Agency}",
    );
}

#[test]
fn only_rules_follow_their_fields() {
    let old = "
0020 D meter CAV+{kind: Kind}:::{detail?}
  only detail with kind EHZ
codes Kind
  EHZ
  WSZ";
    let guide = "
0020 CAV D 1 1 Zähler
  C889 M - Wert
    7111 R an..3 Typ = EHZ Elektronisch | WSZ Wechselstrom
    1131 N an..17 Liste
    3055 N an..3 Stelle
    7110 D an..35 Zusatz";
    assert_lines(&like(old, guide), "  only detail with kind EHZ");
    let without = like(old, &guide.replace("EHZ Elektronisch", "MME Modern"));
    assert_notices(&without.warnings, &["a rule on `detail` no longer fits"]);
}

#[test]
fn a_faulty_older_description_is_an_error_in_that_file() {
    let options = Options::new().with_like(Description::new("old.mig", "message X\n"));
    let error = import("guide", xml(REQUEST).as_bytes(), &options).unwrap_err();
    assert_contains(&error.to_string(), "old.mig:1:");
}

#[test]
fn variants_keep_their_order_which_a_constructor_follows() {
    let party = |role: &str| {
        format!(
            "\n0510 SG11 R 1 1 Partner\n0520 NAD M 1 1 Partner\n  3035 M an..3 Rolle = {role} Rolle\n  C082 R - Kennung\n    3039 M an..35 ID"
        )
    };
    let old = "
0510 R sender SG11
  0520 M - NAD+MS+{_}
0510 R receiver SG11
  0520 M - NAD+MR+{_}";
    let imported = like(old, &["MR", "DP", "MS"].map(party).concat());
    assert_lines(&imported, "0510 R sender SG11\n0510 R partner SG11\n0510 R receiver SG11");
}

#[test]
fn a_number_whose_format_now_allows_text_becomes_text() {
    let imported = like(OLD, &REQUEST.replace("3039 M n13", "3039 M an..35"));
    assert_contains(&imported.description, "{id: 3039 an..35}");
    assert_notices(&imported.warnings, &["`id` may now be text", "which stays open"]);
}

#[test]
fn a_new_code_is_named_by_its_spelling_where_the_older_ones_are() {
    let guide = "
0020 AJT M 1 0 Antwort
  4465 M an..3 Schritt
  1082 R an..6 Baum = E_0003 Baum E_0003 | G_0018 Liste G_0018 | X Sonstiges";
    let old = |name: &str| {
        format!(
            "segment AJT+4465+1082\n0020 M - AJT+{{step: an..3}}+{{tree: Tree}}\ncodes Tree\n  E_0003 {name}"
        )
    };
    assert_lines(&like(&old("E0003"), guide), "\n  G_0018 G0018\n  X Sonstiges");
    assert_lines(&like(&old("Activation"), guide), "\n  G_0018 ListeG0018");
}

#[test]
fn boxing_is_kept_and_the_first_day_is_the_one_given() {
    let older = description(&format!("in force from 2025-10-01\nboxed\n{OLD}"));
    let options = Options::new().with_like(older);
    let imported = |options| import("guide", xml(REQUEST).as_bytes(), &options).unwrap();
    assert!(!imported(options.clone()).description.contains("in force"));
    let dated = imported(options.with_first_day("2026-10-01").unwrap());
    assert_lines(&dated, "in force from 2026-10-01\nboxed");
}
