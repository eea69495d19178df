//! The quick parser of a type accepts only what its reporting parser does, with the same values.

use std::io::{self, Read};

use edimig::{Outcome, Reader};
use edimig_tests::{Notation, Tested, Version, for_each_version};
use fastrand::Rng;

use crate::{any_messages, seeds};

/// No whole group is ever in memory, so no quick parser gets to its end.
struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

for_each_version!(both_agree);

fn both_agree<M: Tested>(version: &Version) {
    for mut random in seeds(version, 60) {
        let message = &any_messages(&mut random, version, &Notation::DEFAULT)[0];
        let valid: Vec<_> =
            message.segments().iter().map(|it| Notation::DEFAULT.segment(it)).collect();
        for _ in 0..5 {
            let mut segments = valid.clone();
            for _ in 0..random.usize(..3) {
                change(&mut random, &mut segments);
            }
            let reference = segments[0].split(|byte| *byte == b'+').nth(1).unwrap().to_vec();
            segments.push(
                [format!("UNT+{}+", segments.len() + 1).as_bytes(), &reference, b"'"].concat(),
            );
            let file = segments.join(*random.choice(&[&b""[..], b"", b"\r\n"]).unwrap());
            let (quick, careful) = (outcomes::<M>(&file[..]), outcomes(ByteByByte(&file)));
            assert_eq!(quick, careful, "{}", file.escape_ascii());
        }
    }
}

/// Many of these changes leave a message valid, though not in written form.
fn change(random: &mut Rng, segments: &mut Vec<Vec<u8>>) {
    if segments.len() < 2 {
        return;
    }
    let [at, other] = [(); 2].map(|()| random.usize(1..segments.len()));
    let segment = &mut segments[at];
    let separators: Vec<_> =
        (0..segment.len()).filter(|at| b":+'".contains(&segment[*at])).collect();
    let separator = random.usize(..separators.len());
    match random.u8(..7) {
        0 => drop(segments.remove(at)),
        1 => segments.insert(other, segments[at].clone()),
        2 => segments.insert(at, segments[at].clone()),
        3 => segments.swap(at, at.max(2) - 1),
        4 => segment.insert(separators[separator], *random.choice(b":+").unwrap()),
        5 => drop(segment.drain(separators[separator]..segment.len() - 1)),
        _ => {
            let next = separators.get(separator + 1).copied();
            segment.drain(separators[separator] + 1..next.unwrap_or(segment.len()));
        }
    }
}

fn outcomes<M: Tested>(input: impl Read) -> Vec<Outcome<M>> {
    Reader::new(input).unwrap().outcomes().map(Result::unwrap).collect()
}
