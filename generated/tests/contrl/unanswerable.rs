//! Files that get no CONTRL.

use edimig::{DateTime, Options};
use edimig_messages::AnyMessage;
use edimig_messages::contrl::{self, Unanswerable};

use crate::{MESSAGE, answer, answer_as, file, time};

#[test]
fn a_contrl_is_never_answered() {
    let contrl = String::from_utf8(answer(&file(&[])).unwrap().to_vec().unwrap()).unwrap();
    for contrl in [contrl.replace("2.0b", "1.3"), contrl.replace("UNZ+1", "UNZ+2"), contrl] {
        assert!(matches!(answer(&contrl), Err(Unanswerable::Contrl)), "{contrl}");
    }
}

#[test]
fn unb_must_be_there() {
    for file in ["", "Dear partner", MESSAGE, "UNB+UNOC:3+S:5", "UNA::.? '"] {
        assert!(matches!(answer(file), Err(Unanswerable::NoEnvelope)), "{file}");
    }
}

#[test]
fn uci_must_be_able_to_repeat_unb() {
    let long = format!("{}:500", "9".repeat(36));
    for sender in ["", ":500", "S", "S:ZZZ", "\t:500", "€:500", "Ä\u{A0}:500", &long] {
        let answer = answer(&file(&[("S:500", sender)]));
        assert!(matches!(answer, Err(Unanswerable::Sender)), "{sender}");
    }
    assert!(matches!(answer(&file(&[("R:14", "R")])), Err(Unanswerable::Receiver)));
    for reference in ["", "123456789012345"] {
        assert!(matches!(answer(&file(&[("REF", reference)])), Err(Unanswerable::Reference)));
    }
}

#[test]
fn ucm_must_be_able_to_repeat_unh() {
    let edits = [
        ("M1", ""),
        ("M1", "123456789012345"),
        ("REQOTE", "DESADV"),
        ("10A", "10AB"),
        ("10A", "1?:A"),
        (":1.1c", ""),
    ];
    for edit in edits {
        assert!(matches!(answer(&file(&[edit])), Err(Unanswerable::MessageHeader)), "{edit:?}");
    }
}

#[test]
fn a_file_that_was_not_read_to_its_end_is_not_acknowledged() {
    let answer =
        answer_as::<AnyMessage>(file(&[]).as_bytes(), &Options::new().with_max_segments(5));
    assert!(matches!(answer, Err(Unanswerable::Limit)));
}

#[test]
fn the_callers_values_must_fit_unb() {
    let report = edimig::check::<AnyMessage>(file(&[]).as_bytes(), &Options::new()).unwrap();
    let far = DateTime::new(2100, 1, 1, 0, 0).unwrap();
    for (created, reference) in [(time(), ""), (time(), "123456789012345"), (far, "OWN")] {
        let answer = contrl::answer(&report, created, reference);
        assert!(matches!(answer, Err(Unanswerable::OwnEnvelope(_))), "{created} {reference}");
    }
}
