//! Use cases as an option of reading.

use edimig::{Finding, FindingKind, Interchange, Message, Options, Reader};

use crate::language::{AnyMessage, PERIOD, notice};
use crate::{code, incoming};

const FAULTY: &str = "IDE+24+B'IMD++Z01'RFF+Z13:3";

/// Each message gets a reference of its own, as the market requires.
fn file_of(messages: impl IntoIterator<Item = String>) -> String {
    let numbered = |(number, message): (usize, String)| {
        let rest = message.strip_prefix("UNH+1").unwrap().strip_suffix("1'").unwrap();
        format!("UNH+{number}{rest}{number}'")
    };
    (1..).zip(messages).map(numbered).collect()
}

fn options(max_findings: usize) -> Options {
    Options::new().with_use_cases(incoming()).with_max_findings(max_findings)
}

#[test]
fn a_message_that_breaks_its_use_case_is_an_error_but_can_be_read() {
    let file = notice("IDE+24+B'RFF+Z13:1");
    let reader = || Reader::with_options(file.as_bytes(), &options(10)).unwrap();
    let is_valid: Vec<_> = reader().messages::<AnyMessage>().map(|it| it.is_ok()).collect();
    assert_eq!(is_valid, [false]);
    let first = reader().outcomes::<AnyMessage>().next().unwrap().unwrap();
    assert_eq!(
        first.findings.iter().map(Finding::kind).collect::<Vec<_>>(),
        [FindingKind::UseCase]
    );
    assert!(first.message.is_some());
    assert!(Interchange::<AnyMessage>::parse_with(file.as_bytes(), &options(10)).is_err());
    assert!(AnyMessage::parse_with(notice(PERIOD).as_bytes(), &options(10)).is_ok());
}

#[test]
fn explain_shows_a_violation_after_its_segment() {
    let file = notice("IDE+24+B'DTM+163:20261202:102'RFF+Z13:1");
    let items: Vec<_> = edimig::explain::<AnyMessage, _>(file.as_bytes(), &options(10)).collect();
    let is_finding = |it: &std::io::Result<_>| matches!(it, Ok(edimig::Explained::Finding(_)));
    assert_eq!(items.iter().position(is_finding), Some(7));
}

#[test]
fn violations_past_their_budget_hide_no_fault_of_syntax() {
    let last = notice(PERIOD).replacen("20261130", "20261131", 1);
    let file = file_of(vec![notice(FAULTY); 20].into_iter().chain([last]));
    let report = edimig::check::<AnyMessage>(file.as_bytes(), &options(5)).unwrap();
    let (last, violations) = report.findings.split_last().unwrap();
    assert!(last.code().is_some() && last.message().unwrap().number == 21, "{last}");
    assert!((6..=7).contains(&violations.len()), "{violations:#?}");
    let notice = violations.iter().rfind(|it| it.cause().contains("not listed")).unwrap();
    assert!(notice.is_error());
}

#[test]
fn past_the_budget_each_faulty_transaction_is_still_rejected() {
    let file = file_of(vec![notice(&[FAULTY, PERIOD, FAULTY].join("'")); 3]);
    let reader = Reader::with_options(file.as_bytes(), &options(2)).unwrap();
    for outcome in reader.outcomes::<AnyMessage>() {
        let findings = outcome.unwrap().findings;
        // A second UTILMD in one file also breaks a rule of the market, which is no violation.
        let errors = findings.iter().filter(|it| it.is_error() && it.violation().is_some());
        let rejected: Vec<_> =
            errors.map(|it| (it.violation().unwrap().transaction_index(), code(it))).collect();
        assert_eq!(
            rejected,
            [(None, "Z39".into()), (Some(0), "Z29".into()), (Some(2), "Z29".into())]
        );
    }
}

#[test]
fn options_keep_their_traits_and_can_be_constants() {
    fn assert_traits(
        _: impl Send + Sync + Eq + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe,
    ) {
    }
    const STRICT: Options = Options::new().with_strict(true);
    assert_traits(STRICT);
    assert_ne!(STRICT, STRICT.with_use_cases(incoming()));
}
