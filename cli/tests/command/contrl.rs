//! `contrl`

use crate::support::{edimig, piped};
use crate::{REQUEST, TWO_FAULTS};

#[test]
fn a_rejection_exits_with_0() {
    let run = edimig(&["contrl", "--reference", "C1", "--time", "2026-04-01T13:20", TWO_FAULTS]);
    assert_eq!(
        run.exits(0).tells("error[12]").text(),
        "UNA:+.? 'UNB+UNOC:3+9900357000004:500+9900259000002:500+260401:1320+C1'\
        UNH+1+CONTRL:D:3:UN:2.0b'UCI+REF0001+9900259000002:500+9900357000004:500+4'\
        UCM+1+REQOTE:D:10A:UN:1.1c+4'UCS+2'UCD+12+2:1'UCS+8'UCD+12+2:2'UNT+8+1'UNZ+1+C1'"
    );
}

#[test]
fn the_defaults_give_a_valid_answer_with_a_new_reference() {
    let reference = || {
        let answer = edimig(&["contrl", REQUEST]).exits(0).prints(":500+7'");
        piped(&["to-json"], answer.stdout).exits(0).json()["envelope"]["reference"].take()
    };
    assert_ne!(reference(), reference());
}

#[test]
fn a_time_with_an_offset_becomes_utc() {
    for time in ["2026-04-01T01:20+02:00", "2026-03-31T23:20:59Z"] {
        edimig(&["contrl", "--at", time, REQUEST]).exits(0).prints("+260331:2320+");
    }
}

#[test]
fn it_says_why_there_is_none() {
    let answer = edimig(&["contrl", REQUEST]).exits(0).stdout;
    piped(&["contrl"], answer).exits(1).prints_nothing().tells("never answered");
    let bare = "samples/cases/reqote-no-envelope.edi";
    edimig(&["contrl", bare]).exits(1).prints_nothing().tells("UNB");
    edimig(&["contrl", "--max-segments", "3", REQUEST]).exits(1).prints_nothing().tells("limit");
}

#[test]
fn a_bad_reference_or_time_is_wrong_usage() {
    for flag in ["--reference=123456789012345", "--at=tomorrow", "--at=2100-01-01T00:00"] {
        let name = flag.split('=').next().unwrap();
        edimig(&["contrl", flag, REQUEST]).exits(2).prints_nothing().tells(name);
    }
}
