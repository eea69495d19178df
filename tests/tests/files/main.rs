//! Whole files: how people save them, their envelopes, the limits, and input and output that fail.

mod envelope;
mod io;
mod limits;
mod partners;
mod saved;

use edimig::{Finding, Interchange, Options};
use edimig_messages::AnyMessage;

const UNA: &str = "UNA:+.? '";
const UNB: &str = "UNB+UNOC:3+A:500+B:500+260401:1315+R1'";
/// Thirteen segments.
const MESSAGE: &str = "UNH+1+REQOTE:D:10A:UN:1.1c'BGM+311+N1'DTM+137:202402291315:203'\
    RFF+Z13:35001'NAD+MS+S::293'CTA+IC+:Jürgen'COM+?+49 30:TE'NAD+MR+R::9'NAD+DP'LOC+172+L'\
    LIN+1'UNS+S'UNT+13+1'";
const UNZ: &str = "UNZ+1+R1'";

/// A valid interchange, yet to be encoded.
fn file() -> String {
    [UNA, UNB, MESSAGE, UNZ].concat()
}

/// The valid interchange with the first `old` replaced, in Latin-1.
#[track_caller]
fn edited(old: &str, new: &str) -> Vec<u8> {
    assert!(file().contains(old));
    latin1(&file().replacen(old, new, 1))
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[track_caller]
fn parse(file: &[u8]) -> Interchange<AnyMessage> {
    Interchange::parse(file).unwrap()
}

fn findings(file: &[u8], options: &Options) -> Vec<Finding> {
    edimig::check::<AnyMessage>(file, options).unwrap().findings
}

#[track_caller]
fn only_finding(file: &[u8], options: &Options) -> Finding {
    let found = findings(file, options);
    assert_eq!(found.len(), 1, "{:#?}", found.iter().map(Finding::to_string).collect::<Vec<_>>());
    found[0].clone()
}

/// The one finding as `code TAG:element:component`, without what does not apply.
#[track_caller]
fn fault(file: &[u8]) -> String {
    let finding = only_finding(file, &Options::new());
    let place = [finding.element(), finding.component()].into_iter().flatten();
    let place: String = place.map(|number| format!(":{number}")).collect();
    format!("{} {}{place}", finding.code().unwrap(), finding.tag().unwrap_or("-"))
}

/// The file has one finding, whose cause has these words.
#[track_caller]
fn assert_names(file: &[u8], words: &str) {
    let finding = only_finding(file, &Options::new());
    assert!(finding.is_error() && finding.cause().contains(words), "{finding}");
}
