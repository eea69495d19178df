//! Where reads are split changes nothing, in valid and in faulty files.

use std::io::{self, Read};

use edimig::{Interchange, Options, Reader};
use edimig_tests::{Notation, Tested, Version, for_each_version};
use fastrand::Rng;

use crate::{any_file, any_messages, any_options, mutate, seeds};

/// Gives at most `most` bytes a read, and is interrupted now and then.
struct Pieces<'a> {
    rest: &'a [u8],
    most: usize,
    random: Rng,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.random.u8(..16) == 0 {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let length = buffer.len().min(self.random.usize(1..=self.most));
        self.rest.read(&mut buffer[..length])
    }
}

for_each_version!(any_split);

fn any_split<M: Tested>(version: &Version) {
    for mut random in seeds(version, 80) {
        let mut file = any_file(&mut random, version);
        if random.u8(..4) > 0 {
            mutate(&mut random, &mut file);
        }
        let options = any_options(&mut random, file.len());
        let most = random.choice([1, 3, 17, 200]).unwrap();
        assert_split_changes_nothing::<M>(&file, &options, most, &mut random);
    }
}

for_each_version!(like_messages);

/// From the second on, each is read before its end is known, unless it comes byte by byte.
fn like_messages<M: Tested>(version: &Version) {
    for mut random in seeds(version, 12) {
        let character_set = *random.choice(version.character_sets()).unwrap();
        let notation = Notation { character_set, ..Notation::DEFAULT };
        let messages = any_messages(&mut random, version, &notation);
        let mut file = notation.interchange(&[&messages[..]; 3].concat());
        let mut later = file.split_off(file.len() / 2);
        if random.u8(..4) > 0 {
            mutate(&mut random, &mut later);
        }
        file.append(&mut later);
        let options = any_options(&mut random, file.len());
        for most in [1, file.len() / 2] {
            assert_split_changes_nothing::<M>(&file, &options, most, &mut random);
        }
    }
}

fn assert_split_changes_nothing<M: Tested>(
    file: &[u8],
    options: &Options,
    most: usize,
    random: &mut Rng,
) {
    let mut pieces = || Pieces { rest: file, most, random: random.fork() };
    let context = format!("{options:?}\n{}", file.escape_ascii());

    let outcomes = |input: &mut dyn Read| match Reader::with_options(input, options) {
        Ok(reader) => Ok(reader.outcomes::<M>().map(Result::unwrap).collect::<Vec<_>>()),
        Err(error) => Err(error.findings().to_vec()),
    };
    assert_eq!(outcomes(&mut pieces()), outcomes(&mut &file[..]), "{context}");
    let report = |input: &mut dyn Read| edimig::check::<M>(input, options).unwrap();
    assert_eq!(report(&mut pieces()), report(&mut &file[..]), "{context}");

    // A slice is read where it lies.
    let findings = |error: edimig::Error| error.findings().to_vec();
    let streamed = Reader::with_options(pieces(), options).and_then(|it| it.messages().collect());
    let at_once = Interchange::<M>::parse_with(file, options).map(|it| it.messages);
    assert_eq!(at_once.map_err(findings), streamed.map_err(findings), "{context}");
}
