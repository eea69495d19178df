//! The files that `acknowledge` keeps and writes.

mod ledger;
mod outbox;

pub(crate) use self::ledger::Ledger;
pub(crate) use self::outbox::Outbox;
