//! The command on messages that others wrote.

mod support;

use serde_json::Value;
use support::{edimig, list, read};

fn strings(value: &Value) -> Vec<&str> {
    match value {
        Value::String(text) => vec![text],
        Value::Array(items) => items.iter().flat_map(strings).collect(),
        Value::Object(entries) => entries.values().flat_map(strings).collect(),
        _ => Vec::new(),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_vendors_requests_are_valid_and_show_their_content() {
    let mut paths = list("../shared/third-party/conuti");
    paths.retain(|path| path.contains("/reqote-1.3c-"));
    assert!(!paths.is_empty());
    for path in &paths {
        edimig(&["check", path]).exits(0);
        let json = edimig(&["to-json", path]).exits(0).json();
        let message = &json["messages"][0]["reqote-1.3c"];

        let file = String::from_utf8_lossy(&read(path)).into_owned();
        let after = |lead: &str| file.split_once(lead)?.1.split(['\'', ':']).next();
        let kind_and_number = after("BGM+").unwrap().split_once('+').unwrap();
        assert_eq!(message["document_kind"], kind_and_number.0, "{path}");
        assert_eq!(message["document_number"], kind_and_number.1, "{path}");
        assert_eq!(message["use_case"], after("RFF+Z13:").unwrap(), "{path}");
        assert_eq!(message["sender"]["id"], after("NAD+MS+").unwrap(), "{path}");
        assert_eq!(message["receiver"]["id"], after("NAD+MR+").unwrap(), "{path}");
        assert!(strings(message).contains(&after("LOC+172+").unwrap()), "{path}");
    }
}
