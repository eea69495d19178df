// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! The part of the package's build script that compiles this release's descriptions.

pub fn builder() -> edimig_codegen::Builder {
    let out_dir = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    edimig_codegen::Builder::new()
        .dir("tests/release_0_2/spec")
        .serde(true)
        .use_case("orders_r02", "17001")
        .out_dir(out_dir.join("release_0_2"))
}
