//! Lets tests hold the generated parsers and the diagnosis against each other.

use super::file::{File, Found, Purpose, SecondInterchange};
use crate::finding::{Finding, FindingKind};
use crate::interchange::message::Message;
use crate::interchange::options::Options;

/// What parser and diagnosis, each on its own, make of one message.
#[derive(Debug)]
pub struct Verdicts {
    /// Whether the parser accepts it.
    pub is_parsed: bool,
    /// Whether the parser accepts it, but asks for the diagnosis.
    pub asks_for_diagnosis: bool,
    /// What the diagnosis finds, asked or not.
    pub findings: Vec<Finding>,
}

impl Verdicts {
    /// Whether the parser accepts just what has no fault of syntax, and asks for the diagnosis just
    /// where that has something to say.
    pub fn agree(&self) -> bool {
        let kinds = || self.findings.iter().map(Finding::kind);
        let is_faulty = kinds().any(|it| matches!(it, FindingKind::Syntax(_) | FindingKind::Limit));
        match self.is_parsed {
            true => !is_faulty && self.asks_for_diagnosis != self.findings.is_empty(),
            false => is_faulty,
        }
    }
}

/// The verdicts on each message of `file`.
pub fn verdicts<M: Message>(mut file: &[u8], options: &Options) -> Vec<Verdicts> {
    let options = options.clone().with_max_findings(usize::MAX);
    let mut state = File::new(&options, Purpose::Messages, SecondInterchange::Read);
    let mut verdicts = Vec::new();
    while let Some(found) = state.step(&mut file) {
        let verdict = (found == Found::Message).then(|| {
            let guide = state.parse().as_ref().map(M::guide);
            let File { scanner, message, findings, .. } = &mut state;
            message.diagnose(scanner.window(), guide, &M::CATALOG, findings, None);
            (guide.is_some(), guide.is_some() && message.needs_diagnosis)
        });
        let findings = state.findings.take().unwrap_or_default();
        verdicts.extend(verdict.map(|(is_parsed, asks_for_diagnosis)| Verdicts {
            is_parsed,
            asks_for_diagnosis,
            findings,
        }));
    }
    verdicts
}
