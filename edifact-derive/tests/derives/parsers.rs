//! What a derived type reads does not depend on where the input is split, and so not on whether its
//! quick parser gets to the end.

use std::fmt::Debug;
use std::io::{self, Read};

use edimig::{Message, Options, Reader};
use fastrand::Rng;

use crate::compare::message;
use crate::{constructs, parity, reqote};

/// Gives at most so many bytes at a time.
struct Pieces<'a>(&'a [u8], usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn both_parsers_agree() {
    assert_agree::<constructs::Offer>(&constructs::FULL);
    assert_agree::<reqote::Reqote>(&parity::FULL);
}

fn assert_agree<M: Message + Debug>(full: &[&str]) {
    for seed in 0..600 {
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
            _ => Options::new().with_strict(random.bool()),
        };
        let read = |size| {
            let reader = Reader::with_options(Pieces(&file, size), &options);
            format!("{:?}", reader.map(|it| it.outcomes::<M>().collect::<Vec<_>>()))
        };
        // No whole group is ever in memory, so no quick parser gets to its end.
        let expected = read(1);
        for size in [random.usize(2..200), usize::MAX] {
            assert_eq!(read(size), expected, "{}, {options:?}", file.escape_ascii());
        }
    }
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
