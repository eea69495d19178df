//! `explain`

use crate::support::edimig;
use crate::{REQUEST, TWO_FAULTS};

#[test]
fn segments_stand_in_their_groups_beside_the_guides_names() {
    edimig(&["explain", REQUEST])
        .exits(0)
        .prints("\n     6    NAD+MS+9900259000002::293  MP-ID Absender\n")
        .prints("\n     7      CTA+IC+:Jürgen Weiß  ")
        .prints("\n     8        COM+030123:TE  ")
        .prints("\n     9    NAD+MR+")
        .prints("TE = Telefon\n");
}

#[test]
fn a_faulty_file_is_explained_to_its_end() {
    let text = edimig(&["explain", TWO_FAULTS]).exits(1).text();
    let parts = ["BGM+999", "found \"999\"", "DTM+137", "COM+", "found \"XX\"", "NAD+MR", "UNZ+1"];
    assert!(parts.map(|part| text.find(part).unwrap()).is_sorted(), "{text}");
}

#[test]
fn german_time_stands_beside_utc() {
    edimig(&["explain", "examples/messages/request-1.3c.edi"])
        .exits(0)
        .prints("202610010800+00 = 2026-10-01 10:00 CEST\n")
        .prints("202612312300+00 = 2027-01-01 00:00 CET\n");
}
