//! Runs each example, and holds its output against what the guide demands.

use std::fs;
use std::process::Command;

fn segments(program: &str) -> Vec<String> {
    let output = Command::new(program).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().split_terminator('\'').map(str::to_owned).collect()
}

#[test]
fn a_current_request_gets_a_priced_offer() {
    assert_eq!(
        segments(env!("CARGO_BIN_EXE_answer")),
        [
            "UNA:+.? ",
            "UNB+UNOC:3+9900357000004:500+9900259000002:500+261002:0930+OFF0001",
            "UNH+1+QUOTES:D:10A:UN:1.3c",
            "BGM+310+Q-1",
            "DTM+137:202610020930?+00:303",
            "IMD++Z07",
            "RFF+AAV:A-4711",
            "RFF+Z13:15001",
            "CUX+2:EUR:4",
            "NAD+MS+9900357000004::293",
            "NAD+MR+9900259000002::293",
            "NAD+DP",
            "LOC+172+DE00014545768S0000000000000003054",
            "LIN+1++9990001000649:Z01",
            "PRI+CAL:92.50:::1:H87",
            "UNS+S",
            "UNT+15+1",
            "UNZ+1+OFF0001",
        ]
    );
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
fn the_service_answers_each_file_and_offers_for_the_acknowledged_ones() {
    let current = include_str!("../messages/request-1.3c.edi");
    let older = current.replace("?+00:303", ":203").replace("2300:203", ":102");
    let older = older.replace(":1.3c", ":1.1c");
    let requests = [
        current.to_owned(),
        current.replace(":1.3c", ":1.3b"),
        current.replace(":1.3c", ":1.3"),
        older.clone(),
        // A second COM of one kind breaks only a remark rule.
        older.replace(":EM'", ":EM'COM+a@example.org:EM'").replace("UNT+14", "UNT+15"),
        current.replace("20261231", "20261232"),
        current.replace(":1.3c", ":9.9"),
        "no EDIFACT".to_owned(),
    ];
    let (inbox, outbox) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    for (request, id) in requests.iter().zip(1..) {
        fs::write(inbox.path().join(format!("{id}.edi")), request).unwrap();
    }
    let mut service = Command::new(env!("CARGO_BIN_EXE_inbox"));
    let output = service.args([inbox.path(), outbox.path()]).output().unwrap();
    let told = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && told.contains("8.edi\": not answered"), "{told}");

    let holds = |name: String, part: &str| {
        let text = fs::read_to_string(outbox.path().join(&name)).expect(&told);
        assert!(text.contains(part), "{name}: {text}");
    };
    for id in 1..=5 {
        holds(format!("C{id}.edi"), "UCI+REQ0001+9900259000002:500+9900357000004:500+7'");
        holds(format!("Q{id}.edi"), "RFF+AAV:A-4711'");
        holds(format!("Q{id}.edi"), "NAD+MS+9900357000004::293'NAD+MR+9900259000002::293'");
        holds(format!("Q{id}.edi"), "LOC+172+DE00014545768S0000000000000003054'");
        holds(format!("Q{id}.edi"), "PRI+CAL:92.50:::1:H87'");
    }
    holds("C6.edi".into(), "UCS+4'UCD+12+2:2'");
    holds("C7.edi".into(), "UCM+1+REQOTE:D:10A:UN:9.9+4+12");
    assert_eq!(fs::read_dir(outbox.path()).unwrap().count(), 7 + 5);
}
