//! A meter operator that sells its meters to its successor: `edimig-meter-operator IN OUT [TIME]`.
//!
//! It acknowledges each file in the folder `IN`, answers a request with an offer, and an order with
//! a confirmation. A real service keeps its [`Books`] in a database.

mod replies;

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;
use std::{env, fs};

use edimig::market::Sector;
use edimig::{Envelope, Interchange, Message, OffsetDateTime, Text};
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::{self, Item, Recipient, Records, Rejection, RejectionCode};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const OUR_ID: &str = "9900357000004";
const PARTNERS: [&str; 1] = ["9900259000002"];
const OUR_LOCATIONS: [&str; 1] = ["DE00014545768S0000000000000003054"];

/// Each entry has a partner's ID, and the reference of its file or the number of our offer.
#[derive(Default)]
struct Books {
    files: HashSet<(Text, Text)>,
    offers: HashSet<(Text, Text)>,
}

impl Records for Books {
    fn knows_partner(&self, sender: &str) -> bool {
        PARTNERS.contains(&sender)
    }

    fn has_received(&self, sender: &str, reference: &str) -> bool {
        self.files.contains(&(sender.into(), reference.into()))
    }
}

/// Why we cannot process a message that its handbook allows.
fn objection(item: &Item<AnyMessage>, books: &Books) -> Option<Rejection> {
    match (item.message(), item.use_case()) {
        (AnyMessage::Reqote1_3c(request), Some("35001")) => {
            let is_ours = OUR_LOCATIONS.contains(&request.location_id.as_str());
            (!is_ours).then(|| {
                Rejection::new(RejectionCode::UnknownId).with_content(&request.location_id)
            })
        }
        (AnyMessage::Orders1_4c(order), Some("17001")) => {
            let offer = order.offer_number.clone().unwrap_or_default();
            let unknown =
                Rejection::new(RejectionCode::UnknownReferencedTransaction).with_content(&offer);
            (!books.offers.contains(&(order.sender.id.clone(), offer))).then_some(unknown)
        }
        (AnyMessage::Aperak2_2(_) | AnyMessage::Contrl2_0b(_), _) => None,
        _ => Some(Rejection::new(RejectionCode::RejectedByReceiver)),
    }
}

fn receive(file: &Path, outbox: &Path, now: OffsetDateTime, books: &mut Books) -> Result<()> {
    let us = Recipient::new(OUR_ID, Sector::Electricity);
    let mut inbound = us.receive::<AnyMessage>(fs::File::open(file)?, now, books)?;
    inbound.findings().iter().for_each(|finding| eprintln!("{file:?}: {finding}"));
    for item in inbound.accepted_mut() {
        if let Some(rejection) = objection(item, books) {
            item.reject(rejection)?;
        }
    }
    for answer in inbound.answers(now, acknowledge::random_reference)? {
        save(outbox, &answer.file_name(), &answer.to_vec()?)?;
    }

    let Some(envelope) = inbound.envelope() else { return Ok(()) };
    books.files.insert((envelope.sender.id.clone(), envelope.reference.clone()));
    for item in inbound.accepted() {
        let reply = envelope.reply(now.date_time(), acknowledge::random_reference());
        match item.message() {
            AnyMessage::Reqote1_3c(request) => {
                let offer = replies::offer(request, now)?;
                books.offers.insert((offer.receiver.id.clone(), offer.document_number.clone()));
                send(outbox, reply, offer)?;
            }
            AnyMessage::Orders1_4c(order) => {
                send(outbox, reply, replies::confirmation(order, now)?)?
            }
            other => println!("{file:?}: the partner sent its {}", other.message_type()),
        }
    }
    Ok(())
}

fn send(outbox: &Path, envelope: Envelope, message: impl Message) -> Result<()> {
    let name = acknowledge::file_name(message.message_type(), &envelope);
    save(outbox, &name, &Interchange::new(envelope, [message]).to_vec()?)
}

fn save(outbox: &Path, name: &str, bytes: &[u8]) -> Result<()> {
    fs::File::create_new(outbox.join(name))?.write_all(bytes)?;
    println!("{name}");
    Ok(())
}

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let (inbox, outbox, now) = match &arguments[..] {
        [inbox, outbox] => (inbox, outbox, OffsetDateTime::now_utc()),
        [inbox, outbox, time] => (inbox, outbox, time.parse::<OffsetDateTime>()?.to_utc()?),
        _ => return Err("give the folders IN and OUT, and perhaps a time".into()),
    };
    let files = fs::read_dir(inbox)?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<Result<Vec<_>>>()?;
    files.sort();
    fs::create_dir_all(outbox)?;

    let mut books = Books::default();
    for file in files {
        if let Err(error) = receive(&file, outbox.as_ref(), now, &mut books) {
            eprintln!("{file:?}: not answered: {error}");
        }
    }
    Ok(())
}
