//! The UN's directories D.96A and D.10A, and messages that others wrote for them.

use std::fs;
use std::path::{Path, PathBuf};

use edimig_codegen::Builder;
use edimig_import::{Options, UnDirectory};

use crate::generated::{cargo, scratch_crate, segments};
use crate::shared;

/// Prints a line for each file: the refusal, or `ok` and its messages written again.
const PROGRAM: &str = r#"
edimig::include_messages!();

/// The sample of the manual.
fn show(bytes: &[u8]) -> Result<(), Box<dyn std::error::Error>> {
    MANUAL
    assert!(buyer.is_some());
    Ok(())
}

fn main() {
    for path in std::env::args().skip(1) {
        let mut options = edimig::Options::default();
        options.lenient = path.contains("third-party");
        let bytes = std::fs::read(&path).unwrap();
        match edimig::Interchange::<AnyMessage>::parse_with(&bytes, &options) {
            Ok(mut read) => {
                // What was tolerated, such as small letters under UNOA, is not written.
                read.envelope.take_if(|_| options.lenient);
                let written = read.to_vec().unwrap();
                let again = edimig::Interchange::<AnyMessage>::parse(&written).unwrap();
                assert_eq!(again.messages, read.messages);
                println!("ok {}", written.into_iter().map(char::from).collect::<String>());
            }
            Err(error) => println!("{error}"),
        }
    }
    show(b"UNH+1+ORDERS:D:96A:UN'BGM+220'DTM+4'NAD+BY'LIN+1++A:SA'QTY+21:5'UNS+S'UNT+8+1'").unwrap();
}
"#;

/// The messages in which one segment fits two rows, as their segment tables show: between the two
/// stands nothing that is required.
const AMBIGUOUS: [(&str, u32, u32); 3] =
    [("DELFOR", 680, 270), ("DELJIT", 490, 310), ("INVRPT", 390, 610)];

/// The files of D.96A with a fault that lenient reading does not mend, and a part of the error.
const REFUSED: [(&str, &str); 4] = [
    ("19b4e4_aperak.edi", SHORT_DATE),
    ("50f6a2_aperak_rejected.edi", SHORT_DATE),
    ("order.edi", SHORT_DATE),
    ("order2.edi", "UNZ"),
];

/// UNB declares syntax version 4, which has the century in its date.
const SHORT_DATE: &str = "UNB (interchange header), element 5, component 1 (date)";

fn d96a() -> UnDirectory {
    let archive = fs::read(shared("guides/un/d96a.zip")).unwrap();
    UnDirectory::read("d96a.zip", &archive, &Options::new()).unwrap()
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(shared(folder)).unwrap().map(|file| file.unwrap().path());
    let mut files: Vec<_> = files.collect();
    files.sort();
    files
}

fn latin_1(path: &Path) -> String {
    fs::read(path).unwrap().into_iter().map(char::from).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_message_of_d96a_generates_or_is_ambiguous() {
    let directory = d96a();
    assert_eq!(directory.message_types().len(), 125);
    for message in directory.message_types() {
        let imported = match AMBIGUOUS.iter().find(|(known, ..)| *known == message) {
            Some((_, later, earlier)) => {
                let refusal = directory.import(message).unwrap_err().to_string();
                let advice = format!("`--without {later:04}` or `--without {earlier:04}`");
                assert!(refusal.contains(&advice), "{refusal}");
                directory.import_without(message, &[*later]).unwrap();
                directory.import_without(message, &[*earlier])
            }
            None => directory.import(message),
        };
        let description = imported.unwrap_or_else(|error| panic!("{error}")).description;
        let code = Builder::new().source(message, description).generate().unwrap();
        assert!(code.contains(&format!("pub mod {}_96a", message.to_lowercase())));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn standard_types_compile_and_read_what_others_wrote() {
    let d10a = UnDirectory::read_folder(shared("guides/un"), &Options::new()).unwrap();
    let d96a = d96a();
    let messages = (["ORDERS", "INVOIC", "DESADV", "QUOTES", "APERAK"]
        .map(|it| (&d96a, it, "96a")))
    .into_iter()
    .chain(["REQOTE", "QUOTES"].map(|it| (&d10a, it, "10a")));
    let descriptions = messages.map(|(directory, message, release)| {
        (format!("{message}-{release}"), directory.import(message).unwrap().description)
    });
    let manual = include_str!("../../../docs/standard-messages.md");
    let sample = manual.split("```rust,ignore").nth(1).unwrap().split("```").next().unwrap();
    let folder = scratch_crate("un", &PROGRAM.replace("MANUAL", sample), descriptions);

    let bdew = files_in("samples/valid");
    let others = ["pydifact", "staedi", "edi-net"].map(|it| files_in(&format!("third-party/{it}")));
    let others = others.into_iter().flatten().filter(|path| latin_1(path).contains(":D:96A:UN"));
    let mut paths: Vec<_> = bdew.iter().cloned().chain(others).collect();
    assert_eq!((bdew.len(), paths.len()), (10, 19));
    // Those faults lie in the envelope, so the messages are read without it too.
    for (file, _) in REFUSED {
        let text = latin_1(&shared("third-party/pydifact").join(file));
        let message = &text[text.find("UNH").unwrap()..text.find("UNZ").unwrap_or(text.len())];
        paths.push(folder.join(format!("third-party-bare-{file}")));
        fs::write(paths.last().unwrap(), message).unwrap();
    }

    let results = cargo(&folder, "run", &paths);
    assert_eq!(results.lines().count(), paths.len() + 1, "{results}");
    assert!(results.ends_with("Some(\"A\"): 5\n"), "{results}");
    let mut wrong = Vec::new();
    for (path, result) in paths.iter().zip(results.lines()) {
        match (result.strip_prefix("ok "), REFUSED.iter().find(|(file, _)| path.ends_with(file))) {
            (Some(written), None) if bdew.contains(path) => {
                assert_eq!(segments(written), segments(&latin_1(path)), "{path:?}");
            }
            (Some(_), None) => {}
            (None, Some((_, cause))) if result.contains(cause) => {}
            _ => wrong.push(format!("{}: {result}", path.display())),
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
