//! Whatever a file holds, its CONTRL passes our own check.

use edimig::{Interchange, Options};
use edimig_messages::AnyMessage;
use edimig_messages::contrl::{self, Contrl};
use edimig_messages::contrl_2_0b::Action;
use fastrand::Rng;

use crate::{HEADER, MESSAGE, time};

const PIECES: &[&[u8]] = &[
    b"'",
    b"+",
    b":",
    b"?",
    b"?+",
    b"?:",
    b"\n",
    b"\0",
    b"\x85",
    b"\xE4",
    b"\xC3\xA4",
    b"\xC3\x84\xC2\xA0",
    b"\xE2\x82\xAC",
    b"9",
    b"X",
    b"0123456789012345",
    b"UNH+",
    b"UNT+",
    b"UNZ+",
    b"UNG+",
    b"UNE'",
];

fn mutate(file: &mut Vec<u8>, rng: &mut Rng) {
    let start = rng.usize(..=file.len());
    let end = file.len().min(start + rng.usize(..30));
    match rng.u8(..5) {
        0 => drop(file.drain(start..end)),
        1 => drop(file.splice(start..start, file[start..end].to_vec())),
        2 => drop(file.splice(start..end.min(start + 1), [rng.u8(..)])),
        _ => drop(file.splice(start..start, PIECES[rng.usize(..PIECES.len())].iter().copied())),
    }
}

#[test]
fn every_answer_is_valid_and_agrees_with_the_findings() {
    let (mut acknowledged, mut rejected) = (0, 0);
    for seed in 0..10_000 {
        let mut rng = Rng::with_seed(seed);
        let mut file = format!("UNA:+.? '{HEADER}{MESSAGE}{MESSAGE}UNZ+2+REF'").into_bytes();
        for _ in 0..rng.u8(1..4) {
            mutate(&mut file, &mut rng);
        }
        let options = Options::new().with_strict(rng.bool()).with_join_lines(rng.bool());
        let report = edimig::check::<AnyMessage>(&file[..], &options).unwrap();
        let Ok(answer) = contrl::answer(&report, time(), "OWN") else { continue };

        let bytes = answer.to_vec().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let own = edimig::check::<Contrl>(&bytes[..], &Options::new()).unwrap();
        assert_eq!(own.findings, [], "seed {seed}");
        assert_eq!(Interchange::parse(&bytes).unwrap(), answer, "seed {seed}");

        let contrl = &answer.messages[0];
        if report.findings.iter().any(|finding| finding.code().is_some()) {
            assert_eq!(contrl.action, Action::Rejected, "seed {seed}");
            assert_eq!(contrl.fault.is_some(), contrl.messages.is_empty(), "seed {seed}");
            for message in &contrl.messages {
                assert_eq!(message.fault.is_some(), message.segments.is_empty(), "seed {seed}");
            }
            rejected += 1;
        } else {
            assert_eq!(contrl.action, Action::Acknowledged, "seed {seed}");
            acknowledged += 1;
        }
    }
    assert!(acknowledged > 100 && rejected > 5000, "{acknowledged} and {rejected}");
}
