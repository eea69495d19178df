//! Each description in `errors/` must give the errors in the `.txt` file beside it.
//!
//! `BLESS=1 cargo test -p edimig-codegen --test errors` rewrites those files; read their diff.

use std::fs;
use std::path::Path;

use edimig_codegen::__private::load;

#[test]
fn faulty_descriptions_give_the_expected_errors() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/errors");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let descriptions: Vec<_> = paths.filter(|it| it.extension().unwrap() == "mig").collect();
    assert!(!descriptions.is_empty());
    let mut differing = Vec::new();
    for path in descriptions {
        let name = path.file_name().unwrap().to_str().unwrap();
        let found = format!("{}\n", load(name, &fs::read(&path).unwrap()).expect_err(name));
        let expected = path.with_extension("txt");
        if std::env::var_os("BLESS").is_some() {
            fs::write(expected, found).unwrap();
        } else if fs::read_to_string(expected).unwrap_or_default().replace("\r\n", "\n") != found {
            differing.push(found);
        }
    }
    assert!(
        differing.is_empty(),
        "these errors are not the expected ones:\n\n{}",
        differing.join("\n")
    );
}
