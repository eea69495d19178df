//! Runs each example, and holds its output against what the guide demands.

use std::fs;
use std::process::Command;

use edimig::use_case::Context;
use edimig::{Options, Reader};
use edimig_messages::AnyMessage;

/// Holds a file to the market's rules at the time in its UNB.
#[track_caller]
fn assert_fit_to_send(file: &[u8]) {
    let created = Reader::new(file).unwrap().envelope().unwrap().created;
    let options = Options::new().with_use_cases(Context::outgoing().at(created.assume_utc()));
    assert_eq!(edimig::check::<AnyMessage>(file, &options).unwrap().findings, []);
}

fn segments(program: &str) -> Vec<String> {
    let output = Command::new(program).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    if output.stdout.starts_with(b"UNA") {
        assert_fit_to_send(&output.stdout);
    }
    String::from_utf8(output.stdout).unwrap().split_terminator('\'').map(str::to_owned).collect()
}

#[test]
fn an_older_request_gets_an_offer_with_an_exact_total() {
    assert_eq!(
        segments(env!("CARGO_BIN_EXE_answer-with-total")),
        [
            "UNA:+.? ",
            "UNB+UNOC:3+9900357000004:500+9900259000002:500+150402:0930+OFF0001",
            "UNH+1+QUOTES:D:10A:UN:1.0c",
            "BGM+310+Q-1",
            "DTM+137:201504020930:203",
            "DTM+76:20150701:102",
            "RFF+AAV:A-4711",
            "DTM+171:201504010800:203",
            "RFF+Z13:15001",
            "CUX+2:EUR:4",
            "NAD+MS+9900357000004::9",
            "CTA+IC+:Vertrieb",
            "COM+vertrieb@example.org:EM",
            "NAD+MR+9900259000002::293",
            "NAD+DP",
            "LOC+172+DE00014545768S0000000000000003054",
            "LIN+1++9990001000649:Z01",
            "QTY+145:3:PCS",
            "MOA+203:0.30",
            "PRI+CAL:0.10",
            "LIN+2++9990001000657:Z01",
            "QTY+145:1:PCS",
            "MOA+203:92.45",
            "PRI+CAL:92.45",
            "UNS+S",
            "MOA+97:92.75",
            "UNT+25+1",
            "UNZ+1+OFF0001",
        ]
    );
}

#[test]
fn a_derived_message_is_read_changed_and_written() {
    assert_eq!(
        segments(env!("CARGO_BIN_EXE_derived")),
        [
            "UNH+1+DESADV:D:96A:UN",
            "BGM+351+D-17",
            "DTM+11:20261002:102",
            "LIN+1++4012345678901:EN",
            "QTY+12:48:PCE",
            "LIN+2++4012345678918:EN",
            "QTY+12:12.5:MTR",
            "UNT+8+1",
        ]
    );
}

#[test]
fn the_bundled_messages_are_fit_to_send_when_they_were_made() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/messages")).unwrap() {
        assert_fit_to_send(&fs::read(entry.unwrap().path()).unwrap());
    }
}
