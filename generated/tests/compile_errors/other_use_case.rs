use edimig_messages::quotes_1_3c::use_case_15001::*;

fn change(offer: &mut Quotes) {
    offer.offer_kind = OfferKind::PriceSheet;
}

fn main() {}
