//! A segment must fit at most one variant of its position.

use edimig_syntax::DateFormat;

use super::{Context, is_ordered, share_position};
use crate::diagnostic::Diagnostic;
use crate::model::{Kind, Place, Row, Rule, Slot, SlotChoices, SlotValues, Span};

/// Variants are compared in pairs, so their number bounds the time for each.
pub const MAX_VARIANTS: usize = 1000;

pub fn check(context: &mut Context<'_>) {
    for rows in context.sequences() {
        // A row without a position may be a variant of one that seems to stand alone.
        let all_placed = rows.iter().all(|row| row.position.is_some());
        for variants in rows.chunk_by(share_position) {
            if all_placed || variants.len() > 1 {
                check_position(context, variants);
            }
        }
    }
    for (row, _) in context.rows().into_iter().filter(|(row, _)| is_ordered(row)) {
        check_position(context, row.children());
    }
}

fn check_position<'a>(context: &mut Context<'a>, variants: &'a [Row]) {
    if let Some(excess) = variants.get(MAX_VARIANTS) {
        return context
            .error(excess.span, format!("a position has at most {MAX_VARIANTS} variants"));
    }
    check_fallbacks(context, variants);
    let sound = variants.iter().filter(|row| !is_ordered(row) && !context.is_faulty(row.span));
    let openers: Vec<_> = sound.filter_map(|row| Some((row, row.opener()?))).collect();
    let Some(&(_, first)) = openers.first() else { return };
    let mut earlier: Vec<(Span, Vec<Place<'_>>)> = Vec::new();
    for (row, opener) in openers {
        if opener.tag != first.tag {
            let message = format!("{} and {} share a position", first.tag, opener.tag);
            let fault =
                Diagnostic::new(opener.span, message).related(first.span, "the first variant");
            context.report(fault.help("the variants of a position start with the same tag"));
            continue;
        }
        let places = context.resolve(opener);
        if fallback(row).is_some() || !places.iter().all(is_comparable) {
            continue;
        }
        if let Some((other, _)) = earlier.iter().find(|(_, other)| overlap(context, &places, other))
        {
            let fault = Diagnostic::new(opener.span, "two variants cannot be told apart")
                .help("let them differ in a literal, a closed code list or an empty slot, or mark one as `fallback`");
            context.report(fault.related(*other, "a segment could also fit this one"));
        }
        earlier.push((opener.span, places));
    }
}

/// A foreign type's values cannot be seen, and a choice of more literals than there are date
/// formats is a fault already.
pub fn is_comparable(place: &Place<'_>) -> bool {
    match place.slot {
        Slot::Literal(choices) => choices.len() <= DateFormat::ALL.len(),
        Slot::Unused | Slot::Field(_) => !matches!(place.kind, Some(Kind::Foreign)),
    }
}

fn fallback(row: &Row) -> Option<Span> {
    row.rules.iter().find_map(|rule| match rule {
        Rule::Fallback(span) => Some(*span),
        Rule::Unique(_) | Rule::Only { .. } => None,
    })
}

fn check_fallbacks(context: &mut Context<'_>, variants: &[Row]) {
    let mut fallbacks = variants.iter().filter_map(fallback);
    let Some(first) = fallbacks.next() else { return };
    if variants.len() == 1 {
        let fault = Diagnostic::new(first, "`fallback` marks a row that has no variants");
        context
            .report(fault.help(
                "it stands under the row of one variant; for a group, not under its segment",
            ));
    }
    for further in fallbacks {
        let fault = Diagnostic::new(further, "a position has at most one fallback");
        context.report(fault.related(first, "the first"));
    }
}

/// Whether one segment could fit both templates.
pub fn overlap(context: &Context<'_>, left: &[Place<'_>], right: &[Place<'_>]) -> bool {
    // The later components of a list field accept anything, so only written slots can differ.
    let agrees = |own: &[Place<'_>], other: &[Place<'_>]| {
        own.iter().all(|place| {
            let theirs = SlotChoices::at(other, place.element, place.component);
            share_a_value(context, place.choices(), theirs)
        })
    };
    agrees(left, right) && agrees(right, left)
}

fn share_a_value(context: &Context<'_>, left: SlotChoices<'_>, right: SlotChoices<'_>) -> bool {
    use SlotValues::{Any, List, Literals};
    (left.empty && right.empty)
        || match (left.values, right.values) {
            (Any, Literals(words)) | (Literals(words), Any) => !words.is_empty(),
            (Any, _) | (_, Any) => true,
            (Literals(left), Literals(right)) => {
                left.iter().any(|word| right.iter().any(|other| word.text == other.text))
            }
            (Literals(words), List(list)) | (List(list), Literals(words)) => {
                words.iter().any(|word| context.has_code(list, &word.text))
            }
            (List(left), List(right)) => {
                let (few, many) = if left.codes.len() < right.codes.len() {
                    (left, right)
                } else {
                    (right, left)
                };
                few.codes.iter().any(|entry| context.has_code(many, &entry.code.text))
            }
        }
}
