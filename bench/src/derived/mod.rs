//! The two measured versions, written with edimig's derives.

mod codes;
mod quotes;
// The derives' tests hold this one against the generated type.
#[path = "../../../edifact-derive/tests/derives/reqote.rs"]
mod reqote;

use edimig::Message;
use edimig_messages::{quotes_1_3c, reqote_1_3c};

/// It has the variants of `AnyMessage`, and so its size.
#[allow(clippy::large_enum_variant)]
#[derive(Message)]
pub enum DerivedMessage {
    Offer(quotes::Quotes),
    CurrentOffer(quotes_1_3c::Quotes),
    Request(reqote::Reqote),
    CurrentRequest(reqote_1_3c::Reqote),
}
