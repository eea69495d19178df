//! What a guide says arrives in the description, or in a warning.

use crate::REQUEST;
use crate::support::*;

#[test]
fn a_guide_becomes_a_tidy_description() {
    let imported = imported(xml(REQUEST));
    assert_eq!(imported.description, include_str!("request.mig"));
    assert_notices(&imported.warnings, &[]);
}

#[test]
fn elements_keep_their_status() {
    let imported = imported(xml("
  0068 D an..35 Zuordnung
  S010 D - Folge
    0070 M n..2 Nummer
    0073 D a1 Marke = C Beginn
0080 FTX D 1 1 Hinweis
  4451 M an..3 Bezug = ACB Hinweis
  4453 N an..3 Funktion
  C107 N - Referenz
    4441 M an..17 Text, Code
  C108 R - Text
    4440 M an..512 Hinweistext
    4440 D an..512 Text
    4440 D an..512 Text
  3453 N an..3 Sprache
0090 PIA D 1 1 Produkt
  4347 M an..3 Bezug = 5 Produkt
  C212 R - Erstes
    7140 R an..35 Nummer = XYZ Beispiel
  C212 D - Zweites
    7140 D an..35 Ersatz
    7143 R an..3 Art = Z11 Produkt
0100 UNS D 3 1 Abschnitt
  0081 M a1 Kennung = S Summe
0110 IMD N 1 1 Entfallen
  7077 R an..3 Format"));
    assert_lines(
        &imported,
        "
0010 M - UNH+...+{zuordnung?: 0068 an..35}+[{nummer: 0070 n..2}:{marke?: 0073 a1 Marke}]
0080 D hinweis FTX+ACB+++{_*3: 4440 an..512}+
0090 D produkt PIA+5+{nummer: 7140 an..35}+[{ersatz?: 7140 an..35}:{art: 7143 an..3 Art}]
0100 D*3 abschnitt UNS+{_: 0081 a1 Abschnitt}",
    );
    assert!(!imported.description.contains("IMD"));
    assert_notices(&imported.warnings, &[]);
}

#[test]
fn a_format_code_is_a_field_where_a_literal_would_lose_it() {
    let date = |qualifier: &str, status: &str, codes: &str| {
        format!(
            "
0030 DTM D 1 1 Termin {qualifier}
  C507 M - Datum
    2005 M an..3 Funktion = {qualifier} Termin
    2380 {status} an..35 Datum
    2379 R an..3 Format = {codes}"
        )
    };
    let dates = [
        date("A", "R", "104 Woche | 106 Tag"),
        date("B", "D", "102 Tag"),
        date("C", "R", "Z01 Frist"),
    ];
    assert_lines(
        &imported(xml(&dates.concat())),
        "
0030 D termin_a DTM+A:{datum}:{format: 2379 an..3 TerminAFormat}
0030 D termin_b DTM+B:{datum?}:{format: 2379 an..3 TerminBFormat}
0030 D termin_c DTM+C:{_}:Z01",
    );
}

#[test]
fn segments_of_other_directories_get_a_layout() {
    let imported = imported(xml("
0020 ZZZ M 1 0 Eigenes
  C999 R - Gruppe
    9998 R an..5 Erstes
  9997 D n..3 Zweites
0030 CAV D 1 1 Wert
  C889 M - Wert
    7111 R an..17 Art = LANGER_CODE Lang"));
    assert_lines(
        &imported,
        "
0020 M - ZZZ+{erstes: 9998 an..5}+{zweites?: 9997 n..3}
0030 D wert CAV+{_: 7111 an..17 Wert}
segment ZZZ+[9998]+9997",
    );
}

#[test]
fn the_level_wins_over_the_nesting() {
    let guide = xml(REQUEST).replace("</G_SG11>", "").replace("</S_UNS>", "</S_UNS></G_SG11>");
    let imported = imported(guide);
    assert_eq!(imported.description, include_str!("request.mig"));
    assert_notices(&imported.warnings, &["2200 UNS \"Abschnitt\": the file's nesting disagrees"]);
}

#[test]
fn the_envelope_and_empty_codes_are_left_out() {
    let envelope = r#"<S_UNA Counter="0000" Level="0" MaxRep_Specification="1" Status_Specification="D">
        <D_UNA1 Status_Specification="M"/></S_UNA>"#;
    let guide = xml(REQUEST)
        .replace("<M_REQOTE>", &format!("<Datei>{envelope}<M_REQOTE>"))
        .replace("</M_REQOTE>", "</M_REQOTE></Datei>")
        .replace("</Code>", r#"</Code><Code Name="" Description=""/>"#);
    let imported = imported(guide);
    assert_eq!(imported.description, include_str!("request.mig"));
    assert_notices(&imported.warnings, &["the rows for UNA belong to the envelope"]);
}

#[test]
fn a_guide_that_contradicts_itself_gets_warnings() {
    let imported = imported(xml("
0030 DTM M 1 1 Datum
@Example DTM+137:20230229:102'
@Neu ja
  C507 M - Datum
    2005 M an..2 Funktion = 137 Erstellt | 137 Nochmal
    2380 R an..35 Datum
    2379 R an..3 Format = 102 Tag
0020 UNS M 1 0 Abschnitt
  0081 M a1 Kennung = S Summe"));
    assert_lines(&imported, "0020 M - UNS+S\n0030 M datum DTM+137:{_}:102");
    assert!(!imported.description.contains("example"));
    assert_notices(
        &imported.warnings,
        &[
            "the attribute `Neu` is unknown",
            "guide:13: 0030 DTM \"Datum\", 2005: 137 is listed twice",
            "the code 137 breaks the format an..2: an..3 is used",
            "0020 UNS \"Abschnitt\": it stands after position 0030",
            "guide:11: 0030 DTM \"Datum\": the example `DTM+137:20230229:102` is left out",
        ],
    );
}

#[test]
fn remarks_that_may_hold_a_rule_are_listed() {
    let imported = imported(xml("
0630 COM D 5 1 Verbindung
@Description Jede Art darf nur einmal vorkommen.
  C076 M - Verbindung
    3148 M an..512 Adresse
@Description So erreicht man uns.
    3155 M an..3 Art
@Description Höchstens zwei Buchstaben."));
    assert_notices(
        &imported.remarks,
        &[
            "guide:11: 0630 COM \"Verbindung\": Jede Art darf nur einmal vorkommen.",
            "guide:14: 0630 COM \"Verbindung\", 3155: Höchstens zwei Buchstaben.",
        ],
    );
}

fn reference(label: &str, codes: &str, more: &str) -> String {
    format!(
        "
0090 SG1 D 1 1 {label}
0100 RFF M 1 1 {label}
  C506 M - Referenz
    1153 M an..3 Art = {codes}
    1154 R an..35 Nummer{more}"
    )
}

#[test]
fn the_more_general_variant_is_the_fallback() {
    let guide = reference("Sonstige", "XYZ Beliebig", "") + &reference("Auftrag", "ON Auftrag", "");
    let imported = imported(xml(&guide));
    assert_lines(&imported, "0090 D sonstige SG1\n  fallback\n0090 D auftrag SG1");
    assert_notices(&imported.warnings, &["it also fits \"Auftrag\", so it is the fallback"]);
}

#[test]
fn an_example_code_opens_its_list() {
    let imported = imported(xml(&reference("Auftrag", "A01 Beispielcode | ON Auftrag", "")));
    assert!(!imported.description.contains("A01"), "{}", imported.description);
    assert_notices(&imported.warnings, &["A01 stands beside other codes: any value is valid"]);
}

#[test]
fn variants_that_overlap_are_merged_to_accept_both() {
    let quantity = "\n0110 QTY R 1 2 Menge\n  C186 M - Menge\n    6063 M an..3 Art";
    let guide = reference("Alt", "ON Auftrag | TN Vorgang", "")
        + &reference("Neu", "TN Vorgang | ACW Vorher", quantity).replace("an..35", "an..70");
    let imported = imported(xml(&guide));
    assert_lines(
        &imported,
        "
0090 D*2 alt_neu SG1
  0100 M - RFF+{art: 1153 an..3 Art}:{nummer: 1154 an..70}
  0110 D menge QTY+{_: 6063 an..3}
  ON Auftrag
  TN Vorgang
  ACW Vorher",
    );
    assert_notices(&imported.warnings, &["nothing tells it from \"Alt\": the two are merged"]);
}

#[test]
fn variants_of_numbered_lines_keep_their_order() {
    let imported = imported(xml("
1020 SG27 D 1 1 LIN-PIA-SG28
1030 LIN M 1 1 Leere Position
  1082 R n..6 Nummer
1020 SG27 D 99 1 Steuerkanal
1030 LIN M 1 1 Steuerkanal
  1082 R n..6 Nummer
  1229 R an..3 Handlung = Z66 Steuerkanal"));
    assert_lines(
        &imported,
        "
1020 ordered positionen:Position
  1020 D leere_position SG27
  1020 D*99 steuerkanal SG27",
    );
}

#[test]
fn a_range_that_is_no_valid_code_gives_its_codes() {
    let imported = imported(xml("
0020 BGM M 1 0 Beginn
  C002 R - Art
    1001 R an..3 Art = Z08-Z10 Eigene | 1-2 Teil"));
    assert_lines(&imported, "  Z08 EigeneZ08\n  Z09 EigeneZ09\n  Z10 EigeneZ10\n  1-2 Teil");
    assert_notices(&imported.warnings, &["Z08-Z10 is read as 3 codes"]);
}

#[test]
fn a_missing_unused_element_is_a_warning() {
    let imported = imported(xml(&REQUEST.replace("    1131 N an..17 Codeliste\n", "")));
    assert_notices(&imported.warnings, &["0520 NAD \"Absender\": 3055 stands earlier than in"]);
}

#[test]
fn examples_may_share_a_line() {
    let imported = imported(xml(&REQUEST.replace(":102'", ":102' DTM+157:20240301:102' Nur so.")));
    assert_lines(&imported, "  example DTM+157:20240229:102\n  example DTM+157:20240301:102");
    assert_notices(&imported.remarks, &["Nur so."]);
}

#[test]
fn a_code_may_wrap_and_an_unused_row_needs_no_maximum() {
    let unused = "0630 COM D 5 2 Verbindung";
    let outline = REQUEST.replace(unused, &format!("0530 LOC N - 2 Ort\n{unused}"));
    let guide = xml(&outline).replace(">Z29<", ">\u{A0}Z\u{AD}2\n  9<");
    assert_eq!(imported(guide).description, include_str!("request.mig"));
}

#[test]
fn formats_that_must_be_asked_for_get_their_types() {
    let guide = |status: &str, codes: &str| {
        let outline = REQUEST
            .replace("102 Tag | 303 Minute", codes)
            .replace("@Example DTM+157:20240229:102'\n", "");
        xml(&outline.replace("2380 R", &format!("2380 {status}")))
    };
    for (status, codes, template) in [
        ("R", "718 Zeitraum", "DTM+157:{_: DatePeriod}:718 "),
        ("R", "102 Tag | 204 Sekunde", "DTM+157:{_}:102|204 "),
        ("D", "718 Zeitraum", "DTM+157:{datum?: DateText}:718 "),
        ("R", "718 Zeitraum | Z01 Eigenes", "DTM+157:{datum: DateText}:{format: "),
        ("R", "102 Tag | Z01 Eigenes", "DTM+157:{datum}:{format: "),
    ] {
        assert_contains(&imported(guide(status, codes)).description, template);
    }

    let like = |older: &str, codes| {
        let older = description(&format!("0030 D start DTM+157:{older}"));
        let options = edimig_import::Options::new().with_like(older);
        edimig_import::import("guide", guide("R", codes).as_bytes(), &options).unwrap().description
    };
    assert_contains(&like("{_}:718", "718 Zeitraum"), "DTM+157:{_}:718 ");
    assert_contains(
        &like("{_: DatePeriod}:718", "719 Zeitraum"),
        "DTM+157:{_: DateTimePeriod}:719 ",
    );
    assert_contains(&like("{_: DatePeriod}:718", "102 Tag"), "DTM+157:{_}:102 ");
}
