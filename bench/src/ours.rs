//! edimig's jobs. They are never inlined, so that a profiler can name them.

use std::hint::black_box;
use std::io::Read;

use edimig::use_case::Context;
use edimig::{Interchange, Message, Options, Reader, Timestamp};

#[inline(never)]
pub fn read<M: Message>(input: impl Read) {
    for message in Reader::new(input).expect("the envelope is valid").messages::<M>() {
        black_box(&message.expect("the message is valid"));
    }
}

/// Reads a whole file where it lies in memory.
#[inline(never)]
pub fn read_slice<M: Message>(bytes: &[u8]) {
    black_box(&Interchange::<M>::parse(bytes).expect("the file is valid"));
}

#[inline(never)]
pub fn check<M: Message>(input: impl Read, options: &Options) {
    let report = edimig::check::<M>(input, options).expect("the input can be read");
    assert_eq!(report.findings, []);
}

#[inline(never)]
pub fn write<M: Message>(interchange: &Interchange<M>) {
    black_box(interchange.to_vec().expect("the messages are valid"));
}

/// What writing the type of a use case does, with the version's type.
#[inline(never)]
pub fn check_and_write<M: Message>(interchange: &Interchange<M>) {
    let context = Context::outgoing();
    assert!(interchange.messages.iter().all(|it| it.check_use_case(&context).is_accepted()));
    write(interchange);
}

/// Shortly after the inputs were made.
pub fn moment() -> Timestamp {
    "2026-12-01T12:00:00Z".parse().expect("the time exists")
}

/// Checks use cases as a receiver does.
pub fn with_use_cases() -> Options {
    Options::new().with_use_cases(Context::incoming().at(moment()))
}

/// What [`write`] takes, proven to give `bytes` back.
pub fn parse<M: Message>(bytes: &[u8]) -> Interchange<M> {
    let interchange = Interchange::parse(bytes).expect("the input is valid");
    assert!(interchange.to_vec().is_ok_and(|it| it == bytes), "edimig writes other bytes");
    interchange
}
