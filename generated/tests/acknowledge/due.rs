//! Who is due what.

use edimig::market::Sector;
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::{NoRecords, Recipient, Unanswerable};

use crate::{answers, assert_answer, file, for_gas, now, receive, request};

const BAD_SYNTAX: (&str, &str) = ("BGM+311", "BGM+999");
const BAD_USE_CASE: (&str, &str) = ("team@example.org", "team");

/// Each CONTRL's action and each APERAK message's kind, a file an entry.
fn due(file: &str) -> Vec<String> {
    let summary = |file: &String| {
        let kind = |segment: &str| match segment.split('+').collect::<Vec<_>>()[..] {
            ["UCI", _, _, _, action, ..] => Some(format!("CONTRL {action}")),
            ["BGM", kind, _] => Some(format!("APERAK {kind}")),
            _ => None,
        };
        file.split('\'').filter_map(kind).collect::<Vec<_>>().join(", ")
    };
    answers(&receive(file)).iter().map(summary).collect()
}

#[test]
fn each_sector_gets_its_answers() {
    let assert_due = |messages: &[String], electricity: &[&str], gas: &[&str], to_process| {
        for (file, expected) in [(file(messages), electricity), (for_gas(&file(messages)), gas)] {
            assert_eq!(due(&file), expected, "{file}");
            assert_eq!(receive(&file).accepted().count(), to_process, "{file}");
        }
    };
    // Sound, against its use case, and against the syntax.
    let all = [request("1", &[]), request("2", &[BAD_USE_CASE]), request("3", &[BAD_SYNTAX])];
    assert_due(&all[..1], &["APERAK 312"], &["CONTRL 7"], 1);
    assert_due(&all[1..2], &["APERAK 313"], &["CONTRL 7", "APERAK 313"], 0);
    assert_due(&all[..2], &["APERAK 312, APERAK 313"], &["CONTRL 7", "APERAK 313"], 1);
    assert_due(&all, &["CONTRL 4"], &["CONTRL 4"], 0);
}

/// Our own answer, as if the partner had sent it to us.
fn turned(answer: &str) -> String {
    answer
        .replace("357000004", "US")
        .replace("259000002", "357000004")
        .replace("00US", "00259000002")
}

#[test]
fn an_aperak_gets_at_most_a_contrl() {
    let faulty = file(&[request("1", &[BAD_USE_CASE])]);
    let electricity = turned(&answers(&receive(&faulty))[0]);
    let gas = turned(&answers(&receive(&for_gas(&faulty)))[1]);
    assert!(due(&electricity).is_empty());
    assert_eq!(due(&gas), ["CONTRL 7"]);
    for aperak in [electricity, gas] {
        assert_eq!(due(&aperak.replace("BGM+313", "BGM+999")), ["CONTRL 4"]);
        // It breaks its handbook, but we cannot say so, and so must act on it.
        let from_the_future = aperak.replace("DTM+137:2026", "DTM+137:2027");
        assert_eq!(due(&from_the_future), due(&aperak));
        assert_eq!(receive(&from_the_future).accepted().count(), 1);
    }
}

#[test]
fn a_contrl_gets_nothing() {
    let broken = file(&[request("1", &[BAD_SYNTAX])]);
    for file in [for_gas(&broken), broken] {
        let contrl = turned(&answers(&receive(&file))[0]);
        assert_eq!((due(&contrl).len(), receive(&contrl).accepted().count()), (0, 1));
        assert!(due(&contrl.replace("UNZ+1", "UNZ+2")).is_empty());
    }
}

#[test]
fn the_receivers_sector_counts_and_not_the_senders() {
    let from_gas = file(&[request("1", &[("9900259000002::293", "9800259000002::332")])]);
    let from_gas = from_gas.replace("9900259000002:500", "9800259000002:502");
    assert_eq!(due(&from_gas), ["APERAK 312"]);
    assert!(answers(&receive(&from_gas))[0].contains("NAD+MR+9800259000002::332'"));
}

#[test]
fn an_id_from_gs1_needs_its_sector() {
    let sound = file(&[request("1", &[("9900357000004::293", "4012345000023::9")])]);
    let sound = sound.replace("9900357000004:500", "4012345000023:14");
    let receive = |us: Recipient, file: &str| {
        us.receive::<AnyMessage>(file.as_bytes(), now(), &NoRecords).unwrap()
    };
    let unknown = receive(Recipient::whoever_is_addressed(None), &sound);
    assert!(matches!(unknown.answers(now(), || "OWN"), Err(Unanswerable::Sector)));
    // Both sectors reject bad syntax alike.
    let broken = receive(Recipient::whoever_is_addressed(None), &sound.replace("UNZ+1", "UNZ+2"));
    assert_eq!(answers(&broken).len(), 1);

    for sector in [Sector::Electricity, Sector::Gas] {
        for us in [Recipient::new("4012345000023", sector), Recipient::whoever_is_addressed(sector)]
        {
            // The planned start is midnight, when no gas day starts.
            let accepted = receive(us, &sound).accepted().count();
            assert_eq!(accepted, usize::from(sector == Sector::Electricity));
        }
    }
}

#[test]
fn an_id_of_the_other_sector_answers_no_sound_file() {
    let electricity = file(&[request("1", &[])]);
    for (file, sector) in [(for_gas(&electricity), Sector::Electricity), (electricity, Sector::Gas)]
    {
        let us = Recipient::whoever_is_addressed(sector);
        let inbound = us.receive::<AnyMessage>(file.as_bytes(), now(), &NoRecords).unwrap();
        assert!(matches!(inbound.answers(now(), || "OWN"), Err(Unanswerable::Sector)), "{sector}");
    }
}

#[test]
fn answers_have_our_own_agency_whatever_the_partner_took_it_for() {
    let electricity = file(&[request("1", &[])]);
    let gas = for_gas(&electricity).replace("9800357000004:502", "9800357000004:500");
    assert_answer(&receive(&gas), &["UNOC:3+9800357000004:502+", "+9800357000004:502+7'"]);
    let electricity = electricity.replace("9900357000004:500", "9900357000004:502");
    assert_answer(&receive(&electricity), &["UNOC:3+9900357000004:500+", "MS+9900357000004::293'"]);
}
