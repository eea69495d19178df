//! Goes through a file, a message or one segment of the envelope at a time.

use std::io::{self, Read};
use std::ops::Range;

use super::envelope::{Effect, OpenInterchange};
use super::market::MarketRules;
use super::message::CurrentMessage;
use super::parse::Workspace;
use super::report::Report;
use crate::diagnose::{Reporter, Subject, Visit};
use crate::finding::{Error, FaultCode, FindingKind, Findings, Problem, Result};
use crate::guide::service::{self, UNZ};
use crate::guide::{Layout, Tag};
use crate::interchange::envelope::Envelope;
use crate::interchange::options::Options;
use crate::scan::{Scanner, Stop, is_padding, starts_interchange};
use crate::use_case::Context;

/// What to do where another interchange follows UNZ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SecondInterchange {
    /// Report an error, and stop.
    Refuse,
    /// Report a warning, and read on.
    Read,
    /// Act as if the file had ended, until reading is resumed.
    Pause,
}

/// What a caller wants of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Messages,
    Findings,
    Explanation,
}

/// What a step came upon. Its findings wait in the file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Found {
    /// A message, which is held and must be read before the next step.
    Message,
    Envelope,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// UNA or UNB is due.
    Opening,
    Inside,
    AfterTrailer,
    Paused,
    Done,
}

/// All that has been read of a file.
#[derive(Debug)]
pub(super) struct File<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) findings: Findings,
    pub(super) interchange: OpenInterchange,
    pub(super) message: CurrentMessage,
    /// What is known of the file, its findings aside.
    pub(super) report: Report,
    /// The segments of the last step, if they are to be explained.
    pub(super) visits: Option<Vec<Visit>>,
    pub(super) second_interchange: SecondInterchange,
    pub(super) workspace: Workspace,
    pub(super) use_cases: Option<(Context, MarketRules)>,
    stage: Stage,
}

