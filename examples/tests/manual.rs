//! Holds the manual to the code. Its Rust samples are doctests, and `edimig-cli` tests its commands.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use edimig_codegen::Builder;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap().replace('\r', "")
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let pages = files_in("docs").filter(|path| path.extension().is_some_and(|it| it == "md"));
    pages.chain([root().join("README.md")])
}

/// The text of each code block in that language.
fn blocks(page: impl AsRef<Path>, language: &str) -> Vec<String> {
    let text = read(page);
    let fenced = text.split("```").skip(1).step_by(2);
    fenced.filter_map(|it| Some(it.strip_prefix(language)?.strip_prefix('\n')?.into())).collect()
}

fn prose(page: &Path) -> String {
    read(page).split("```").step_by(2).collect()
}

/// The identifier in the line of a description or rules file that begins with `keyword`.
fn identifier<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    text.lines().find_map(|line| line.strip_prefix(keyword)?.split_whitespace().next())
}

#[test]
fn every_description_and_rules_file_compiles() {
    let shipped = files_in("spec").filter(|path| path.extension().is_some_and(|it| it == "mig"));
    let shipped: Vec<_> = shipped.map(read).collect();
    let mut counts = (0, 0);
    for page in pages() {
        let compile = |builder: Builder| {
            builder.generate().unwrap_or_else(|error| panic!("{}: {error}", page.display()));
        };
        let descriptions = blocks(&page, "mig");
        for description in &descriptions {
            compile(Builder::new().source("sample.mig", description));
            counts.0 += 1;
        }
        for rules in blocks(&page, "ahb") {
            let is_its_guide =
                |it: &&String| identifier(it, "message ") == identifier(&rules, "handbook ");
            let guide = descriptions.iter().chain(&shipped).find(is_its_guide).unwrap();
            compile(Builder::new().source("sample.mig", guide).source("sample.1.ahb", &rules));
            counts.1 += 1;
        }
    }
    assert!(counts.0 > 0 && counts.1 > 0);
}

#[test]
fn the_readme_shows_the_files_that_its_sample_compiles() {
    assert_eq!(blocks("README.md", "mig"), [read("examples/spec/reqote-demo.mig")]);
    assert_eq!(blocks("README.md", "ahb"), [read("examples/spec/reqote-demo.1.ahb")]);
}

#[test]
fn every_manifest_names_features_that_exist() {
    let manifests = [("edimig ", "runtime"), ("edimig-messages ", "generated")];
    let mut count = 0;
    for block in pages().flat_map(|page| blocks(page, "toml")) {
        for line in block.lines() {
            let Some((name, features)) = line.split_once("features = [") else { continue };
            let (_, folder) = manifests.iter().find(|it| name.starts_with(it.0)).unwrap();
            let manifest = read(format!("{folder}/Cargo.toml"));
            for feature in features.split('"').skip(1).step_by(2) {
                assert!(manifest.contains(&format!("\n{feature} = [")), "{line}");
                count += 1;
            }
        }
    }
    assert!(count > 0);
}

fn run_tutorial(request: &str) -> (Output, usize) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("request.edi"), request).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_tutorial")).current_dir(&folder).output();
    (output.unwrap(), fs::read_dir(&folder).unwrap().count() - 1)
}

#[test]
fn the_tutorial_shows_its_program_and_what_that_prints() {
    let page = "docs/tutorial.md";
    assert_eq!(blocks(page, "rust").join("\n"), read("examples/src/bin/tutorial.rs"));

    let request = read("examples/messages/request-1.3c.edi");
    let (output, files_written) = run_tutorial(&request);
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    assert_eq!(blocks(page, "text"), [String::from_utf8(output.stdout).unwrap()]);
    assert_eq!(files_written, 2);

    let (output, _) = run_tutorial(&request.replace("202612312300", "202612311200"));
    assert_eq!(output.stdout, b"9900357000004 answers by Aperak with 1 rejections\n");
    assert!(String::from_utf8(output.stderr).unwrap().contains("segment 4 DTM"));
}

/// The anchors that the page's headings get on GitHub.
fn anchors(page: &Path) -> Vec<String> {
    let is_kept = |it: &char| it.is_alphanumeric() || " -_".contains(*it);
    let anchor = |line: &str| {
        let heading = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        heading.chars().filter(is_kept).collect()
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn every_link_resolves_and_the_readme_lists_every_page() {
    let (readme, mut broken) = (read("README.md"), Vec::new());
    for page in pages() {
        let name = page.file_name().unwrap().display().to_string();
        assert!(name == "README.md" || readme.contains(&format!("](docs/{name}) |")), "{name}");

        let text = prose(&page);
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = page.with_file_name(if file.is_empty() { &name } else { file });
            let has_anchor = || anchors(&target).iter().any(|it| it == anchor);
            if !(target.exists() && (anchor.is_empty() || has_anchor())) {
                broken.push(format!("{name}: {link}"));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
