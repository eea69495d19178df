//! Settles variants that a reader could not tell apart.

use edimig_codegen::__private::Status;
use edimig_syntax::{Choices, Class, Format, Pattern, SlotPattern, Values};

use crate::report::Notices;
use crate::table::{Content, Element, Row, Segment, SlotIndex, Usage, Value, pair};

/// Makes the more general of two such variants the fallback, and merges any others.
pub(crate) fn settle(rows: &mut Vec<Row>, notices: &mut Notices) {
    let mut settled: Vec<Row> = Vec::new();
    for mut row in std::mem::take(rows) {
        let mut end = settled.len();
        let start = end - settled.iter().rev().take_while(|it| it.position == row.position).count();
        // A merged row accepts more than before, so it is compared with the others again.
        while let Some(at) = (start..settled.len()).find(|&at| clash(&settled[at], &row)) {
            let is_free = !row.fallback && settled[start..].iter().all(|it| !it.fallback);
            let other = &mut settled[at];
            let covers = |a: &Row, b: &Row| {
                compare(a.first_segment(), b.first_segment(), |a, b| a.covers(b))
            };
            let (general, special) = match (covers(other, &row), covers(&row, other)) {
                (true, false) if is_free => (other, &row),
                (false, true) if is_free => (&mut row, &*other),
                _ => {
                    let text =
                        format!("nothing tells it from \"{}\": the two are merged", other.label);
                    notices.warn(&row.place, text);
                    row = merge(settled.remove(at), row);
                    end = end.min(at);
                    continue;
                }
            };
            general.fallback = true;
            let text = format!("it also fits \"{}\", so it is the fallback", special.label);
            notices.warn(&general.place, text);
        }
        settled.insert(end, row);
    }
    *rows = settled;
    for row in rows {
        if let Content::Group { rows, .. } = &mut row.content {
            settle(rows, notices);
        }
    }
}

/// Compares what two segments accept, as the compiler will.
fn compare(
    a: &Segment,
    b: &Segment,
    test: impl Fn(Pattern<'_, '_>, Pattern<'_, '_>) -> bool,
) -> bool {
    let [a_codes, b_codes] =
        [a, b].map(|it| it.values().map(Value::sorted_codes).collect::<Vec<_>>());
    test(Pattern(&pattern(a, &a_codes)), Pattern(&pattern(b, &b_codes)))
}

/// `codes` holds those of each slot, sorted.
fn pattern<'a>(segment: &Segment, codes: &'a [Vec<&str>]) -> Vec<SlotPattern<'a>> {
    let used = |(slot @ (element, component), codes): (SlotIndex, &'a Vec<&str>)| {
        let is_closed = !segment.used(slot)?.closed_codes().is_empty();
        let values = if is_closed { Values::Sorted(codes) } else { Values::Any };
        Some(SlotPattern {
            element: segment.wire_index(element).try_into().ok()?,
            component: (component + 1).try_into().ok()?,
            count: 1,
            choices: Choices { empty: segment.may_be_empty(slot), values },
        })
    };
    segment.slots().zip(codes).filter_map(used).collect()
}

fn clash(a: &Row, b: &Row) -> bool {
    !a.fallback
        && !b.fallback
        && a.first_segment().tag == b.first_segment().tag
        && compare(a.first_segment(), b.first_segment(), |a, b| a.overlaps(b))
}

/// One variant that accepts all that the two did, as often as both together.
fn merge(a: Row, b: Row) -> Row {
    let status = if b.status.is_required() { b.status } else { a.status };
    Row { status, max: a.max.saturating_add(b.max), ..unite(a, b) }
}

/// A row that accepts what either does.
fn unite(mut a: Row, b: Row) -> Row {
    if a.label != b.label {
        a.label = format!("{} / {}", a.label, b.label);
    }
    if !b.status.is_required() {
        a.status = b.status;
    }
    a.max = a.max.max(b.max);
    let number =
        |row: &Row| if let Content::Group { number, .. } = row.content { number } else { None };
    let number = number(&a).or(number(&b));
    a.content = match (a.content.clone(), b.content.clone()) {
        (Content::Segment(a), Content::Segment(b)) => Content::Segment(unite_segments(a, b)),
        _ => Content::Group { number, rows: unite_groups(as_group(a.clone()), as_group(b)) },
    };
    a
}

fn as_group(row: Row) -> Vec<Row> {
    match row.content {
        Content::Group { rows, .. } => rows,
        Content::Segment(_) => vec![Row { status: Status::Mandatory, max: 1, ..row }],
    }
}

fn unite_groups(mut a: Vec<Row>, mut b: Vec<Row>) -> Vec<Row> {
    let first = unite(a.remove(0), b.remove(0));
    let optional = |row: Row| Row {
        status: if row.status.is_required() { Status::Dependent } else { row.status },
        ..row
    };
    let partners = pair(&a, &b);
    let mut a: Vec<_> = a.into_iter().map(Some).collect();
    let mut rows = Vec::new();
    for (row, partner) in b.into_iter().zip(partners) {
        rows.push(match partner.and_then(|at| a[at].take_if(|it| it.position == row.position)) {
            Some(partner) => unite(partner, row),
            None => optional(row),
        });
    }
    rows.splice(0..0, a.into_iter().flatten().map(optional));
    rows.sort_by_key(|row| row.position);
    rows.insert(0, first);
    rows
}

fn unite_segments(mut a: Segment, b: Segment) -> Segment {
    a.elements = zip_longest(a.elements, b.elements, |a, b| {
        let is_unused = |element: &Element| !element.values.iter().any(Value::is_used);
        let mut element = match (is_unused(&a), is_unused(&b)) {
            (_, true) if !a.values.is_empty() => Element { optional: true, ..a },
            (true, _) => Element { optional: true, ..b },
            _ => Element {
                composite: a.composite,
                optional: a.optional || b.optional,
                values: zip_longest(a.values, b.values, unite_values),
            },
        };
        element.normalize();
        element
    });
    a.examples.extend(b.examples);
    a
}

fn unite_values(mut a: Value, b: Value) -> Value {
    match (a.is_used(), b.is_used()) {
        (false, false) => return if a.number.is_some() { a } else { b },
        (true, false) => return Value { usage: Usage::Optional, ..a },
        (false, true) => return Value { usage: Usage::Optional, ..b },
        (true, true) if a.usage != b.usage => a.usage = Usage::Optional,
        (true, true) => {}
    }
    if let (Some(one), Some(other)) = (a.format, b.format)
        && one != other
    {
        let class = if one.class == other.class { one.class } else { Class::Alphanumeric };
        // As text, a number's sign and decimal mark count too.
        let length = |it: Format| {
            it.length + if it.class == Class::Numeric && class != it.class { 2 } else { 0 }
        };
        a.format = Some(Format { class, length: length(one).max(length(other)), exact: false });
    }
    if a.codes.is_empty() || b.codes.is_empty() {
        a.codes.clear();
    } else {
        let added: Vec<_> =
            b.codes.iter().filter(|it| a.code(&it.code).is_none()).cloned().collect();
        a.codes.extend(added);
    }
    a
}

fn zip_longest<T: Default>(a: Vec<T>, b: Vec<T>, unite: impl Fn(T, T) -> T) -> Vec<T> {
    let length = a.len().max(b.len());
    let padded = |items: Vec<T>| items.into_iter().chain(std::iter::repeat_with(T::default));
    padded(a).zip(padded(b)).take(length).map(|(a, b)| unite(a, b)).collect()
}
