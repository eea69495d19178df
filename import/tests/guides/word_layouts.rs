//! The same guide as other years, message types and editors set it in Word.

use crate::support::*;
use crate::word::{LAYOUTS, STRUCTURE, guide};

#[track_caller]
fn assert_same(file: Vec<u8>, warnings: &[&str]) {
    let imported = imported(file);
    assert_eq!(imported.description, include_str!("request.mig"));
    assert_notices(&imported.warnings, warnings);
}

/// The text with each segment's number (Nr) rewritten.
fn renumbered(text: &str, number: impl Fn(u32) -> String) -> String {
    let positions = ["0010", "0020", "0030", "0520", "0630", "2200", "9990"];
    (1..).zip(positions).fold(text.to_owned(), |text, (old, position)| {
        text.replace(&format!("→{position}→{old}"), &format!("→{position}→{}", number(old)))
    })
}

#[test]
fn segments_may_be_numbered_in_any_way_or_not_at_all() {
    let styles: [fn(u32) -> String; 4] =
        [|it| it.to_string(), |it| format!("{it:05}"), |it| format!("R{it:04}"), |_| String::new()];
    for (structure, layouts) in [(0, 1), (1, 1), (2, 2), (3, 3), (3, 0), (0, 3)] {
        let text = renumbered(STRUCTURE, styles[structure]) + &renumbered(LAYOUTS, styles[layouts]);
        assert_same(docx(&text), &[]);
    }
}

#[test]
fn cells_may_be_merged_or_added() {
    for (from, to) in [
        ("\n>3148|Adresse|M|an..512|→M|an..512|", "\n|>3148|Adresse|M|an..512|→M|an..512|"),
        ("→M|an..512|", "→M|an..512"),
        ("→M|an..512|", "→M|an..¶512|"),
        ("*→S→Summe", "|*→S→Summe||"),
        ("||||||*(über LF)", "|*(über LF)"),
        ("||||||*(über LF)", "||||||*(über LF)|"),
        ("||||||*(über LF)", "||||||*→→(über LF)"),
        ("zurückliegen.\n*Beispiel:\n", "zurückliegen.¶*Beispiel:¶"),
    ] {
        assert_same(guide(from, to), &[]);
    }
}

#[test]
fn wording_and_page_breaks_may_differ() {
    for (from, to) in [
        ("*Beispiel:", "*Beispiele :"),
        ("*Bemerkung:", "*Bemerkungen"),
        ("*Bemerkung:", "*Bemerkung:\n2024|Gas|Strom\nLfd. Nr. der Liste"),
        ("Änd-ID|Ort|Bisher|Neu", "Lfd.Nr|Ort\n→0030→3→DTM→M→R→35→?→1→Gültig ab\n1001|a|M|M|b"),
        ("C106|", "Nr = Laufende Nummer\nEDIFACT: M=Muss\nBez→Name|St\nC106|"),
        ("C106|", "\n→0020→2|→BGM|M→1→M→1→0|Beginn der Nachricht\nC106|"),
        (">3055", "<3055"),
        (">3055", "3055"),
    ] {
        assert_same(guide(from, to), &[]);
    }
    let last = "|→0630→5→COM→C→D→9→5→2→Verbindung\n";
    assert_same(docx(&(STRUCTURE.replace(last, &format!("{last}\n{last}")) + LAYOUTS)), &[]);
}

#[test]
fn typography_does_not_count() {
    for (from, to) in [
        ("→Z29→", "→Z\u{AD}2\u{200B}9\u{A0}→"),
        ("→Telefon", "→Tele¬¶*fon"),
        ("→Telefon", "→Te¬le\u{AD}fon"),
        ("→Aussteller", "→Aus-¶*steller¶_Der Aussteller"),
        ("MP-ID", "MP\u{2011}ID"),
        ("→R|an..35|_", "→R|an…35|_"),
        ("2024¶0229", "2024\u{AD}¶0229"),
        ("_Vergibt der Absender.", "*Achtung:¶_Vergibt der Absender."),
    ] {
        assert_same(guide(from, to), &[]);
    }
}

#[test]
fn maxima_may_be_huge() {
    for max in ["9999999", "9.999.999"] {
        let text = [STRUCTURE, LAYOUTS].concat().replace("→5→2", &format!("→{max}→2"));
        assert_contains(&imported(docx(&text)).description, "0630 D*9999999 ");
    }
}

#[test]
fn text_that_is_not_printed_is_left_out_with_a_warning() {
    assert_same(guide("→293→BDEW", "→293→BDEW¶%→305→ETSO"), &["is struck out or hidden"]);
    assert_same(guide("→293→BDEW", "→293→BDEW¶-→305→ETSO"), &["it has tracked changes"]);
}

#[test]
fn a_code_that_is_set_otherwise_is_not_lost_silently() {
    assert_same(guide("*→293", "→293"), &["293 is not bold, but is read as a code"]);
    for (to, warning) in [
        ("*→293→BDEW¶*332 DVGW", "`332 DVGW` is bold like a code"),
        ("*→293→BDEW¶*→332 DVGW", "`332 DVGW` is bold like a code"),
        ("*→293→BDEW¶_Nur Strom¶*ZZ DVGW", "`ZZ DVGW` is bold like a code"),
        ("*→293→BDEW¶_→332→DVGW", "332 is italic"),
        ("*→293→BDEW¶*→4", "4 is read as a code, but may continue 293"),
        ("*→1 - 3→Eigene", "1 - 3 is read as 3 codes"),
    ] {
        assert_notices(&imported(guide("*→293→BDEW", to)).warnings, &[warning]);
    }
    let long = guide("R an..3|*→9→GS1", "R an..35|*→99900010→Artikel¶*→00053→mit Namen");
    assert_notices(&imported(long).warnings, &["00053 is read as a code, but may continue 9990"]);
}

#[test]
fn a_heading_without_a_position_is_an_error() {
    for (from, to) in [("→0520→4|", "→4|"), ("→0510|→SG11", "|→SG11")] {
        assert_contains(&refusal(guide(from, to)), "has no position (Zähler)");
    }
}
