//! A segment must fit at most one variant of its position.

use edimig_syntax::{DateFormat, SlotPattern};

use super::Context;
use crate::diagnostic::Diagnostic;
use crate::model::{Kind, Place, Resolved, ResolvedRow, Row, RowId, Rule, Slot, Span};

/// Variants are compared in pairs, so their number bounds the time for each.
pub const MAX_VARIANTS: usize = 1000;

pub fn check(context: &mut Context<'_>) {
    for rows in context.sequences() {
        // A row without a position may be a variant of one that seems to stand alone.
        let all_placed = rows.iter().all(|row| row.position.is_some());
        for variants in rows.chunk_by(|left, right| left.shares_position(right)) {
            if all_placed || variants.len() > 1 {
                check_position(context, variants);
            }
        }
    }
    for row in context.model.rows().iter().filter(|row| row.is_ordered()) {
        check_position(context, &context.rows_in(Some(row.id)));
    }
}

fn check_position<'a>(context: &mut Context<'a>, variants: &[&'a ResolvedRow<'a>]) {
    if let Some(excess) = variants.get(MAX_VARIANTS) {
        return context
            .error(excess.span, format!("a position has at most {MAX_VARIANTS} variants"));
    }
    check_fallbacks(context, variants);
    let sound = variants.iter().filter(|row| !row.is_ordered() && !context.is_faulty(row.span));
    let templates: Vec<_> = sound.filter_map(|row| Some((row, row.first_template()?))).collect();
    let Some(&(_, first)) = templates.first() else { return };
    let mut earlier: Vec<(Span, Vec<SlotPattern<'_>>)> = Vec::new();
    for (row, template) in templates {
        if template.tag != first.tag {
            let message = format!("{} and {} share a position", first.tag, template.tag);
            let fault =
                Diagnostic::new(template.span, message).related(first.span, "the first variant");
            context.report(fault.help("the variants of a position start with the same tag"));
            continue;
        }
        let Some(pattern) = pattern(context.model, row.id).filter(|_| !row.is_fallback()) else {
            continue;
        };
        let overlaps = |(_, other): &&(Span, Vec<_>)| context.overlaps.exist(&pattern, other);
        if let Some((other, _)) = earlier.iter().find(overlaps) {
            let fault = Diagnostic::new(template.span, "two variants cannot be told apart")
                .help("let them differ in a literal, a closed code list or an empty slot, or mark one as `fallback`");
            context.report(fault.related(*other, "a segment could also fit this one"));
        }
        earlier.push((template.span, pattern));
    }
}

/// What a row's first segment accepts, if that can be compared with others.
pub fn pattern<'a>(model: &'a Resolved<'_>, row: RowId) -> Option<Vec<SlotPattern<'a>>> {
    let segment = &model[model.first_segment(row)?];
    segment.places.iter().all(is_comparable).then(|| segment.pattern())
}

/// A foreign type's values cannot be seen, and a choice of more literals than there are date
/// formats is a fault already.
fn is_comparable(place: &Place<'_>) -> bool {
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

fn check_fallbacks(context: &mut Context<'_>, variants: &[&ResolvedRow<'_>]) {
    let mut fallbacks = variants.iter().filter_map(|row| fallback(row));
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
