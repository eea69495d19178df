//! Where reads are split changes nothing, in valid and in faulty files.

use std::io::{self, Read};

use edimig::Reader;
use edimig_tests::{Tested, Version, for_each_version};
use fastrand::Rng;

use crate::{any_file, any_options, mutate, seeds};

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
        let mut pieces = || Pieces { rest: &file, most, random: random.fork() };
        let context = format!("{options:?}\n{}", file.escape_ascii());

        let outcomes = |input: &mut dyn Read| match Reader::with_options(input, &options) {
            Ok(reader) => Ok(reader.outcomes::<M>().map(Result::unwrap).collect::<Vec<_>>()),
            Err(error) => Err(error.findings().to_vec()),
        };
        assert_eq!(outcomes(&mut pieces()), outcomes(&mut &file[..]), "{context}");
        let report = |input: &mut dyn Read| edimig::check::<M>(input, &options).unwrap();
        assert_eq!(report(&mut pieces()), report(&mut &file[..]), "{context}");
    }
}
