//! The test of each example holds a whole message, so many examples need a small one.

use super::Context;
use crate::diagnostic::Diagnostic;
use crate::model::{Place, ResolvedRow};

const MAX_MEBIBYTES: usize = 64;

pub fn check(context: &mut Context<'_>) {
    let rows = context.model.rows();
    let longest_message: usize = rows.iter().map(most_bytes).sum();
    let mut examples = rows.iter().flat_map(|row| &row.examples);
    if let Some(excess) = examples.nth((MAX_MEBIBYTES << 20) / (longest_message + 1024)) {
        let message = format!("the tests of the examples would pass {MAX_MEBIBYTES} MiB");
        context.report(Diagnostic::new(excess.span, message).help("leave some examples out"));
    }
}

/// At least what a required segment takes in such a message.
fn most_bytes(row: &ResolvedRow<'_>) -> usize {
    let value = |place: &Place<'_>| match place.sample_code() {
        _ if place.may_be_empty() => 0,
        Some(code) => 2 * code.len(),
        None => place.format.filter(|format| format.exact).map_or(20, |it| it.length.into()),
    };
    let slots = row.places.iter().map(|place| place.slot.width() + value(place));
    if row.status.is_required() { 4 + slots.sum::<usize>() } else { 0 }
}
