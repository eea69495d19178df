//! Whether a segment fits its row.

use edimig_codegen::__private::{Resolved, check_example};

use crate::{EVERY_CONSTRUCT, assert_contains, guide, row};

#[test]
fn fitting_segments_pass() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    for (name, example) in [
        ("created", "DTM+137:202402291315:203'"),
        ("term", "DTM+273:14:804"),
        ("text", "FTX+ACB+++a::Weiß?:"),
        ("urgent", "IMD++Z08:+"),
        ("value", "CAV+311:::detail"),
        ("amount", "QTY+145:-1.5:H87"),
    ] {
        assert_eq!(check_example(&model, row(&model, name).id, example), Ok(()));
    }
}

#[test]
fn a_misfit_is_named_with_its_place() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    for (name, example, reason) in [
        ("created", "RFF+137", "its tag is `RFF`"),
        ("created", "DTM+137'DTM", "not one segment"),
        ("created", "DTM+138:202402291315:203", "element 2, component 1: `138` is none of"),
        ("created", "DTM+137:202302291315:203", "component 2: `202302291315` is not valid"),
        ("created", "DTM+137:20240229:102", "component 3: `102` is none of"),
        ("created", "DTM+137::203", "component 2: a required value is missing"),
        ("text", "FTX+ACB+X++a", "element 3, component 1: `X` stands where nothing is used"),
        ("text", "FTX+ACB+++a:b:c:d:e:f", "element 5, component 6"),
        ("text", "FTX+ACB+++5 €", "Latin-1"),
        ("use_case", "RFF+Z13:3500", "too short for the format n5"),
        ("value", "CAV+Z01:::detail", "component 4: a value is not allowed beside `Z01`"),
        ("amount", "QTY+145:1,5:H87", "not a number"),
    ] {
        assert_contains(&check_example(&model, row(&model, name).id, example).unwrap_err(), reason);
    }
}

#[test]
fn an_optional_composite_is_whole_or_absent() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    let check = |rest| {
        check_example(&model, model.header().unwrap(), &format!("UNH+1+QUOTES:D:10A:UN:1.0x{rest}"))
    };
    assert_eq!(check(""), Ok(()));
    assert_eq!(check("++1"), Ok(()));
    assert_contains(&check("++:C").unwrap_err(), "element 5, component 1");
}
