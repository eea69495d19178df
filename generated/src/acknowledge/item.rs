//! What an APERAK accepts or rejects as one.

use std::sync::Arc;

use edimig::__private::list_number;
use edimig::use_case::Violation;
use edimig::{Finding, Message, Text};

use super::rejection::{IncompleteRejection, Rejection};

/// A message, or one of its transactions (Geschäftsvorfall).
///
/// Each transaction of an IFTSTA, INSRPT, UTILMD or UTILTS is an item. The message is one item if
/// its head is at fault, if it is a list (`IDE+Z01`), or if it is of another type.
#[derive(Debug, Clone)]
pub struct Item<M> {
    pub(super) origin: Arc<Origin<M>>,
    index: Option<usize>,
    number: Option<Text>,
    use_case: Option<Text>,
    location_id: Option<Text>,
    rejections: Vec<Rejection>,
}

/// The message that items share, with what an APERAK repeats of it.
#[derive(Debug)]
pub(super) struct Origin<M> {
    message: M,
    pub reference: Text,
    pub document_number: Text,
}

impl<T> Item<T> {
    /// The items of a message with sound syntax. They hold what `keep` makes of it.
    pub(super) fn all_of<M: Message>(
        message: M,
        findings: &[Finding],
        keep: impl FnOnce(M) -> T,
    ) -> Vec<Self> {
        let text = |value: Option<&str>| value.map(Text::from);
        // No answer could tell the partner that we reject one of its answers.
        let can_reject = !matches!(message.message_type(), "APERAK" | "CONTRL");
        let errors = findings.iter().filter(|it| can_reject && it.aperak_code().is_some());
        let mut faults: Vec<_> =
            errors.filter_map(|it| it.violation().zip(Rejection::of(it))).collect();
        // A faulty head ends the check, so the faults of the transactions stay out.
        let is_head_faulty = faults.iter().any(|(violation, _)| is_in_head(violation));
        faults.retain(|(violation, _)| !is_head_faulty || is_in_head(violation));

        let list_number = text(list_number(&message)).filter(|_| !is_head_faulty);
        let transactions: Vec<_> = (message.transactions().into_iter().enumerate())
            .filter(|_| !is_head_faulty && list_number.is_none())
            .map(|(index, it)| {
                (Some(index), [Some(it.number), it.use_case, it.location_id].map(text))
            })
            .collect();
        let whole = (None, [list_number, text(message.use_case()), text(message.location_id())]);
        let parts = if transactions.is_empty() { vec![whole] } else { transactions };

        let origin = Arc::new(Origin {
            reference: message.reference().into(),
            document_number: message.document_number().unwrap_or(message.reference()).into(),
            message: keep(message),
        });
        let item = |(index, [number, use_case, location_id]): (_, [_; 3])| Self {
            origin: Arc::clone(&origin),
            index,
            number,
            use_case,
            location_id,
            rejections: Vec::new(),
        };
        let mut items: Vec<_> = parts.into_iter().map(item).collect();
        for (violation, rejection) in faults {
            // Where the message is one item, that takes the faults of all its transactions.
            let index = violation.transaction_index().unwrap_or_default().min(items.len() - 1);
            items[index].rejections.push(rejection);
        }
        items.iter_mut().for_each(|item| item.rejections.shrink_to_fit());
        items
    }

    /// The message that it is, or lies in.
    pub fn message(&self) -> &T {
        &self.origin.message
    }

    /// Which of the message's transactions it is, from 0; `None` for a whole message.
    pub fn transaction_index(&self) -> Option<usize> {
        self.index
    }

    /// The number of the transaction or list (Vorgangsnummer).
    pub fn transaction_number(&self) -> Option<&str> {
        self.number.as_deref()
    }

    /// Its use case (Prüfidentifikator).
    pub fn use_case(&self) -> Option<&str> {
        self.use_case.as_deref()
    }

    /// The ID of its location, if it has one.
    pub fn location_id(&self) -> Option<&str> {
        self.location_id.as_deref()
    }

    /// Whether nothing rejects it, so that it is to be processed.
    pub fn is_accepted(&self) -> bool {
        self.rejections.is_empty()
    }

    /// What its handbook found, and what [`reject`](Self::reject) added.
    pub fn rejections(&self) -> &[Rejection] {
        &self.rejections
    }

    /// Rejects it for a reason that only you can know, such as an unknown location.
    ///
    /// # Errors
    /// If the rejection lacks what its code needs. The item is then unchanged.
    pub fn reject(&mut self, rejection: Rejection) -> Result<(), IncompleteRejection> {
        rejection.ensure_complete(self.number.is_some())?;
        self.rejections.push(rejection);
        Ok(())
    }
}

/// The group `list` of a UTILMD lies outside its transactions, but is no part of its head.
fn is_in_head(violation: &Violation) -> bool {
    violation.transaction_index().is_none() && violation.path().split('.').next() != Some("list")
}
