//! Rows must make a message that can be read: positions, maxima, groups and the envelope.

use edimig_syntax::ENVELOPE_TAGS;

use super::Context;
use crate::diagnostic::Diagnostic;
use crate::model::{Body, ResolvedRow, Row, Template};

pub fn check(context: &mut Context<'_>) {
    for row in context.model.rows() {
        if row.max == 0 && !row.is_ordered() {
            let fault = Diagnostic::new(row.span, "a maximum is at least 1");
            context.report(fault.help("leave out a row that is not used"));
        }
        match &row.body {
            Body::Segment(template) => check_tag(context, row, template),
            Body::Group { rows, .. } => check_group(context, row, rows),
            Body::Ordered(variants) => check_ordered(context, row, variants),
            Body::Foreign(_) => {}
        }
    }
    for rows in context.sequences() {
        check_positions(context, &rows);
    }
}

fn check_tag(context: &mut Context<'_>, row: &ResolvedRow<'_>, template: &Template) {
    let is_first = row.id.index() == 0;
    match &*template.tag {
        "UNH"
            if !is_first
                || (context.is_derive() && context.model.guide.identifier.text.is_empty()) =>
        {
            context.error(template.span, "UNH can only be the message's first row")
        }
        "UNH" if !row.is_flattened() => {
            let fault = Diagnostic::new(row.span, "UNH is required, occurs once and has no name");
            context.report(
                fault.help(
                    context.advice("write `M -`", "put its template on the message's struct"),
                ),
            );
        }
        "UNH" => {}
        tag if ENVELOPE_TAGS.contains(&tag) => {
            let fault = Diagnostic::new(template.span, format!("{tag} belongs to the envelope"));
            context.report(fault.help("it is implied: leave the row out"));
        }
        _ => {}
    }
}

fn check_group(context: &mut Context<'_>, group: &Row, rows: &[Row]) {
    let Some(first) = rows.first() else {
        let fault = Diagnostic::new(group.span, "the group has no rows");
        return context.report(fault.help("indent its rows under it"));
    };
    let opens = match first.body {
        Body::Segment(_) => first.is_required_once() || first.max == 0,
        Body::Group { .. } | Body::Ordered(_) => false,
        Body::Foreign(_) if first.body.is_unreadable() => return,
        Body::Foreign(ref ty) => first.is_required_once() && !ty.ordered,
    };
    if !opens {
        context
            .error(first.span, "a group's first row must be a required segment that occurs once");
    } else if let Some(second) = rows.get(1).filter(|second| first.shares_position(second)) {
        let fault = Diagnostic::new(second.span, "the segment that opens a group has no variants");
        context.report(fault.help("give this row a later position, or a group of its own"));
    }
}

fn check_ordered(context: &mut Context<'_>, row: &Row, variants: &[Row]) {
    if variants.is_empty() {
        let fault = Diagnostic::new(row.span, "the ordered position has no variants");
        context.report(fault.help("indent its variants under it"));
    }
    for variant in variants {
        if variant.is_ordered() {
            context.error(variant.span, "a variant of an ordered position is a segment or a group");
        } else if let (Some(own), Some(position)) = (variant.position, row.position)
            && own != position
        {
            let message =
                format!("a variant of the ordered position {position} has position {own}");
            context.error(variant.span, message);
        }
    }
}

fn check_positions(context: &mut Context<'_>, rows: &[&ResolvedRow<'_>]) {
    let placed: Vec<_> = rows.iter().filter_map(|row| Some((row.position?, row.written))).collect();
    for (&(earlier, before), &(position, row)) in placed.iter().zip(placed.iter().skip(1)) {
        let fault = if position < earlier {
            Diagnostic::new(row.span, format!("position {position} comes after {earlier}"))
                .help("positions rise, and the variants of one stand together")
        } else if position == earlier && [row, before].into_iter().any(holds_ordered) {
            Diagnostic::new(row.span, format!("position {position} is ordered, but has two rows"))
                .help(context.advice(
                    "indent all its variants under one `ordered` row",
                    "put all its variants into one enum",
                ))
        } else {
            continue;
        };
        context.report(fault.related(before.span, "the row before"));
    }
}

fn holds_ordered(row: &Row) -> bool {
    row.is_ordered() || matches!(&row.body, Body::Foreign(ty) if ty.ordered)
}
