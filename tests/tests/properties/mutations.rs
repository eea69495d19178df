//! Damaged files never panic, and every way to read them gives the same verdict.

use edimig::{Explained, Finding, Interchange, Message, Options, Reader, UntypedMessage};
use edimig_tests::{Tested, Version, for_each_version};

use crate::{any_file, mutate, seeds};

for_each_version!(damaged);

fn damaged<M: Tested>(version: &Version) {
    for mut random in seeds(version, 25) {
        let valid = any_file(&mut random, version);
        for _ in 0..6 {
            let mut file = valid.clone();
            mutate(&mut random, &mut file);
            // The test harness shows this only beside a failure.
            println!("{}", file.escape_ascii());
            let is_valid = verdict::<M>(&file);
            assert!(verdict::<UntypedMessage>(&file) || !is_valid);
        }
    }
}

fn verdict<M: Message + PartialEq + std::fmt::Debug>(file: &[u8]) -> bool {
    let options = Options::new().with_strict(true);
    let report = edimig::check::<M>(file, &options).unwrap();
    for finding in &report.findings {
        assert!(finding.offset().is_some_and(|offset| offset <= file.len() as u64), "{finding}");
        assert!(!finding.to_string().contains(char::is_control), "{finding:?}");
    }

    let explained =
        edimig::explain::<M, _>(file, &options).filter_map(|item| match item.unwrap() {
            Explained::Finding(finding) => Some(finding),
            _ => None,
        });
    assert!(explained.eq(report.findings.iter().cloned()));

    if let Ok(reader) = Reader::with_options(file, &options) {
        let outcomes: Vec<_> = reader.outcomes::<M>().map(Result::unwrap).collect();
        // No message vanishes without an error.
        assert!(
            outcomes
                .iter()
                .all(|it| it.message.is_some() || it.findings.iter().any(Finding::is_error))
        );
        assert!(outcomes.iter().flat_map(|it| &it.findings).eq(&report.findings));
    }

    let read = Interchange::<M>::parse_with(file, &options);
    assert_eq!(read.is_ok(), report.is_valid(), "{:?}", report.findings);
    if let Ok(read) = &read {
        assert_eq!(read.messages.len() as u64, report.message_count);
        assert_eq!(&Interchange::parse_with(&read.to_vec().unwrap(), &options).unwrap(), read);
    }
    read.is_ok()
}
