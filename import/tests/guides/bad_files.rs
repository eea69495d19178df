//! Files that are no guide, are damaged, or pass a limit.

use edimig_import::{Options, import};

use crate::REQUEST;
use crate::support::*;

#[test]
fn other_files_are_refused_by_name() {
    let files: [(&[u8], &str); 9] = [
        (b"", "it is empty"),
        (b"%PDF-1.7", "it is a PDF file"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1", "an old or encrypted Office file"),
        (b"UNA:+.? 'UNB+", "it is an EDIFACT file"),
        (b"Guten Tag", "neither XML nor a zip archive"),
        (b"<html/>", "its root is <html>"),
        (b"<AHB><AWF/></AHB>", "an application handbook"),
        (&zip("xl/workbook.xml", b"<workbook/>"), "a zip archive, but no Word file"),
        (&docx("Ein Brief"), "a Word file, but has no segment layouts"),
    ];
    for (file, cause) in files {
        let refusal = refusal(file);
        assert_contains(&refusal, "guide: this is no message guide");
        assert_contains(&refusal, cause);
    }
    assert_contains(&refusal(&docx("Ein Brief")[..60]), "damaged or cut off");
}

#[test]
fn the_unpack_limit_holds() {
    let refusal = |file: &[u8]| {
        import("big", file, &Options::new().with_unpack_limit(10_000)).unwrap_err().to_string()
    };
    let packed = zip("word/document.xml", &[b' '; 1 << 20]);
    assert_eq!(refusal(&packed), "big: the file unpacks to more than the limit of 10000 bytes");
    assert_eq!(refusal(&[b' '; 10_001]), "big: the file is larger than the limit of 10000 bytes");
    assert_contains(&refusal(format!("<a>{}</a>", "<b/>".repeat(2_000)).as_bytes()), "625 nodes");
}

#[test]
fn depth_and_entities_are_bounded() {
    let nested =
        |name: &str| format!("<{name}>").repeat(100_000) + &format!("</{name}>").repeat(100_000);
    assert_contains(&refusal(nested("M_REQOTE")), "it describes no segment");
    assert_contains(&refusal(zip("word/document.xml", nested("tbl").as_bytes())), "no segment");

    let group = |level| format!("\n0020 SG1 D 1 {level} G\n0030 UNS M 1 {level} S\n  0081 M a1 K");
    assert_contains(&refusal(xml(&(1..40).map(group).collect::<String>())), "deeper than 12");
    assert_contains(&refusal("<!DOCTYPE a [<!ENTITY b \"c\">]><M_REQOTE>&b;</M_REQOTE>"), "DTD");
}

#[test]
fn faults_in_xml_have_their_place() {
    let guide = xml(REQUEST);
    for (from, to, expected) in [
        ("\"n13\"", "\"x13\"", "guide:26: 0520 NAD \"Absender\", 3039: `x13` is no format"),
        (
            "Specification=\"5\"",
            "Specification=\"viele\"",
            "0630 COM \"Verbindung\": `viele` is no maximum",
        ),
        ("Counter=\"2200\"", "", "guide:33: <S_UNS> lacks the attribute `Counter`"),
        ("</S_UNS>", "<Regel/></S_UNS>", "expected a data element, found <Regel>"),
        (">293<", ">2ä3<", "the code `2ä3` is not printable ASCII"),
        (">293<", ">2\u{9b}3<", r"the code `2\u{9b}3`"),
        ("S_UNT", "S_CNT", "the guide ends here, without UNT"),
        ("Counter=\"2200\"", "Counter=\"0510\"", "it has the position of SG11 NAD+MS"),
        ("</S_UNS>", "", "the XML cannot be read"),
    ] {
        assert_contains(&refusal(guide.replace(from, to)), expected);
    }
}

#[test]
fn xml_is_read_in_the_encoding_that_it_states() {
    let guide = xml(REQUEST);
    let latin_1 = |text: &str| text.chars().map(|it| it as u8).collect::<Vec<_>>();
    let files = [
        format!("\u{FEFF}{}", guide.replace('\n', "\r\n")).into_bytes(),
        format!("\u{FEFF}{guide}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        latin_1(&guide.replace("?>", " encoding='ISO-8859-1'?>")),
    ];
    for file in files {
        assert_eq!(imported(file).description, include_str!("request.mig"));
    }
    assert_eq!(refusal(latin_1(&guide)), "guide:13: the text is not valid UTF-8");
}

/// Whatever the cells say, the importer's own description must compile.
#[test]
fn rows_of_two_places_that_one_segment_fits_are_both_named() {
    let outer = "0700 COM D 1 1 Zweite\n  C076 M - Verbindung\n    3148 M an..512 Adresse\n    \
        3155 M an..3 Art, Code = EM E-Mail | FX Telefax\n2200 UNS";
    let refusal = refusal(xml(&REQUEST.replace("2200 UNS", outer)));
    assert_contains(&refusal, "0700 COM \"Zweite\": another row would take this one's segments");
    assert_contains(&refusal, "0630 COM \"Verbindung\"");
}

#[test]
fn changed_cells_give_a_description_or_an_error_in_the_guide() {
    const CELLS: [&[&str]; 5] = [
        &["M", "R", "D", "N"],
        &["0", "1", "2", "5"],
        &["an..3", "an..35", "n13", "a1", "n..6"],
        &["Absender", "Verbindung", "Kennung", "Art", "Datum", "self", "Text", "Reqote", "-"],
        &["9", "293", "102", "303", "XYZ", "MS", "104"],
    ];
    let mut state = 1_u64;
    let mut random = |below: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % below
    };
    // Twice the same rows are variants that cannot be told apart.
    let doubled = format!("{REQUEST}{}", &REQUEST[REQUEST.find("\n0030").unwrap()..]);
    let mut accepted = 0;
    for _ in 0..300 {
        let mut mutated = || {
            let words = doubled.split(' ').map(|word| {
                match CELLS.iter().find(|cells| cells.contains(&word)) {
                    Some(cells) if random(8) == 0 => cells[random(cells.len())],
                    _ => word,
                }
            });
            xml(&words.collect::<Vec<_>>().join(" "))
        };
        let mut options = Options::new();
        for guide in [mutated(), mutated(), mutated()] {
            match import("guide", guide.as_bytes(), &options) {
                Ok(imported) => {
                    accepted += 1;
                    options = options
                        .with_like(edimig_import::Description::new("old", imported.description));
                }
                Err(error) => {
                    assert!(!error.to_string().contains("not compile"), "{error}\n{guide}")
                }
            }
        }
    }
    assert!(accepted > 200, "only {accepted} guides were accepted");
}
