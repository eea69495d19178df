//! A file's segments beside the guide's names, with its findings among them.

use std::io::{self, Read};
use std::iter::{FusedIterator, Peekable};
use std::marker::PhantomData;
use std::vec::IntoIter;

use super::file::{File, Found, Purpose, SecondInterchange};
use crate::diagnose::{ExplainedSegment, Visit};
use crate::finding::Finding;
use crate::interchange::message::Message;
use crate::interchange::options::Options;

/// An item of an [`Explanation`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Explained {
    /// A segment.
    Segment(ExplainedSegment),
    /// A finding in the segment before it.
    Finding(Finding),
}

/// The iterator of [`explain`]. Only I/O errors are its errors.
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Explanation<R, M> {
    input: R,
    file: File<'static>,
    /// What is left of the last step. A segment is spelt out only when its turn comes.
    visits: Peekable<IntoIter<Visit>>,
    findings: Peekable<IntoIter<Finding>>,
    message: PhantomData<fn() -> M>,
}

/// Goes through a file, faulty or not, as messages of type `M`.
pub fn explain<M: Message, R: Read>(input: R, options: &Options) -> Explanation<R, M> {
    Explanation {
        input,
        file: File::new(options, Purpose::Explanation, SecondInterchange::Read),
        visits: IntoIter::default().peekable(),
        findings: IntoIter::default().peekable(),
        message: PhantomData,
    }
}

impl<R: Read, M: Message> Iterator for Explanation<R, M> {
    type Item = io::Result<Explained>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (window, finding) = (self.file.scanner.window(), self.findings.peek());
            let is_due =
                |visit: &Visit| finding.is_none_or(|it| Some(visit.offset(window)) <= it.offset());
            if let Some(visit) = self.visits.next_if(is_due) {
                return Some(Ok(Explained::Segment(visit.explain(window))));
            }
            if let Some(finding) = self.findings.next() {
                return Some(Ok(Explained::Finding(finding)));
            }
            if self.file.step(&mut self.input)? == Found::Message {
                self.file.read::<M>();
            }
            match self.file.findings.take() {
                Ok(findings) => self.findings = findings.into_iter().peekable(),
                Err(error) => return Some(Err(error)),
            }
            self.visits =
                self.file.visits.replace(Vec::new()).unwrap_or_default().into_iter().peekable();
        }
    }
}

impl<R: Read, M: Message> FusedIterator for Explanation<R, M> {}
