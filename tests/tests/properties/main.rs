//! What holds for any input, tried on seeded random messages.
//!
//! `EDIMIG_TEST_EFFORT=100` tries a hundred times as many, which takes a release build.

mod mutations;
mod parsers;
mod round_trip;
mod streaming;

use edimig::Options;
use edimig_tests::{Draft, Notation, Style, Version};
use fastrand::Rng;

/// Any UNA, character set and syntax version that `version` can be written in.
fn any_notation(random: &mut Rng, version: &Version) -> Notation {
    let sets = version.character_sets();
    let mut service = *b":+?'*|~\\^!=-/\x1D\x1F";
    random.shuffle(&mut service);
    let [component, element, release, fifth, terminator, ..] = service;
    let mark = *random.choice(b".,").unwrap();
    let una = match random.u8(..6) {
        0 | 1 => Notation::DEFAULT.una,
        2 => [b':', b'+', mark, b'?', b' ', b'\''],
        3 => [component, element, mark, release, b' ', b'\n'],
        _ => [component, element, mark, release, fifth, terminator],
    };
    Notation { una, character_set: random.choice(sets).unwrap(), version: random.u8(1..=4) }
}

/// One to three valid messages.
fn any_messages<'v>(random: &mut Rng, version: &'v Version, notation: &Notation) -> Vec<Draft<'v>> {
    let mut alphabet = "ABCXYZ0123456789ABCXYZ .,-:+?'*=/!".to_owned();
    alphabet += match notation.character_set {
        "UNOA" => "",
        "UNOB" => "abc",
        "UNOC" => "abc|~\\^äßÿ",
        _ => "abc|~\\^äß€😀",
    };
    if random.bool() {
        alphabet.retain(|it| it.is_ascii_alphanumeric());
    }
    let mut style = Style::Random(random.fork(), alphabet.chars().collect());
    (0..random.usize(1..=3)).map(|_| Draft::new(&version.message, &mut style, 0)).collect()
}

/// A valid interchange.
fn any_file(random: &mut Rng, version: &Version) -> Vec<u8> {
    let notation = any_notation(random, version);
    notation.interchange(&any_messages(random, version, &notation))
}

/// Changes, inserts, removes or repeats a few bytes.
fn mutate(random: &mut Rng, file: &mut Vec<u8>) {
    const PIECES: [&[u8]; 16] = [
        b"'",
        b"+",
        b":",
        b"?",
        b"\n",
        b"\r\n",
        b" ",
        b"\0",
        b"\xC3\xA4",
        b"\x80",
        b"1",
        b"A",
        b"UNH+1+",
        b"UNT+2+1'",
        b"UNZ+1+R1'",
        b"UNG+++++G'",
    ];
    for _ in 0..random.usize(1..=3) {
        let at = random.usize(..=file.len());
        let until = file.len().min(at + random.choice([0, 1, 1, 1, 4, 30]).unwrap());
        let piece = match random.u8(..8) {
            0 => vec![random.u8(..)],
            1 => Vec::new(),
            2 => file[at..until].repeat(2),
            3 => file[random.usize(..=at)..at].iter().copied().take(60).collect(),
            _ => random.choice(PIECES).unwrap().to_vec(),
        };
        file.splice(at..until, piece);
    }
}

/// Fewer for a large guide, whose messages are long.
fn seeds(version: &Version, for_small_guide: usize) -> impl Iterator<Item = Rng> {
    let effort = std::env::var("EDIMIG_TEST_EFFORT").map_or(1, |factor| factor.parse().unwrap());
    let count = effort * for_small_guide * 20 / version.paths().len().max(20);
    (0..count as u64).map(Rng::with_seed)
}

/// Often with a limit that the file comes near.
fn any_options(random: &mut Rng, length: usize) -> Options {
    let options = Options::new().with_strict(random.bool()).with_join_lines(random.u8(..4) == 0);
    let options = options.with_lenient(random.u8(..3) == 0);
    match random.u8(..8) {
        0 => options.with_max_segment_bytes(random.usize(..100)),
        1 => options.with_max_message_bytes(random.usize(..=length)),
        2 => options.with_max_segments(random.u32(..30)),
        3 => options.with_max_findings(random.usize(..3)),
        _ => options,
    }
}
