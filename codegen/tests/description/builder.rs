//! The `Builder` on real folders.

use std::fs::{self, File};
use std::process::ExitCode;
use std::time::SystemTime;

use edimig_codegen::Builder;
use tempfile::TempDir;

use crate::{HEADER, assert_contains};

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn one_error_holds_the_faults_of_all_inputs() {
    let spec = folder(&[("b.mig", "message B"), ("a.mig", "message A")]);
    let empty = folder(&[("notes.txt", "")]);
    let builder = Builder::new()
        .derive("Clone, Eq")
        .dir(spec.path())
        .dir(empty.path())
        .dir(spec.path().join("nowhere"))
        .file(spec.path().join("missing.mig"))
        .source("inline", "message C");
    let shown = builder.generate().unwrap_err().to_string();
    for part in [
        "`Clone, Eq` is not the path",
        "a.mig:1:9",
        "b.mig:1:9",
        "has no .mig files",
        "nowhere",
        "missing.mig",
        "inline:1:9",
    ] {
        assert_contains(&shown, part);
    }
    assert!(shown.find("a.mig") < shown.find("b.mig"));
    assert_eq!(builder.out_dir(empty.path()).run(), ExitCode::FAILURE);
    assert!(!empty.path().join("edimig_messages.rs").exists());
}

#[test]
fn two_descriptions_cannot_share_a_name() {
    for (other, clash) in [
        ("AB:D:10A:UN:1.1", "the identifier `AB:D:10A:UN:1.1` is also that of first"),
        ("AB:D:11A:UN:1-1", "the module `ab_1_1` is also that of first"),
        ("AB1:D:10A:UN:1", "the variant of `AnyMessage` `Ab1_1` is also that of first"),
    ] {
        let builder = Builder::new().source("first", "message AB:D:10A:UN:1.1");
        let error = builder.source("second", format!("message {other}")).generate().unwrap_err();
        assert_contains(&error.to_string(), clash);
        assert_contains(&error.to_string(), "second:1:9");
    }
}

#[test]
fn a_folder_gives_each_visible_description_once() {
    let spec = folder(&[("a.mig", HEADER), ("._a.mig", "\0"), ("a.mig.bak", "?")]);
    let from_folder = Builder::new().dir(spec.path()).file(spec.path().join("a.mig"));
    assert_eq!(
        from_folder.generate().unwrap(),
        Builder::new().source("a", HEADER).generate().unwrap()
    );
}

#[test]
fn the_output_is_written_only_when_it_differs() {
    let out = TempDir::new().unwrap();
    let builder = Builder::new().source("a", HEADER).out_dir(out.path().join("new"));
    let path = out.path().join("new/edimig_messages.rs");
    assert_eq!(builder.run(), ExitCode::SUCCESS);

    File::options().write(true).open(&path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    builder.compile().unwrap();
    assert_eq!(path.metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);

    fs::write(&path, "stale").unwrap();
    builder.compile().unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), builder.generate().unwrap());
}

#[test]
fn an_output_folder_that_cannot_be_made_is_named() {
    let out = folder(&[("file", "")]);
    let error = Builder::new().out_dir(out.path().join("file")).compile().unwrap_err();
    assert_contains(&error.to_string(), "cannot write");
}

#[test]
fn only_the_use_cases_that_a_build_names_get_types() {
    let builder = Builder::new().file("../spec/reqote-1.3c.mig");
    let builder = builder.file("../spec/reqote-1.3c.1.2.ahb");
    let with = |module, number| builder.clone().use_case(module, number).generate();
    let code = with("reqote_1_3c", "35002").unwrap();
    assert!(code.contains("mod use_case_35002") && !code.contains("mod use_case_35001"));

    let fault = |module, number| with(module, number).unwrap_err().to_string();
    assert!(fault("reqote_1_3c", "15001").contains("are 35001, 35002, 35003, 35004, 35005"));
    assert!(fault("reqote-1.3c", "35001").contains("no such module, but reqote_1_3c"));
}

#[test]
fn transactions_are_looked_for_only_where_rows_can_hold_them() {
    let looks_for_them = |rows: &str| {
        let text = format!("message UTILMD:D:11A:UN:1\n0020 M - BGM+E01+{{number}}\n{rows}");
        Builder::new().source("test.mig", text).generate().unwrap().contains("fn transactions(")
    };
    assert!(looks_for_them("0180 R*9 cases SG4\n  0190 M - IDE+24+{id}\n"));
    assert!(!looks_for_them(""));
}
