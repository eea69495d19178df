//! `edimig sample`

use crate::AT;
use crate::support::{edimig, piped};

#[test]
fn a_sample_passes_the_senders_check() {
    for use_case in ["15001", "35004", "17001", "rejection"] {
        let sample = edimig(&["sample", use_case, "--at", AT]).exits(0).text();
        let check = ["check", "--json", "--use-cases", "--outgoing", "--at", AT];
        piped(&check, &sample).exits(0).prints_nothing();
        piped(&["to-json"], &sample).exits(0).prints("2026-12-01T12:00");
    }
    edimig(&["sample", "15001", "--at", "2026-09-30T12:00Z"]).exits(0).prints("UN:1.3b'");
}

#[test]
fn a_refusal_names_the_use_case() {
    edimig(&["sample", "99999"]).exits(2).prints_nothing().tells("99999");
    let early = edimig(&["sample", "15001", "--at", "2020-01-01T00:00Z"]);
    early.exits(2).prints_nothing().tells("no version with use case 15001 is in force");
}
