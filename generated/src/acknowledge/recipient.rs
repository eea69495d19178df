//! Who we are, and what we know.

use std::io::{self, Read};
use std::sync::{Arc, OnceLock};

use edimig::__private::{SecondInterchange, header_finding, limit_finding, outcomes};
use edimig::market::Sector;
use edimig::use_case::{Context, Facts, Question, Role};
use edimig::{FaultCode, Finding, FindingKind, Message, Options, Report, Text, Timestamp};

use super::inbound::Inbound;
use super::item::Item;
use super::party::Party;

/// As many messages as the APERAK file's UNZ can count.
const MAX_ITEMS: usize = 999_999;

/// What you know of partners and earlier files. By default nothing is rejected.
pub trait Records {
    /// Whether you exchange files with this sender. If not, a CONTRL rejects the file with code 23.
    fn knows_partner(&self, sender: &str) -> bool {
        let _ = sender;
        true
    }

    /// Whether this sender has used this reference in UNB before. If so, a CONTRL rejects the file
    /// with code 26. BDEW forbids that for a file that you read again through a fault of your own.
    fn has_received(&self, sender: &str, reference: &str) -> bool {
        let _ = (sender, reference);
        false
    }
}

/// [`Records`] that know every partner and no earlier file.
#[derive(Debug, Clone, Copy, Default)]
pub struct NoRecords;

impl Records for NoRecords {}

/// The market partner that receives files and answers them.
#[derive(Debug, Clone)]
pub struct Recipient {
    /// Empty for whoever a file addresses.
    ids: Vec<(Text, Option<Sector>)>,
    /// The sector of whoever a file addresses.
    sector: Option<Sector>,
    options: Options,
}

impl Recipient {
    /// The partner with this ID. A file for another is rejected with code 7.
    ///
    /// With `None` for the sector, it follows from the agency that gave the ID. That tells nothing
    /// for an ID from GS1. A sound file is [`Unanswerable`](super::Unanswerable) if the sector is
    /// unknown, or if the ID is one of the other sector's.
    pub fn new(id: impl Into<Text>, sector: impl Into<Option<Sector>>) -> Self {
        Self::whoever_is_addressed(None).with_id(id, sector)
    }

    /// Answers in the name of any file's receiver, and so never finds a wrong one.
    pub fn whoever_is_addressed(sector: impl Into<Option<Sector>>) -> Self {
        Self { ids: Vec::new(), sector: sector.into(), options: Options::new() }
    }

    /// Adds an ID of ours. A company has one for each role and sector.
    #[must_use]
    pub fn with_id(mut self, id: impl Into<Text>, sector: impl Into<Option<Sector>>) -> Self {
        self.ids.push((id.into(), sector.into()));
        self
    }

    /// Reads with other limits or strictness. Use cases are always checked as incoming at the
    /// moment of receipt, so of a context in `options` only the facts count.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Reads a file that arrived at `moment`, and checks its syntax, the market's rules for a file,
    /// its parties and its use cases.
    ///
    /// A message of a type or version that `M` lacks rejects the file. All messages stay in memory,
    /// since the file's last segment can still reject them.
    ///
    /// # Errors
    /// Only if the input cannot be read.
    pub fn receive<M: Message>(
        &self,
        input: impl Read,
        moment: impl Into<Timestamp>,
        records: &(impl Records + ?Sized),
    ) -> io::Result<Inbound<M>> {
        self.receive_keeping(input, moment, records, |message| message)
    }

