//! The errors of `mig!`. Its code is tested in `edimig-derive`.

use std::fs;

use edimig_codegen::__private::in_place;

#[test]
fn each_fault_names_its_file_as_written_and_its_line() {
    let root = tempfile::tempdir().unwrap();
    let faulty = "message ORDERS:D:96A:UN\n0010 M - BGM+{kind: Kind}\n0020 X - UNS+S\n";
    fs::write(root.path().join("faulty.mig"), faulty).unwrap();
    fs::write(root.path().join("sound.mig"), "message INVOIC:D:96A:UN\n").unwrap();
    let paths = ["sound.mig", "faulty.mig", "missing.mig"].map(str::to_owned);
    let faults = in_place(root.path(), &paths, false).unwrap_err();
    let expected = [(1, "--> faulty.mig:2:"), (1, "--> faulty.mig:3:"), (2, "read missing.mig:")];
    assert_eq!(faults.len(), expected.len(), "{faults:?}");
    for ((file, text), (expected_file, place)) in faults.iter().zip(expected) {
        assert!(*file == expected_file && text.contains(place), "{file}: {text}");
    }
}
