//! What a description means: its places, shapes and names.

use edimig_codegen::__private::{Kind, Member, Place, Resolved, Shape, names};
use edimig_syntax::DateFormat;

use crate::{EVERY_CONSTRUCT, HEADER, guide, row};

fn summary(place: &Place<'_>) -> String {
    let (number, format) = (place.number.unwrap(), place.format.unwrap());
    let composite = if place.composite { " composite" } else { "" };
    format!("{}:{} {number} {format}{composite}", place.element, place.component)
}

#[test]
fn places_count_as_findings_do() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    let places = |index: usize| -> Vec<_> {
        model[model.children(None)[index]].places.iter().map(summary).collect()
    };
    assert_eq!(places(0), ["4:1 0068 an..35", "5:1 0070 n..2 composite", "5:2 0073 a1 composite"]);
    assert_eq!(places(1), ["2:1 1001 an..3 composite", "3:1 1004 an..35 composite"]);
    assert_eq!(places(11), ["2:1 1154 an..70", "3:1 6345 an..3 composite"]);
}

#[test]
fn a_list_covers_its_components() {
    let guide = guide(&format!("{HEADER}1 M - NAD+MS+++{{names*5}}:Z01"));
    let model = Resolved::new(&guide);
    let row = &model.rows()[0];
    assert_eq!(summary(row.places.last().unwrap()), "5:6 3045 an..3 composite");
    assert_eq!(row.slot_at(5, 5), row.slot_at(5, 1));
    assert_eq!(model[row.slot_at(5, 6).unwrap()].codes().unwrap(), ["Z01"]);
    assert_eq!(row.slot_at(5, 7), None);
}

#[test]
fn kinds_follow_the_format_unless_a_type_is_named() {
    use DateFormat::{Days, Months, Weeks};
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    let kind = |name| {
        let places = &model[model.first_segment(row(&model, name).id).unwrap()].places;
        places.iter().find_map(|place| place.kind.clone()).unwrap()
    };
    assert!(matches!(kind("created"), Kind::Date(DateFormat::DateTime)));
    assert!(matches!(kind("term"), Kind::AnyDate(all) if all == [Months, Weeks, Days]));
    assert!(matches!(kind("season"), Kind::Text));
    assert!(matches!(kind("use_case"), Kind::Text));
    assert!(matches!(kind("article"), Kind::Number));
    assert!(matches!(kind("amount"), Kind::Number));
    assert!(matches!(kind("value"), Kind::Code(list) if list.name.text == "Kind"));
}

#[test]
fn quotes_and_release_characters_are_undone() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    assert_eq!(guide.label.as_deref(), Some(r#"Angebot "für" alle \ # Zeichen"#));
    assert_eq!(row(&model, "channels").examples[0].text, "COM+?+49 #1:311");
    let places = &model[model.children(None)[11]].places;
    assert_eq!(places[0].codes().unwrap(), ["A+ B"]);
    assert_eq!(places[1].codes(), None, "an open list takes any value");
}

#[test]
fn a_row_s_labels_come_before_the_guide_s() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    let label = |name, element, code| {
        let segment = model.first_segment(row(&model, name).id).unwrap();
        model.label(model[segment].slot_at(element, 1).unwrap(), code)
    };
    assert_eq!(label("sender", 3, None), Some("MP-ID"));
    assert_eq!(label("other", 3, None), Some("Beteiligter"));
    assert_eq!(label("sender", 2, Some("MS")), Some("Absender"));
    assert_eq!(label("sender", 2, None), None);
}

#[test]
fn flattened_rows_give_their_fields_to_the_parent() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    let named = |members: &[Member]| -> Vec<_> {
        members.iter().map(|member| model.name_of(*member).unwrap().text.clone()).collect()
    };
    let shape = |name| model.shape(row(&model, name).id);
    assert_eq!(
        named(&model.members(None))[..6],
        ["access", "sequence", "marker", "kind", "number", "created"]
    );
    assert!(
        matches!(shape("sender"), Shape::Struct(all) if named(&all) == ["id", "agency", "contact"])
    );
    assert!(
        matches!(shape("use_case"), Shape::Value(slot) if model[slot.row].tag() == Some("RFF"))
    );
    assert_eq!(shape("urgent"), Shape::Fieldless);
    assert_eq!(shape("break_"), Shape::Fieldless);
    assert_eq!(shape("positions"), Shape::Enum);
}

#[test]
fn a_row_knows_the_groups_that_it_lies_in() {
    let guide = guide(EVERY_CONSTRUCT);
    let model = Resolved::new(&guide);
    let [sender, contact] = ["sender", "contact"].map(|name| row(&model, name).id);
    assert_eq!(model.ancestors(contact).collect::<Vec<_>>(), [contact, sender]);
    assert_eq!(model.member(Some(sender), "contact"), Some(Member::Row(contact)));
    assert_eq!(model.member(None, "contact"), None);
}

#[test]
fn the_identifier_names_the_guide() {
    for (identifier, expected) in [
        ("REQOTE:D:10A:UN:1.1c", "reqote_1_1c Reqote Reqote1_1c reqote-1.1c"),
        ("UTILMD:D:11A:UN:G1.0a", "utilmd_g1_0a Utilmd UtilmdG1_0a utilmd-g1.0a"),
        (
            "QUOTES:D:10A:UN:1.3b\nedition 2026-01-30",
            "quotes_1_3b_20260130 Quotes Quotes1_3b_20260130 quotes-1.3b-20260130",
        ),
        ("QUOTES:D:96A:UN:*", "quotes_96a Quotes Quotes96a quotes-96a"),
        ("QUOTES:D:96A:UN", "quotes_96a Quotes Quotes96a quotes-96a"),
        ("QUOTES:D:96A:UN:a..1", "quotes_a_1 Quotes QuotesA1 quotes-a..1"),
    ] {
        let guide = guide(&format!("message {identifier}"));
        let all = [names::module, names::message_struct, names::message_variant, names::key];
        assert_eq!(all.map(|name| name(&guide)).join(" "), expected);
    }
}

#[test]
fn the_type_of_a_list_is_singular() {
    for (head, expected) in [
        ("C details", "Details"),
        ("C*2 unit_prices", "UnitPrice"),
        ("C*2 parties", "Party"),
        ("C*2 addresses", "Address"),
        ("C*2 address", "Address"),
        ("C*2 taxes", "Tax"),
        ("C*2 deliveries", "Delivery"),
        ("C*2 device_statuses", "DeviceStatus"),
        ("C*2 time_series", "TimeSeries"),
        ("C*2 use_cases", "UseCase"),
        ("C*2 people:Person", "Person"),
    ] {
        let guide = guide(&format!("{HEADER}1 {head} RFF+{{id}}"));
        assert_eq!(names::type_name(&guide.rows[0]).unwrap(), expected);
    }
    let guide = guide(EVERY_CONSTRUCT);
    assert_eq!(names::type_name(row(&Resolved::new(&guide), "positions")).unwrap(), "Position");
}
