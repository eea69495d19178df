//! What cannot be read or placed is an error with its place.

use edimig_import::handbook::{Options, import};

use crate::support::{guide, refusal, with_due, with_ware, xml};

#[track_caller]
fn assert_refused(outline: &str, expected: &str) {
    let error = refusal(xml(outline));
    assert!(error.contains(expected), "{error}");
}

#[test]
fn cells_that_cannot_be_read() {
    let deep = format!("Muss {}[1]{}", "(".repeat(11), ")".repeat(11));
    let long = format!("Muss {}", "[1]".repeat(1000));
    for (cell, cause) in [
        ("Darf", "`Darf` is unknown"),
        ("[1]", "expected a status"),
        ("Muss [1] U [2]", "`U` is unknown"),
        ("Muss [1", "a `[` has no `]`"),
        ("Muss ([1]", "a `(` has no `)`"),
        ("Muss [1])", "a `)` has no `(`"),
        ("Muss [1] ∧", "expected a number in square brackets"),
        ("Muss [1500]", "`[1500]` is unknown"),
        ("Muss [1P2..1]", "`[1P2..1]` is unknown"),
        ("Muss [UB4]", "`[UB4]` is unknown"),
        (&long, "it has more than 1000 parts"),
        (&deep, "brackets nest more than 10 deep"),
    ] {
        assert_refused(&with_due(cell), "book.xml:3: use case 1, DTM: the cell `");
        assert_refused(&with_due(cell), &format!("cannot be read: {cause}"));
    }
}

#[test]
fn cells_that_cannot_be_placed() {
    let due = with_due("Muss");
    assert_refused(
        &due.replace("Y1", "Y2"),
        "book.xml:3: use case 1, DTM: the description has no row here",
    );
    assert_refused(
        &(due.clone() + "  1004 | X"),
        "book.xml:3: use case 1, DTM: the description has no row here",
    );
    assert_refused(
        &(due.clone() + &due[7..]),
        "book.xml:7: use case 1, DTM: it fits the same row of the description as book.xml:3",
    );
    assert_refused(
        &with_ware("  PIA | Muss"),
        "book.xml:8: use case 1, PIA: the description has no row here",
    );
    assert_refused(
        "case 1\n SG27 | Muss\n  LIN | Muss",
        "it fits several rows of the description, such as SG27 \"Ware\" and SG27 \"Dienst\"",
    );
    let kinds = |second| format!("case 1\n BGM | Muss\n  1001\n   =Y31 | X\n   ={second} | X");
    assert_refused(
        &kinds("Y39"),
        "book.xml:6: use case 1, BGM, 1001: the description lacks the code `Y39`",
    );
    assert_refused(
        &kinds("Y31"),
        "book.xml:6: use case 1, BGM, 1001: the code `Y31` is listed twice",
    );
    assert_refused(
        "case 1\n UNH | Muss\n  0057\n   =9.8 | X",
        "0057: the handbook has `9.8` here, but the description is of QUOTES:D:10A:UN:9.9",
    );
    assert_refused(
        "case 1\n UNH | Muss\n  0068 | X",
        "0068: the description's UNH lacks this data element",
    );
    assert_refused("case 1\n SG27 | Muss", "SG27: the group does not begin with a segment");
}

#[test]
fn numbers_that_are_missing_or_stand_twice() {
    let due = with_due("Muss");
    assert_refused(
        &with_due("Muss [4]"),
        "book.xml:3: use case 1, DTM: the handbook does not define [4]",
    );
    assert_refused(&due.replace("Y1 | X", "Y1 | X [4P0..1]"), "the handbook does not define [4P]");
    assert_refused(
        &(due.clone() + "[1] Eins\n[1] Zwei"),
        "book.xml:8: [1] is defined twice; see book.xml:7",
    );
    assert_refused(
        &(due.clone() + "[1P] [1P0..1]"),
        "the package [1P] cannot be read: it cites a package",
    );
    assert_refused(&due.repeat(2), "the use case 1 stands twice");
    assert_refused(
        &due.replace("case 1", "case -").repeat(2),
        "no code or segment tells it from the others",
    );
    assert_refused(
        &due.replace("case 1", "case 1&#10;due"),
        "book.xml:2: the use case's number `1&#10;due` is not made of digits",
    );
}

#[test]
fn files_that_are_no_handbook() {
    assert!(refusal("<M_QUOTES/>").ends_with(
        "this is no handbook (AHB) in BDEW's XML format: its root is <M_QUOTES>, not <AHB>"
    ));
    assert!(refusal("").ends_with("no handbook (AHB) in BDEW's XML format: it is empty"));
    assert!(refusal("%PDF-1.7").ends_with("PDF and Word files cannot be read"));
    assert!(refusal("<AHB/>").ends_with("<AHB> lacks the attribute `Versionsnummer`"));
    assert!(
        refusal("<AHB Versionsnummer='1 from'/>")
            .ends_with("the version `1 from` is not made of letters, digits and dots")
    );
    assert!(refusal(xml("")).ends_with("the handbook has no use case"));
    let small = Options::new().with_unpack_limit(20);
    let error =
        import("book.xml", xml(&with_due("Muss")).as_bytes(), &guide(), &small).unwrap_err();
    assert!(error.to_string().ends_with("larger than the limit of 20 bytes"));
    assert!(Options::new().with_first_day("2031-02-29").is_err());
}

#[test]
fn limits() {
    let cases: String = (0..1025).map(|number| format!("case {number}\n")).collect();
    assert_refused(&cases, "book.xml:1026: a handbook has at most 1024 use cases");
    assert_refused(&(with_due("Muss") + &"   =1 | X\n".repeat(2001)), "at most 2000 codes");
    let groups: String =
        (1..14).map(|depth| format!("{}SG1 | Muss\n", " ".repeat(depth))).collect();
    assert_refused(&format!("case 1\n{groups}"), "groups nest more than 12 deep");
}

#[test]
fn a_handbook_that_is_cut_anywhere_is_refused() {
    let whole = xml(&(with_due("Muss [1]") + "[1] Wenn BGM+Y31 vorhanden"));
    (0..whole.len())
        .for_each(|end| assert!(refusal(&whole.as_bytes()[..end]).starts_with("book.xml")));
}
