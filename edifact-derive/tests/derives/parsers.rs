//! The parser of a derived type accepts just what the diagnosis finds no fault of syntax in.

use edimig::__private::verdicts;
use edimig::{Message, Options};
use fastrand::Rng;

use crate::compare::message;
use crate::{constructs, parity, reqote};

#[test]
fn parser_and_diagnosis_agree() {
    assert_agree::<constructs::Offer>(&constructs::FULL);
    assert_agree::<reqote::Reqote>(&parity::FULL);
}

fn assert_agree<M: Message>(full: &[&str]) {
    let mut parsed = [0; 2];
    for seed in 0..2000 {
        let random = &mut Rng::with_seed(seed);
        let mut segments: Vec<_> = full.iter().map(|it| it.to_string()).collect();
        for _ in 0..random.usize(..3) {
            change(random, &mut segments);
        }
        let text = message(&segments.iter().map(String::as_str).collect::<Vec<_>>());
        let file = saved(random, &text);
        let options = match random.u8(..9) {
            0 => Options::new().with_max_segments(random.u32(..30)),
            1 => Options::new().with_max_segment_bytes(random.usize(..90)),
            2 => Options::new().with_max_message_bytes(random.usize(..500)),
            _ => Options::new().with_strict(random.bool()).with_lenient(random.bool()),
        };
        for verdict in verdicts::<M>(&file, &options) {
            assert!(verdict.agree(), "{verdict:#?}\n{}, {options:?}", file.escape_ascii());
            parsed[usize::from(verdict.is_parsed)] += 1;
        }
    }
    assert!(!parsed.contains(&0), "both verdicts must occur");
}

fn change(random: &mut Rng, segments: &mut Vec<String>) {
    const TEXTS: [&str; 12] = ["", "", ":", "+", "?+", "??", "ä", "Ã¤", "X", "1", ".5", ",5"];
    let [at, other] = [(); 2].map(|()| random.usize(1..segments.len()));
    match random.u8(..8) {
        0 => drop(segments.remove(at)),
        1 => segments.insert(other, segments[at].clone()),
        2 => segments.insert(at, segments[at].clone()),
        3 => segments.swap(at, at.max(2) - 1),
        _ => {
            let mut characters: Vec<_> = segments[at].chars().collect();
            let from = random.usize(..=characters.len());
            let until = characters.len().min(from + random.choice([0, 0, 1, 2, 99]).unwrap());
            characters.splice(from..until, random.choice(TEXTS).unwrap().chars());
            segments[at] = characters.into_iter().collect();
        }
    }
}

/// In Latin-1, with any service characters and line ends.
fn saved(random: &mut Rng, text: &str) -> Vec<u8> {
    let (una, text) = match random.u8(..6) {
        0 => ("", text.replace('\'', "'\r\n")),
        1 => ("UNA:+,? '", text.replace('.', ",")),
        2 => ("UNA:+.? \n", text.replace('\'', "\n\n")),
        3 => ("UNA=*.\\ '", text.replace(':', "=").replace('+', "*").replace('?', "\\")),
        _ => ("", text.to_owned()),
    };
    una.chars().chain(text.chars()).map(|it| u8::try_from(it).unwrap()).collect()
}
