//! A message type that edimig does not ship, by derive alone: an invented guide for DESADV.

use std::io::Write;

use edimig::{Code, Date, Group, Message, Number, Text};

#[derive(Debug, Message)]
#[edifact("DESADV:D:96A:UN", "BGM+351+{number: an..35}")]
struct DespatchAdvice {
    reference: Text,
    number: Text,
    #[edifact("DTM+11:{_}:102", label = "Despatch date")]
    despatched: Option<Date>,
    #[edifact(max = 9999, required)]
    items: Vec<Item>,
}

#[derive(Debug, Group)]
#[edifact("LIN+{line}++{article}:EN", "QTY+12:{quantity: n..15}:{unit}")]
struct Item {
    line: u32,
    article: Text,
    quantity: Number,
    unit: Unit,
}

#[derive(Debug, Code)]
enum Unit {
    #[edifact("PCE")]
    Piece,
    #[edifact("MTR")]
    Metre,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = "UNH+1+DESADV:D:96A:UN'BGM+351+D-17'LIN+1++4012345678901:EN'QTY+12:48:PCE'UNT+5+1'";
    let mut advice = DespatchAdvice::parse(text.as_bytes())?;

    advice.despatched = Some("2026-10-02".parse()?);
    let (article, quantity) = ("4012345678918".into(), "12.5".parse()?);
    advice.items.push(Item { line: 2, article, quantity, unit: Unit::Metre });
    Ok(std::io::stdout().write_all(&advice.to_vec()?)?)
}
