//! Valid messages, made from a guide alone.

use edimig_syntax::{Class, DateFormat, release, split_segment};

use crate::model::{Body, Guide, Place, Resolved, RowId, Template, separators};

const REFERENCE: &str = "1";

/// The smallest message in which the segment of `row` is `example`.
pub fn message_with(model: &Resolved<'_>, row: RowId, example: &str) -> String {
    let is_terminated = split_segment(&format!("{example}'")).is_none();
    let example = example.strip_suffix('\'').filter(|_| is_terminated).unwrap_or(example);
    let mut segments = Vec::new();
    let path: Vec<_> = model.ancestors(row).collect();
    add_rows(model, None, &path, example, &mut segments);
    if !segments.first().is_some_and(|first| first.starts_with("UNH+")) {
        segments.insert(0, header(model.guide));
    }
    let header = split_segment(&segments[0]).unwrap_or_default();
    let reference = header.get(1).map_or(REFERENCE, |element| &element[0]);
    segments.push(format!("UNT+{}+{}", segments.len() + 1, release(reference)));
    segments.join("'") + "'"
}

/// `path` holds the row of the example, and those that it lies in.
fn add_rows(
    model: &Resolved<'_>,
    scope: Option<RowId>,
    path: &[RowId],
    example: &str,
    segments: &mut Vec<String>,
) {
    for row in model.children(scope).iter().map(|row| &model[*row]) {
        match &row.body {
            Body::Segment(_) if row.id == path[0] => segments.push(example.to_owned()),
            _ if !row.status.is_required() && !row.is_ordered() && !path.contains(&row.id) => {}
            Body::Segment(it) => segments.push(smallest_segment(model.guide, it, &row.places)),
            _ => add_rows(model, Some(row.id), path, example, segments),
        }
    }
}

fn header(guide: &Guide) -> String {
    format!("UNH+{REFERENCE}+{}", guide.fixed_identifier())
}

/// A segment with nothing but its required values, without terminator.
fn smallest_segment(guide: &Guide, template: &Template, places: &[Place<'_>]) -> String {
    let mut segment = if template.tag == "UNH" { header(guide) } else { template.tag.clone() };
    let mut last = (template.first_element() - 1, 1);
    for (index, place) in places.iter().enumerate().filter(|(_, place)| !place.may_be_empty()) {
        segment += &separators(last, (place.element, place.component));
        segment += &release(&value(place, places.get(index + 1)));
        last = (place.element, place.component);
    }
    segment
}

/// A valid value for a slot that is used. A date follows the first format that `next` allows.
fn value(place: &Place<'_>, next: Option<&Place<'_>>) -> String {
    let is_date = place.number == Some(crate::model::ElementNumber::DATE);
    let date_format =
        next.filter(|_| is_date).and_then(Place::sample_code).and_then(DateFormat::from_code);
    place.sample_code().or(date_format.map(DateFormat::example)).map(str::to_owned).unwrap_or_else(
        || {
            let (class, length) = place.format.map_or((Class::Numeric, 1), |format| {
                (format.class, if format.exact { format.length } else { 1 })
            });
            if class == Class::Alphabetic { "A" } else { "1" }.repeat(length.into())
        },
    )
}
