//! Receives a file as the market requires, and gives the CONTRL and APERAK files that it is due.
//!
//! ```
//! use edimig::market::Sector;
//! use edimig::{Message, OffsetDateTime};
//! use edimig_messages::AnyMessage;
//! use edimig_messages::acknowledge::{NoRecords, Recipient, Rejection, RejectionCode, random_reference};
//!
//! fn receive(file: &[u8], locations: &[&str]) -> Result<(), Box<dyn std::error::Error>> {
//!     let (us, now) = (Recipient::new("9900357000004", Sector::Electricity), OffsetDateTime::now_utc());
//!     let mut inbound = us.receive::<AnyMessage>(file, now, &NoRecords)?;
//!     for item in inbound.accepted_mut() {
//!         if let Some(id) = item.location_id().filter(|id| !locations.contains(id)) {
//!             item.reject(Rejection::new(RejectionCode::UnknownId).with_content(id))?;
//!         }
//!     }
//!     for answer in inbound.answers(now, random_reference)? {
//!         answer.write_to(std::fs::File::create_new(answer.file_name())?)?;
//!     }
//!     for item in inbound.accepted() {
//!         println!("to do: {} {:?}", item.message().message_type(), item.use_case());
//!     }
//!     Ok(())
//! }
//! ```
//!
//! # What is due
//!
//! | Our sector | CONTRL | APERAK, if the syntax is sound |
//! |---|---|---|
//! | Electricity | only to reject | one message for each [`Item`], which accepts or rejects it |
//! | Gas | always | one message for each rejected item |
//!
//! Nothing answers a CONTRL, and no APERAK answers an APERAK. The APERAK messages for one file go
//! into one file.

mod answer;
mod aperak;
mod inbound;
mod item;
mod outbound;
mod party;
mod recipient;
mod rejection;

pub use self::answer::{Answer, AnswerKind};
pub use self::inbound::Inbound;
pub use self::item::Item;
pub use self::outbound::{envelope_for, file_name};
pub use self::recipient::{NoRecords, Recipient, Records};
pub use self::rejection::{IncompleteRejection, Rejection};
pub use crate::aperak_2_2::FaultCode as RejectionCode;
pub use crate::contrl::{Unanswerable, random_reference};