impl File<'_> {
    pub(super) fn new(options: &Options, purpose: Purpose, second: SecondInterchange) -> Self {
        Self {
            scanner: options.scanner(),
            findings: Findings::new(options.max_findings, purpose != Purpose::Messages),
            interchange: OpenInterchange::default(),
            message: CurrentMessage::new(),
            workspace: Workspace::new(purpose, options.use_cases.is_some()),
            report: Report::default(),
            visits: (purpose == Purpose::Explanation).then(Vec::new),
            second_interchange: second,
            use_cases: options
                .use_cases
                .as_ref()
                .map(|it| (it.clone(), MarketRules::new(it.moment()))),
            stage: Stage::Opening,
        }
    }

    /// Reads on to the next message or finding outside one. `None` at the end.
    pub(super) fn seek(&mut self, input: &mut dyn Read) -> Option<Found> {
        loop {
            if !self.findings.is_empty() {
                return Some(Found::Envelope);
            }
            if self.step(input)? == Found::Message {
                return Some(Found::Message);
            }
        }
    }

    /// Reads the next message, or one segment outside any. `None` at the end.
    pub(super) fn step(&mut self, input: &mut dyn Read) -> Option<Found> {
        self.workspace.may_read_ahead = false;
        let outcome = match self.stage {
            _ if self.findings.has_stopped() => return None,
            Stage::Inside => self.step_inside(input),
            Stage::Opening => self.open(input).map(|()| Found::Envelope),
            Stage::AfterTrailer => self.look_past_trailer(input).map(|()| Found::Envelope),
            Stage::Paused | Stage::Done => return None,
        };
        Some(outcome.unwrap_or_else(|error| {
            self.findings.fail(error);
            Found::Envelope
        }))
    }

    /// The findings so far, if one is an error. Otherwise they are dropped.
    #[cold]
    pub(super) fn take_error(&mut self) -> Result<()> {
        Error::if_any(self.findings.take()?)
    }

    /// Goes on with the next interchange, if it has paused before one.
    pub(super) fn resume(&mut self) -> bool {
        let has_paused = self.stage == Stage::Paused;
        if has_paused {
            self.stage = Stage::Opening;
        }
        has_paused
    }

    pub(super) fn reporter(&mut self) -> Reporter<'_> {
        Reporter::in_envelope(&self.scanner, &mut self.findings)
    }

    /// Reports the segment at `start`, of which no layout is known.
    pub(super) fn report_segment(&mut self, problem: Problem, start: usize) {
        let window = self.scanner.window();
        let segment = window.segment(window.extent(start));
        self.reporter().segment(problem, Subject::new(&segment, None, Layout::UNKNOWN));
    }

    /// Reads UNA and UNB, if they are there.
    fn open(&mut self, input: &mut dyn Read) -> io::Result<()> {
        (self.stage, self.interchange) = (Stage::Inside, OpenInterchange::default());
        self.report.interchange_count += 1;
        let service = self.scanner.open(input, &mut self.findings)?;
        self.interchange.service_characters = service;
        // After a faulty UNA, UNB is still read for its parties.
        if self.findings.has_stopped()
            && self.findings.pending().iter().all(|it| it.tag() != Some("UNA"))
        {
            return Ok(());
        }
        let range = match self.scanner.peek(input)? {
            Ok(range) if self.scanner.window().tag(&range) == Tag::UNB => range,
            Ok(_) | Err((Stop::End, _)) => return Ok(()),
            Err((stop, index)) => {
                self.reporter().stop(stop, index, None);
                return Ok(());
            }
        };
        let mut unb = self.scanner.window().segment(range.clone());
        if let Some((set, version)) = Envelope::read_syntax(&mut self.reporter(), &unb) {
            self.scanner.declare(service, set, version);
            unb = self.scanner.window().segment(range.clone());
            let mut report = self.reporter();
            if let Some(cause) = report.window.notation.conflict() {
                let problem = Problem::new(FaultCode::InvalidServiceCharacters, cause);
                report.value(problem, Subject::new(&unb, None, service::unb(version)), (2, 1));
                report.findings.stop();
            }
            let envelope = Envelope::read(&mut report, &unb, version);
            if let Some(envelope) = envelope.as_ref().filter(|_| self.use_cases.is_some()) {
                MarketRules::check_header(&mut self.reporter(), &unb, envelope);
            }
            (self.interchange.envelope, self.interchange.version) = (envelope, version);
        }
        self.interchange.reference = Some(unb.text(6, 1).into());
        self.report.note_header(&unb);
        self.pass(range, service::unb(self.interchange.version));
        Ok(())
    }

    fn step_inside(&mut self, input: &mut dyn Read) -> io::Result<Found> {
        match self.scanner.peek(input)? {
            Ok(range) if self.scanner.window().tag(&range) != Tag::UNH => self.read_segment(range),
            Ok(range) if self.interchange.count_message() => {
                self.message.held = self.scanner.hold_message(range, input)?;
                return Ok(Found::Message);
            }
            Ok(range) => self.report_segment(Problem::mixed_levels(), range.start),
            Err((stop, index)) => self.end_inside(stop, index),
        }
        Ok(Found::Envelope)
    }

    #[cold]
    fn read_segment(&mut self, range: Range<usize>) {
        let segment = self.scanner.window().segment(range.clone());
        let report = &mut Reporter::in_envelope(&self.scanner, &mut self.findings);
        if segment.tag == Tag::UNG && self.use_cases.is_some() {
            report.segment(MarketRules::no_groups(), Subject::new(&segment, None, Layout::UNKNOWN));
        }
        let (layout, effect) = self.interchange.read(report, &segment);
        match effect {
            Effect::None => {}
            Effect::LostMessage => self.message.header.number += 1,
            Effect::Closed => (self.stage, self.report.has_trailer) = (Stage::AfterTrailer, true),
        }
        self.pass(range, layout);
    }

    #[cold]
    fn end_inside(&mut self, stop: Stop, index: usize) {
        self.stage = Stage::Done;
        let report = &mut Reporter::in_envelope(&self.scanner, &mut self.findings);
        let (window, is_lenient) = (report.window, report.window.notation.tolerance.is_lenient);
        let rest = &window.bytes()[window.extent(index)];
        let length = rest.iter().rposition(|byte| !is_padding(*byte)).map_or(0, |last| last + 1);
        let last = window.segment(index..index + length);
        match stop {
            Stop::End => self.interchange.end(report, index),
            Stop::CutOff if self.interchange.is_closed_by(&last) => {
                let cause = "UNZ has no terminator, as if the file were cut off";
                let problem = Problem::new(FaultCode::Missing, cause).unless_lenient(is_lenient);
                report.segment(problem, Subject::new(&last, None, UNZ));
                if is_lenient {
                    self.interchange.read(report, &last);
                    self.report.has_trailer = true;
                }
            }
            _ => report.stop(stop, index, None),
        }
    }

    #[cold]
    fn look_past_trailer(&mut self, input: &mut dyn Read) -> io::Result<()> {
        self.stage = Stage::Done;
        let start = match self.scanner.peek(input)? {
            Err((Stop::End, _)) => return Ok(()),
            Ok(Range { start, .. }) | Err((_, start)) => start,
        };
        self.scanner.fill_to(start + "\u{FEFF}UNA".len(), input)?;
        let is_interchange = starts_interchange(&self.scanner.window().bytes()[start..]);
        let refused = |cause| Problem::new(FaultCode::NotAllowedHere, cause);
        let problem = match self.second_interchange {
            _ if !is_interchange => {
                refused("there is data after UNZ").expected("the end of the file")
            }
            _ if self.use_cases.is_some() => MarketRules::one_interchange(),
            SecondInterchange::Refuse => refused("a second interchange stands after UNZ")
                .expected("one; Reader::interchanges reads several"),
            SecondInterchange::Read => {
                (self.stage, self.report.has_trailer) = (Stage::Opening, false);
                Problem::new(FindingKind::Tolerated, "another interchange begins in the same file")
            }
            SecondInterchange::Pause => {
                self.stage = Stage::Paused;
                return Ok(());
            }
        };
        self.report_segment(problem, start);
        Ok(())
    }

    fn pass(&mut self, segment: Range<usize>, layout: &'static Layout) {
        self.visits.iter_mut().for_each(|it| it.push(Visit::in_envelope(segment.start, layout)));
        self.scanner.pass(segment.end);
    }
}
