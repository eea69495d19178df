//! Differences in the guide's terms.

use crate::support::*;

#[test]
fn how_a_guide_appears_in_rust_is_no_change() {
    let old = description(
        "
0020 M - BGM+311+{number}
0030 D start DTM+76:{_}:102
0030 D end DTM+77:{_}:102
0080 D text FTX+ACB+++{_*2}+
0090 R - SG1
  0100 M case RFF+Z13:{_: n5}
0110 D location LOC+172+[{id}]",
    );
    let new = description(
        "
0020 M kopf BGM+{art: Art}+{nummer: 1004 an..70}
0030 ordered termine
  0030 D ende DTM+77:{tag}:102
  0030 D beginn DTM+76:{_}:102
0080 D text FTX+ACB+++{eins}:{zwei?}
0090 R fall SG1
  0100 M - RFF+Z13:{_: n5 Text}
0110 D ort LOC+172+{id?}
codes Art
  311 Anfrage",
    );
    assert_eq!(changes(&old, &new), [""; 0]);
}

#[test]
fn each_rule_that_changes_is_named() {
    let old = description(
        r#"
0030 D start DTM+76:{_}:102 "Beginn"
0030 D end DTM+77:{_}:102 "Ende"
0510 R sender SG11 "Absender"
  0520 M - NAD+MS+{id}::{agency: Agency}
  0630 R*5 channels COM+{address}:{kind: Kind}
    unique kind
0700 D product PIA+5+{id}:Z11
codes Agency
  9 Gs1 "GS1"
  305 Etso "ETSO"
codes Kind
  EM"#,
    );
    let new = description(
        r#"
0030 R start DTM+76:{_}:303 "Leistungsbeginn"
0030 D due DTM+203:{_}:102
0510 R sender SG11 "Absender"
  0520 M - NAD+MS+{id: n13}:{list?}:{agency: Agency}
  0640 R*9 channels COM+{address?}:{kind}
0700 D product PIA+5+[{id}:Z11]
codes Agency
  9 Gs1 "GS1 Germany"
  293 Bdew "BDEW""#,
    );
    let expected = r#"
Rule DTM+77 "Ende": removed (position 0030, status D, maximum 1)
Rule DTM+76 "Leistungsbeginn": segment status D → R
Label DTM+76 "Leistungsbeginn": segment label "Beginn" → "Leistungsbeginn"
Rule DTM+76 "Leistungsbeginn", 2379 at 2:3: code 102 removed
Rule DTM+76 "Leistungsbeginn", 2379 at 2:3: code 303 added
Rule DTM+203: added (position 0030, status D, maximum 1)
Rule SG11 NAD+MS "Absender", 3039 at 3:1: format an..35 → n13
Rule SG11 NAD+MS "Absender", 1131 at 3:2: status not used → optional (any an..17)
Rule SG11 NAD+MS "Absender", 3055 at 3:3: code 305 "ETSO" removed
Label SG11 NAD+MS "Absender", 3055 at 3:3: label of code 9 "GS1" → "GS1 Germany"
Rule SG11 NAD+MS "Absender", 3055 at 3:3: code 293 "BDEW" added
Rule SG11 NAD+MS "Absender" / COM: segment position 0630 → 0640
Rule SG11 NAD+MS "Absender" / COM: segment maximum 5 → 9
Rule SG11 NAD+MS "Absender" / COM, 3148 at 2:1: status required → optional
Rule SG11 NAD+MS "Absender" / COM, 3155 at 2:2: values EM → any an..3
RemarkRule SG11 NAD+MS "Absender" / COM, 3155 at 2:2: rule "each code at most once" removed
Rule PIA+5, composite at 3: status required → optional"#;
    assert_eq!(changes(&old, &new), expected.trim().lines().collect::<Vec<_>>());
}

#[test]
fn a_faulty_description_is_an_error_with_its_place() {
    let error = edimig_import::diff(&description(""), &description("0020 X")).unwrap_err();
    assert_contains(&error.to_string(), "old.mig:2:");
}

#[test]
fn a_fallback_that_moves_is_a_change() {
    let rows = |first: &str, second: &str| {
        description(&format!(
            "0100 D any RFF+{{kind}}:{{id}}{first}\n0100 D case RFF+Z13:{{_}}{second}"
        ))
    };
    let expected =
        ["Rule RFF: role fallback → plain variant", "Rule RFF+Z13: role plain variant → fallback"];
    assert_eq!(changes(&rows("\n  fallback", ""), &rows("", "\n  fallback")), expected);
}

#[test]
fn a_component_of_an_optional_composite_is_not_called_required() {
    let old = description("0700 D product PIA+5+{id?}:{kind?}");
    let new = description("0700 D product PIA+5+[{id}:{kind?}]");
    let expected = "Rule PIA+5, 7140 at 3:1: status optional → required in an optional composite";
    assert_eq!(changes(&old, &new), [expected]);
}

#[test]
fn further_elements_of_the_header_are_no_new_segment() {
    let new = description("0010 M - UNH+...+{access?: 0068 an..35}");
    let expected = "Rule UNH, 0068 at 4: status not used → optional (any an..35)";
    assert_eq!(changes(&description(""), &new), [expected]);
}

#[test]
fn a_number_in_place_of_text_is_a_rule() {
    let [old, new] = ["an..35", "an..35 Number"]
        .map(|slot| description(&format!("0700 D quantity QTY+1:{{_: {slot}}}")));
    let expected = r#"RemarkRule QTY+1, 6060 at 2:2: rule "numbers only" added"#;
    assert_eq!(changes(&old, &new), [expected]);
}

#[test]
fn many_changes_of_a_shared_list_are_told_once() {
    let with_codes = |count: usize| {
        let rows = (1..=3).map(|n| format!("{n} M v{n} ZZZ+{n}+{{_: an..9 Kind}}\n"));
        let codes = (0..count).map(|n| format!("  C{n}\n"));
        description(&format!("{}codes Kind\n{}", String::from_iter(rows), String::from_iter(codes)))
    };
    let lines = |count| -> Vec<_> {
        let changes = edimig_import::diff(&with_codes(100), &with_codes(count)).unwrap();
        changes.iter().map(ToString::to_string).collect()
    };
    assert_eq!(lines(102).len(), 3 * 2);
    assert_eq!(
        lines(130)[29..],
        [
            "ZZZ+1, value at 3: code C129 added",
            "ZZZ+2, value at 3: the same 30 changes as in ZZZ+1, value at 3",
            "ZZZ+3, value at 3: the same 30 changes as in ZZZ+1, value at 3",
        ]
    );
}
