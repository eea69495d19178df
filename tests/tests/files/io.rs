//! Streams that fail, stall or move to another thread.

use std::io::{self, ErrorKind, Read, Write};

use edimig::{Error, Explanation, Messages, Outcomes, Reader, Segments, Writer};

use crate::*;

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(ErrorKind::ConnectionReset.into())
    }
}

#[test]
fn a_failed_read_is_one_io_error_wherever_it_comes() {
    let whole = latin1(&file());
    for length in 0..=whole.len() {
        let input = || whole[..length].chain(Broken);
        let errors: Vec<_> = match Reader::new(input()) {
            Ok(reader) => reader.messages::<AnyMessage>().filter_map(Result::err).collect(),
            Err(error) => vec![error],
        };
        let kinds: Vec<_> = errors.iter().map(|it| it.io_error().map(io::Error::kind)).collect();
        assert_eq!(kinds, [Some(ErrorKind::ConnectionReset)], "after {length} bytes");
        assert!(edimig::check::<AnyMessage>(input(), &Options::new()).is_err());
        assert!(edimig::explain::<AnyMessage, _>(input(), &Options::new()).any(|it| it.is_err()));
    }
}

#[test]
fn a_message_is_handed_out_before_more_input_is_asked_for() {
    let so_far = latin1(&[UNB, MESSAGE].concat());
    let mut messages = Reader::new(so_far.chain(Broken)).unwrap().messages::<AnyMessage>();
    assert!(messages.next().unwrap().is_ok());
}

/// Fails the first write.
struct Hiccup(bool);

impl Write for Hiccup {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if std::mem::take(&mut self.0) {
            Err(ErrorKind::StorageFull.into())
        } else {
            Ok(bytes.len())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_writer_whose_output_has_failed_never_finishes() {
    let Interchange { envelope, messages, .. } = parse(&latin1(&file()));
    let mut writer = Writer::new(Hiccup(true), &envelope.unwrap()).unwrap();
    let error = writer.write(&messages[0]).unwrap_err();
    assert_eq!(error.io_error().unwrap().kind(), ErrorKind::StorageFull);
    assert!(writer.write(&messages[0]).is_err());
    assert!(writer.finish().is_err());
}

#[test]
fn nothing_of_a_faulty_message_is_written() {
    let Interchange { envelope, messages, .. } = parse(&latin1(&file()));
    let AnyMessage::Reqote1_1c(mut faulty) = messages[0].clone() else { panic!() };
    faulty.location_id = "x".repeat(36).into();
    let mut writer = Writer::new(Vec::new(), &envelope.unwrap()).unwrap();
    assert!(writer.write(&faulty).is_err());
    writer.write(&messages[0]).unwrap();
    assert_eq!(writer.finish().unwrap(), latin1(&file()));
}

/// Readers, writers, messages and errors can move to another thread.
const _: fn() = || {
    fn is_shareable<T: Send + Sync>() {}
    type Input = std::fs::File;
    is_shareable::<(Reader<Input>, Writer<Input>, Segments<Input>, Explanation<Input, AnyMessage>)>(
    );
    is_shareable::<(Messages<Input, AnyMessage>, Outcomes<Input, AnyMessage>)>();
    is_shareable::<(Interchange<AnyMessage>, Error, Finding)>();
};
