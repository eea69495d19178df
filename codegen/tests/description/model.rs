//! What a description means: its places, shapes and names.

use edimig_codegen::__private::{
    ElementNumber, Kind, Member, Place, Shape, SlotChoices, members, names, resolve,
};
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
    let places = |index: usize| -> Vec<_> {
        resolve(&guide, guide.rows[index].opener().unwrap()).iter().map(summary).collect()
    };
    assert_eq!(places(0), ["4:1 0068 an..35", "5:1 0070 n..2 composite", "5:2 0073 a1 composite"]);
    assert_eq!(places(1), ["2:1 1001 an..3 composite", "3:1 1004 an..35 composite"]);
    assert_eq!(places(11), ["2:1 1154 an..70", "3:1 6345 an..3 composite"]);
}

#[test]
fn a_list_covers_its_components() {
    let guide = guide(&format!("{HEADER}1 M - NAD+MS+++{{names*5}}:Z01"));
    let places = resolve(&guide, guide.rows[0].opener().unwrap());
    assert_eq!(summary(places.last().unwrap()), "5:6 3045 an..3 composite");
    let accepts = |component, value| SlotChoices::at(&places, 5, component).accepts(value);
    assert!(accepts(1, "a") && !accepts(1, ""));
    assert!(accepts(5, "a") && accepts(5, ""));
    assert!(accepts(6, "Z01") && !accepts(6, "a"));
    assert!(accepts(7, "") && !accepts(7, "a"));
}

#[test]
fn kinds_follow_the_format_unless_a_type_is_named() {
    use DateFormat::{Days, Months, Weeks};
    let guide = guide(EVERY_CONSTRUCT);
    let kind = |name| {
        let places = resolve(&guide, row(&guide, name).opener().unwrap());
        places.into_iter().find_map(|place| place.kind).unwrap()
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
    assert_eq!(guide.label.as_deref(), Some(r#"Angebot "für" alle \ # Zeichen"#));
    assert_eq!(row(&guide, "channels").examples[0].text, "COM+?+49 #1:311");
    let places = resolve(&guide, guide.rows[11].opener().unwrap());
    assert_eq!(places[0].choices().codes().unwrap(), ["A+ B"]);
    assert_eq!(places[1].choices().codes(), None, "an open list takes any value");
}

#[test]
fn a_row_s_labels_come_before_the_guide_s() {
    let guide = guide(EVERY_CONSTRUCT);
    let [sender, other] = ["sender", "other"].map(|name| &row(&guide, name).children()[0]);
    assert_eq!(guide.label_of(sender, ElementNumber(3039), None), Some("MP-ID"));
    assert_eq!(guide.label_of(other, ElementNumber(3039), None), Some("Beteiligter"));
    assert_eq!(guide.label_of(sender, ElementNumber(3035), Some("MS")), Some("Absender"));
    assert_eq!(guide.label_of(sender, ElementNumber(3035), None), None);
}

#[test]
fn flattened_rows_give_their_fields_to_the_parent() {
    let guide = guide(EVERY_CONSTRUCT);
    let named = |members: &[Member<'_>]| -> Vec<_> {
        members.iter().map(|member| member.name().unwrap().text.clone()).collect()
    };
    let shape = |name| row(&guide, name).shape();
    assert_eq!(
        named(&members(&guide.rows))[..6],
        ["access", "sequence", "marker", "kind", "number", "created"]
    );
    assert!(
        matches!(shape("sender"), Shape::Struct(all) if named(&all) == ["id", "agency", "contact"])
    );
    assert!(
        matches!(shape("use_case"), Shape::Value { row, .. } if row.opener().unwrap().tag == "RFF")
    );
    assert!(matches!(shape("urgent"), Shape::Fieldless));
    assert!(matches!(shape("break_"), Shape::Fieldless));
    assert!(matches!(shape("positions"), Shape::Enum([_, _])));
}

#[test]
fn the_identifier_names_the_guide() {
    for (identifier, expected) in [
        ("REQOTE:D:10A:UN:1.1c", "reqote_1_1c Reqote Reqote1_1c reqote-1-1c reqote-1.1c"),
        ("UTILMD:D:11A:UN:G1.0a", "utilmd_g1_0a Utilmd UtilmdG1_0a utilmd-g1-0a utilmd-g1.0a"),
        ("QUOTES:D:96A:UN", "quotes_96a Quotes Quotes96a quotes-96a quotes-96a"),
        ("QUOTES:D:96A:UN:a..1", "quotes_a_1 Quotes QuotesA1 quotes-a-1 quotes-a..1"),
    ] {
        let guide = guide(&format!("message {identifier}"));
        let all = [
            names::module,
            names::message_struct,
            names::message_variant,
            names::feature,
            names::key,
        ];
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
    assert_eq!(names::type_name(row(&guide(EVERY_CONSTRUCT), "positions")).unwrap(), "Position");
}
