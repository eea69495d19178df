//! Text that the generated code repeats, so that a small description could make a huge module.

use super::Context;
use crate::diagnostic::Diagnostic;
use crate::memory::Measure;
use crate::model::{Place, Resolved, ResolvedRow, Slot};

/// A `label` line is repeated for each slot that it names.
const LABELS: Measure = Measure { what: "bytes of labels on its slots", per_gibibyte: 50_000_000 };
/// The test of each example holds a whole message.
const EXAMPLES: Measure =
    Measure { what: "bytes in the tests of its examples", per_gibibyte: 64 << 20 };

pub fn check(context: &mut Context<'_>) {
    if let Err(fault) = labels(context.model).and_then(|()| examples(context.model)) {
        context.report(fault);
    }
}

fn labels(model: &Resolved<'_>) -> Result<(), Diagnostic> {
    let mut bytes = 0_usize;
    model.rows().iter().try_for_each(|row| {
        for place in &row.places {
            let codes = if let Slot::Literal(codes) = place.slot { &codes[..] } else { &[] };
            let keys = codes.iter().map(|code| Some(&*code.text)).chain([None]);
            let labels = keys.filter_map(|key| model.label_in(Some(row.id), place.number?, key));
            bytes = labels.map(str::len).fold(bytes, usize::saturating_add);
        }
        LABELS.admit(bytes, row.span)
    })
}

fn examples(model: &Resolved<'_>) -> Result<(), Diagnostic> {
    let longest_test = model.rows().iter().map(most_bytes).sum::<usize>() + 1024;
    let examples = model.rows().iter().flat_map(|row| &row.examples);
    (1..).zip(examples).try_for_each(|(count, it)| EXAMPLES.admit(count * longest_test, it.span))
}

/// At least what a required segment takes in the message of an example.
fn most_bytes(row: &ResolvedRow<'_>) -> usize {
    let value = |place: &Place<'_>| match place.sample_code() {
        _ if place.may_be_empty() => 0,
        Some(code) => 2 * code.len(),
        None => place.format.filter(|format| format.exact).map_or(20, |it| it.length.into()),
    };
    let slots = row.places.iter().map(|place| place.slot.width() + value(place));
    if row.status.is_required() { 4 + slots.sum::<usize>() } else { 0 }
}
