//! Each kind of fault that a sample has, made in each of the ten use cases that can have it.

use edimig_messages::AnyMessage;

use crate::{code_and_segment, findings, incoming, message, sample};

const ALL: &str = "35001 35002 35003 35004 35005 15001 15002 15003 15004 15005";
const WITH_CONTACT: &str = "35001 35002 35003 35004 15001 15002 15003 15004";

/// In the valid sample of each use case, puts `edit(segment)` in place of the first segment that
/// starts with one of `starts`. The one finding must lie `distance` segments after it.
#[track_caller]
fn check(
    use_cases: &str,
    starts: &[&str],
    edit: impl Fn(&str) -> String,
    code: &str,
    distance: isize,
) {
    for use_case in use_cases.split(' ') {
        let file = sample(&format!("use-cases/{use_case}.edi"));
        let body = file.split_once("UNH+1+").unwrap().1.split_once("'UNT").unwrap().0;
        let (identifier, body) = body.split_once('\'').unwrap();
        let mut segments: Vec<_> = body.split('\'').map(String::from).collect();
        let index = segments.iter().position(|it| starts.iter().any(|start| it.starts_with(start)));
        let index = index.expect(use_case);
        segments[index] = edit(&segments[index]);
        segments.retain(|segment| !segment.is_empty());
        let found = findings::<AnyMessage>(&message(identifier, &segments.join("'")), incoming());
        let found: Vec<_> = found.iter().map(code_and_segment).collect();
        assert_eq!(found, [format!("{code}@{}", index as isize + 2 + distance)], "{use_case}");
    }
}

#[test]
fn a_missing_segment() {
    check("35001 35003 15001", &["DTM+76"], |_| "".into(), "Z29", -1);
    check("35005 15003 15005", &["DTM+472", "DTM+273"], |_| "".into(), "Z29", -1);
    check("35004 15004", &["IMD"], |_| "".into(), "Z29", -1);
    // Variants come in any order, so one is missing only after the last of them.
    check("15001 15003 15004", &["RFF+AAV"], |_| "".into(), "Z29", 0);
    check("15005", &["RFF+AAV"], |_| "".into(), "Z29", 1);
}

#[test]
fn a_segment_that_a_condition_requires() {
    check("15001", &["CAV+ETZ"], |_| "".into(), "Z29", 0);
    check("15001", &["DTM+94"], |_| "".into(), "Z29", 0);
    check("15001", &["DTM+Z04"], |_| "".into(), "Z29", -1);
}

#[test]
fn a_code_of_another_use_case() {
    let other = |it: &str| if it.contains("Z57") { "BGM+Z29+1" } else { "BGM+Z57+1" }.into();
    check(ALL, &["BGM"], other, "Z39", 0);
}

#[test]
fn a_code_whose_condition_fails() {
    check("15001", &["PRI"], |it| it.replace("H87", "DAY"), "Z39", 0);
}

#[test]
fn a_time_in_the_future() {
    check(ALL, &["DTM+137"], |it| it.replace("20261130", "20261202"), "Z41", 0);
}

#[test]
fn a_time_that_is_not_in_utc() {
    check(ALL, &["DTM+137"], |it| it.replace("?+00", "?+01"), "Z35", 0);
}

#[test]
fn a_time_that_starts_no_day() {
    let (use_cases, starts) =
        ("35001 35002 35004 35005 15001 15002 15003 15005", ["DTM+76", "DTM+203", "DTM+469"]);
    check(use_cases, &starts, |it| it.replace("202612312300", "202606302300"), "Z35", 0);
    check(use_cases, &starts, |it| it.replace("202612312300", "202612312200"), "Z35", 0);
}

#[test]
fn an_empty_interval() {
    check("35005 15005", &["DTM+472"], |it| it.replace("20270131", "20261231"), "Z34", 0);
}

#[test]
fn a_location_of_the_wrong_shape() {
    check(
        "35001 35002 35003 15001 15002 15003",
        &["LOC"],
        |_| "LOC+172+41373559242".into(),
        "Z35",
        0,
    );
    check("35001 15001", &["LOC"], |_| "LOC+172+41373559241".into(), "Z35", 0);
}

#[test]
fn an_address_that_does_not_fit_its_kind() {
    check(WITH_CONTACT, &["COM"], |_| "COM+0301234:TE".into(), "Z35", 0);
    check(WITH_CONTACT, &["COM"], |_| "COM+?+49301234:EM".into(), "Z35", 0);
}

#[test]
fn a_code_twice() {
    check(WITH_CONTACT, &["COM"], |it| format!("{it}'{it}"), "Z38", 1);
}

#[test]
fn a_position_with_the_wrong_number() {
    check(ALL, &["LIN+1"], |it| it.replacen("LIN+1", "LIN+2", 1), "Z35", 0);
}

#[test]
fn too_many_decimals() {
    check("15001", &["PRI"], |it| it.replace("92.5", "92.5000001"), "Z35", 0);
    check("15003", &["PRI"], |it| it.replace("25", "25.0000001"), "Z35", 0);
}

#[test]
fn a_group_too_often() {
    check("15001 15002 15003", &["PRI"], |it| format!("{it}'{it}"), "Z40", 1);
}

#[test]
fn surplus() {
    let use_cases = "35001 35002 35004 35005 15001 15002 15004 15005";
    let before_references = |it: &str| format!("FTX+ACB+++A'{it}");
    check(use_cases, &["RFF"], before_references, "surplus", 0);
    check(
        "35003 15003",
        &["DTM+137"],
        |it| format!("{it}'DTM+203:202612312300?+00:303"),
        "surplus",
        1,
    );
}
