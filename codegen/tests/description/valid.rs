//! What comes close to a fault, but is none.

use edimig_codegen::__private::{
    Body, FieldType, Guide, Row, RustType, Slot, Span, Word, check, read_template,
};

use crate::{HEADER, errors, guide};

fn accept(rows: &str) {
    guide(&format!("{HEADER}{rows}"));
}

#[test]
fn any_component_or_its_emptiness_tells_variants_apart() {
    accept("1 C plain LIN+{_}\n1 C marked LIN+{_}+Z64");
    accept("1 C coded CAV+{_}\n1 C free CAV+:::{_}");
    accept("1 C day DTM+137:{_}:102\n1 C minute DTM+137:{_}:203|303");
    accept("1 C a NAD+{_: A}\n1 C b NAD+{_: B}\n1 C c NAD+DP\ncodes A\n MS\ncodes B\n MR");
}

#[test]
fn brackets_and_lists_widen_what_a_variant_takes() {
    for rows in [
        "1 C a LIN+{x}++[{y}:Z01]\n1 C b LIN+{x}++[{y}:Z02]",
        "1 C a FTX+ACB+++{_*3}\n1 C b FTX+ACB+++{_}::X",
    ] {
        assert!(errors(format!("{HEADER}{rows}")).contains("cannot be told apart"), "{rows}");
    }
}

#[test]
fn a_tag_may_stand_at_several_positions() {
    accept(
        "1 C a DTM+137:{_}:102\n2 C b SG1\n 3 M - RFF+{id}\n 4 C c DTM+137:{_}:102\n5 C d DTM+76:{_}:102",
    );
}

#[test]
fn rust_s_own_names_are_free() {
    accept(
        "1 C result RFF+{new}:{with_new}\n2 C option NAD+{type_}\n3 C text CTA+{union}\n4 C*2 vecs COM+{id}",
    );
}

#[test]
fn rows_share_a_struct_unless_their_content_differs() {
    let first = "1 R a:Party SG1 \"A\"\n 2 M - NAD+MS+{id}\n 3 C*2 names CTA+{_}\n";
    let second = "4 C*9 b:Party SG2\n 5 R - NAD+MS+{id: 3039 an..35}\n  example NAD+MS+1\n 6 D*2 names CTA+{_}\n";
    accept(&format!("{first}{second}"));
    for (from, to) in
        [("MS+{", "MR+{"), ("an..35", "an..17"), ("{id", "{id?"), ("D*2", "R*2"), ("D*2", "D*3")]
    {
        let shown = errors(format!("{HEADER}{first}{}", second.replace(from, to)));
        assert!(shown.contains("two types are named `Party`"), "{to}");
    }
}

#[test]
fn a_field_may_stand_beyond_the_directory_s_layout() {
    accept("1 M - UNS+S+{extra: 1154}:{more: n3}");
}

#[test]
fn a_wrong_example_is_no_build_error() {
    accept("1 M - UNS+S\n example BGM+1");
}

#[test]
fn a_derive_s_rows_are_checked_as_far_as_they_can_be_seen() {
    let foreign = || RustType { tokens: Default::default(), ordered: false };
    let named = |name, body| Row { name: Some(Word::new(name)), ..Row::new(body, Span::default()) };
    let segment = |text| {
        let mut template = read_template(text, 100).unwrap();
        for slot in template.elements.iter_mut().flat_map(|element| &mut element.slots) {
            if let Slot::Field(field) = slot {
                field.ty = FieldType::Foreign(foreign());
            }
        }
        Row::new(Body::Segment(template), Span::default())
    };
    let rows = vec![named("r#type", Body::Foreign(foreign())), segment("DTM+137:{at}:102|203")];
    let mut guide = Guide { rows, ..Guide::default() };
    assert_eq!(check(&guide), []);

    guide.rows.push(segment("NAD+LONG+{id}"));
    let spans: Vec<_> = check(&guide).iter().map(|fault| fault.span).collect();
    assert_eq!(spans, [Span::from(104..108)]);
}

#[test]
fn long_lists_tell_variants_apart_unless_they_share_a_code() {
    let list = |name, from: usize| {
        format!("codes {name}\n")
            + &String::from_iter((from..from + 99).map(|n| format!(" C{n}\n")))
    };
    let description = |from, optional| {
        let rows = format!(
            "1 C a ZZZ+{{x{optional}: an..9 Low}}\n1 C b ZZZ+{{x{optional}: an..9 High}}\n\
            2 M - UNS+S\n3 C c ZZZ+{{x: an..9 Low}}\n3 C d ZZZ+{{x: an..9 High}}\n"
        );
        format!("{HEADER}{rows}{}{}", list("Low", 0), list("High", from))
    };
    guide(&description(99, ""));
    let overlaps = |text| crate::errors(text).matches("cannot be told apart").count();
    assert_eq!([description(98, ""), description(99, "?")].map(overlaps), [2, 1]);
}
