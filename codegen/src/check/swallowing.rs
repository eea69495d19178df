//! What is written for a row must not be read as a row before it that still has room.
//!
//! A derive's rows are checked by the runtime's `verify`, which can see their types.

use std::collections::HashMap;

use edimig_syntax::SlotPattern;

use super::Context;
use super::variants::{MAX_VARIANTS, pattern};
use crate::diagnostic::Diagnostic;
use crate::model::{ResolvedRow, RowId, Template};

/// A row with its first segment.
struct Candidate<'a> {
    row: &'a ResolvedRow<'a>,
    template: &'a Template,
    pattern: Vec<SlotPattern<'a>>,
    /// The variant of the current position that it lies in.
    within: Option<RowId>,
}

/// The optional and repeated rows that could take the next segment, by their tags.
type Open<'a> = HashMap<&'a str, Vec<Candidate<'a>>>;

pub fn check(context: &mut Context<'_>) {
    sequence(context, context.model.children(None));
}

/// Gives the rows that may still be open at the end.
fn sequence<'a>(context: &mut Context<'a>, rows: &[RowId]) -> Open<'a> {
    let (model, mut open) = (context.model, Open::new());
    for position in model.positions(rows) {
        let variants = model.variants(position);
        let mut inner = Open::new();
        for variant in variants.clone() {
            let rest = sequence(context, variant.children.get(1..).unwrap_or_default());
            let rest = rest.into_values().flatten();
            extend(&mut inner, rest.map(|it| Candidate { within: Some(variant.id), ..it }));
        }
        let candidates: Vec<_> =
            variants.clone().filter_map(|row| candidate(context, row)).collect();
        for own in &candidates {
            // Variants come in any order, and a group may follow itself.
            let may_precede =
                |it: &&Candidate<'_>| own.row.max > 1 || it.within != Some(own.row.id);
            let earlier = latest(&open, own).chain(latest(&inner, own).filter(may_precede));
            check_row(context, own, earlier);
        }
        if variants.clone().any(|row| row.status.is_required()) {
            open.clear();
        }
        extend(&mut open, candidates.into_iter().filter(|it| !it.row.is_required_once()));
        extend(&mut open, inner.into_values().flatten());
    }
    open
}

fn candidate<'a>(context: &Context<'a>, row: &'a ResolvedRow<'a>) -> Option<Candidate<'a>> {
    let (template, pattern) = (row.first_template()?, pattern(context.model, row.id)?);
    let is_sound = !context.is_faulty(row.span) && !context.is_faulty(template.span);
    (is_sound && row.position.is_some()).then_some(Candidate {
        row,
        template,
        pattern,
        within: None,
    })
}

fn extend<'a>(open: &mut Open<'a>, rows: impl Iterator<Item = Candidate<'a>>) {
    rows.for_each(|row| open.entry(&row.template.tag).or_default().push(row));
}

/// The open rows with the tag of `own`. As with variants, a bound keeps the time linear.
fn latest<'o, 'a>(
    open: &'o Open<'a>,
    own: &Candidate<'_>,
) -> impl Iterator<Item = &'o Candidate<'a>> {
    open.get(&*own.template.tag).into_iter().flatten().rev().take(MAX_VARIANTS)
}

fn check_row<'o, 'a: 'o>(
    context: &mut Context<'a>,
    own: &Candidate<'a>,
    mut earlier: impl Iterator<Item = &'o Candidate<'a>>,
) {
    let takes = |it: &&Candidate<'a>| {
        it.row.is_fallback() || context.overlaps.exist(&own.pattern, &it.pattern)
    };
    if let Some(taker) = earlier.find(takes) {
        let fault = Diagnostic::new(own.template.span, "another row would take this one's segments")
            .help("let them differ in a literal, a closed code list or an empty slot, or put a required segment between them");
        context.report(fault.related(taker.template.span, "this row may still have room for them"));
    }
}
