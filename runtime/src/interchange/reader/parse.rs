//! Gives a message to its generated parser, and what that makes of it to the further checks.

use super::file::{File, Purpose};
use crate::diagnose::Reporter;
use crate::interchange::message::Message;
use crate::read::{Ending, Header, Input, Scratch};
use crate::scan::{HeldMessage, Respeller};

/// What a parser needs beside the message.
#[derive(Debug, Default)]
pub(super) struct Workspace {
    /// Whether the last step has been a message that was parsed in place. The next is then likely
    /// to be one of the same type, and the envelope has room for it.
    pub(super) may_read_ahead: bool,
    /// The index of the message that is being read ahead.
    start: usize,
    /// Whether the structs are built only for the rules of use cases.
    serves_only_rules: bool,
    respeller: Respeller,
    scratch: Scratch,
}

impl Workspace {
    pub(super) fn new(purpose: Purpose, has_use_cases: bool) -> Self {
        let keeps_values = purpose == Purpose::Messages || has_use_cases;
        Self {
            serves_only_rules: purpose != Purpose::Messages && has_use_cases,
            scratch: Scratch { keeps_values, ..Scratch::default() },
            ..Self::default()
        }
    }
}

/// The bytes that a parser gets.
#[derive(Debug, Clone, Copy)]
enum Spelling {
    InPlace,
    Respelled,
}

impl File<'_> {
    /// Reads the next message without first finding its end, if it is like the last, valid and in
    /// memory already, as most are. Otherwise all stays as it was.
    ///
    /// `then` gets the message where it was built, since each move would copy it.
    #[inline(always)]
    pub(super) fn read_ahead<M: Message, T>(
        &mut self,
        then: impl FnOnce(&mut Self, &mut Option<M>) -> T,
    ) -> T {
        let mut input = self.input_ahead();
        let mut message = input.as_mut().and_then(M::read_message);
        match input.as_mut().filter(|_| message.is_some()).and_then(Ending::read) {
            Some(ending) => {
                self.pass_ahead(ending);
                self.judge(message.as_ref());
            }
            None => message = None,
        }
        then(self, &mut message)
    }

    #[inline(never)]
    fn input_ahead(&mut self) -> Option<Input<'_>> {
        let (workspace, last) = (&mut self.workspace, &self.message);
        let is_quiet = self.findings.is_empty() && !self.findings.has_stopped();
        (workspace.may_read_ahead && is_quiet).then_some(())?;
        let form;
        (form, workspace.start) = self.scanner.ahead()?;
        // A message as long as the last would be cut off, and its reading in vain.
        (form.bytes.len() >= last.held.range.end - last.held.range.start).then_some(())?;
        let header = Header::with_identifier(form.bytes, &last.header.identifier)?;
        let notation = self.scanner.window().notation;
        Some(Input::new(form, header, notation, &mut workspace.scratch))
    }

    #[inline(always)]
    fn pass_ahead(&mut self, Ending { reference, length, needs_diagnosis }: Ending) {
        let (message, start) = (&mut self.message, self.workspace.start);
        self.interchange.count_message();
        self.scanner.pass(start + length);
        message.held.range = start..start + length;
        (message.header.number, message.header.reference) = (message.header.number + 1, reference);
        (message.is_of_new_type, message.needs_diagnosis) = (false, needs_diagnosis);
    }

    /// Reads the message that the last step has found. `None` comes with an error.
    pub(super) fn read<M: Message>(&mut self) -> Option<M> {
        let message = self.parse();
        self.judge(message.as_ref());
        message
    }

    /// The same, by the parser alone.
    pub(super) fn parse<M: Message>(&mut self) -> Option<M> {
        self.message.header.number += 1;
        let HeldMessage { range, shortfall: None } = self.message.held.clone() else { return None };
        let may_pause = self.workspace.serves_only_rules;
        let message = self.attempt(Spelling::InPlace, may_pause);
        self.workspace.may_read_ahead = message.is_some();
        message.or_else(|| {
            let is_open = self.message.misfit.is_none();
            (is_open && self.scanner.window().is_worth_respelling(range)).then_some(())?;
            self.attempt(Spelling::Respelled, may_pause)
        })
    }

    fn attempt<M: Message>(&mut self, spelling: Spelling, may_pause: bool) -> Option<M> {
        let (window, range) = (self.scanner.window(), self.message.held.range.clone());
        let Workspace { respeller, scratch, .. } = &mut self.workspace;
        let form = match spelling {
            Spelling::InPlace => window.in_place(range)?,
            Spelling::Respelled => respeller.respell(window, range)?,
        };
        scratch.misfit = None;
        let mut input = Input::new(form, Header::of(form)?, window.notation, scratch);
        if may_pause {
            input.allow_pause();
        }
        let message = M::read_message(&mut input);
        let Some((context, _)) = self.use_cases.as_ref().filter(|_| input.resume()) else {
            return self.message.finish(&mut input, message.is_some()).and(message);
        };
        let (current, findings) = (&mut self.message, &self.findings);
        (message.filter(|it| current.finish_by_rules(it, input, context, findings).is_some()))
            // What follows the transactions may be another variant of their position.
            .or_else(|| self.attempt(spelling, false))
    }

    #[inline(always)]
    fn judge<M: Message>(&mut self, message: Option<&M>) {
        let (window, findings) = (self.scanner.window(), &mut self.findings);
        if message.is_none() || self.message.needs_diagnosis || self.visits.is_some() {
            let (guide, visits) = (message.map(M::guide), self.visits.as_mut());
            self.message.diagnose(window, guide, &M::CATALOG, findings, visits);
        }
        if let Some((context, market)) = &mut self.use_cases {
            let report = Reporter::in_envelope(&self.scanner, findings);
            market.check_message(
                report,
                &self.message,
                message,
                self.interchange.envelope.as_ref(),
            );
            if let Some(message) = message {
                self.message.check_use_case(message, context, window, findings);
            }
        }
        self.report.count_message(&self.message.header, self.message.is_of_new_type);
    }
}
