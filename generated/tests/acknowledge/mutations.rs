//! Whatever a file holds, its answers are fit to send.

use edimig::Options;
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::{NoRecords, Recipient};
use fastrand::Rng;

use crate::support::mutate;
use crate::{answers, file, for_gas, now, request, us};

#[test]
fn every_answer_passes_our_own_check_and_agrees_with_the_findings() {
    let requests = file(&[request("1", &[]), request("2", &[("LIN+1", "LIN+2")])]);
    let mut counts = [("+4+", 0), ("+7'", 0), ("BGM+312", 0), ("BGM+313", 0)];
    for seed in 0..10_000 {
        let mut rng = Rng::with_seed(seed);
        let mut file = if rng.bool() { for_gas(&requests) } else { requests.clone() }.into_bytes();
        for _ in 0..rng.u8(1..3) {
            mutate(&mut file, &mut rng);
        }
        let us = if rng.bool() { us() } else { Recipient::whoever_is_addressed(None) };
        let options = Options::new().with_strict(rng.bool()).with_lenient(rng.bool());
        let us = us.with_options(options.with_join_lines(rng.bool()));
        let inbound = us.receive::<AnyMessage>(&file[..], now(), &NoRecords).unwrap();
        let has_fault = inbound.findings().iter().any(|it| it.code().is_some());
        assert!(!has_fault || inbound.items().is_empty(), "seed {seed}");
        let Ok(due) = inbound.answers(now(), || "OWN") else { continue };

        let rejected = inbound.items().len() - inbound.accepted().count();
        let rejections: usize = due.iter().map(|it| it.rejection_count()).sum();
        assert_eq!(rejections, if has_fault { 1 } else { rejected }, "seed {seed}");
        for answer in answers(&inbound) {
            counts
                .iter_mut()
                .for_each(|(part, count)| *count += usize::from(answer.contains(*part)));
        }
    }
    assert!(counts.iter().all(|(_, count)| *count > 100), "{counts:?}");
}
