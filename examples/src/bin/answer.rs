//! Reads a REQOTE 1.3c, and answers it with a priced QUOTES 1.3c.

use std::io::Write;

use edimig::{Interchange, Number, OffsetDateTime};
use edimig_messages::quotes_1_3c::{
    Article, ArticleIdKind, Currency, DocumentKind, OfferKind, Price, PriceUnit, Quotes, Receiver,
    Sender, UseCase,
};
use edimig_messages::reqote_1_3c::Reqote;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn offer(request: &Reqote, now: OffsetDateTime) -> Result<Quotes> {
    // Each version has its own code enums; a code carries over as text.
    let sender = Sender::new(&request.receiver.id, request.receiver.agency.code().parse()?);
    let receiver = Receiver::new(&request.sender.id, request.sender.agency.code().parse()?);
    let price = Price::new(1, PriceUnit::Piece).with_amount("92.50".parse::<Number>()?);
    let meter = Article::new(1, "9990001000649", ArticleIdKind::ArticleNumber).with_prices([price]);

    let (kind, use_case) = (DocumentKind::Offer, UseCase::DeviceTakeover);
    let offer =
        Quotes::new("1", kind, "Q-1", now, use_case, sender, receiver, &request.location_id);
    Ok(offer
        .with_request_number(&request.document_number)
        .with_offer_kind(OfferKind::Purchase)
        .with_currency(Currency::Euro)
        .with_positions([meter]))
}

fn main() -> Result<()> {
    let requests = Interchange::<Reqote>::parse(include_bytes!("../../messages/request-1.3c.edi"))?;
    let now: OffsetDateTime = "2026-10-02T09:30Z".parse()?;

    let envelope = requests.envelope.ok_or("no envelope")?.reply(now.date_time(), "OFF0001");
    let offers = Interchange::new(envelope, [offer(&requests.messages[0], now)?]);
    Ok(std::io::stdout().write_all(&offers.to_vec()?)?)
}
