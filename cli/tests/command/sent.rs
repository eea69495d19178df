//! `explain --sent`

use crate::acknowledge::Gateway;
use crate::support::{Run, edimig};
use crate::{CURRENT_OFFER, CURRENT_REQUEST, text, two_transactions};

/// Lays the partner's answer to `file` over it.
fn overlay(file: &str) -> Run {
    let partner = Gateway::new(&[file]);
    partner.acknowledge(&[]).exits(0);
    edimig(&["explain", partner.written()[0].to_str().unwrap(), "--sent", &partner.path("in/1")])
}

fn offer(from: &str, to: &str) -> String {
    assert!(text(CURRENT_OFFER).contains(from), "{from}");
    text(CURRENT_OFFER).replacen(from, to, 1)
}

#[test]
fn a_contrl_marks_its_value_at_each_level() {
    let cases = [
        (
            "CAV+EHZ:::Z01",
            "CAV+EHZ:::Z99",
            "element 2, component 4\n 19 | CAV+EHZ:::Z99\n    |           ^^^\n",
        ),
        ("UNS+S", "UNS+S+X", "segment 32\n 32 | UNS+S+X\n    | ^^^^^^^\n"),
        ("BGM+310+Q1", "BGM++Q1", "element 2, component 1\n 2 | BGM++Q1\n   |     ^\n"),
        ("UNT+33", "UNT+34", "UNT, element 2\n 33 | UNT+34+1\n    |     ^^\n"),
        ("UNZ+1", "UNZ+7", "file R1, UNZ, element 2\n  | UNZ+7+R1\n  |     ^\n"),
    ];
    for (from, to, marked) in cases {
        overlay(&offer(from, to)).exits(1).prints(marked).prints("reports 1 fault in");
    }
}

#[test]
fn an_aperak_marks_the_quoted_value() {
    let run = overlay(&offer("PRI+CAL:40:", "PRI+CAL:40.1234567:")).exits(1);
    run.prints("rejected[Z35]: Format nicht eingehalten\n  --> file R1, message 1, segment \"Preisangaben\"")
        .prints("\n 31 | PRI+CAL:40.1234567:::1:H87\n    |         ^^^^^^^^^^\n")
        .prints("= the partner says: ");
}

#[test]
fn what_is_missing_is_named_at_the_start_of_its_message() {
    let file = offer("DTM+94:2019:602'", "").replace("UNT+33", "UNT+32");
    let text = overlay(&file).exits(1).text();
    let parts = ["UNH+1+QUOTES", "rejected[Z29]", "segment \"Baujahr", "BGM+310"];
    assert!(parts.map(|part| text.find(part).expect(part)).is_sorted(), "{text}");
}

#[test]
fn a_segment_is_marked_in_the_rejected_transaction_alone() {
    let run = overlay(&two_transactions()).exits(1).prints("reports 1 fault in");
    run.prints("transaction T2, segment").prints("\n 25 | LOC+172+DE0001\n    |         ^^^^^^\n");
}

#[test]
fn an_accepted_file_exits_with_0() {
    overlay(&text(CURRENT_OFFER)).exits(0).prints("reports 0 faults in");
}

#[test]
fn the_answer_must_be_about_the_sent_file() {
    let partner =
        Gateway::new(&[offer("PRI+CAL:40:", "PRI+CAL:40.1234567:").replace("+R1'", "+R2'")]);
    partner.acknowledge(&[]).exits(0);
    let answer = partner.written()[0].to_str().unwrap().to_owned();
    let run = edimig(&["explain", &answer, "--sent", CURRENT_OFFER]).exits(1).prints_nothing();
    run.tells("it answers the file R2, but the sent file is R1");
    let run = edimig(&["explain", CURRENT_REQUEST, "--sent", CURRENT_OFFER]).exits(1);
    run.prints_nothing().tells("holds no CONTRL or APERAK");

    // A file of the same reference that lacks the quoted segment.
    let other = Gateway::new(&[text(CURRENT_OFFER).replace("+R1'", "+R2'")]);
    let run = edimig(&["explain", &answer, "--sent", &other.path("in/1")]).exits(1);
    run.prints("no such segment is in the sent file").prints("quoted: PRI+CAL:40.1234567");
}
