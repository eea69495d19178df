//! Runs the service, and holds every file that it writes to the market's rules.

use std::fs;
use std::process::Command;

use edimig::use_case::Context;
use edimig::{OffsetDateTime, Options};
use edimig_messages::AnyMessage;

const REQUEST: &str = include_str!("../inbox/1-request.edi");
const ORDER: &str = include_str!("../inbox/2-order.edi");
const NOW: &str = "2026-12-01T12:00Z";

#[track_caller]
fn assert_fit_to_send(file: &str) {
    let context = Context::outgoing().at(NOW.parse::<OffsetDateTime>().unwrap());
    let report =
        edimig::check::<AnyMessage>(file.as_bytes(), &Options::new().with_use_cases(context));
    assert_eq!(report.unwrap().findings, [], "{file}");
}

/// Runs the service on `inbox`. Each file that it writes must have its type and hold its text.
#[track_caller]
fn assert_answers(inbox: &[&str], expected: &[(&str, &str)]) {
    let (folder, outbox) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    for (number, file) in inbox.iter().enumerate() {
        fs::write(folder.path().join(number.to_string()), file).unwrap();
    }
    let mut service = Command::new(env!("CARGO_BIN_EXE_edimig-meter-operator"));
    let output = service.args([folder.path(), outbox.path()]).arg(NOW).output().unwrap();
    let (printed, told) =
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    assert!(output.status.success() && !told.contains("not answered"), "{told}");

    assert_eq!(printed.lines().count(), expected.len(), "{printed}{told}");
    for (name, (message_type, part)) in printed.lines().zip(expected) {
        assert!(name.starts_with(&format!("{message_type}__9900357000004_")), "{name}");
        let file: String =
            fs::read(outbox.path().join(name)).unwrap().into_iter().map(char::from).collect();
        assert!(file.contains(part), "no {part} in {file}");
        assert_fit_to_send(&file);
    }
}

#[test]
fn a_request_leads_to_a_confirmed_order() {
    assert_fit_to_send(REQUEST);
    assert_fit_to_send(ORDER);
    assert_answers(
        &[REQUEST, ORDER],
        &[
            ("APERAK", "BGM+312"),
            ("QUOTES", "RFF+AAV:A-4711'RFF+Z13:15001'"),
            ("APERAK", "BGM+312"),
            ("ORDRSP", "RFF+ON:B-4711'RFF+Z13:19001'"),
        ],
    );
}

#[test]
fn what_cannot_be_processed_gets_only_a_rejection() {
    let cases = [
        (REQUEST.replace("20261231", "20261232"), "CONTRL", "UCS+4'UCD+12+2:2'"),
        (REQUEST.replace("9900357000004", "9900000000001"), "CONTRL", "+4+7+UNB+4:1'"),
        (REQUEST.replace("9900259000002", "9900000000001"), "CONTRL", "+4+23+UNB+3:1'"),
        (REQUEST.replace("202612312300", "202612312200"), "APERAK", "ERC+Z35'"),
        (
            REQUEST.replace("3054", "3055"),
            "APERAK",
            "ERC+Z10'FTX+ABO+++DE00014545768S0000000000000003055'",
        ),
        (ORDER.to_owned(), "APERAK", "ERC+Z33'FTX+ABO+++Q-A-4711'"),
    ];
    for (file, message_type, part) in cases {
        assert_answers(&[&file], &[(message_type, part)]);
    }
}

#[test]
fn a_file_that_comes_twice_gets_one_offer() {
    let expected = [("APERAK", "BGM+312"), ("QUOTES", "BGM+310"), ("CONTRL", "+4+26+UNB+6'")];
    assert_answers(&[REQUEST, REQUEST], &expected);
}
