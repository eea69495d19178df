//! Compiles the descriptions whose features are enabled, with their handbooks.

use std::collections::BTreeMap;
use std::env;
use std::ops::RangeInclusive;
use std::process::ExitCode;

use edimig_codegen::Builder;
use edimig_spec::DESCRIPTIONS;

/// The use cases that can have types of their own.
const USE_CASES: [(&str, RangeInclusive<u32>); 2] =
    [("quotes_1_3c", 15001..=15005), ("reqote_1_3c", 35001..=35005)];

fn main() -> ExitCode {
    // The descriptions come from a dependency, so cargo runs this again when one changes.
    println!("cargo::rerun-if-changed=build.rs");
    let enabled =
        DESCRIPTIONS.iter().filter(|it| has_feature(it.file_name.trim_end_matches(".mig")));
    // The editions of a guide share their rules files.
    let mut sources = BTreeMap::new();
    for description in enabled {
        sources.insert(description.file_name, description.text);
        sources.extend(description.rules_files().map(|it| (it.file_name, it.text)));
    }
    let mut builder = Builder::new().serde(has_feature("serde"));
    for (module, numbers) in USE_CASES {
        if has_feature(&format!("{module}-use-cases")) {
            builder = numbers.fold(builder, |it, number| it.use_case(module, number.to_string()));
        }
    }
    sources.into_iter().fold(builder, |builder, (name, text)| builder.source(name, text)).run()
}

fn has_feature(name: &str) -> bool {
    let name = name.to_ascii_uppercase().replace(['-', '.'], "_");
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}
