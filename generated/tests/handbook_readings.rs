//! The shipped conditions that compare one part of a message with another, on invented messages.

use edimig::use_case::Context;
use edimig::{Interchange, Message, OffsetDateTime};
use edimig_messages::AnyMessage;

const PARTIES: &str = "NAD+MS+9900000000001::293 NAD+MR+9900000000002::293";
const CREATED: &str = "DTM+137:202612011000?+00:303";
const METER: &str = "DE0000010000100000000000000000001";

/// APERAK's code, or `surplus`, for each violation in a message with these segments.
#[track_caller]
fn codes(identifier: &str, segments: &str) -> Vec<&'static str> {
    let segments: Vec<_> = segments.split_whitespace().collect();
    let (count, body) = (segments.len() + 2, segments.join("'"));
    let envelope = "UNB+UNOC:3+9900000000001:500+9900000000002:500+261201:1000+R";
    let text = format!("{envelope}'UNH+1+{identifier}'{body}'UNT+{count}+1'UNZ+1+R'");
    let file = Interchange::<AnyMessage>::parse(text.as_bytes()).unwrap();
    let moment: OffsetDateTime = "2026-12-01T12:00Z".parse().unwrap();
    let verdict = file.messages[0].check_use_case(&Context::incoming().at(moment));
    verdict
        .violations()
        .iter()
        .map(|it| it.aperak_code().map_or("surplus", |code| code.as_str()))
        .collect()
}

/// Asserts that the message is valid, and what each edit of it breaks.
#[track_caller]
fn assert_edits(identifier: &str, valid: &str, edits: &[(&str, &str, &[&str])]) {
    assert_eq!(codes(identifier, valid), [""; 0]);
    for (old, new, expected) in edits {
        assert!(valid.contains(old), "{old}");
        assert_eq!(codes(identifier, &valid.replacen(old, new, 1)), *expected, "{old} → {new}");
    }
}

fn formula(transaction: &str) -> String {
    format!("BGM+Z36+1 {CREATED} {PARTIES} IDE+24+1 LOC+172+41373559241 {transaction}")
}

fn meter_term(step: u8, operator: &str) -> String {
    format!("SEQ+Z37+{step} RFF+Z46:1 RFF+Z19:{METER} CCI+++Z86 CAV+{operator} CCI+++Z87 CAV+Z71 ")
}

const ONE_PERIOD: &str = "STS+Z23+Z33+1 RFF+Z13:25001 RFF+Z49::1 DTM+Z25:202611302300?+00:303";

#[test]
fn the_terms_of_a_step_have_operators_that_go_together() {
    for (operators, expected) in [
        (&["Z69"][..], &[][..]),
        (&["Z69", "Z70", "Z69"], &[]),
        (&["Z82", "Z82"], &[]),
        (&["Z81", "Z80"], &[]),
        (&["Z83"], &[]),
        (&["Z69", "Z82"], &["Z39"; 2]),
        (&["Z80"], &["Z39"]),
        (&["Z80", "Z80"], &["Z39"; 2]),
        (&["Z83", "Z83"], &["Z39"; 2]),
    ] {
        let terms: String = operators.iter().map(|operator| meter_term(1, operator)).collect();
        let message = formula(&format!("{ONE_PERIOD} SEQ+Z36 RFF+Z46:1 RFF+Z23:1 {terms}"));
        assert_eq!(codes("UTILTS:D:18A:UN:1.1e", &message), expected, "{operators:?}");
    }
}

#[test]
fn a_formula_names_its_own_steps_and_periods() {
    let second_step = "SEQ+Z37+2 RFF+Z46:1 RFF+Z23:1 CCI+++Z86 CAV+Z83";
    let steps = format!("SEQ+Z36 RFF+Z46:1 RFF+Z23:2 {} {second_step}", meter_term(1, "Z69"));
    let edits = [
        ("RFF+Z23:2", "RFF+Z23:3", &["Z39"][..]),
        ("RFF+Z23:1", "RFF+Z23:2", &["Z39"]),
        ("SEQ+Z36 RFF+Z46:1 RFF+Z23:2", "", &["Z29"]),
        ("STS+Z23+Z33+1", "STS+Z23+Z33+1 STS+Z23+Z40+1", &["Z40"]),
    ];
    assert_edits("UTILTS:D:18A:UN:1.1e", &formula(&format!("{ONE_PERIOD} {steps}")), &edits);
}

