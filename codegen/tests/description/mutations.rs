//! No edit of a description makes the compiler panic, or emit what does not parse, and none
//! changes its meaning by being formatted.

use edimig_codegen::__private::{Resolved, check_example, load};
use edimig_codegen::Builder;

use crate::EVERY_CONSTRUCT;
use crate::format::format;

const INSERTS: [&str; 32] = [
    "+",
    ":",
    "?",
    "|",
    "*",
    "[",
    "]",
    "{",
    "}",
    "_",
    "-",
    "\"",
    "\\",
    "#",
    "'",
    " ",
    "\t",
    "\n",
    "\r",
    "\n  ",
    "\0",
    "ä",
    "\u{FEFF}",
    "\u{202E}",
    "0",
    "99999999999",
    "...",
    " ordered ",
    " SG1 ",
    " open ",
    "\n  fallback\n",
    "Self",
];

/// Marsaglia's xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % limit as u64) as usize
    }
}

fn mutate(bytes: &mut Vec<u8>, random: &mut Random) {
    let at = random.below(bytes.len());
    let end = bytes.len().min(at + 1 + random.below(40));
    match random.below(5) {
        0 => drop(bytes.remove(at)),
        1 => drop(bytes.drain(at..end)),
        2 => bytes[at] = random.below(256) as u8,
        3 => {
            let (copy, to) = (bytes[at..end].to_vec(), random.below(bytes.len()));
            bytes.splice(to..to, copy);
        }
        _ => drop(bytes.splice(at..at, INSERTS[random.below(INSERTS.len())].bytes())),
    }
}

#[test]
fn mutated_descriptions_load_or_give_errors_with_a_place() {
    let mut random = Random(0x5EED);
    let (mut loaded, mut refused) = (0, 0);
    for _ in 0..1500 {
        let mut bytes = EVERY_CONSTRUCT.as_bytes().to_vec();
        for _ in 0..=random.below(4) {
            mutate(&mut bytes, &mut random);
        }
        match load("test.mig", &bytes) {
            Ok(guide) => {
                loaded += 1;
                let model = Resolved::new(&guide);
                for &row in model.children(None) {
                    assert!(check_example(&model, row, "XXX+1").is_err());
                }
                let text = String::from_utf8(bytes).unwrap();
                let generated = Builder::new().source("test.mig", &text).generate();
                let generated = generated.unwrap_or_else(|error| panic!("{error}\n{text}"));
                let formatted = format(&text);
                assert_eq!(format(&formatted), formatted, "formatting again changes it");
                let again = Builder::new().source("test.mig", &formatted).generate().unwrap();
                assert!(again == generated, "formatting changes the code of:\n{text}");
            }
            Err(error) => {
                refused += 1;
                let shown = error.to_string();
                assert!(shown.contains("test.mig:"), "{shown}");
                assert!(!shown.contains(|it: char| it.is_control() && it != '\n'), "{shown:?}");
            }
        }
    }
    assert!(loaded > 0 && refused > 0);
}

#[test]
fn a_description_can_be_cut_off_anywhere() {
    for end in 0..EVERY_CONSTRUCT.len() {
        if let Err(error) = load("test.mig", &EVERY_CONSTRUCT.as_bytes()[..end]) {
            assert!(error.to_string().contains("test.mig:"), "{error}");
        }
    }
}
