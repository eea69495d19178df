// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! The features of each crate.

use std::process::Command;

use serde_json::Value;

use crate::Result;

const VERSIONS: &str = "aperak-2-2 comdis-1-0g contrl-2-0b iftsta-2-1 insrpt-1-1a invoic-2-8e \
    mscons-2-5 ordchg-1-2 orders-1-4c ordrsp-1-4c partin-1-1 pricat-2-1 quotes-1-0c quotes-1-3a \
    quotes-1-3b quotes-1-3b-20260130 quotes-1-3c remadv-2-9e reqote-1-0 reqote-1-1 reqote-1-1b \
    reqote-1-1c reqote-1-3 reqote-1-3b reqote-1-3c utilmd-g1-2 utilmd-s2-2 utilts-1-1e";

#[test]
fn each_crate_keeps_its_features() -> Result {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--offline", "--format-version", "1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    let metadata: Value = serde_json::from_slice(&output.stdout)?;
    let packages = metadata["packages"].as_array().ok_or("no packages")?;
    // A crate, the feature that enables the others if there is one, and those.
    for (name, parent, features) in [
        ("edimig", None, "chrono derive iso-8859 jiff rust_decimal serde"),
        ("edimig-cli", Some("default"), "acknowledge contrl descriptions messages sample"),
        ("edimig-codegen", Some("default"), "rules"),
        ("edimig-messages", None, "sample serde quotes-1-3c-use-cases reqote-1-3c-use-cases"),
        ("edimig-messages", Some("all"), "acknowledge contrl"),
        ("edimig-messages", Some("all"), VERSIONS),
    ] {
        let all = &packages.iter().find(|it| it["name"] == name).ok_or(name)?["features"];
        for feature in features.split(' ') {
            assert!(all[feature].is_array(), "{name}/{feature}");
            assert!(parent.is_none_or(|it| enables(all, it, feature)), "{name}/{feature}");
        }
    }
    Ok(())
}

fn enables(all: &Value, parent: &str, feature: &str) -> bool {
    let mut children = all[parent].as_array().into_iter().flatten().filter_map(Value::as_str);
    parent == feature || children.any(|child| enables(all, child, feature))
}
