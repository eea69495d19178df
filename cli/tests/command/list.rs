//! `list` and `versions`

use serde_json::json;

use crate::support::{edimig, piped};
use crate::{AT, CURRENT_REQUEST, REQUEST, TWO_FAULTS, requests, two_transactions};

#[test]
fn a_message_is_a_line_in_german_time() {
    let run = edimig(&["list", "examples/messages/request-1.3c.edi", REQUEST]).exits(0);
    let lines: Vec<_> =
        run.text().lines().map(|it| it.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let parties = "35001 9900259000002 9900357000004 DE00014545768S0000000000000003054";
    assert_eq!(
        lines,
        [
            format!(
                "2026-10-01 10:00 CEST REQOTE 1.3c {parties} A-4711 examples/messages/request-1.3c.edi"
            ),
            // That version gives no offset, so there is no zone to convert from.
            format!("2019-12-02 10:00 REQOTE 1.1c {parties} A1 {REQUEST}"),
        ]
    );
    assert_eq!(piped(&["list"], requests(3)).exits(0).text().lines().count(), 3);
}

#[test]
fn each_transaction_is_a_line() {
    let lines = piped(&["list", "--json"], two_transactions()).exits(0).json_lines();
    let keys = ["document_number", "transaction_number", "use_case", "location"];
    let values = lines.iter().map(|line| keys.map(|key| line[key].as_str().unwrap()));
    assert!(
        values.eq([
            ["D1", "T1", "23001", "DE00014545768S0000000000000003054"],
            ["D1", "T2", "23001", "DE0001"],
        ]),
        "{lines:?}"
    );
}

#[test]
fn a_json_line_has_every_key() {
    let mut line = edimig(&["list", "--json", CURRENT_REQUEST]).exits(0).json();
    assert_eq!(line["location"].take().as_str().unwrap().len(), 33);
    let expected = json!({
        "file": CURRENT_REQUEST, "message": 1, "message_reference": "1", "readable": true,
        "type": "REQOTE", "version": "1.3c", "use_case": "35001", "sender": "9900259000002",
        "receiver": "9900357000004", "location": null, "document_number": "A1",
        "transaction_number": null, "created": "2026-11-30T10:00+00:00",
        "german_time": "2026-11-30T11:00+01:00",
    });
    assert_eq!(line, expected);
}

#[test]
fn a_faulty_message_is_listed_by_its_header() {
    let run = edimig(&["list", TWO_FAULTS, REQUEST]).exits(1).tells("segment 2 BGM");
    assert!(run.text().starts_with("(faulty)") && run.text().lines().count() == 2);
    assert_eq!(edimig(&["list", "--json", TWO_FAULTS]).json()["readable"], false);
}

#[test]
fn versions_and_handbooks_follow_the_moment() {
    let in_force = |at: &str, message_type: &str| {
        let lines = edimig(&["versions", "--json", "--at", at]).exits(0).json_lines();
        let line = lines.into_iter().rfind(|it| it["type"] == message_type).unwrap();
        format!("{} {}", line["version"].as_str().unwrap(), line["handbook"].as_str().unwrap())
    };
    // The first of October starts at 22:00 UTC.
    assert_eq!(in_force("2026-09-30T21:59Z", "REQOTE"), "1.3c 1.1");
    assert_eq!(in_force("2026-09-30T22:00Z", "REQOTE"), "1.3c 1.2");
    assert_eq!(in_force("2026-09-30T21:59Z", "QUOTES"), "1.3b 1.1");
    assert_eq!(in_force("2026-09-30T22:00Z", "QUOTES"), "1.3c 1.1a");

    let now =
        edimig(&["versions", "--at", AT]).exits(0).prints("QUOTES  1.3c     2026-10-01").text();
    assert!(!now.contains("1.1c"));
    edimig(&["versions", "--all", "--at", AT]).exits(0).prints("REQOTE  1.1c ").prints("in force");
}
