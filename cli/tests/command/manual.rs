//! The commands in the manual exist, and print what it shows.

use std::fs;
use std::path::Path;

use crate::support::{command, edimig, list, run};
use crate::text;

/// The text of each of the manual's code blocks in that language.
fn blocks(language: &str) -> Vec<String> {
    let pages = list("docs").into_iter().filter(|page| page.ends_with(".md"));
    let manual: String = pages.chain(["README.md".into()]).map(|page| text(&page)).collect();
    let manual = manual.replace('\r', "");
    let fenced = manual.split("```").skip(1).step_by(2);
    let blocks: Vec<_> =
        fenced.filter_map(|it| Some(it.strip_prefix(language)?.to_owned())).collect();
    assert!(!blocks.is_empty());
    blocks
}

/// Whether `printed` is `shown`, in which `…` stands for any text.
fn matches(shown: &str, printed: &str) -> bool {
    let Some((start, rest)) = shown.split_once('…') else { return shown == printed };
    printed.strip_prefix(start).is_some_and(|printed| {
        (0..=printed.len()).filter_map(|at| printed.get(at..)).any(|end| matches(rest, end))
    })
}

/// Copies the files of the workspace that the manual's commands read.
fn copy_inputs(to: &Path) {
    for folder in ["examples/messages", "examples/meter-operator/inbox", "samples/cases", "spec"] {
        fs::create_dir_all(to.join(folder)).unwrap();
        for path in list(folder) {
            let from = crate::support::workspace().join(&path);
            if from.is_file() {
                fs::copy(from, to.join(path)).unwrap();
            }
        }
    }
}

#[test]
fn each_session_prints_what_is_shown() {
    let folder = tempfile::tempdir().unwrap();
    copy_inputs(folder.path());
    for block in blocks("console") {
        for step in block.trim_end().split("\n$ edimig ").skip(1) {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            let (arguments, file) = line.split_once(" > ").unwrap_or((line, ""));
            let arguments: Vec<_> = arguments.split(' ').collect();
            let run = run(command(&arguments).current_dir(&folder), |_| Ok(()));
            if file.is_empty() {
                let printed = run.text() + &run.stderr;
                assert!(matches(shown, printed.trim_end()), "{line} prints:\n{printed}");
            } else {
                fs::write(folder.path().join(file), run.exits(0).stdout).unwrap();
            }
        }
    }
}

/// These commands read BDEW's or the UN's files, which the project does not hold.
#[test]
fn each_command_without_output_has_its_flags() {
    for block in blocks("sh") {
        for line in block.lines().filter_map(|line| line.trim().strip_prefix("edimig ")) {
            let words: Vec<_> = line.split(' ').collect();
            let help = edimig(&[words[0], "--help"]).exits(0).text();
            for flag in words.iter().filter(|word| word.starts_with("--")) {
                assert!(help.split_whitespace().any(|word| word == *flag), "{line}");
            }
        }
    }
}
