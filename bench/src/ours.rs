//! edimig's jobs. They are never inlined, so that a profiler can name them.

use std::hint::black_box;
use std::io::Read;

use edimig::{Interchange, Message, Options, Reader};

#[inline(never)]
pub fn read<M: Message>(input: impl Read) {
    for message in Reader::new(input).expect("the envelope is valid").messages::<M>() {
        black_box(&message.expect("the message is valid"));
    }
}

#[inline(never)]
pub fn check<M: Message>(input: impl Read) {
    let report = edimig::check::<M>(input, &Options::new()).expect("the input can be read");
    assert_eq!(report.findings, []);
}

#[inline(never)]
pub fn write<M: Message>(interchange: &Interchange<M>) {
    black_box(interchange.to_vec().expect("the messages are valid"));
}

/// What [`write`] takes, proven to give `bytes` back.
pub fn parse<M: Message>(bytes: &[u8]) -> Interchange<M> {
    let interchange = Interchange::parse(bytes).expect("the input is valid");
    assert!(interchange.to_vec().is_ok_and(|it| it == bytes), "edimig writes other bytes");
    interchange
}
