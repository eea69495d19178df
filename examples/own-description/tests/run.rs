//! Runs the example.

use std::process::Command;

#[test]
fn writes_and_reads_its_own_message() {
    let output = Command::new(env!("CARGO_BIN_EXE_edimig-own-description")).output().unwrap();
    assert_eq!(
        String::from_utf8_lossy(&output.stdout),
        "UNH+1+INSRPT:D:10A:UN:demo'BGM+4+R-17'DTM+137:202610010800?+00:303'DOC+21+F1'\
         STS+Z06+Z10'FTX+AAO+++Cellar?: second door'UNT+7+1'\n\
         F1: The display shows nothing\n"
    );
}
