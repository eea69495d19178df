//! Which sentences are read, and how. All of them are invented.

use crate::support::{imported, lines, with_due, with_ware};

/// Outlines in which one cell cites `[N]`.
fn header_row() -> String {
    "case 1\n FTX | Muss [N]\n  4451\n   =ACB | X\n".to_owned()
}

fn row_of_ware() -> String {
    with_ware("  SG31 | Muss [N]\n   PRI | Muss\n    5125\n     =CAL | X")
}

fn value_of_color() -> String {
    with_ware(
        "  SG28 | Muss\n   CCI | Muss\n    7037\n     =Y11 | X\n   CAV | Muss\n    7111 | X\n    :7110 | X [N]",
    )
}

fn header_date() -> String {
    with_due("Muss").replace("2380 | X", "2380 | X [N]")
}

fn party_id() -> String {
    "case 1\n SG11 | Muss\n  NAD | Muss\n   3035\n    =MS | X\n   3039 | X [N]\n".to_owned()
}

#[track_caller]
fn assert_read(outline: &str, number: u16, readings: &[(&str, &str)]) {
    for (sentence, expected) in readings {
        let imported = imported(&format!(
            "{}[{number}] {sentence}",
            outline.replace("[N]", &format!("[{number}]"))
        ));
        let line = lines(&imported.rules).pop().unwrap();
        assert_eq!(line.replacen(&format!(" {number} "), " ", 1), *expected, "{sentence}");
        assert_eq!(imported.unread.len(), usize::from(expected.ends_with("unread")));
    }
}

#[test]
fn segments_and_values_of_the_message() {
    let readings = [
        ("Wenn BGM+Y31 vorhanden", "condition BGM+Y31"),
        ("wenn IMD++Y51/ Y52 (Skonto (neu)) nicht vor- handen ist.", "condition no IMD++Y51/Y52"),
        ("Wenn IMD+Y51 vorhanden", "condition IMD++Y51"),
        ("Wenn BGM+Y31/Y99 vorhanden", "condition BGM+Y31"),
        ("Wenn BGM+Y31 oder IMD++Y52 vorhanden", "condition BGM+Y31 or IMD++Y52"),
        ("Wenn BGM DE1001 = Y32", "condition BGM+Y32"),
        ("Wenn BGM DE1001 <> Y32", "condition BGM DE1001 != Y32"),
        ("Wenn SG27 LIN++Y8 mehr als zweimal vorhanden", "condition count message LIN++Y8 > 2"),
        (
            "Wenn SG27 PIA+5+9- b?:8.7.e/9-0?:1.1.1 vorhanden",
            "condition PIA+5+9-*?:8.7.*/9-0?:1.1.1",
        ),
        ("Wenn SG28 CCI+++Y11 CAV+RED vorhanden", "condition CCI+++Y11 CAV+RED"),
        (
            "Wenn SG11 NAD+MR LOC+172 DE3225 die ID einer Netzlokation enthält",
            "condition NAD+MR LOC+172 DE3225 is grid-location",
        ),
        ("Wenn Wert in LOC+172 DE3225 genau 7 Stellen", "condition length(LOC+172 DE3225) = 7"),
        ("Wenn DTM+137 < 203001010500?+00", "condition DTM+137 DE2380 < 2030-01-01T05:00Z"),
        ("Wenn DTM+137 ≥ 2.7.2031 0:00 deutscher Zeit", "condition DTM+137 DE2380 >= 2031-07-02"),
        (
            "Wenn MP-ID in SG11 NAD+MS in der Rolle ESA oder BIKO",
            "condition sender has role ESA/BIKO",
        ),
        (
            "Wenn MP-ID in SG11 NAD+MR mit Rolle BKV nicht vorhanden",
            "condition not receiver has role BKV",
        ),
        ("Wenn MP-ID in SG11 NAD+MS aus Sparte Gas", "condition sender is gas"),
    ];
    assert_read(&header_row(), 7, &readings);
}

#[test]
fn the_scope_is_the_named_group_or_else_the_nearest() {
    let readings = [
        (
            "Wenn in derselben SG27 LIN das IMD++Y9 nicht vorhanden",
            "condition no this SG27 IMD++Y9",
        ),
        (
            "Wenn CCI+++Y12 in dieser SG27 LIN++Y7 vorhanden",
            "condition this SG27 LIN++Y7 CCI+++Y12",
        ),
        (
            "Wenn in dieser SG27 LIN die Artikelnummer 4711 vorhanden",
            "condition this SG27 LIN DE7140 = 4711",
        ),
        ("Wenn in dieser SG27 LIN DE7140 nicht vorhanden", "condition no this SG27 LIN DE7140"),
        ("Wenn in dieser Nachricht IMD++Y9 vorhanden", "condition message IMD++Y9"),
        ("Wenn SG27 DTM+Y1 vorhanden", "condition DTM+Y1"),
        // The position has an IMD too, but never with this code.
        ("Wenn IMD DE7081 mit Wert Y51 vorhanden", "condition IMD++Y51"),
    ];
    assert_read(&row_of_ware(), 7, &readings);
    let readings = [
        ("Wenn in diesem CAV DE7111 = RED/TAN", "condition DE7111 = RED/TAN"),
        ("Wenn CAV+SKY in diesem Segment vorhanden", "condition this CAV+SKY"),
        (
            "Wenn SG28 CCI+++Y11 mehr als einmal vorhanden",
            "condition count this SG27 CCI+++Y11 > 1",
        ),
    ];
    assert_read(&value_of_color(), 7, &readings);
}

