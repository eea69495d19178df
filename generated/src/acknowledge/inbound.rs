//! A received file, and what it is due.

use edimig::market::Sector;
use edimig::{Envelope, Finding, OffsetDateTime, Report, Text, Timestamp};

use super::answer::{Answer, Content};
use super::aperak::Head;
use super::item::Item;
use super::party::Party;
use crate::contrl::{self, Unanswerable};
use crate::contrl_2_0b::{Action, InterchangeSegment};

/// A file that a [`Recipient`](super::Recipient) has read and checked.
#[derive(Debug)]
pub struct Inbound<M> {
    pub(super) report: Report,
    pub(super) envelope: Option<Envelope>,
    /// `None` if the file is not to be processed at all.
    pub(super) items: Option<Vec<Item<M>>>,
    /// Who answers; `None` if the file names nobody and we did not say who we are.
    pub(super) us: Option<Party>,
    pub(super) sector: Option<Sector>,
}

impl<M> Inbound<M> {
    /// Every finding, and what UNB says. Keep its sender and reference for
    /// [`Records::has_received`](super::Records::has_received).
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// All of UNB, unless that is missing or faulty. [`Envelope::reply`] makes that of an answer.
    pub fn envelope(&self) -> Option<&Envelope> {
        self.envelope.as_ref()
    }

    /// Every error and warning. Past `max_findings`, only those that reject the file are added.
    pub fn findings(&self) -> &[Finding] {
        &self.report.findings
    }

    /// The sector whose rules decide what is due.
    pub fn sector(&self) -> Option<Sector> {
        self.sector
    }

    /// The messages and transactions, accepted or not. One syntax fault rejects the whole file, and
    /// there is then none. Nor is there one in a file without UNB, or past a limit.
    pub fn items(&self) -> &[Item<M>] {
        self.items.as_deref().unwrap_or_default()
    }

    /// What is to be processed.
    pub fn accepted(&self) -> impl Iterator<Item = &Item<M>> {
        self.items().iter().filter(|item| item.is_accepted())
    }

    /// What has passed so far, for your own checks and [`Item::reject`]. BDEW wants no such check
    /// on what breaks its handbook.
    pub fn accepted_mut(&mut self) -> impl Iterator<Item = &mut Item<M>> {
        self.items.iter_mut().flatten().filter(|item| item.is_accepted())
    }

    /// The files that are due, CONTRL before APERAK. There may be none.
    ///
    /// They are dated `now`. `new_reference` gives each its reference in UNB: up to 14 characters
    /// without small letters, which you have not used in ten years.
    ///
    /// # Errors
    /// If an answer is due, or may be, but cannot be made. The sender must then be told in another
    /// way.
    pub fn answers<R: Into<Text>>(
        &self,
        now: impl Into<Timestamp>,
        mut new_reference: impl FnMut() -> R,
    ) -> Result<Vec<Answer<'_, M>>, Unanswerable> {
        if contrl::holds(&self.report, "CONTRL") {
            return Ok(Vec::new());
        }
        // Beyond the calendar's ends, UNB refuses the time in any case.
        let now = now.into().without_seconds();
        let now = now.to_utc().unwrap_or(now);
        let Some((items, answered)) = self.items.as_ref().zip(self.envelope.as_ref()) else {
            return Ok(vec![self.contrl(now, new_reference().into())?]);
        };

        let sector = self.sector.ok_or(Unanswerable::Sector)?;
        let mut answers = Vec::new();
        if sector == Sector::Gas {
            answers.push(self.contrl(now, new_reference().into())?);
        }
        let is_due = |item: &&Item<M>| sector == Sector::Electricity || !item.is_accepted();
        let due: Vec<_> = items.iter().filter(is_due).collect();
        if !due.is_empty() && !contrl::holds(&self.report, "APERAK") {
            answers.push(self.aperak(answered, due, now, new_reference().into())?);
        }
        Ok(answers)
    }

    fn contrl(&self, now: OffsetDateTime, reference: Text) -> Result<Answer<'_, M>, Unanswerable> {
        let mut interchange = contrl::answer(&self.report, now.date_time(), reference)?;
        let (Some(mut envelope), Some(mut contrl)) =
            (interchange.envelope, interchange.messages.pop())
        else {
            return Err(Unanswerable::NoEnvelope);
        };
        // The handbook wants a segment named, and has none for what stands between or after
        // messages. UNB stands for the interchange that has them.
        if contrl.fault.is_some() {
            contrl.service_segment.get_or_insert(InterchangeSegment::Unb);
        }
        // UCI repeats whom the file addressed, but the answer is ours.
        if let Some(us) = &self.us {
            envelope.sender = us.address();
            // An acknowledgement may not repeat that the partner took our gas ID for one of BDEW's.
            if contrl.action == Action::Acknowledged {
                contrl.interchange_receiver_qualifier = us.qualifier();
            }
        }
        Answer::new(envelope, Content::Contrl(Box::new(contrl)))
    }

    fn aperak<'a>(
        &self,
        answered: &Envelope,
        items: Vec<&'a Item<M>>,
        created: OffsetDateTime,
        reference: Text,
    ) -> Result<Answer<'a, M>, Unanswerable> {
        let us = self.us.clone().ok_or(Unanswerable::Receiver)?;
        let partner = Party::of(&answered.sender);
        let mut envelope =
            Envelope::new(us.address(), partner.address(), created.date_time(), &reference);
        envelope.test_indicator = self.report.is_test.then(|| "1".into());
        let head = Head { us, partner, created, reference, answered: answered.clone() };
        Answer::new(envelope, Content::Aperak(Box::new(head), items))
    }
}
