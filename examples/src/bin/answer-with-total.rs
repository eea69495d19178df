//! Reads a REQOTE 1.1, and answers it with a QUOTES 1.0c whose total is summed exactly.

use std::io::Write;

use edimig::{DateTime, Interchange, Number, reply};
use edimig_messages::quotes_1_0c::{
    Channel, ChannelKind, Contact, Currency, Position, Quotes, RequestReference,
};
use edimig_messages::reqote_1_1::Reqote;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Article, pieces and price.
const DEVICES: [(&str, u32, &str); 2] =
    [("9990001000649", 3, "0.10"), ("9990001000657", 1, "92.45")];

fn offer(request: &Reqote, now: DateTime) -> Result<Quotes> {
    let mut positions = Vec::new();
    for (number, (article, pieces, price)) in (1..).zip(DEVICES) {
        let price: Number = price.parse()?;
        let position = Position::new(number, article).with_quantity(pieces);
        positions.push(position.with_amount(&price * Number::from(pieces)).with_price(price));
    }
    let total: Number = positions.iter().filter_map(|position| position.amount.as_ref()).sum();

    let contact =
        Contact::new("Vertrieb", [Channel::new("vertrieb@example.org", ChannelKind::Email)]);
    Ok(reply!(request => Quotes {
        reference: "1",
        document_number: "Q-1",
        created: now,
        planned_start: request.planned_start.unwrap_or(now.date()),
        requests: [RequestReference::new(&request.document_number, request.created)],
        use_case: "15001",
        currency: Currency::Euro,
        sender.contact: contact,
        positions,
        total,
    })?)
}

fn main() -> Result<()> {
    let requests = Interchange::<Reqote>::parse(include_bytes!("../../messages/request-1.1.edi"))?;
    let now = DateTime::new(2015, 4, 2, 9, 30)?;

    let offers = requests.reply(now, "OFF0001", [offer(&requests.messages[0], now)?]);
    Ok(std::io::stdout().write_all(&offers.to_vec()?)?)
}
