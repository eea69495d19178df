//! Word files, as [`docx`] writes them.

use crate::support::*;

pub const STRUCTURE: &str = "
Status→MaxWdh¶→Zähler→Nr→Bez→Sta→BDEW→Sta→BDEW→Ebene→Inhalt
|→0010→1→UNH→M→M→1→1→0→Kopf
|→0020→2→BGM→M→M→1→1→0→Beginn der Nachricht
|→0030→3→DTM→M→D→35→1→1→Gültig ab
|→0510→SG11→C→R→99→1→1→Absender
|→0520→4→NAD→M→M→1→1→1→Absender
|→0630→5→COM→C→D→9→5→2→Verbindung
|→2200→6→UNS→M→M→1→1→0→Abschnitt
|→9990→7→UNT→M→M→1→1→0→Ende
";

/// The same guide as [`crate::REQUEST`], with page breaks and wrapped lines.
pub const LAYOUTS: &str = "
→Standard→BDEW¶→Zähler→Nr→Bez→St→MaxWdh→St→MaxWdh→Ebene→Name
→0010→1|→UNH|M→1→M→1→0|Kopf
Bez|Name|St|Format|→St|Format|Anwendung / Bemerkung
UNH||||||
0062|Nachrichten-¶Referenznummer|M|an..14|→M|an..14|
S009|Kennung|M||→M||
>0065|Typ|M|an..6|→M|an..6|*→REQOTE→Anfrage
>0052|Version|M|an..3|→M|an..3|*→D→Entwurf
>0054|Freigabe|M|an..3|→M|an..3|*→10A→Ausgabe
>0051|Organisation|M|an..2|→M|an..2|*→UN→UN
>0057|Anwendungscode|C|an..6|→R|an..6|*→9.9→Version

→0020→2|→BGM|M→1→M→1→0|Beginn der¶Nachricht
C002|Art|C||→R||
>1001|Dokumentenname, Code|C|an..3|→R|an..3|*→311→Anfrage¶_Nur für Strom.¶*→Z29→Abrechnung

→Standard|BDEW
Bez|Name|St|Format|→St|Format|Anwendung / Bemerkung
||||||*(über LF)
C106|Kennung|C||→R||
>1004|Dokumentennummer|C|an..70|→R|an..35|_Vergibt der Absender.
1225|Funktion|C|an..3|→R|an..3|*→9→Original

→0030→3|→DTM|M→35→D→1→1|Gültig ab
C507|Datum|M||→M||
>2005|Funktion|M|an..3|→M|an..3|*→157→Beginn
>2380|Datum oder¶Uhrzeit, Wert|C|an..35|→R|an..35|
>2379|Format|C|an..3|→R|an..3|*→102→Tag¶*→303→Minute
*Bemerkung:
Das Datum darf¶nicht zurückliegen.
*Beispiel:
DTM+157:2024¶0229:102’¶So sieht es aus.

→0510|→SG11|C→99→R→1→1|Absender
→0520→4|→NAD|M→1→M→1→1|Absender
3035|Rolle|M an..3|M an..3|*→MS→Aussteller
C082|Kennung|C|R|
>3039|Beteiligter|M an..35|M n13|MP-ID
>1131|Codeliste|C an..17|N|Nicht benutzt
>3055|Stelle, Code|C an..3|R an..3|*→9→GS1¶*→293→BDEW

→0510|→SG11|C→99→R→1→1|Absender
→0630→5|→COM|C→9→D→5→2|Verbindung
C076|Verbindung|M||→M||
>3148|Adresse|M|an..512|→M|an..512|
>3155|Art, Code|M|an..3|→M|an..3|*→EM→E-¶*Mail¶*→TE→Telefon

→2200→6|→UNS|M→1→M→1→0|Abschnitt
0081|Kennung|M|a1|→M|a1|*→S→Summe

→9990→7|→UNT|M→1→M→1→0|Ende
0074|Anzahl|M|n..6|→M|n..6|
0062|Nachrichten-Referenznummer|M|an..14|→M|an..14|

Änd-ID|Ort|Bisher|Neu
1234|→0030→3→DTM→M→R→35→1→1→Gültig ab|R|D
";

pub fn guide(from: &str, to: &str) -> Vec<u8> {
    assert_contains(LAYOUTS, from);
    docx(&format!("{STRUCTURE}{}", LAYOUTS.replace(from, to)))
}

#[test]
fn word_gives_the_same_description_as_xml() {
    let imported = imported(guide("", ""));
    assert_eq!(imported.description, include_str!("request.mig"));
    assert_notices(&imported.warnings, &[]);
    assert_notices(
        &imported.remarks,
        &[
            "guide, table 3, row 3: 0020 BGM \"Beginn der Nachricht\", 1001: 311: Nur für Strom.",
            "0030 DTM \"Gültig ab\": Das Datum darf nicht zurückliegen.",
        ],
    );
}

