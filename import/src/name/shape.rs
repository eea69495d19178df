//! Decides what is a literal, a field, a list or a struct, before anything is named.

use edimig_codegen::__private::{Directory, ElementNumber};
use edimig_syntax::{Class, DateFormat};

use super::dates::{self, can_be_typed};
use crate::report::Notices;
use crate::table::{
    Age, Binding, Code, Content, Element, Holder, Order, Row, Usage, Value, walk_mut,
};

pub(super) fn shape(rows: &mut [Row], notices: &mut Notices) {
    walk_mut(rows, &mut |row| {
        row.segment_mut().into_iter().flat_map(|segment| &mut segment.elements).for_each(bind);
    });
    flatten(rows, false, notices);
    for row in rows.iter_mut().filter(|row| row.holder == Holder::Parent) {
        own_values(row, &mut |value, _| name_apart(value));
    }
    walk_mut(rows, &mut |row| pass_on(row, notices));
}

/// Decides on the literals and lists of an element. What stays undecided is a field.
fn bind(element: &mut Element) {
    let values = &mut element.values;
    let checked_dates = dates::to_check(values);
    for at in 0..values.len() {
        let (value, before) = (&values[at], at.checked_sub(1).map(|at| &values[at]));
        let is_literal = is_literal(value, before);
        let list = before.filter(|before| continues(before, value));
        let begins_like = |before: &Value| {
            let next = values.get(at + 1).filter(|next| continues(value, next));
            // Guides name the first of like components, and leave the others the UN's name.
            let labels_agree =
                value.label == before.label || next.is_some_and(|it| it.label == value.label);
            labels_agree && matches!(before.binding, Binding::Undecided | Binding::Continued)
        };
        let binding = match &value.binding {
            _ if !value.is_used() => Binding::Fixed,
            Binding::Whole | Binding::Field(_) => value.binding.clone(),
            _ if is_literal => Binding::Fixed,
            Binding::Continued if list.is_some() => Binding::Continued,
            _ if list.is_some_and(begins_like) => Binding::Continued,
            _ => Binding::Undecided,
        };
        let value = &mut values[at];
        if value.codes.is_empty() && binding == Binding::Undecided && is_id(value) {
            value.type_name = Some("Text".to_owned());
        }
        value.binding = binding;
    }
    // Only a required field can tell whether an optional composite's literals are there.
    let required = values.iter_mut().filter(|value| value.usage == Usage::Required);
    let mut required: Vec<_> = required.collect();
    if element.optional && !required.iter().any(|value| value.is_field()) {
        required.iter_mut().take(1).for_each(|first| first.binding = Binding::Undecided);
    }
    checked_dates.into_iter().for_each(|at| dates::name_type(&mut values[at..]));
}

/// Whether the value can be checked and written without a field, and nothing is lost.
fn is_literal(value: &Value, before: Option<&Value>) -> bool {
    let codes = value.closed_codes();
    // A literal has the directory's format, which later directories have widened here and there.
    let format = value.number.and_then(|number| Directory::default().format(number));
    let fits = |code: &Code| format.is_none_or(|format| format.check(&code.code, b'.').is_ok());
    if value.usage != Usage::Required || codes.is_empty() || !codes.iter().all(fits) {
        return false;
    }
    let date = before.filter(|before| {
        (before.number, value.number)
            == (Some(ElementNumber::DATE), Some(ElementNumber::DATE_FORMAT))
            && before.is_field()
            && before.codes.is_empty()
            && before.type_name.is_none()
    });
    let formats = codes.iter().map(|code| DateFormat::from_code(&code.code));
    match (date, formats.collect::<Option<Vec<_>>>()) {
        // Format codes as literals make the value a typed date, which must then be there and fit.
        (Some(date), Some(formats)) => {
            formats.iter().all(|format| can_be_typed(date, *format))
                || matches!(formats[..], [only] if !only.is_implied())
        }
        _ => codes.len() == 1,
    }
}

/// A fixed count of digits is an ID, whose leading zeros count.
fn is_id(value: &Value) -> bool {
    value.number != Some(ElementNumber::DATE)
        && value.format.is_some_and(|it| it.class == Class::Numeric && it.exact && it.length > 1)
}

fn continues(before: &Value, value: &Value) -> bool {
    before.is_used()
        && value.usage == Usage::Optional
        && (before.number, before.format) == (value.number, value.format)
        && before.codes.is_empty()
        && value.codes.is_empty()
        && match before.type_name.as_deref() {
            Some(type_name) => type_name == "Text",
            None => value.format.is_some_and(|format| format.class != Class::Numeric),
        }
}

