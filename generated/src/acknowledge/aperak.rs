//! Builds APERAK messages.

use edimig::{CharacterSet, Envelope, OffsetDateTime, Text};

use super::item::Item;
use super::party::Party;
use super::rejection::Rejection;
use crate::aperak_2_2::{
    Aperak, DocumentKind, Fault, FaultCode, FaultyMessage, FaultyTransaction, Interchange,
    Receiver, Sender,
};

const MAX_FAULTS: usize = 99_999;
/// The characters in each of the two parts of a free text.
const TEXT_LENGTH: usize = 512;

/// What all APERAK messages for one file have in common.
#[derive(Debug)]
pub(super) struct Head {
    pub us: Party,
    pub partner: Party,
    pub created: OffsetDateTime,
    /// The reference in the APERAK file's own UNB.
    pub reference: Text,
    pub answered: Envelope,
}

impl Head {
    /// The message for `item`, which is the APERAK file's message of that number.
    pub fn message<M>(&self, number: usize, item: &Item<M>) -> Aperak {
        let mut aperak = Aperak::new(
            number,
            if item.is_accepted() { DocumentKind::Acceptance } else { DocumentKind::Rejection },
            format!("{}-{number}", self.reference),
            self.created,
            Interchange::new(&self.answered.reference, self.answered.created.assume_utc()),
            Sender::new(&self.us.id, self.us.agency),
            Receiver::new(&self.partner.id, self.partner.agency),
        );
        if item.is_accepted() {
            aperak.accepted_document_number = Some(item.origin.document_number.clone());
            aperak.accepted_transaction_number = item.transaction_number().map(Text::from);
        }
        aperak.with_faults(item.rejections().iter().take(MAX_FAULTS).map(|it| fault(item, it)))
    }
}

fn fault<M>(item: &Item<M>, rejection: &Rejection) -> Fault {
    let Rejection { code, content, time, description, segment_name, segment_text, .. } = rejection;
    let number = item.transaction_number();
    let description = description.as_deref().map(|text| {
        let (first, second) = text.split_at(end_of_part(text));
        free_text([Some(first), Some(second)])
    });
    let segment = (rejection.names_segment(number.is_some()))
        .then(|| free_text([segment_name.as_deref(), segment_text.as_deref()]));

    let message = FaultyMessage::new(&item.origin.document_number);
    let mut fault = Fault::new(*code, &item.origin.reference, message);
    fault.content = free_text([content.as_deref(), time.as_deref()]);
    let texts = (description.unwrap_or_default(), segment.unwrap_or_default());
    match number {
        Some(number) => {
            let transaction = fault.transaction.insert(FaultyTransaction::new(number));
            (transaction.description, transaction.segment) = texts;
        }
        None => (fault.message.description, fault.message.segment) = texts,
    }
    if *code == FaultCode::ObjectLeftGridArea {
        fault.next_grid_operator_id = rejection.next_grid_operator.as_ref().map(Text::from);
    }
    fault
}

/// The parts that are not empty, each cut to its length and held to Latin-1.
fn free_text(parts: [Option<&str>; 2]) -> Vec<Text> {
    let writable = |character: char| match character {
        _ if CharacterSet::Unoc.contains(character) => character,
        _ if character.is_whitespace() => ' ',
        _ => '?',
    };
    let part = |text: &str| text[..end_of_part(text)].chars().map(writable).collect::<String>();
    parts.into_iter().flatten().filter(|it| !it.is_empty()).map(|it| part(it).into()).collect()
}

fn end_of_part(text: &str) -> usize {
    text.char_indices().nth(TEXT_LENGTH).map_or(text.len(), |(end, _)| end)
}
