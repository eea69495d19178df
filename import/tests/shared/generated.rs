//! Builds the types of every imported guide, and reads a vendor's messages with them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use edimig_import::Options;

use crate::{guides, imported, shared, stem, workspace};

const BUILD_SCRIPT: &str = r#"
fn main() -> std::process::ExitCode { edimig_codegen::Builder::new().dir("spec").run() }
"#;

/// Prints a line for each file: the refusal, or `ok` and the file written again.
const PROGRAM: &str = r#"
edimig::include_messages!();

fn main() {
    for path in std::env::args().skip(1) {
        match edimig::Interchange::<AnyMessage>::parse(&std::fs::read(path).unwrap()) {
            Ok(read) => {
                let written = read.to_vec().unwrap();
                assert_eq!(edimig::Interchange::<AnyMessage>::parse(&written).unwrap(), read);
                println!("ok {}", written.into_iter().map(char::from).collect::<String>());
            }
            Err(error) => println!("{error}"),
        }
    }
}
"#;

/// The messages that their guide does not allow, each with a part of the error.
const REFUSED: [(&str, &str); 1] = [
    // `DTM+163:202301:610`: the guide has only format 303 for the start of a measuring period.
    ("mscons-2.4c-4.edi", "segment 14 DTM (Beginn Messperiode), element 2, component 3"),
];

/// Writes a crate with the descriptions of all guides that have this extension.
fn crate_of_guides(extension: &str) -> PathBuf {
    let guides = guides().into_iter().filter(|guide| guide.ends_with(extension));
    let descriptions =
        guides.map(|it| (stem(&it).to_owned(), imported(&it, &Options::new()).description));
    scratch_crate(extension, PROGRAM, descriptions)
}

/// Writes a crate with a program, and descriptions by their names.
pub fn scratch_crate(
    name: &str,
    program: &str,
    descriptions: impl Iterator<Item = (String, String)>,
) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("imported").join(name);
    _ = fs::remove_dir_all(&folder);
    let manifest = format!(
        "[package]\nname = \"imported-{name}\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nedimig.path = {:?}\n[build-dependencies]\nedimig-codegen.path = {:?}\n\
         [profile.dev]\ndebug = false\nincremental = false\n",
        workspace().join("runtime"),
        workspace().join("codegen"),
    );
    let mut files = vec![
        ("Cargo.toml".to_owned(), manifest),
        ("Cargo.lock".to_owned(), fs::read_to_string(workspace().join("Cargo.lock")).unwrap()),
        ("build.rs".to_owned(), BUILD_SCRIPT.to_owned()),
        ("src/main.rs".to_owned(), program.to_owned()),
    ];
    files.extend(descriptions.map(|(name, text)| (format!("spec/{name}.mig"), text)));
    for (path, content) in files {
        fs::create_dir_all(folder.join(&path).parent().unwrap()).unwrap();
        fs::write(folder.join(path), content).unwrap();
    }
    folder
}

pub fn cargo(folder: &Path, command: &str, files: &[PathBuf]) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", folder.with_file_name("target"));
    let output = cargo.args([command, "--quiet", "--"]).args(files).output().unwrap();
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "cargo {command} failed:\n{stdout}\n{stderr}");
    stdout.into_owned()
}

/// How often each segment occurs, without empty parts at its ends. Writing may reorder variants.
pub fn segments(interchange: &str) -> BTreeMap<Vec<Vec<String>>, usize> {
    let (una, body) = interchange.split_at(if interchange.starts_with("UNA") { 9 } else { 0 });
    let mut released = false;
    let texts = body.split(|character| {
        let ends = character == '\'' && !released;
        released = character == '?' && !released;
        ends
    });
    let mut counts = BTreeMap::from([(vec![vec![una.to_owned()]], 1)]);
    for text in texts.map(str::trim_start).filter(|text| !text.is_empty()) {
        let mut elements = edimig_syntax::split_segment(text).unwrap();
        for components in &mut elements {
            while components.pop_if(|last| last.is_empty()).is_some() {}
        }
        while elements.pop_if(|last| last.is_empty()).is_some() {}
        *counts.entry(elements).or_default() += 1;
    }
    counts
}

fn check_verdicts(extension: &str) {
    let folder = crate_of_guides(extension);
    let table = fs::read_to_string(shared("third-party/conuti.tsv")).unwrap();
    let rows = table.lines().map(|line| line.split_once('\t').unwrap());
    let has_guide =
        |file: &str| folder.join(format!("spec/{}.mig", file.rsplit_once('-').unwrap().0)).exists();
    // The table's verdicts are those of the XML guides; it has none where there is only Word.
    let rows: Vec<_> = rows
        .filter(|(file, verdict)| {
            let is_due = (*verdict == "not checked") == (extension == "docx");
            assert!(has_guide(file) || !is_due, "no guide for {file}");
            has_guide(file)
        })
        .collect();
    let paths: Vec<_> =
        rows.iter().map(|(file, _)| shared("third-party/conuti").join(file)).collect();
    let results = cargo(&folder, "run", &paths);
    assert!(!rows.is_empty() && results.lines().count() == rows.len(), "{results}");

    let mut wrong = Vec::new();
    for (((file, verdict), path), result) in rows.into_iter().zip(&paths).zip(results.lines()) {
        let refusal = REFUSED.iter().find(|(refused, _)| *refused == file);
        assert!(verdict == "not checked" || refusal.is_some() == (verdict == "refused"), "{file}");
        match (result.strip_prefix("ok "), refusal) {
            (Some(written), None) => {
                // The vendor's files declare Latin-1, and some are UTF-8.
                let bytes = fs::read(path).unwrap();
                let latin_1 = |_| bytes.iter().copied().map(char::from).collect();
                let read = String::from_utf8(bytes.clone()).unwrap_or_else(latin_1);
                assert_eq!(segments(written), segments(&read), "{file}");
            }
            (None, Some((_, cause))) if result.contains(cause) => {}
            _ => wrong.push(format!("{file}: {result}")),
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");

    // Each example in a description is a test of the crate.
    let tests = cargo(&folder, "test", &[]);
    assert!(!tests.contains("running 0 tests"), "{tests}");
}

#[test]
#[ignore = "needs ../shared"]
fn types_from_the_xml_guides_give_the_verdicts_of_the_table() {
    check_verdicts("xml");
}

#[test]
#[ignore = "needs ../shared"]
fn types_from_the_word_guides_refuse_only_what_their_guides_do() {
    check_verdicts("docx");
}
