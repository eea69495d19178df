//! Names from German labels.

use crate::support::*;

fn date(label: &str, code: &str, meaning: &str) -> String {
    format!(
        "
0030 DTM D 1 1 {label}
  C507 M - Datum
    2005 M an..3 Funktion = {code} {meaning}
    2380 R an..35 Datum
    2379 R an..3 Format = 102 Tag"
    )
}

#[test]
fn clashes_are_resolved_by_meaning_in_any_order() {
    let mut rows = [
        (date("Größe der Änderung (neu)", "1", "Eins"), "groesse_aenderung"),
        (date("Termin", "2", "Beginn"), "termin_beginn"),
        (date("Termin", "3", "Ende"), "termin_ende"),
        (date("Frist (alt)", "4", "Frist"), "frist_alt"),
        (date("Frist (neu)", "5", "Frist"), "frist_neu"),
        (date("Tag", "Z01", "Tag"), "tag_z01"),
        (date("Tag", "Z02", "Tag"), "tag_z02"),
        (date("Type", "6", "Bauart"), "type_bauart"),
        (date("Reference", "7", "Bezug"), "reference_bezug"),
        (date("2. Mahnung", "8", "Mahnung"), "wert_2_mahnung"),
        (date("???", "9", "Rätsel"), "dtm_9"),
    ];
    for _ in 0..2 {
        let imported = imported(xml(&rows.iter().map(|(row, _)| row.as_str()).collect::<String>()));
        let lines = imported.description.lines().filter(|line| line.starts_with("0030"));
        let names: Vec<_> = lines.filter_map(|line| line.split_whitespace().nth(2)).collect();
        assert_eq!(names, rows.iter().map(|(_, name)| *name).collect::<Vec<_>>());
        rows.reverse();
    }
}

#[test]
fn codes_get_names_that_rust_allows() {
    let imported = imported(xml("
0020 CAV M 1 0 Größe
  C889 M - Wert
    7111 R an..7 Größe = G2.5 G2.5 | G25 G25 | 1 3-phasig | A Self | B frei | C frei | A#\" \"Zitat\\"));
    assert_lines(
        &imported,
        r#"
  G2.5 G2_5
  G25 G25
  1 Code3Phasig
  A SelfA
  B FreiB
  C FreiC
  "A#\"" Zitat "\"Zitat\\""#,
    );
}

#[test]
fn equal_things_share_a_type_and_others_are_named_by_their_parent() {
    let party = |label: &str, role: &str, kinds: &str| {
        format!(
            "
0510 SG11 R 1 1 {label}
0520 NAD M 1 1 {label}
  3035 M an..3 Rolle = {role} Rolle
  C082 R - Kennung
    3039 M an..35 ID
    1131 N an..17 Liste
    3055 R an..3 Stelle = 9 GS1 | 293 BDEW
0630 COM D 1 2 Kanal
  C076 M - Kanal
    3148 M an..512 Adresse
    3155 M an..3 Art = {kinds}"
        )
    };
    let sender = party("Absender", "MS", "EM Mail | TE Telefon");
    let same = imported(xml(&(sender.clone() + &party("Kunde", "Z09", "TE Telefon | EM Mail"))));
    assert_eq!(same.description.matches("D kanal ").count(), 2);
    assert_eq!(same.description.matches("\ncodes ").count(), 2);

    // The same codes with another meaning are another list.
    let other = imported(xml(&(sender + &party("Kunde", "Z09", "EM Eilmeldung | TE Telex"))));
    assert_lines(
        &other,
        "
  0630 D kanal:AbsenderKanal COM+{adresse: 3148 an..512}:{art: 3155 an..3 AbsenderArt}
  0630 D kanal:KundeKanal COM+{adresse: 3148 an..512}:{art: 3155 an..3 KundeArt}",
    );
}

#[test]
fn a_literal_stays_text() {
    let imported = imported(xml("0020 ZZZ M 1 0 Eigenes\n  9998 R an..9 Art = a+b:{c}#'? Zeichen"));
    assert_lines(&imported, "0020 M - ZZZ+a?+b?:?{c?}?#?'??");
}

#[test]
fn a_name_that_is_cut_keeps_its_negation() {
    let subject = "Gerätenummer zum angegebenen Zeitintervall an der genannten Messlokation";
    let imported = imported(xml(&format!(
        "
0020 BGM M 1 0 Beginn
  C002 R - Art
    1001 R an..3 Art = Z01 {subject} nicht bekannt | Z02 Anderes"
    )));
    assert_lines(&imported, "  Z01 GeraetenummerAngegebenenZeitintervallNichtBekannt");
}
