//! Each folder of the runtime imports only from those before it.

use std::fs;
use std::path::Path;

const FOLDERS: [&str; 16] = [
    "block",
    "value",
    "notation",
    "guide",
    "finding",
    "scan",
    "read",
    "write",
    "codec",
    "market",
    "use_case",
    "diagnose",
    "interchange",
    "compose",
    "derive_support",
    "json",
];

/// The folders that the sources under `path` import from, each with the line that does.
fn imports(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        return entries
            .filter(|it| it.file_stem().unwrap() != "tests")
            .flat_map(|it| imports(&it))
            .collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let lines = source.lines().filter_map(|line| line.trim_start().strip_prefix("use crate::"));
    let import = |line: &str| {
        (line.split([':', ';']).next().unwrap().to_owned(), format!("{path:?}: {line}"))
    };
    lines.map(import).collect()
}

#[test]
fn no_folder_imports_from_a_later_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(&source).unwrap().map(Result::unwrap).filter(|it| it.path().is_dir())
    {
        let own = FOLDERS.iter().position(|it| entry.file_name() == *it);
        let allowed = &FOLDERS[..=own.unwrap_or_else(|| panic!("{entry:?} needs its place here"))];
        for (folder, line) in imports(&entry.path()) {
            assert!(allowed.contains(&folder.as_str()), "{line}");
        }
    }
}