/// Decides which rows put their fields into their parent, and gives the number of fields that it
/// gets.
fn flatten(rows: &mut [Row], in_group: bool, notices: &mut Notices) -> usize {
    rows.chunk_by_mut(|a, b| a.position == b.position).for_each(order);
    let inner = rows.iter_mut().map(|row| match &mut row.content {
        Content::Segment(segment) => segment.values().filter(|value| value.is_field()).count(),
        Content::Group { rows, .. } => flatten(rows, true, notices),
    });
    let mut inner: Vec<_> = inner.collect();
    for (row, inner) in rows.iter_mut().zip(&mut inner) {
        // A list needs something to hold.
        if *inner == 0 && row.max > 1 && row.order.is_none() {
            let first = row.first_segment_mut().values_mut().find(|value| value.is_used());
            if let Some(first) = first {
                (first.binding, *inner) = (Binding::Undecided, 1);
            }
        }
    }
    let telling = rows.iter().zip(&inner).filter(|(row, inner)| **inner > 0 || !row.is_single());
    let is_only_child = telling.count() == 1 && in_group;
    // A group's first segment speaks of it as a whole, and so do UNH and BGM of the message.
    let heads = 1 + usize::from(rows.first().is_some_and(|row| row.first_segment().tag == "UNH"));

    let mut fields = 0;
    for (at, (row, inner)) in rows.iter_mut().zip(inner).enumerate() {
        let may_flatten = row.is_single() && row.order.is_none();
        let should = inner == 0 || !row.is_group() && (at < heads || is_only_child);
        match row.holder {
            Holder::Parent if !may_flatten => {
                notices.warn(&row.place, "it had no field of its own, and now needs one");
                row.holder = Holder::Field(None);
            }
            Holder::Undecided if may_flatten && should => row.holder = Holder::Parent,
            Holder::Undecided => row.holder = Holder::Field(None),
            Holder::Field(_) if may_flatten && inner == 0 => {
                notices
                    .warn(&row.place, "it is now required and holds no value, so it has no field");
                row.holder = Holder::Parent;
            }
            Holder::Parent | Holder::Field(_) => {}
        }
        fields += if row.holder == Holder::Parent { inner } else { 1 };
    }
    fields
}

/// Keeps a position's variants in wire order if they are numbered lines, or were ordered before.
fn order(variants: &mut [Row]) {
    let are_lines = variants.len() > 1
        && variants.iter().all(|row| row.is_group() && row.first_segment().tag == "LIN")
        && variants.iter().filter(|row| row.age != Age::New).count() < 2;
    let order = variants.iter().find_map(|row| row.order.clone());
    let order = order.or_else(|| are_lines.then(Order::default));
    variants.iter_mut().for_each(|row| row.order = order.clone());
}

/// Lets a row's only value stand for the row, and gives any others fields of their own.
fn pass_on(row: &mut Row, notices: &mut Notices) {
    if row.holder == Holder::Parent {
        return;
    }
    let (mut values, mut wanted, mut required) = (0, Binding::Undecided, true);
    let mut has_older = has_rows(row.rows(), |row| matches!(row.holder, Holder::Field(Some(_))));
    own_values(row, &mut |value, is_optional| {
        values += 1;
        required = !is_optional;
        has_older |= value.field_name().is_some();
        if wanted != Binding::Whole {
            wanted = value.binding.clone();
        }
    });
    let has_named_rows = has_rows(row.rows(), |row| row.holder != Holder::Parent);
    let is_whole = values == 1
        && !has_named_rows
        && match wanted {
            Binding::Whole => required || row.is_single(),
            _ => required && wanted == Binding::Undecided,
        };
    if wanted == Binding::Whole && !is_whole {
        notices.warn(&row.place, "it was a single value, and now is a struct");
    } else if matches!(row.holder, Holder::Field(Some(_)))
        && !has_older
        && (values > 0 || has_named_rows)
    {
        notices.warn(&row.place, "all that it holds is new, so its type changes");
    }
    own_values(row, &mut |value, _| {
        if is_whole { value.binding = Binding::Whole } else { name_apart(value) }
    });
}

fn name_apart(value: &mut Value) {
    if !matches!(value.binding, Binding::Field(_)) {
        value.binding = Binding::Field(None);
    }
}

/// Visits the values that are fields of the row's struct, and tells whether each is optional.
fn own_values(row: &mut Row, visit: &mut dyn FnMut(&mut Value, bool)) {
    match &mut row.content {
        Content::Segment(segment) => {
            for Element { optional, values, .. } in &mut segment.elements {
                for value in values.iter_mut().filter(|value| value.is_field()) {
                    visit(value, *optional || value.usage == Usage::Optional);
                }
            }
        }
        Content::Group { rows, .. } => {
            let flattened = rows.iter_mut().filter(|row| row.holder == Holder::Parent);
            flattened.for_each(|row| own_values(row, visit));
        }
    }
}

/// Whether any of the rows, or of those in them, passes the test.
fn has_rows(rows: &[Row], test: fn(&Row) -> bool) -> bool {
    rows.iter().any(|row| test(row) || has_rows(row.rows(), test))
}

/// Whether a row is a struct in Rust, and not a plain value, a flag or part of its parent.
pub(super) fn has_struct(row: &Row) -> bool {
    fn has_fields(row: &Row) -> bool {
        let named = |value: &Value| matches!(value.binding, Binding::Field(_));
        row.segment().is_some_and(|segment| segment.values().any(named))
            || row.rows().iter().any(|row| row.holder != Holder::Parent || has_fields(row))
    }
    row.holder != Holder::Parent && has_fields(row)
}
