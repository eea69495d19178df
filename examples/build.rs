//! Makes a doctest of each Rust sample in the manual, so that a new page needs no second edit.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../docs");
    let mut pages = vec!["README.md".to_owned()];
    // Absent where `cargo package` builds this crate on its own.
    for entry in fs::read_dir("../docs").into_iter().flatten() {
        pages.push(format!("docs/{}", entry?.file_name().to_string_lossy()));
    }

    // Its samples are the pieces of one program, which `tests/manual.rs` runs.
    pages.retain(|page| page != "docs/tutorial.md");

    let mut modules = String::new();
    for page in pages.iter().filter_map(|page| page.strip_suffix(".md")) {
        let name = page.to_lowercase().replace(['/', '-'], "_");
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/../{page}.md\")");
        writeln!(modules, "#[doc = include_str!({path})] mod {name} {{}}")?;
    }
    let out_dir = env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?;
    Ok(fs::write(Path::new(&out_dir).join("manual.rs"), modules)?)
}
