//! Makes faulty files of sound ones.

use fastrand::Rng;

/// `text` with the first of each pair replaced by the second.
pub fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(text.to_owned(), |text, (from, to)| {
        assert!(text.contains(from), "{from} is not in {text}");
        text.replacen(from, to, 1)
    })
}

const PIECES: &[&[u8]] = &[
    b"'",
    b"+",
    b":",
    b"?",
    b"?+",
    b"?:",
    b"\n",
    b"\0",
    b"\x85",
    b"\xE4",
    b"\xC3\xA4",
    b"\xC3\x84\xC2\xA0",
    b"\xE2\x82\xAC",
    b"9",
    b"X",
    b"0123456789012345",
    b"UNH+",
    b"UNT+",
    b"UNZ+",
    b"UNG+",
    b"UNE'",
];

pub fn mutate(file: &mut Vec<u8>, rng: &mut Rng) {
    let start = rng.usize(..=file.len());
    let end = file.len().min(start + rng.usize(..30));
    match rng.u8(..5) {
        0 => drop(file.drain(start..end)),
        1 => drop(file.splice(start..start, file[start..end].to_vec())),
        2 => drop(file.splice(start..end.min(start + 1), [rng.u8(..)])),
        _ => drop(file.splice(start..start, PIECES[rng.usize(..PIECES.len())].iter().copied())),
    }
}
