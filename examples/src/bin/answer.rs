//! Reads a REQOTE 1.3c, and answers it with a QUOTES 1.3c of use case 15001.

use std::io::Write;

use edimig::{Interchange, Number, OffsetDateTime, Year, new, reply};
use edimig_messages::quotes_1_3c::*;
use edimig_messages::reqote_1_3c::Reqote;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn offer(request: &Reqote, now: OffsetDateTime) -> Result<Quotes> {
    let modem = new!(Article {
        number: 1,
        article_id: "9990001000665",
        article_id_kind: ArticleIdKind::ArticleNumber,
        build_year: BuildYear::new(BuildYearKind::Manufactured, Year::new(2022)?),
        communication_device: CommunicationDevice::Lte,
        prices: [Price::new(1, PriceUnit::Piece).with_amount("92.50".parse::<Number>()?)],
    });
    let contact = Contact::new("Sales", [Channel::new("sales@example.org", ChannelKind::Email)]);
    let offer = reply!(request => Quotes {
        reference: "1",
        document_kind: DocumentKind::Offer,
        document_number: "Q-1",
        created: now,
        planned_start: request.planned_start,
        offer_kind: OfferKind::Purchase,
        use_case: UseCase::DeviceTakeover,
        currency: Currency::Euro,
        sender.contact: contact,
        positions: [modem],
    })?;
    Ok(offer)
}

fn main() -> Result<()> {
    let requests = Interchange::<Reqote>::parse(include_bytes!("../../messages/request-1.3c.edi"))?;
    let now: OffsetDateTime = "2026-10-02T09:30Z".parse()?;

    let offers = requests.reply(now.date_time(), "OFF0001", [offer(&requests.messages[0], now)?]);
    Ok(std::io::stdout().write_all(&offers.to_vec()?)?)
}
