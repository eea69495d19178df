// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! The JSON of a message of each new version, beside its EDIFACT.

use std::fs;

use edimig::Interchange;
use edimig_messages::AnyMessage;
use serde_json::Value;

use crate::{FOLDER, Result};

/// Holds `stored/NAME.json` against `stored/NAME.edi`, in both directions.
fn compare(name: &str) -> Result {
    let json = fs::read(format!("{FOLDER}/stored/{name}.json"))?;
    let bytes = fs::read(format!("{FOLDER}/stored/{name}.edi"))?;
    let file: Interchange<AnyMessage> = serde_json::from_slice(&json)?;
    assert_eq!(file.to_vec()?.escape_ascii().to_string(), bytes.escape_ascii().to_string());
    assert_eq!(Interchange::<AnyMessage>::parse(&bytes)?, file);
    let json: Value = serde_json::from_slice(&json)?;
    assert_eq!(serde_json::to_value(&file.messages)?, json["messages"]);
    assert!(json["messages"][0][name].is_object(), "{name}");
    Ok(())
}

#[test]
fn each_new_version_keeps_its_json() {
    let versions = "aperak-2.2 comdis-1.0g iftsta-2.1 insrpt-1.1a invoic-2.8e mscons-2.5 ordchg-1.2 \
        orders-1.4c ordrsp-1.4c partin-1.1 pricat-2.1 quotes-1.3b-20260130 remadv-2.9e \
        utilmd-g1.2 utilmd-s2.2 utilts-1.1e";
    for version in versions.split(' ') {
        compare(version).expect(version);
    }
}
