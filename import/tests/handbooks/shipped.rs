//! The manual's tables say what the shipped rules files hold. `BLESS=1` rewrites them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs};

use edimig_codegen::__private::rules::{Comments, Definition, Meaning, RulesFile, read_rules};

fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn shipped() -> Vec<RulesFile> {
    let paths = fs::read_dir(in_workspace("spec")).unwrap().map(|entry| entry.unwrap().path());
    let paths: BTreeSet<_> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "ahb")).collect();
    assert!(!paths.is_empty());
    paths.iter().map(|path| read_rules(&fs::read_to_string(path).unwrap()).0).collect()
}

/// The definitions but packages, as printed without comments.
fn definitions(file: &RulesFile) -> BTreeMap<u16, String> {
    let numbered = file.definitions.iter().filter(|it| !matches!(it.meaning, Meaning::Package(_)));
    numbered
        .map(|it| {
            (
                it.number,
                Definition { comments: Comments::default(), means: None, ..it.clone() }.to_string(),
            )
        })
        .collect()
}

/// Whether a definition, or one that it cites, has one of these words outside quotes.
fn says(all: &BTreeMap<u16, String>, number: u16, words: &[&str]) -> bool {
    let unquoted: String = all[&number].split('"').step_by(2).collect();
    let mut cited =
        unquoted.split('[').skip(1).filter_map(|rest| rest.split_once(']')?.0.parse().ok());
    words.iter().any(|word| unquoted.contains(word)) || cited.any(|other| says(all, other, words))
}

fn guide(file: &RulesFile) -> String {
    let parts: Vec<_> = file.head.identifier.text.split(':').collect();
    format!("{} {}", parts[0], parts[4])
}

/// Asserts that the table of the manual that begins with `head` has exactly these rows.
fn assert_tables(tables: [(&str, Vec<String>); 2]) {
    let path = in_workspace("docs/handbooks.md");
    let page = fs::read_to_string(&path).unwrap();
    let mut expected = page.clone();
    for (head, rows) in tables {
        let start = expected.find(head).unwrap();
        let start = start + expected[start..].find("-|\n").unwrap() + 2;
        let end = expected[start..].find("\n\n").map_or(expected.len() - 1, |end| start + end);
        expected.replace_range(start..end, &format!("\n{}", rows.join("\n")));
    }
    if env::var_os("BLESS").is_some() {
        fs::write(&path, &expected).unwrap();
    } else {
        assert_eq!(page, expected, "BLESS=1 rewrites the tables");
    }
}

#[test]
fn no_sentence_is_left_unread() {
    for file in shipped() {
        let all = definitions(&file);
        let unread: Vec<_> =
            all.keys().filter(|number| says(&all, **number, &["unread"])).collect();
        assert!(unread.is_empty(), "{}: {unread:?}", guide(&file));
    }
}

#[test]
fn the_manual_counts_each_handbook_and_names_each_list() {
    let (mut counts, mut lists) = (Vec::new(), BTreeMap::<String, BTreeSet<String>>::new());
    for file in shipped() {
        let (all, head) = (definitions(&file), &file.head);
        let count =
            |words: &[&str]| all.keys().filter(|number| says(&all, **number, words)).count();
        let (outside, unread) = (count(&["outside", " in list", " has role"]), count(&["unread"]));
        let (guide, version, use_cases) = (guide(&file), &head.version.text, file.use_cases.len());
        let until = head.until.map(|day| format!(" to {day}")).unwrap_or_default();
        let (from, formal) = (head.from.unwrap(), all.len() - outside - unread);
        counts.push(format!("| {guide} | {version} | {from}{until} | {use_cases} | {formal} | {outside} | {unread} |"));
        for rest in all.values().flat_map(|line| line.split(" in list \"").skip(1)) {
            let kind = guide.split(' ').next().unwrap().to_owned();
            lists.entry(rest.split('"').next().unwrap().to_owned()).or_default().insert(kind);
        }
    }
    let mut by_askers = BTreeMap::<String, Vec<String>>::new();
    for (name, kinds) in lists {
        by_askers.entry(Vec::from_iter(kinds).join(", ")).or_default().push(format!("`{name}`"));
    }
    let lists =
        by_askers.iter().map(|(kinds, names)| format!("| {kinds} | {} |", names.join("; ")));
    assert_tables([
        ("| Guide | Handbook | In force", counts),
        ("| Asked for by |", lists.collect()),
    ]);
}
