//! Whatever a file holds, its CONTRL passes our own check.

use edimig::{Interchange, Options};
use edimig_messages::AnyMessage;
use edimig_messages::contrl::{self, Contrl};
use edimig_messages::contrl_2_0b::Action;
use fastrand::Rng;

use crate::support::mutate;
use crate::{HEADER, MESSAGE, time};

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
