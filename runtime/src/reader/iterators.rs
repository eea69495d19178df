//! The ways to go through a [`Reader`].

use std::io::{self, Read};
use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::Reader;
use crate::outline::Tag;
use crate::{Finding, FunctionalGroup, Message, MessageHeader, Result, UntypedSegment};

/// The iterator of [`Reader::messages`].
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Messages<R, M> {
    pub(super) reader: Reader<R>,
    pub(super) message: PhantomData<fn() -> M>,
}

impl<R, M> Messages<R, M> {
    /// The group that holds the message just read, with the messages counted up to that one.
    pub fn group(&self) -> Option<&FunctionalGroup> {
        self.reader.progress.group.as_ref()
    }
}

impl<R: Read, M: Message> Iterator for Messages<R, M> {
    type Item = Result<M>;

    #[inline]
    fn next(&mut self) -> Option<Result<M>> {
        self.reader.next_message()
    }
}

impl<R: Read, M: Message> FusedIterator for Messages<R, M> {}

/// A message with its findings, or findings in the envelope.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outcome<M> {
    /// What UNH says; `None` for findings in the envelope.
    pub header: Option<MessageHeader>,
    /// The message, if its findings are no more than warnings and broken remark rules. So all
    /// that a CONTRL accepts can be read.
    pub message: Option<M>,
    /// The errors and warnings.
    pub findings: Vec<Finding>,
}

/// The iterator of [`Reader::outcomes`]. Only I/O errors are its errors.
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Outcomes<R, M> {
    pub(super) reader: Reader<R>,
    pub(super) message: PhantomData<fn() -> M>,
}

impl<R, M> Outcomes<R, M> {
    /// The group that holds the message just read, with the messages counted up to that one.
    pub fn group(&self) -> Option<&FunctionalGroup> {
        self.reader.progress.group.as_ref()
    }
}

impl<R: Read, M: Message> Iterator for Outcomes<R, M> {
    type Item = io::Result<Outcome<M>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.reader.next_outcome()
    }
}

impl<R: Read, M: Message> FusedIterator for Outcomes<R, M> {}

/// The iterator of [`Reader::segments`].
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Segments<R> {
    pub(super) reader: Reader<R>,
}

impl<R: Read> Iterator for Segments<R> {
    type Item = Result<UntypedSegment>;

    fn next(&mut self) -> Option<Self::Item> {
        let input = self.reader.cursor();
        input.resume();
        let segment = (input.tag() != Tag::END).then(|| UntypedSegment::read(input));
        self.reader.take_error().map(|()| segment).transpose()
    }
}

impl<R: Read> FusedIterator for Segments<R> {}
