// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! The JSON of a message with every row and field, beside its EDIFACT.

use std::fmt::Debug;
use std::fs;

use edimig::{Interchange, Message};
use edimig_messages::AnyMessage;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::{FOLDER, Result};

/// Holds `stored/NAME.json` against `stored/NAME.edi`, in both directions.
pub fn compare<M>(name: &str) -> Result<Interchange<M>>
where
    M: Message + Serialize + DeserializeOwned + PartialEq + Debug,
{
    let json = fs::read(format!("{FOLDER}/stored/{name}.json"))?;
    let bytes = fs::read(format!("{FOLDER}/stored/{name}.edi"))?;
    let file: Interchange<M> = serde_json::from_slice(&json)?;
    assert_eq!(file.to_vec()?.escape_ascii().to_string(), bytes.escape_ascii().to_string());
    assert_eq!(Interchange::<M>::parse(&bytes)?, file);
    let json: Value = serde_json::from_slice(&json)?;
    assert_eq!(serde_json::to_value(&file.messages)?, json["messages"]);
    Ok(file)
}

#[test]
fn each_version_keeps_its_json() {
    let versions = "contrl-2.0b quotes-1.0c quotes-1.3a quotes-1.3b quotes-1.3c reqote-1.0 \
        reqote-1.1 reqote-1.1b reqote-1.1c reqote-1.3 reqote-1.3b reqote-1.3c";
    for version in versions.split(' ') {
        compare::<AnyMessage>(version).expect(version);
    }
}

#[test]
fn a_full_envelope_and_an_untyped_message_keep_their_json() -> Result {
    compare::<edimig::UntypedMessage>("envelope").map(drop)
}

#[test]
fn json_in_a_later_format_is_refused_by_name() {
    for json in [r#"{"format": 999, "new": 1}"#, r#"{"messages": [], "format": 999}"#] {
        let error = serde_json::from_str::<Interchange<AnyMessage>>(json).unwrap_err();
        assert!(error.to_string().contains("format 999"), "{error}");
    }
}
