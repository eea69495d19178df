//! All findings of a file, in one pass.

use std::io::{self, Read};

use super::file::{File, Found, Purpose, SecondInterchange};
use super::report::Report;
use crate::interchange::message::Message;
use crate::interchange::options::Options;

/// Checks a whole file as messages of type `M`, without keeping them.
///
/// ```
/// use edimig::{FaultCode, Options, UntypedMessage};
///
/// let file = "UNH+1+ORDERS:D:96A:UN'BGM+220'UNT+4+1'";
/// let report = edimig::check::<UntypedMessage>(file.as_bytes(), &Options::new())?;
/// assert_eq!(report.findings[0].code(), Some(FaultCode::WrongCount));
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
/// Only if the input cannot be read. All that is wrong with its content is in the report.
pub fn check<M: Message>(mut input: impl Read, options: &Options) -> io::Result<Report> {
    let mut file = File::new(options, Purpose::Findings, SecondInterchange::Read);
    loop {
        let has_read = file.read_ahead::<M, _>(|_, message| message.is_some());
        if !has_read {
            match file.seek(&mut input) {
                Some(Found::Message) => _ = file.read::<M>(),
                Some(Found::Envelope) => {}
                None => return Ok(file.report),
            }
        }
        if !file.findings.is_empty() {
            file.report.findings.append(&mut file.findings.take()?);
        }
    }
}
