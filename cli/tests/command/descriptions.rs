//! `import`, `diff` and `generate`

use std::fs;

use edimig_codegen::Builder;

use crate::support::{edimig, piped, read, workspace};

const OLD: &str = "spec/reqote-1.1b.mig";
const NEW: &str = "spec/reqote-1.1c.mig";
const GUIDE: &str = "cli/tests/command/guide.xml";

#[test]
fn import_prints_a_description_and_tells_the_rest() {
    let imported = edimig(&["import", GUIDE]).exits(0).prints("message REQOTE:D:10A:UN:9.9");
    let imported = imported.tells("warning: ").tells("remark: ").tells("nur einmal");
    piped(&["generate"], imported.stdout).exits(0).prints("pub mod reqote_9_9");
}

#[test]
fn import_keeps_the_names_of_an_older_description() {
    let plain = edimig(&["import", GUIDE]).exits(0).text();
    assert!(!plain.contains("document_number"));
    piped(&["import", "--like", NEW], read(GUIDE)).exits(0).prints("document_number");
}

#[test]
fn import_dates_a_guide() {
    edimig(&["import", "--from", "2031-04-01", GUIDE]).exits(0).prints("in force from 2031-04-01");
    edimig(&["import", "--from", "1.4.2031", GUIDE]).exits(2).tells("--from");
}

#[test]
fn import_takes_a_message_from_a_un_directory() {
    let import = |more: &[&str]| {
        edimig(&[&["import", "import/tests/guides/un-directory", "--message"], more].concat())
    };
    let imported = import(&["TRYOUT", "--without", "0040,0130"]).exits(0).prints("SG2");
    assert!(!imported.text().contains("SG1"));
    piped(&["generate"], imported.stdout).exits(0).prints("pub mod tryout_90c");
    import(&["ORDERS"]).exits(1).prints_nothing().tells("only TRYOUT");
    import(&["TRYOUT", "--like", NEW]).exits(2);
    edimig(&["import", "absent.zip", "--message", "ORDERS"]).exits(2).tells("absent.zip");
}

#[test]
fn import_refuses_by_name() {
    edimig(&["import", OLD]).exits(1).prints_nothing().tells(OLD);
    edimig(&["import", "--max-bytes", "100", GUIDE]).exits(1).prints_nothing().tells("limit");
    edimig(&["import", "--like", "absent.mig", GUIDE]).exits(2).tells("absent.mig");
}

#[test]
fn diff_prints_a_change_a_line() {
    edimig(&["diff", OLD, NEW]).exits(0).prints("code 305").prints("removed\n");
    piped(&["diff", "-", NEW], read(NEW)).exits(0).prints_nothing();
    piped(&["diff", "-", NEW], "nonsense").exits(1).prints_nothing().tells("<stdin>:1");
    edimig(&["diff", OLD, "absent.mig"]).exits(2).tells("absent.mig");
}

const HANDBOOK: &str = r#"<AHB Versionsnummer="7.1">
<AWF Pruefidentifikator="35001"><M_REQOTE><S_DTM AHB_Status="Muss [1]">
<D_2005><Code AHB_Status="X">76</Code></D_2005></S_DTM></M_REQOTE></AWF>
<Bedingungen><Bedingung Nummer="[1]">Falls es regnet</Bedingung></Bedingungen></AHB>"#;

#[test]
fn import_prints_a_rules_file_and_tells_what_is_unread() {
    let imported = piped(&["import", "--guide", NEW, "--from", "2031-04-01"], HANDBOOK).exits(0);
    let imported = imported.prints("1.1c 7.1 from 2031-04-01").prints("planned_start  must [1]");
    let rules = imported.tells("unread: <stdin>:4: [1] Falls es regnet").text();
    let folder = tempfile::tempdir().unwrap();
    let older = folder.path().join("older.ahb");
    fs::write(&older, rules.replace("unread", "BGM+Z29")).unwrap();
    let older = older.to_str().unwrap();
    piped(&["import", "--guide", NEW, "--like", older], HANDBOOK).exits(0).prints("BGM+Z29");
    piped(&["diff", "-", older], rules).exits(0).prints("unread → condition 1 BGM+Z29\n");
}

#[test]
fn import_tells_a_faulty_handbook_from_wrong_usage() {
    piped(&["import", "--guide", NEW], HANDBOOK.replace("76", "77")).exits(1).tells("<stdin>:2");
    piped(&["import"], HANDBOOK).exits(1).prints_nothing().tells("handbook");
    piped(&["import", "--guide", NEW, "--from", "1.4.2031"], HANDBOOK).exits(2).tells("--from");
}

#[test]
fn generate_prints_the_builders_code() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.mig"), read(OLD)).unwrap();
    let builder = Builder::new().dir(folder.path()).file(workspace().join(NEW));
    let expected = builder.serde(true).derive("own::Derive").generate().unwrap();
    let folder = folder.path().to_str().unwrap();
    let run = edimig(&["generate", "--serde", "--derive", "own::Derive", folder, NEW]);
    assert_eq!(run.exits(0).text(), expected);
}

#[test]
fn generate_tells_faulty_content_from_wrong_usage() {
    piped(&["generate"], "nonsense").exits(1).prints_nothing().tells("<stdin>:1");
    edimig(&["generate", "absent.mig"]).exits(2).tells("absent.mig");
    edimig(&["generate", "--derive", "A, B", NEW]).exits(2).tells("A, B");
}
