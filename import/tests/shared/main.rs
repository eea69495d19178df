//! The importer on BDEW's real guides, which lie beside the checkout in `../shared`.

mod descriptions;
mod generated;
mod handbooks;
mod in_force;
mod un;

use std::fs;
use std::path::{Path, PathBuf};

use edimig_import::{Description, Imported, Options, import};

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn shared(path: &str) -> PathBuf {
    workspace().join("../shared").join(path)
}

/// Every guide, as a path below `guides`. The XML ones come first.
fn guides() -> Vec<String> {
    let mut guides = Vec::new();
    for folder in ["xml", "xml-rebuilt", "docx"] {
        let files = fs::read_dir(shared("guides").join(folder)).unwrap();
        let files = files.map(|file| format!("{folder}/{}", file.unwrap().file_name().display()));
        let mut files: Vec<_> = files.collect();
        assert!(!files.is_empty(), "no guides in {folder}");
        files.sort();
        guides.extend(files);
    }
    guides
}

fn imported(guide: &str, options: &Options) -> Imported {
    let bytes = fs::read(shared("guides").join(guide)).unwrap();
    import(guide, &bytes, options).unwrap_or_else(|error| panic!("{error}"))
}

fn described(guide: &str) -> Description {
    Description::new(guide, imported(guide, &Options::new()).description)
}

/// `reqote-1.3c` of `xml-rebuilt/reqote-1.3c.xml`.
fn stem(guide: &str) -> &str {
    Path::new(guide).file_stem().unwrap().to_str().unwrap()
}
