//! CONTRL answers. The expected segments follow chapters 2 and 4.1 of BDEW's CONTRL handbook.

mod levels;
mod mutations;
#[path = "../support/mod.rs"]
mod support;
mod unanswerable;

use edimig::{DateTime, Interchange, Message, Options};
use edimig_messages::AnyMessage;
use edimig_messages::contrl::{self, Contrl, Unanswerable};
use support::edited;

const HEADER: &str = "UNB+UNOC:3+S:500+R:14+260401:1315+REF'";
const MESSAGE: &str = "UNH+M1+REQOTE:D:10A:UN:1.1c'BGM+311+A1'DTM+137:201912021000:203'\
    DTM+76:20200101:102'RFF+Z13:35001'NAD+MS+9900259000002::293'CTA+IC+:Name'COM+030123:TE'\
    NAD+MR+9900357000004::293'NAD+DP'LOC+172+DE00014545768S0000000000000003054'LIN+1'UNS+S'\
    UNT+14+M1'";

/// A file of one message, which is valid without `edits`.
fn file(edits: &[(&str, &str)]) -> String {
    edited(&format!("{HEADER}{MESSAGE}UNZ+1+REF'"), edits)
}

fn time() -> DateTime {
    DateTime::new(2026, 4, 1, 13, 20).unwrap()
}

fn answer_as<M: Message>(
    file: &[u8],
    options: &Options,
) -> Result<Interchange<Contrl>, Unanswerable> {
    contrl::answer(&edimig::check::<M>(file, options).unwrap(), time(), "OWN")
}

fn answer(file: &str) -> Result<Interchange<Contrl>, Unanswerable> {
    answer_as::<AnyMessage>(file.as_bytes(), &Options::new())
}

/// What follows the parties in UCI, up to UNT.
fn verdict(answer: Result<Interchange<Contrl>, Unanswerable>) -> String {
    let text = String::from_utf8(answer.unwrap().to_vec().unwrap()).unwrap();
    let (_, rest) = text.split_once("UCI+REF+S:500+R:14+").unwrap();
    rest[..rest.rfind("'UNT+").unwrap()].to_owned()
}
