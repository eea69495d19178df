//! Reads any bytes, with and without types, and writes back what is valid.

#![no_main]

use std::fmt::Debug;
use std::io::{self, Read};

use edimig::__private::{Verdicts, verdicts};
use edimig::{Finding, Interchange, Message, Options, Reader, UntypedMessage};

edimig::include_messages!();

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // The length chooses the options, so that any message file is a seed as it stands.
    let options = Options::new().with_strict(file.len().is_multiple_of(2));
    let options = options.with_lenient(file.len().is_multiple_of(3));
    let options = match file.len() % 23 {
        0 | 1 => options.with_join_lines(true),
        2 => options.with_max_segment_bytes(60),
        3 => options.with_max_message_bytes(200),
        4 => options.with_max_segments(12),
        5 => options.with_max_findings(2),
        _ => options,
    };
    let is_valid = verdict::<AnyMessage>(file, &options);
    assert!(verdict::<UntypedMessage>(file, &options) || !is_valid);
    if let Ok(reader) = Reader::with_options(file, &options) {
        // Loose segments know no UNZ, so one without its terminator is cut off even if lenient.
        assert!(
            reader.segments().filter(Result::is_err).count() == 0 || !is_valid || options.lenient
        );
    }
    assert!(edimig::explain::<AnyMessage, _>(file, &options).all(|item| item.is_ok()));
});

fn verdict<M: Message + PartialEq + Debug>(file: &[u8], options: &Options) -> bool {
    assert!(verdicts::<M>(file, options).iter().all(Verdicts::agree));
    let report = edimig::check::<M>(file, options).unwrap();
    let pieces = Pieces { rest: file, most: 1 + file.len() % 37 };
    assert_eq!(edimig::check::<M>(pieces, options).unwrap(), report);
    let is_printable = |finding: &Finding| !finding.to_string().contains(char::is_control);
    assert!(report.findings.iter().all(is_printable));

    let read = Interchange::<M>::parse_with(file, options);
    assert_eq!(read.is_ok(), report.is_valid() && report.interchange_count == 1);
    // What was mended may not fit the notation that the file declares.
    if let Some(read) = read.as_ref().ok().filter(|_| !options.lenient) {
        assert_eq!(read.messages.len() as u64, report.message_count);
        let (written, strict) = (read.to_vec().unwrap(), Options::new().with_strict(true));
        assert_eq!(&Interchange::parse_with(&written, &strict).unwrap(), read);
    }
    read.is_ok()
}

struct Pieces<'a> {
    rest: &'a [u8],
    most: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.most);
        self.rest.read(&mut buffer[..length])
    }
}
