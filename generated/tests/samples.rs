//! The samples of the use cases.

use edimig::use_case::Context;
use edimig::{Interchange, Message, Options, Timestamp};
use edimig_messages::AnyMessage;
use edimig_messages::reqote_1_3c::Reqote;
use edimig_messages::sample::{self, NoSample};

fn at(moment: &str) -> Timestamp {
    moment.parse().unwrap()
}

/// Checks the written sample of each use case in force, and gives those that are refused.
fn refused(moment: Timestamp) -> (usize, Vec<&'static str>) {
    let options = Options::new().with_use_cases(Context::outgoing().at(moment));
    let (mut count, mut refused) = (0, Vec::new());
    for version in AnyMessage::versions_at(moment) {
        for use_case in version.handbook_at(moment).into_iter().flat_map(|it| it.use_cases()) {
            let id = use_case.id();
            count += 1;
            let file = match sample::interchange::<AnyMessage>(id, moment) {
                Ok(file) => file,
                Err(why) => {
                    println!("{why}");
                    refused.push(id);
                    continue;
                }
            };
            let report =
                edimig::check::<AnyMessage>(&file.to_vec().unwrap()[..], &options).unwrap();
            assert_eq!((report.findings, report.message_count), (vec![], 1), "{id} at {moment}");
            let message = &file.messages[0];
            assert_eq!(message.identifier(), version.identifier());
            assert_eq!(message.use_case(), id.parse::<u32>().is_ok().then_some(id));
            assert!(message.transactions().iter().all(|it| it.use_case.is_none_or(|it| it == id)));
        }
    }
    (count, refused)
}

#[test]
#[ignore = "needs every guide: run it with --all-features"]
fn every_use_case_has_a_sample_that_a_partner_accepts() {
    // 481 use cases have a number, and five of APERAK and CONTRL have a name.
    for moment in [
        "2026-09-30T22:00:00Z",
        "2026-10-25T00:30:00Z",
        "2026-12-01T12:00:00Z",
        "2026-12-31T22:59:59Z",
        "2026-12-31T23:00:00Z",
        "2027-03-28T01:00:00Z",
        "2027-08-31T03:59:59Z",
        "2028-02-29T23:30:00+01:00",
    ] {
        assert_eq!(refused(at(moment)), (486, vec![]), "{moment}");
    }
}

#[test]
fn a_sample_has_the_version_in_force() {
    for (moment, version) in [("2026-09-30T21:59:00Z", "1.3b"), ("2026-09-30T22:00:00Z", "1.3c")] {
        for id in ["15001", "15002", "15003", "15004", "15005"] {
            let offer: AnyMessage = sample::message(id, at(moment)).unwrap();
            assert_eq!((offer.version(), offer.use_case()), (version, Some(id)));
        }
    }
}

#[test]
fn its_dates_lie_around_the_moment() {
    for (moment, start) in [
        ("2026-03-15T10:20:00Z", "2026-03-31T22:00Z"),
        ("2026-12-01T12:00:00Z", "2026-12-31T23:00Z"),
    ] {
        let file: Interchange<Reqote> = sample::interchange("35001", at(moment)).unwrap();
        assert_eq!(file.messages[0].created, at(moment).without_seconds());
        assert_eq!(file.messages[0].planned_start, Some(start.parse().unwrap()));
    }
}

#[test]
#[cfg(feature = "invoic-2-8e")]
fn invoices_are_originals_and_outlast_the_year_2026() {
    use edimig_messages::invoic_2_8e::{Invoic, MessageFunction};

    for moment in ["2026-09-30T22:00:00Z", "2027-01-01T12:00:00Z"] {
        for id in 31001..=31011 {
            let invoice: Invoic = sample::message(&id.to_string(), at(moment)).unwrap();
            assert_eq!(invoice.function, MessageFunction::Original, "{id}");
        }
    }
}

#[test]
fn a_refusal_says_why() {
    let why = |id, moment| sample::message::<Reqote>(id, at(moment)).unwrap_err();
    for id in ["15001", "3500", ""] {
        assert!(matches!(why(id, "2026-12-01T12:00:00Z"), NoSample::Unknown(it) if it == id));
    }
    assert!(matches!(why("35001", "2020-01-01T12:00:00Z"), NoSample::NotInForce(..)));
    assert!(matches!(why("35001", "9999-12-15T12:00:00Z"), NoSample::Moment(_)));
}
