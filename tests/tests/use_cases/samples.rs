//! The labelled requests and offers in `samples/use-cases`.

use edimig::use_case::Context;
use edimig::{Message, Options, Severity};
use edimig_messages::AnyMessage;

use crate::{code, code_and_segment, findings, incoming, moment, sample};

fn rows() -> Vec<(String, String, String)> {
    let row = |line: &str| {
        let (name, label) = line.split_once('\t').unwrap();
        (name.to_owned(), sample(&format!("use-cases/{name}")), label.to_owned())
    };
    let rows: Vec<_> = sample("use-cases.tsv").lines().map(row).collect();
    assert_eq!(rows.len(), 34);
    rows
}

#[test]
fn each_has_its_labelled_fault_and_no_other_kind() {
    for (name, file, label) in rows() {
        let found = findings::<AnyMessage>(&file, incoming());
        let say = if label.contains('@') { code_and_segment } else { code };
        let mut found: Vec<_> = found.iter().map(say).collect();
        found.dedup();
        assert_eq!(found, if label == "ok" { vec![] } else { vec![label] }, "{name}");
    }
}

#[test]
fn only_surplus_depends_on_the_direction() {
    for (name, file, label) in rows() {
        let message = AnyMessage::parse(file.as_bytes()).unwrap();
        let received = message.check_use_case(&incoming());
        let sent = message.check_use_case(&Context::outgoing().at(moment()));
        assert_eq!(received.is_accepted(), label == "ok" || label.starts_with("surplus"), "{name}");
        assert_eq!(sent.is_accepted(), label == "ok", "{name}");
        assert_eq!(sent.violations().len(), received.violations().len(), "{name}");
        assert!(sent.violations().iter().all(|it| it.severity() == Severity::Error), "{name}");
    }
}

#[test]
fn nothing_is_checked_unless_asked_for() {
    for (name, file, _) in rows() {
        let report = edimig::check::<AnyMessage>(file.as_bytes(), &Options::new()).unwrap();
        assert_eq!(report.findings, [], "{name}");
    }
}

#[test]
fn a_violation_names_its_place_and_its_rule() {
    let file = sample("use-cases/15001-daily-price-for-a-sale.edi");
    let [finding] = &findings::<AnyMessage>(&file, incoming())[..] else { panic!() };
    let violation = finding.violation().unwrap();
    assert_eq!((violation.use_case(), violation.transaction_index()), (Some("15001"), None));
    assert_eq!(violation.path(), "positions[1].prices[0].unit");
    assert_eq!(violation.segment_label(), "Preisangaben");
    assert_eq!(violation.segment_text(), Some("PRI+CAL:40:::1:DAY"));
    assert_eq!((violation.conditions(), violation.found()), (vec!["80"], Some("DAY")));
    assert_eq!((finding.element(), finding.component()), (Some(2), Some(6)));
    assert_eq!(finding.offset(), file.find("DAY'UNS").map(|at| at as u64));

    let file = sample("use-cases/15001-meter-without-mounting.edi");
    let verdict = AnyMessage::parse(file.as_bytes()).unwrap().check_use_case(&incoming());
    let [violation] = verdict.violations() else { panic!("{verdict}") };
    assert_eq!((violation.path(), violation.label()), ("positions[0].mounting", "Befestigungsart"));
    assert_eq!((violation.conditions(), violation.segment_text()), (vec!["2", "5"], None));
    assert!(violation.rule().starts_with("required in use case 15001, since "), "{violation}");
    assert!(violation.rule().ends_with(" is 9990001000649 [5]"), "{violation}");
}

#[test]
fn the_handbook_is_the_one_in_force_or_else_the_nearest() {
    let request = AnyMessage::parse(sample("use-cases/35001.edi").as_bytes()).unwrap();
    let moments = [
        ("2020-01-01T00:00Z", "1.1"),
        ("2026-09-30T21:59Z", "1.1"),
        ("2026-09-30T22:00Z", "1.2"),
        ("2040-01-01T00:00Z", "1.2"),
    ];
    for (moment, version) in moments {
        let context = Context::incoming().at(moment.parse::<edimig::OffsetDateTime>().unwrap());
        assert_eq!(request.check_use_case(&context).handbook().unwrap().version(), version);
    }
    let old = AnyMessage::parse(&std::fs::read("../samples/cases/reqote.edi").unwrap()).unwrap();
    assert_eq!(old.check_use_case(&incoming()).handbook(), None);
}
