//! What the guides import to, compared with each other and with the shipped descriptions.

use std::collections::BTreeSet;
use std::fs;

use edimig_codegen::__private::{FieldType, Member};
use edimig_codegen::__private::{Resolved, RowId, Rule, load, names};
use edimig_import::{ChangeKind, Description, Options, diff};

use crate::{described, guides, imported, stem, workspace};

pub fn shipped_text(version: &str) -> Option<String> {
    fs::read_to_string(workspace().join(format!("spec/{version}.mig"))).ok()
}

pub fn shipped(version: &str) -> Description {
    Description::new(version, shipped_text(version).unwrap())
}

pub fn changes(old: &Description, new: &Description, ignored: &[ChangeKind]) -> Vec<String> {
    let changes = diff(old, new).unwrap().into_iter();
    changes.filter(|it| !ignored.contains(&it.kind())).map(|it| it.to_string()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_guide_imports_with_only_the_warnings_that_it_deserves() {
    let mut warnings = Vec::new();
    for guide in guides() {
        let imported = imported(&guide, &Options::new());
        load(&guide, imported.description.as_bytes()).unwrap();
        warnings.extend(imported.warnings.iter().map(ToString::to_string));
    }
    let expected = [
        ("utilts-1.1d-draft.xml", "SG2 \"MP-ID Empfänger\": the file's nesting disagrees"),
        ("utilts-1.1e.xml", "`DTM+Z25:202704012200???+00:303` is left out"),
        ("mscons-2.4c.xml", "UNA, UNB, UNZ belong to the envelope"),
        ("utilmd-g1.0a.xml", "UNA, UNB, UNZ belong to the envelope"),
        ("mscons-2.4b.docx", "UNB, UNZ belong to the envelope"),
        ("reqote-1.3.docx", "`PIA+5+9991000000739:Z11` is left out"),
    ];
    assert_eq!(warnings.len(), expected.len(), "{warnings:#?}");
    for (warning, (file, text)) in warnings.iter().zip(expected) {
        assert!(warning.contains(file) && warning.contains(text), "{warning}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn ordchg_has_the_same_rules_in_word_and_xml() {
    let (word, xml) = (described("docx/ordchg-1.1.docx"), described("xml-rebuilt/ordchg-1.1.xml"));
    assert_eq!(changes(&word, &xml, &[ChangeKind::Label]), [""; 0]);
}

#[test]
#[ignore = "needs ../shared"]
fn guides_have_the_rules_of_their_shipped_descriptions() {
    let mut compared = Vec::new();
    for guide in guides().into_iter().filter(|guide| shipped_text(stem(guide)).is_some()) {
        let ignored = [ChangeKind::Label, ChangeKind::RemarkRule];
        assert_eq!(
            changes(&shipped(stem(&guide)), &described(&guide), &ignored),
            [""; 0],
            "{guide}"
        );
        compared.push(guide);
    }
    assert!(compared.iter().any(|guide| stem(guide) == "reqote-1.3c"));
}

/// The history of 1.1c lists one change: agencies 305 and 321 are dropped for both parties.
#[test]
#[ignore = "needs ../shared"]
fn reqote_1_1c_only_drops_two_agencies() {
    let changes = changes(&shipped("reqote-1.1b"), &shipped("reqote-1.1c"), &[ChangeKind::Label]);
    assert_eq!(changes.len(), 5, "{changes:#?}");
    assert_eq!(changes[0], "UNH: identifier REQOTE:D:10A:UN:1.1b → REQOTE:D:10A:UN:1.1c");
    let dropped = [("MS", "305"), ("MS", "321"), ("MR", "305"), ("MR", "321")];
    for (change, (party, code)) in changes[1..].iter().zip(dropped) {
        assert!(change.starts_with(&format!("SG11 NAD+{party} ")), "{change}");
        assert!(change.contains(&format!("3055 at 3:3: code {code} ")), "{change}");
        assert!(change.ends_with("removed"), "{change}");
    }
}

/// All that a user's code can name: each field's path with its type, each code, and each rule.
pub fn interface(text: &str) -> BTreeSet<String> {
    fn add(model: &Resolved, path: &str, scope: Option<RowId>, found: &mut BTreeSet<String>) {
        for member in model.members(scope) {
            let path = format!("{path}.{}", model.name_of(member).map_or("_", |name| &name.text));
            match member {
                Member::Row(row) => {
                    let name = names::type_name(&model[row]).filter(|_| model.shape(row).is_type());
                    found.insert(format!("{path}: {name:?}"));
                    add(model, &path, Some(row), found);
                }
                Member::Slot(slot) => {
                    let (row, field) = (&model[slot.row], model[slot].field().unwrap());
                    found.insert(format!("{path}: {} {}", field.optional, field.count));
                    found.extend(row.rules.iter().filter_map(|rule| match rule {
                        Rule::Unique(name) | Rule::Only { field: name, .. } => {
                            Some(format!("{path}: rule on {}", name.text))
                        }
                        Rule::Fallback(_) => None,
                    }));
                    if let FieldType::Named(name) = &field.ty {
                        found.insert(format!("{path}: {}", name.text));
                        let codes =
                            model.code_list(&name.text).into_iter().flat_map(|it| &it.codes);
                        found.extend(
                            codes.map(|it| format!("{path}: {} {}", it.code.text, it.name.text)),
                        );
                    }
                }
                Member::Hidden(_) => unreachable!("only derives hide fields"),
            }
        }
    }
    let (guide, mut found) = (load("description", text.as_bytes()).unwrap(), BTreeSet::new());
    add(&Resolved::new(&guide), "", None, &mut found);
    found
}

#[test]
#[ignore = "needs ../shared"]
fn like_keeps_every_name_of_the_same_version() {
    for guide in guides() {
        let old = shipped_text(stem(&guide));
        let old = old.unwrap_or_else(|| imported(&guide, &Options::new()).description);
        let new = imported(&guide, &Options::new().with_like(Description::new("old.mig", &*old)));
        assert_eq!(interface(&new.description), interface(&old), "{guide}");
    }
}

/// These format changes only add to their guides. QUOTES 1.3c adds six segments to the
/// gateway, which was a flag.
#[test]
#[ignore = "needs ../shared"]
fn like_keeps_every_name_across_a_format_change() {
    let gateway = [".positions.article.gateway: None"];
    for (old, guide, lost) in [
        ("reqote-1.3b", "reqote-1.3c", &[][..]),
        ("quotes-1.3a", "quotes-1.3b", &[]),
        ("quotes-1.3b", "quotes-1.3c", &gateway),
    ] {
        let new =
            imported(&format!("xml-rebuilt/{guide}.xml"), &Options::new().with_like(shipped(old)));
        let (before, after) = (interface(&shipped_text(old).unwrap()), interface(&new.description));
        let warned = new.warnings.iter().filter(|it| it.text.contains("its type changes"));
        assert_eq!(warned.count(), lost.len(), "{guide}");
        let missing = before.difference(&after);
        assert_eq!(missing.collect::<Vec<_>>(), lost, "{guide}");
        assert!(after.len() > before.len());
    }
}

/// However far apart two guides are, the older one's wishes never change the newer one's rules.
#[test]
#[ignore = "needs ../shared"]
fn like_changes_no_rule() {
    let olds = ["reqote-1.0", "reqote-1.3", "contrl-2.0b", "quotes-1.3c"].map(shipped);
    let olds = olds
        .into_iter()
        .chain([described("docx/utilts-1.1a.docx"), described("docx/mscons-2.4b.docx")]);
    let olds: Vec<_> = olds.collect();
    for guide in guides().into_iter().filter(|guide| guide.ends_with(".xml")) {
        let plain = described(&guide);
        for old in &olds {
            let new = imported(&guide, &Options::new().with_like(old.clone())).description;
            let ignored = [ChangeKind::Label, ChangeKind::RemarkRule];
            assert_eq!(
                changes(&plain, &Description::new("new", new), &ignored),
                [""; 0],
                "{guide}"
            );
        }
    }
}
