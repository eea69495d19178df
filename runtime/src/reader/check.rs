//! All findings of a file, in one pass.

use std::io::{self, Read};

use super::Reader;
use super::progress::Step;
use crate::parse::Parser;
use crate::{Address, Finding, Message, Options, Text};

/// How many distinct identifiers a [`Report`] lists.
const LISTED_IDENTIFIERS: usize = 100;

/// What [`check`] found. Parties and reference are as UNB has them, even where it is faulty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every error and warning, in the order of the input.
    pub findings: Vec<Finding>,
    /// How many messages were read, faulty ones included.
    pub message_count: u64,
    /// The distinct identifiers of those messages, up to 100.
    pub identifiers: Vec<Text>,
    /// The sender in UNB.
    pub sender: Option<Address>,
    /// The receiver in UNB.
    pub receiver: Option<Address>,
    /// The interchange control reference in UNB.
    pub reference: Option<Text>,
    /// Whether UNB marks the interchange as a test.
    pub is_test: bool,
    /// Whether reading came as far as UNZ.
    pub has_trailer: bool,
}

impl Report {
    /// Whether there is no error. There may be warnings.
    pub fn is_valid(&self) -> bool {
        !self.findings.iter().any(Finding::is_error)
    }
}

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
pub fn check<M: Message>(input: impl Read, options: &Options) -> io::Result<Report> {
    let mut parser = Parser::new(input, options);
    parser.discard_repeats();
    let mut reader = Reader::start(parser);
    let mut report = Report::default();
    if let Some(header) = &reader.progress.header {
        let party = |element| Some(Address::read(header, element)).filter(|it| !it.id.is_empty());
        (report.sender, report.receiver) = (party(3), party(4));
        report.reference = Some(Text::from(header.get(6, 1))).filter(|it| !it.is_empty());
        report.is_test = header.get(12, 1) == "1";
    }
    while let Some(step) = reader.step::<M>() {
        let input = reader.cursor();
        if let Step::Message(_) = step {
            report.message_count += 1;
            let (known, identifier) = (&mut report.identifiers, input.identifier());
            if known.len() < LISTED_IDENTIFIERS && !known.iter().any(|it| it == identifier) {
                known.push(identifier.into());
            }
        }
        if input.has_news() {
            report.findings.append(&mut input.take_findings()?);
        }
    }
    report.has_trailer = reader.progress.has_trailer;
    Ok(report)
}
