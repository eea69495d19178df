//! BDEW's handbooks, and the shipped rules files beside their sources.

use std::fs;

use edimig_codegen::Builder;
use edimig_import::handbook::{Imported, Options, RulesFile, diff, import};
use edimig_import::{Change, ChangeKind, Description};

use crate::{imported, shared, workspace};

fn handbook(path: &str, guide: &Description, options: &Options) -> Imported {
    let bytes = fs::read(shared("guides").join(path)).unwrap();
    import(path, &bytes, guide, options).unwrap_or_else(|error| panic!("{error}"))
}

/// Each shipped rules file's name and text, with its source and description.
fn shipped() -> Vec<(String, String, String, Description)> {
    let mut files = Vec::new();
    for folder in ["in-force", "before"] {
        for entry in fs::read_dir(shared("guides").join(folder)).unwrap() {
            let source = entry.unwrap().file_name().into_string().unwrap();
            let Some((guide, version)) = source.trim_end_matches(".xml").split_once(".ahb-") else {
                continue;
            };
            let read = |name: &str| fs::read_to_string(workspace().join("spec").join(name));
            let (name, guide) = (format!("{guide}.{version}.ahb"), format!("{guide}.mig"));
            let Ok(text) = read(&name) else { continue };
            files.push((
                name,
                text,
                format!("{folder}/{source}"),
                Description::new(&guide, read(&guide).unwrap()),
            ));
        }
    }
    let all = fs::read_dir(workspace().join("spec")).unwrap().map(|entry| entry.unwrap().path());
    assert_eq!(
        files.len(),
        all.filter(|path| path.extension().is_some_and(|it| it == "ahb")).count()
    );
    files
}

#[test]
#[ignore = "needs ../shared"]
fn bdews_own_handbooks_import_and_compile() {
    for (guide, source, use_cases) in [
        ("utilts-1.1e", "utilts-1.1e.ahb-1.0.xml", 8),
        ("utilts-1.1d-draft", "utilts-1.1d-draft.ahb.xml", 9),
    ] {
        let description =
            imported(&format!("xml/{guide}.xml"), &edimig_import::Options::new()).description;
        let described = Description::new(guide, &*description);
        let rules = handbook(&format!("handbook-xml/{source}"), &described, &Options::new()).rules;
        assert_eq!(rules.matches("\nuse case ").count(), use_cases);
        let builder = Builder::new().source(format!("{guide}.mig"), description);
        let without_rules = builder.generate().unwrap();
        let code = builder.source(format!("{guide}.1.ahb"), rules).generate().unwrap();
        assert_ne!(code, without_rules);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_shipped_rules_file_has_the_cells_and_sentences_of_its_source() {
    for (name, text, source, guide) in shipped() {
        let shipped = RulesFile::new(&name, text);
        let again = handbook(&source, &guide, &Options::new().with_like(shipped.clone()));
        assert_eq!(again.unread, [], "{name}");
        let mut changes = diff(&shipped, &RulesFile::new(source, again.rules)).unwrap();
        // The sources have no dates.
        changes.retain(|it| it.kind() != ChangeKind::Version || !it.to_string().contains(" day "));
        // Their labels of use cases have split words and scraps of other lines, which ours do not.
        let is_of_use_case = |it: &Change| it.to_string().starts_with("use case ");
        changes.retain(|it| it.kind() != ChangeKind::Label || !is_of_use_case(it));
        assert_eq!(changes, [], "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn no_shipped_rules_file_quotes_a_sentence() {
    for (name, text, source, _) in shipped() {
        let source = fs::read_to_string(shared("guides").join(source)).unwrap();
        let sentences =
            source.split("</Bedingung>").filter_map(|part| Some(part.rsplit_once('>')?.1.trim()));
        let quoted: Vec<_> = sentences.filter(|it| it.len() > 12 && text.contains(it)).collect();
        assert_eq!(quoted, [""; 0], "{name}");
    }
}

/// BDEW's own file of the version before has nearly the same sentences, without broken words.
#[test]
#[ignore = "needs ../shared"]
fn definitions_carry_over_to_a_handbook_from_another_source() {
    let (name, text, _, guide) =
        shipped().into_iter().find(|it| it.0.starts_with("utilts")).unwrap();
    let options = Options::new().with_like(RulesFile::new(name, text));
    let older = handbook("handbook-xml/utilts-1.1e.ahb-1.0.xml", &guide, &options);
    let unread: Vec<_> = older.unread.iter().map(|it| it.text.split(' ').next().unwrap()).collect();
    // This one has a slip of the pen there.
    assert_eq!(unread, ["[2005]"]);
}
