//! One UTILMD of many transactions, which are those of edimig's samples in turn.

use edimig::{Interchange, Message};
use edimig_messages::sample;
use edimig_messages::utilmd_s2_2::Utilmd;

use crate::{Result, ours};

/// A change of master data. Use cases with its kind of document and of party ID join it.
const LEADING_USE_CASE: &str = "55109";

pub fn bytes(transactions: usize) -> Result<Vec<u8>> {
    let mut file: Interchange<Utilmd> = sample::interchange(LEADING_USE_CASE, ours::moment())?;
    let message = &mut file.messages[0];
    let use_cases = Utilmd::HANDBOOKS.iter().flat_map(|handbook| handbook.use_cases());
    let mut models = Vec::new();
    for use_case in use_cases {
        let sample: Utilmd = sample::message(use_case.id(), ours::moment())?;
        let head = |it: &Utilmd| (it.document_kind, it.sender.agency, it.receiver.agency);
        if head(&sample) == head(message) {
            models.extend(sample.transactions);
        }
    }
    message.transactions = models.into_iter().cycle().take(transactions).collect();
    for (transaction, number) in message.transactions.iter_mut().zip(1..) {
        transaction.number = format!("T{number}").into();
    }
    Ok(file.to_vec()?)
}
