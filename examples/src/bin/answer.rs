//! Reads a REQOTE 1.3c, and answers it with a QUOTES 1.3c of use case 15001.

use std::io::Write;

use edimig::{Interchange, Number, OffsetDateTime, Year};
use edimig_messages::quotes_1_3c::*;
use edimig_messages::reqote_1_3c::Reqote;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn offer(request: &Reqote, now: OffsetDateTime) -> Result<Quotes> {
    // Each version has its own code enums; a code carries over as text.
    let contact = Contact::new("Sales", [Channel::new("sales@example.org", ChannelKind::Email)]);
    let sender = Sender::new(&request.receiver.id, request.receiver.agency.code().parse()?);
    let receiver = Receiver::new(&request.sender.id, request.sender.agency.code().parse()?);
    let modem = Article::new(1, "9990001000665", ArticleIdKind::ArticleNumber)
        .with_build_year(BuildYear::new(BuildYearKind::Manufactured, Year::new(2022)?))
        .with_communication_device(CommunicationDevice::Lte)
        .with_prices([Price::new(1, PriceUnit::Piece).with_amount("92.50".parse::<Number>()?)]);

    let (kind, use_case) = (DocumentKind::Offer, UseCase::DeviceTakeover);
    let (sender, location) = (sender.with_contact(contact), &request.location_id);
    let offer = Quotes::new("1", kind, "Q-1", now, use_case, sender, receiver, location)
        .with_planned_start(request.planned_start.ok_or("no planned start")?)
        .with_offer_kind(OfferKind::Purchase)
        .with_request_number(&request.document_number)
        .with_currency(Currency::Euro)
        .with_positions([modem]);
    Ok(offer)
}

fn main() -> Result<()> {
    let requests = Interchange::<Reqote>::parse(include_bytes!("../../messages/request-1.3c.edi"))?;
    let now: OffsetDateTime = "2026-10-02T09:30Z".parse()?;

    let envelope = requests.envelope.ok_or("no envelope")?.reply(now.date_time(), "OFF0001");
    let offers = Interchange::new(envelope, [offer(&requests.messages[0], now)?]);
    Ok(std::io::stdout().write_all(&offers.to_vec()?)?)
}
