//! The descriptions of the guides in force, beside the files that they were imported from.

use std::fs;

use edimig_import::{ChangeKind, Description, Options};

use crate::descriptions::{changes, interface, shipped, shipped_text};
use crate::{described, imported, shared, stem};

/// Each source, as a path below `guides`, with the version that is shipped of it.
fn sources() -> Vec<(String, String)> {
    let files = fs::read_dir(shared("guides/in-force")).unwrap();
    let files = files.map(|file| format!("in-force/{}", file.unwrap().file_name().display()));
    let guides = files.filter(|file| file.ends_with(".xml") && !file.contains(".ahb-"));
    let mut sources: Vec<_> = guides.map(|it| (it.clone(), stem(&it).to_owned())).collect();
    assert_eq!(sources.len(), 18);
    sources.push(("before/quotes-1.3b.xml".into(), "quotes-1.3b-20260130".into()));
    sources
}

#[test]
#[ignore = "needs ../shared"]
fn each_has_the_rules_of_its_source() {
    for (guide, version) in sources() {
        let changes = changes(&shipped(&version), &described(&guide), &[ChangeKind::Label]);
        assert_eq!(changes, [""; 0], "{guide}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn like_keeps_every_name_of_each() {
    for (guide, version) in sources() {
        let new = imported(&guide, &Options::new().with_like(shipped(&version))).description;
        assert_eq!(interface(&new), interface(&shipped_text(&version).unwrap()), "{guide}");
    }
}

/// ORDRSP 1.4a lacks one segment of 1.4c, and has two codes that 1.4c has dropped.
#[test]
#[ignore = "needs ../shared"]
fn names_carry_over_from_ordrsp_1_4c_to_1_4a() {
    let guide = "xml-rebuilt/ordrsp-1.4a.xml";
    let new = imported(guide, &Options::new().with_like(shipped("ordrsp-1.4c")));
    let warnings: Vec<_> = new.warnings.iter().map(ToString::to_string).collect();
    assert!(matches!(&warnings[..], [only] if only.contains("FTX+Z33")), "{warnings:#?}");

    let before = interface(&shipped_text("ordrsp-1.4c").unwrap());
    let after = interface(&new.description);
    let is_tree = |name: &&String| name.starts_with(".answer.decision_tree: ");
    let lost = before.difference(&after).filter(|it| !is_tree(it) && !it.contains(".apn_access"));
    assert_eq!(lost.collect::<Vec<_>>(), [""; 0]);
    let (trees, others): (Vec<_>, Vec<_>) = after.difference(&before).partition(is_tree);
    let dropped = [
        ".document_kind: Z23 BilanzierteMenge",
        ".use_case._: 19115 AblehnungAnforderungBilanzierteMenge",
    ];
    assert_eq!(others, dropped);
    for tree in trees {
        let [_, code, name] = tree.split(' ').collect::<Vec<_>>()[..] else { panic!("{tree}") };
        assert_eq!(code.replace('_', ""), name);
    }

    let new = Description::new("ordrsp-1.4a.mig", new.description);
    assert_eq!(changes(&described(guide), &new, &[ChangeKind::Label]), [""; 0]);
}