#[test]
fn what_is_in_doubt_stays_unread() {
    let sentences = [
        "Wenn BGM+Y31 in der Anfrage vorhanden war",
        "Wenn BGM+Y31 und IMD++Y51 nicht vorhanden",
        "Wenn BGM+Y31 oder IMD++Y51 nicht vorhanden",
        "Wenn nicht BGM+Y31 nicht vorhanden",
        "Wenn BGM+Y99 vorhanden",
        "Wenn BGM+Y31 (ohne Ende vorhanden",
        "Wenn in dieser SG28 CAV+RED vorhanden",
        "Wenn in diesem CAV DE7111 = RED",
        // The header and the position both have this date.
        "Wenn DTM+Y1 vorhanden",
        // One of several colors, or all of them?
        "Wenn in dieser SG27 CAV DE7111 <> RED",
        "Wenn in dieser SG27 LIN DE7140 = 9-09-9-001/002",
        "Wenn in dieser SG27 LIN DE7140 = 9-09-9-ORT",
        "Wenn MP-ID in NAD+MS in der Rolle König",
        // A row has no value to limit.
        "MP-ID mit Rolle ESA",
    ];
    assert_read(&row_of_ware(), 7, &sentences.map(|sentence| (sentence, "condition unread")));
    // This repeat, or any?
    let own_repeats = "case 1\n IMD | Muss\n  7081\n   =Y51 | X [N]\n";
    assert_read(own_repeats, 7, &[("Wenn IMD++Y52 nicht vorhanden", "condition unread")]);
}

#[test]
fn a_sentence_must_be_read_alike_at_all_its_cells() {
    let outline = row_of_ware() + &header_row().replace("case 1", "case 2");
    assert_read(&outline, 7, &[("Wenn in dieser SG27 IMD++Y9 vorhanden", "condition unread")]);
}

#[test]
fn negations_that_exclude_each_other_stay_unread() {
    let outline = with_due("Muss [1] ⊻ [2]")
        + "[1] Wenn BGM+Y31 nicht vorhanden\n[2] Wenn BGM+Y32 nicht vorhanden";
    let unread: Vec<_> = imported(&outline).unread.iter().map(ToString::to_string).collect();
    assert_eq!(
        unread,
        [
            "book.xml:7: [1] Wenn BGM+Y31 nicht vorhanden",
            "book.xml:8: [2] Wenn BGM+Y32 nicht vorhanden"
        ]
    );
}

#[test]
fn sentences_that_limit_a_value_are_constraints() {
    let readings = [
        ("MP-ID mit Rolle ESA", "constraint Z39 value has role ESA"),
        (
            "Es sind nur Farben aus Kapitel 9.9 der Codeliste der Konfigurationen erlaubt",
            "constraint Z39 value in list \"configurations, chapter 9.9\"",
        ),
        (
            "Es sind nur Farben aus Kapitel 9.9 der Codeliste der Konfigurationen mit X in Spalte 3 erlaubt",
            "condition unread",
        ),
    ];
    assert_read(&party_id(), 7, &readings);
    let earlier = (
        "Der Zeitpunkt muss < dem Wert im DE2380 des DTM+137 sein",
        "constraint Z41 value < message DTM+137 DE2380",
    );
    assert_read(&header_date(), 7, &[earlier]);
}

#[test]
fn formats_are_read_by_their_words_or_else_their_number() {
    let readings = [
        ("Format: max. 7 Nachkommastellen", "constraint Z35 decimals(value) <= 7"),
        ("Format: max. 8 Vorkommastellen", "constraint Z35 digits(value) <= 8"),
        ("Format: genau 9 Stellen", "constraint Z35 length(value) = 9"),
        ("Format: Möglicher Wert: >=-7", "constraint Z35 number(value) >= -7"),
        ("Format: Möglicher Wert: ≠ 7", "constraint Z35 number(value) != 7"),
        (
            "Format: Mögliche Werte: 7 bis n",
            "constraint Z35 value is integer and number(value) >= 7",
        ),
        ("Format: n2- n3", "constraint Z35 value matches \"##-###\""),
        ("Format: eine Primzahl", "constraint Z35 unread"),
    ];
    assert_read(&value_of_color(), 999, &readings);
    assert_read(
        &party_id(),
        950,
        &[("Format: wie üblich", "constraint Z35 value is market-location")],
    );
}

#[test]
fn plain_counts_are_repetitions() {
    let readings = [
        ("Die SG31 ist genau dreimal anzugeben", "repetition exactly 3"),
        (
            "Je SG27 LIN ist die SG31 PRI mindestens zwei Mal und bis zu viermal anzugeben",
            "repetition at least 2, at most 4",
        ),
        // Positions repeat, so this is no count within one of them.
        ("Pro Nachricht ist die SG31 nur viermal anzugeben", "repetition unread"),
        ("Die SG31 ist genau einmal je SG28 anzugeben", "repetition unread"),
        ("Die SG28 ist genau viermal anzugeben", "repetition unread"),
    ];
    assert_read(&row_of_ware(), 2007, &readings);
}
