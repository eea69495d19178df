use std::borrow::Cow;
use std::collections::HashSet;

use super::*;

#[test]
fn every_kind_of_string_converts_and_compares() {
    for string in [String::new(), "Weiß".into(), "ß".repeat(12), "ß".repeat(40)] {
        let text = Text::from(string.as_str());
        let owned = Cow::<str>::Owned(string.clone());
        for other in [(&string).into(), string.clone().into(), owned.into(), Text::from(&text)] {
            assert_eq!(text, other);
        }
        assert_eq!(text, string);
        assert_eq!(string, text);
        assert_eq!(*string, text);
        assert_ne!(text, "other");
        assert!(HashSet::from([text.clone()]).contains(string.as_str()));
        assert_eq!(String::from(text), string);
    }
    assert_eq!(Text::from(i128::MIN), i128::MIN.to_string());
}

#[test]
fn text_prints_like_a_str() {
    let text = Text::from("a\"\n");
    assert_eq!(format!("{text:?} {text:>4}"), "\"a\\\"\\n\"  a\"\n");
}