    /// As [`receive`](Self::receive), but keeps of each message only what `keep` makes of it. With
    /// `drop`, that is nothing.
    ///
    /// # Errors
    /// Only if the input cannot be read.
    pub fn receive_keeping<M: Message, T>(
        &self,
        input: impl Read,
        moment: impl Into<Timestamp>,
        records: &(impl Records + ?Sized),
        mut keep: impl FnMut(M) -> T,
    ) -> io::Result<Inbound<T>> {
        let facts = self.options.use_cases.as_ref().and_then(Context::facts).cloned();
        let facts = Arc::new(OurFacts { ours: OnceLock::new(), facts });
        let context = Context::incoming().at(moment).with_facts(facts.clone());
        let options = self.options.clone().with_use_cases(context);
        let mut outcomes = outcomes::<M, _>(input, &options, SecondInterchange::Refuse);
        let (us, sector) = self.identity(outcomes.report()).unzip();
        let sector = sector.flatten();
        facts.ours.get_or_init(|| us.as_ref().map(|us| us.id.clone()).zip(sector));

        let (mut items, mut findings) = (Vec::new(), Vec::new());
        for outcome in &mut outcomes {
            let outcome = outcome?;
            items.extend(
                outcome
                    .message
                    .into_iter()
                    .flat_map(|it| Item::all_of(it, &outcome.findings, &mut keep)),
            );
            // Past its budget, the reader still marks each faulty message. The items keep that.
            let has_room = findings.len() <= options.max_findings;
            findings.extend(outcome.findings.into_iter().filter(|it| has_room || rejects_file(it)));
            if items.len() > MAX_ITEMS {
                findings.push(limit_finding(MAX_ITEMS, "messages and transactions in a file"));
                break;
            }
        }
        let mut report = outcomes.report().clone();
        report.findings = findings;
        // A CONTRL reports the first fault of the header, and its syntax comes first.
        let is_in_header = |it: &Finding| it.message().is_none() && it.tag() != Some("UNZ");
        let after_header = report.findings.iter().take_while(|it| is_in_header(it)).count();
        let faults = self.faults_of_header(&report, records);
        report.findings.splice(after_header..after_header, faults);

        let envelope = outcomes.reader().envelope().cloned();
        let is_sound = envelope.is_some() && !report.findings.iter().any(rejects_file);
        Ok(Inbound { items: is_sound.then_some(items), us, sector, report, envelope })
    }

    fn faults_of_header(&self, report: &Report, records: &(impl Records + ?Sized)) -> Vec<Finding> {
        let mut faults = Vec::new();
        if let Some(receiver) = &report.receiver
            && !self.ids.is_empty()
            && self.ids.iter().all(|(id, _)| *id != receiver.id)
        {
            let cause = "the file is for another receiver";
            faults.push(header_finding(FaultCode::WrongReceiver, cause, &receiver.id, (4, 1)));
        }
        let Some(sender) = report.sender.as_ref().map(|it| &it.id) else { return faults };
        if !records.knows_partner(sender) {
            let cause = "the sender is no known partner";
            faults.push(header_finding(FaultCode::UnknownSender, cause, sender, (3, 1)));
        }
        if let Some(reference) = &report.reference
            && records.has_received(sender, reference)
        {
            let cause = "the sender has used this reference before";
            faults.push(header_finding(FaultCode::Duplicate, cause, reference, (6, 1)));
        }
        faults
    }

    /// The ID that answers, and its sector.
    fn identity(&self, report: &Report) -> Option<(Party, Option<Sector>)> {
        let addressed = Party::of(report.receiver.as_ref()?);
        let (mut us, sector) = match self.ids.iter().find(|(id, _)| *id == addressed.id) {
            Some((_, sector)) => (addressed, *sector),
            None if self.ids.is_empty() => (addressed, self.sector),
            None => {
                let party = |(id, sector): &(Text, _)| (Party::new(id, None), *sector);
                let fits = |(us, sector): &(Party, Option<Sector>)| {
                    sector.or(us.sector()) == addressed.sector()
                };
                self.ids.iter().map(party).find(fits).unwrap_or_else(|| party(&self.ids[0]))
            }
        };
        // No answer may name the other sector's agency as ours, whatever the partner took it for.
        let fits = |us: &Party| sector.zip(us.sector()).is_none_or(|(given, own)| given == own);
        if !fits(&us) {
            us = Party::new(&us.id, None);
        }
        let sector = sector.or(us.sector()).filter(|_| fits(&us));
        Some((us, sector))
    }
}

fn rejects_file(finding: &Finding) -> bool {
    finding.code().is_some() || finding.kind() == FindingKind::Limit
}

/// The caller's facts, with the sector of our own ID, which is known once UNB has been read.
struct OurFacts {
    ours: OnceLock<Option<(Text, Sector)>>,
    facts: Option<Arc<dyn Facts>>,
}

impl Facts for OurFacts {
    fn sector(&self, party: &str) -> Option<Sector> {
        let ours = self.ours.get().and_then(Option::as_ref).filter(|(id, _)| id == party);
        ours.map(|(_, sector)| *sector).or_else(|| self.facts.as_ref()?.sector(party))
    }

    fn has_role(&self, party: &str, role: Role) -> Option<bool> {
        self.facts.as_ref()?.has_role(party, role)
    }

    fn is_listed(&self, list: &str, key: Option<&str>, value: &str) -> Option<bool> {
        self.facts.as_ref()?.is_listed(list, key, value)
    }

    fn answer(&self, question: &Question<'_>) -> Option<bool> {
        self.facts.as_ref()?.answer(question)
    }
}
