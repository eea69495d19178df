//! A meter operator's service: `inbox IN OUT` writes a CONTRL for each file in the folder `IN`,
//! and offers for the requests of each file that it acknowledges.

use std::path::Path;
use std::{env, fs};

use edimig::{Interchange, Message, Number, OffsetDateTime, Options, Reader};
use edimig_messages::quotes_1_3c::*;
use edimig_messages::{AnyMessage, contrl, contrl_2_0b::Action};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// `None` for a message that is no request for a device takeover.
fn offer(request: &AnyMessage, number: &str, now: OffsetDateTime) -> Result<Option<Quotes>> {
    if (request.message_type(), request.use_case()) != ("REQOTE", Some("35001")) {
        return Ok(None);
    }
    let (us, them) = request.receiver().zip(request.sender()).ok_or("no parties")?;
    let sender = Sender::new(us.id, us.agency.ok_or("no agency")?.parse()?);
    let receiver = Receiver::new(them.id, them.agency.ok_or("no agency")?.parse()?);
    let location = request.location_id().ok_or("no location")?;
    let price = Price::new(1, PriceUnit::Piece).with_amount("92.50".parse::<Number>()?);
    let meter = Article::new(1, "9990001000649", ArticleIdKind::ArticleNumber).with_prices([price]);

    let (kind, use_case) = (DocumentKind::Offer, UseCase::DeviceTakeover);
    let offer = Quotes::new(number, kind, number, now, use_case, sender, receiver, location)
        .with_request_number(request.document_number().ok_or("no document number")?)
        .with_currency(Currency::Euro)
        .with_positions([meter]);
    Ok(Some(offer))
}

/// A real service takes `id` from a store, since a reference must never be used again.
fn answer(file: &Path, outbox: &Path, id: usize) -> Result<()> {
    let (bytes, now) = (fs::read(file)?, OffsetDateTime::now_utc());
    let report = edimig::check::<AnyMessage>(&bytes[..], &Options::new())?;
    report.findings.iter().for_each(|finding| eprintln!("{file:?}: {finding}"));
    let contrl = contrl::answer(&report, now.date_time(), format!("C{id}"))?;
    fs::write(outbox.join(format!("C{id}.edi")), contrl.to_vec()?)?;
    if contrl.messages[0].action != Action::Acknowledged {
        return Ok(());
    }

    let reader = Reader::new(&bytes[..])?;
    let envelope = reader.envelope().ok_or("no envelope")?.reply(now.date_time(), format!("Q{id}"));
    let mut offers = Vec::new();
    // Unlike `messages`, this gives all that a CONTRL acknowledges, even with a broken remark rule.
    for outcome in reader.outcomes() {
        if let Some(request) = outcome?.message {
            offers.extend(offer(&request, &format!("Q{id}-{}", offers.len() + 1), now)?);
        }
    }
    if !offers.is_empty() {
        fs::write(outbox.join(format!("Q{id}.edi")), Interchange::new(envelope, offers).to_vec()?)?;
    }
    Ok(())
}

fn main() -> Result<()> {
    let (inbox, outbox) =
        env::args_os().nth(1).zip(env::args_os().nth(2)).ok_or("give IN and OUT")?;
    let files = fs::read_dir(inbox)?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<Result<Vec<_>>>()?;
    files.sort();
    fs::create_dir_all(&outbox)?;
    for (file, id) in files.iter().zip(1..) {
        if let Err(error) = answer(file, outbox.as_ref(), id) {
            eprintln!("{file:?}: not answered: {error}");
        }
    }
    Ok(())
}
