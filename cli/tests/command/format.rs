//! `fmt`

use std::fs;

use crate::support::{edimig, piped};

const LOOSE: &str = "message   A:D:96A:UN\n20 M - BGM+{kind:1001}   # why\n";
const NEAT: &str = "message A:D:96A:UN\n0020 M - BGM+{kind: 1001}  # why\n";

#[test]
fn a_folder_is_checked_and_then_changed_in_place() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("loose.mig", LOOSE), ("neat.mig", NEAT), ("notes.txt", LOOSE)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let path = folder.path().to_str().unwrap();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();

    let listed = edimig(&["fmt", "--check", path]).exits(1).prints("loose.mig").text();
    assert_eq!((listed.lines().count(), &*read("loose.mig")), (1, LOOSE));

    edimig(&["fmt", path]).exits(0).prints_nothing();
    assert_eq!([read("loose.mig"), read("notes.txt")], [NEAT, LOOSE]);
    edimig(&["fmt", "--check", path]).exits(0).prints_nothing();
}

#[test]
fn a_faulty_file_is_left_alone_and_does_not_stop_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let faulty = format!("{LOOSE}30 X - DTM\n");
    fs::write(folder.path().join("a.mig"), &faulty).unwrap();
    fs::write(folder.path().join("b.mig"), LOOSE).unwrap();
    edimig(&["fmt", folder.path().to_str().unwrap()]).exits(1).tells("a.mig:3:4");
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!([read("a.mig"), read("b.mig")], [&*faulty, NEAT]);
}

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(piped(&["fmt"], LOOSE).exits(0).text(), NEAT);
}

#[test]
fn the_importer_writes_that_layout() {
    let imported = edimig(&["import", "cli/tests/command/guide.xml"]).exits(0);
    piped(&["fmt", "--check"], imported.stdout).exits(0);
}

#[test]
fn a_rules_file_is_known_by_its_content() {
    let loose = "handbook   A:D:96A:UN  1.0\n# why\nuse case   1   \"One\"\n";
    let neat = piped(&["fmt"], loose).exits(0).prints("handbook A:D:96A:UN 1.0\n").prints("# why");
    piped(&["fmt", "--check"], neat.stdout).exits(0);
}