#[test]
fn periods_are_counted_and_follow_each_other() {
    let valid = formula(
        "STS+Z23+Z40+1 RFF+Z13:25001
         RFF+Z49::1 DTM+Z25:202612012300?+00:303 DTM+Z26:202701312300?+00:303
         RFF+Z53::2 DTM+Z25:202701312300?+00:303",
    );
    let edits = [
        ("Z25:20261201", "Z25:20261202", &["Z41"][..]),
        ("Z25:20270131", "Z25:20270201", &["Z41"]),
        ("DTM+Z26:202701312300?+00:303", "", &["Z29", "Z41"]),
        ("RFF+Z53::2", "RFF+Z53::3", &["Z35", "Z41"]),
        ("RFF+Z53::2", "RFF+Z49::2", &["Z29"]),
    ];
    assert_edits("UTILTS:D:18A:UN:1.1e", &valid, &edits);
}

fn price_sheet(kind: &str, use_case: &str, positions: &str) -> String {
    let parties = "NAD+MR+9900000000002::293 NAD+MS+9900000000001::293";
    format!(
        "BGM+{kind}+1 {CREATED} DTM+157:202612312300?+00:303 {use_case} {parties} CUX+2:EUR:8 {positions}"
    )
}

#[test]
fn a_grid_operators_zones_join_up() {
    let positions = "PGI+Z01
        LIN+1++1-08-2-01234567-01-1:Z09 PRI+CAL:2 RNG+10+KWH:0:500
        LIN+2++1-08-2-01234567-01-2:Z09 PRI+CAL:1 RNG+10+KWH:500
        LIN+3++1-08-2-07654321-01-1:Z09 PRI+CAL:3 RNG+10+KWH:0";
    let valid = price_sheet("Z70", "RFF+Z56:9900000000001 RFF+Z13:27003", positions);
    let edits = [
        ("KWH:0:500", "KWH:1:500", &["Z35"][..]),
        ("KWH:500", "KWH:501", &["Z35"]),
        ("KWH:0:500", "KWH:0", &["Z29", "Z35"]),
        ("KWH:500", "KWH:500:900", &["surplus"]),
    ];
    assert_edits("PRICAT:D:20B:UN:2.1", &valid, &edits);
}

#[test]
fn the_zones_of_equipment_prices_join_up() {
    let positions = "PGI+9
        LIN+1++9990000000001-01:Z09 PRI+CAL:9
        LIN+2++9990000000001-02:Z09 PRI+CAL:2 RNG+10+H87:0:5
        LIN+3++9990000000001-03:Z09 PRI+CAL:1 RNG+10+H87:5";
    let edits = [
        ("H87:0:5", "H87:1:5", &["Z35"][..]),
        ("H87:5", "H87:6", &["Z35"]),
        ("RNG+10+H87:5", "", &["Z29"]),
        ("DTM+157:2026", "DTM+157:2024", &["Z41"]),
        ("PRI+CAL:9", "PRI+CAL:9 PRI+CAL:8", &["Z40"]),
    ];
    assert_edits("PRICAT:D:20B:UN:2.1", &price_sheet("Z94", "RFF+Z13:27002", positions), &edits);
}

#[test]
fn a_faults_start_is_needed_unless_another_position_dates_its_location() {
    let valid = format!(
        "BGM+4+1 {CREATED} NAD+MR+9900000000002::293 NAD+MS+9900000000001::293
         DOC+293+1 RFF+Z13:23008 RFF+TN:1
         LIN+1 DTM+9:20261130:102 DTM+163:20261129:102 STS+Z06+Z09+ZB8 NAD+DP LOC+172+{METER}
         LIN+2 STS+Z06+Z09+ZB8 NAD+DP LOC+172+{METER}"
    );
    let edits =
        [("DTM+9:20261130:102", "", &["Z29"][..]), ("LOC+172+DE0", "LOC+172+DE1", &["Z29"])];
    assert_edits("INSRPT:D:10A:UN:1.1a", &valid, &edits);
}