#[test]
fn neither_indents_nor_a_structure_table_are_needed() {
    assert_eq!(imported(guide("\n>", "\n")).description, include_str!("request.mig"));
    assert_eq!(imported(docx(LAYOUTS)).description, include_str!("request.mig"));
}

#[test]
fn wrapped_words_and_codes_are_joined() {
    let broken = imported(guide("Dokumentennummer|", "Dokumentenidentifikatio¶nsnummer|"));
    assert_lines(&broken, "label 1004 \"Dokumentenidentifikationsnummer\"");
    let whole =
        imported(guide("Dokumentennummer|", "Dokumentenidentifikation¶der Kopf-¶und Summenteile|"));
    assert_lines(&whole, "label 1004 \"Dokumentenidentifikation der Kopf- und Summenteile\"");
    let code = imported(guide("→M|an..3|*→EM→E-¶*Mail", "→M|an..9|*→GABi-→Gas¶*→RLM→mit Messung"));
    assert_lines(&code, "  GABi-RLM GasMessung \"Gas mit Messung\"");
}

#[test]
fn a_tab_in_a_remark_makes_no_code() {
    let imported = imported(guide("_Nur für Strom.", "→Strom:→nur hier"));
    assert_eq!(imported.description, include_str!("request.mig"));
    assert_notices(&imported.remarks, &["311: Strom: nur hier", "Das Datum darf"]);
}

#[test]
fn doubts_are_warnings() {
    let differing = imported(guide("C→9→D→5→2", "C→9→R→3→2"));
    assert_lines(
        &differing,
        "  0630 R*3 verbindung COM+{adresse: 3148 an..512}:{art: 3155 an..3 Art}",
    );
    assert_notices(&differing.warnings, &["the structure table has 0630 COM D 5 at level 2"]);

    let struck = imported(guide("*→293→BDEW", "*→293→BDEW¶~→305→ETSO"));
    assert_eq!(struck.description, include_str!("request.mig"));
    assert_notices(&struck.warnings, &["is struck out or hidden, and left out"]);
}

#[test]
fn what_cannot_be_read_is_an_error_with_its_place() {
    let unknown_segment =
        "→2200→6|→ZZZ|M→1→M→1→0|Eigenes\nC999|A|M||M||\n9998|B|M|a1|M|a1|\n9997|C|M|a1|M|a1|";
    for (from, to, expected) in [
        (
            "→2200→6|→UNS|M→1→M→1→0|Abschnitt\n0081|Kennung|M|a1|→M|a1|*→S→Summe",
            "",
            "table 1, row 8: 2200 UNS \"Abschnitt\": no layout",
        ),
        (
            "0081|Kennung",
            "81|Kennung",
            "table 8, row 2: 2200 UNS \"Abschnitt\": cannot read the row `81 Kennung",
        ),
        ("→M|a1|", "→X|a1|", "0081: `X` is no status"),
        ("→M|a1|", "→M|b1|", "0081: `b1` is no format"),
        ("*→S→Summe", "*S Summe", "`S Summe` is bold like a code"),
        (
            "→2200→6|→UNS|M→1→M→1→0|Abschnitt",
            unknown_segment,
            "9997: neither an indent nor the directory",
        ),
    ] {
        assert_contains(&refusal(guide(from, to)), expected);
    }
}

#[test]
fn no_missing_row_makes_the_importer_panic_or_lose_a_segment() {
    let rows: Vec<_> = STRUCTURE.lines().chain(LAYOUTS.lines()).collect();
    for at in 0..rows.len() {
        let file = docx(&[&rows[..at], &rows[at + 1..]].concat().join("\n"));
        if let Ok(imported) = edimig_import::import("guide", &file, &Default::default()) {
            for part in ["BGM+", "DTM+", "SG11", "NAD+", "COM+", "UNS+"] {
                assert_contains(&imported.description, part);
            }
        }
    }
}

#[test]
fn the_main_part_is_where_the_package_says() {
    let guide = format!("{STRUCTURE}\n{LAYOUTS}");
    let package = |kind: &str, target: &str, content: &str| {
        let relationships = format!(
            "<Relationships><Relationship Type='{kind}/thumbnail' Target='word/document.xml'/>\
             <Relationship Type='{kind}/officeDocument' Target='{target}'/></Relationships>"
        );
        zip_of(&[
            ("word/document.xml", main_part("Ein alter Entwurf").as_bytes()),
            ("text/main.xml", content.as_bytes()),
            ("_rels/.rels", relationships.as_bytes()),
        ])
    };
    let transitional = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    for (kind, target) in [
        (transitional, "text/main.xml"),
        (transitional, "/Text/Main.xml"),
        (strict, "./text/main.xml"),
    ] {
        let found = imported(package(kind, target, &main_part(&guide)));
        assert_eq!(found.description, imported(docx(&guide)).description);
    }
    let workbook = package(transitional, "text/main.xml", "<workbook/>");
    assert_contains(&refusal(workbook), "it is an Office workbook, and no Word file");
}
