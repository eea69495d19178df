//! Acknowledges the request in `request.edi`, and answers it with an offer.

use edimig::market::Sector;
use edimig::use_case::Context;
use edimig::{Interchange, Number, OffsetDateTime, Options, Year, new, reply};
use edimig_messages::acknowledge::{NoRecords, Recipient, envelope_for, random_reference};
use edimig_messages::{AnyMessage, quotes_1_3c, reqote_1_3c};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Acknowledges a file in the name of `id`, and gives its first accepted message.
fn receive(id: &str, file: &[u8], now: OffsetDateTime) -> Result<AnyMessage> {
    let recipient = Recipient::new(id, Sector::Electricity);
    let inbound = recipient.receive::<AnyMessage>(file, now, &NoRecords)?;
    for finding in inbound.findings() {
        eprintln!("{finding}");
    }
    for answer in inbound.answers(now, random_reference)? {
        std::fs::write(answer.file_name(), answer.to_vec()?)?;
        println!(
            "{id} answers by {:?} with {} rejections",
            answer.kind(),
            answer.rejection_count()
        );
    }
    Ok(inbound.accepted().next().ok_or("the file is rejected")?.message().clone())
}

fn offer(request: &reqote_1_3c::Reqote, now: OffsetDateTime) -> Result<quotes_1_3c::Quotes> {
    use quotes_1_3c::use_case_15001::*;

    let request = reqote_1_3c::use_case_35001::Reqote::try_from(request)?;
    let amount: Number = "92.50".parse()?;
    let modem = new!(Article {
        number: 1,
        article_id: "9990001000665",
        communication_device: CommunicationDevice::Lte,
        build_year: BuildYear::new(BuildYearKind::Manufactured, Year::new(2022)?),
        prices: [new!(Price { amount, per: 1, unit: PriceUnit::Piece })],
    });
    let contact = Contact::new("Sales", [Channel::new("sales@example.org", ChannelKind::Email)]);
    let offer = reply!(&request => Quotes {
        reference: "1",
        document_number: "Q-1",
        created: now,
        planned_start: request.planned_start,
        offer_kind: OfferKind::Purchase,
        sender.contact: contact,
        positions: [modem],
    })?;
    Ok(offer.into())
}

fn main() -> Result<()> {
    let now: OffsetDateTime = "2026-10-02T09:30Z".parse()?;
    let message = receive("9900357000004", &std::fs::read("request.edi")?, now)?;
    let AnyMessage::Reqote1_3c(request) = message else { return Err("no request".into()) };

    let offer = offer(&request, now)?;
    let envelope = envelope_for(&offer, now.date_time(), "OFF0001")?;
    let file = Interchange::new(envelope, [offer]).to_vec()?;
    let as_sender = Options::new().with_use_cases(Context::outgoing().at(now));
    assert_eq!(edimig::check::<AnyMessage>(&file[..], &as_sender)?.findings, []);
    print!("{}", String::from_utf8_lossy(&file).replace('\'', "'\n"));

    receive("9900259000002", &file, now)?;
    Ok(())
}
