use serde_json::{from_str, to_string};

use super::*;

#[test]
fn values_are_strings() {
    type Values = (Text, Number, OffsetDateTime, Year, AnyDate);
    let json = r#"["a\"ß","-007.50","2024-02-29T13:15-00:00","2024","P03M"]"#;
    let values: Values = from_str(json).unwrap();
    assert_eq!(values.0, "a\"ß");
    assert_eq!(to_string(&values).unwrap(), json);
    assert_eq!(serde_json::from_reader::<_, Values>(json.as_bytes()).unwrap(), values);
}

#[test]
fn a_json_number_is_refused() {
    for json in ["12.5", "12", "-1"] {
        let error = from_str::<Number>(json).unwrap_err().to_string();
        assert!(error.contains(r#"expected a number in quotes, such as "12.50""#), "{error}");
    }
    assert!(from_str::<Year>("2024").unwrap_err().to_string().contains("a year in quotes"));
}

#[test]
fn strings_are_checked() {
    assert!(from_str::<Date>(r#""2023-02-29""#).unwrap_err().to_string().contains("no day 29"));
    assert!(from_str::<Number>(r#""1,5""#).unwrap_err().to_string().contains("a point"));
}
