//! A file's segments beside the guide's names, with its findings among them.

use std::io::{self, Read};
use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::Reader;
use crate::parse::{ExplainedSegment, Parser};
use crate::{Finding, Message, Options};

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
    reader: Reader<R>,
    /// What is left of the last message.
    items: std::vec::IntoIter<Explained>,
    message: PhantomData<fn() -> M>,
}

/// Goes through a file, faulty or not, as messages of type `M`.
pub fn explain<M: Message, R: Read>(input: R, options: &Options) -> Explanation<R, M> {
    let mut parser = Parser::new(input, options);
    parser.discard_repeats();
    parser.record_segments();
    Explanation { reader: Reader::start(parser), items: Default::default(), message: PhantomData }
}

impl<R: Read, M: Message> Iterator for Explanation<R, M> {
    type Item = io::Result<Explained>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.items.len() == 0 {
            let is_over = self.reader.step::<M>().is_none();
            let input = self.reader.cursor();
            let segments = input.take_recorded_segments().into_iter().map(Explained::Segment);
            let findings = match input.take_findings() {
                Ok(findings) => findings.into_iter().map(Explained::Finding),
                Err(error) => return Some(Err(error)),
            };
            let mut items: Vec<_> = segments.chain(findings).collect();
            items.sort_by_key(|item| match item {
                Explained::Segment(segment) => Some(segment.offset),
                Explained::Finding(finding) => finding.offset(),
            });
            self.items = items.into_iter();
            if is_over {
                break;
            }
        }
        self.items.next().map(Ok)
    }
}

impl<R: Read, M: Message> FusedIterator for Explanation<R, M> {}
