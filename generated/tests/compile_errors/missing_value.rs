use edimig::{OffsetDateTime, new, reply};
use edimig_messages::quotes_1_3c::use_case_15001::*;

fn offer(request: &impl edimig::Message, now: OffsetDateTime) {
    let _ = new!(Price { per: 1, unit: PriceUnit::Piece });
    let _ = reply!(request => Quotes { reference: "1", document_number: "Q-1", created: now });
}

fn main() {}
