//! Whether an example fits its row. The importer and the derives ask; a description's examples
//! become tests instead.

use edimig_syntax::{DateFormat, Escaped, count_digits, split_segment};

use super::Context;
use super::slots::describe;
use crate::model::{Kind, Place, Resolved, ResolvedRow, RowId, Rule, Slot};

/// Checks one segment in the default service characters against a row's template and `only`
/// rules. The error says where and how it differs.
pub fn check_example(model: &Resolved<'_>, row: RowId, example: &str) -> Result<(), String> {
    check(model, row, example).map_err(|reason| Escaped(&reason).to_string())
}

pub(super) fn check_all(context: &mut Context<'_>) {
    for row in context.model.rows().iter().filter(|row| row.first_template().is_some()) {
        for example in &row.examples {
            if let Err(reason) = check(context.model, row.id, &example.text) {
                context.error(example.span, format!("the example does not fit: {reason}"));
            }
        }
    }
}

fn check(model: &Resolved<'_>, row: RowId, example: &str) -> Result<(), String> {
    let (Some(template), Some(first)) = (model[row].first_template(), model.first_segment(row))
    else {
        return Err("the row has no segment".to_owned());
    };
    let elements = split_segment(example)
        .ok_or("it is not one segment: a terminator or release character is misplaced")?;
    let segment = Segment(elements);
    if segment.0[0] != [&*template.tag] {
        return Err(format!("its tag is `{}`, not {}", segment.0[0].join(":"), template.tag));
    }
    if let Some(character) = example.chars().find(|it| it.is_control() || u32::from(*it) > 0xFF) {
        return Err(format!("`{character}` is no printable character of Latin-1"));
    }
    let places = &model[first].places;
    for (index, place) in places.iter().enumerate() {
        let left_out = place.in_optional_composite
            && segment.element(place.element).iter().all(String::is_empty);
        if !left_out {
            check_place(&segment, place, places.get(index + 1))?;
        }
    }
    for element in template.first_element()..=segment.0.len() {
        for (component, value) in (1..).zip(segment.element(element)) {
            let slot = model[first].slot_at(element, component);
            if !value.is_empty() && slot.is_none_or(|slot| !model[slot].is_used()) {
                return Err(at(
                    element,
                    component,
                    format!("`{value}` stands where nothing is used"),
                ));
            }
        }
    }
    model[row].rules.iter().try_for_each(|rule| check_rule(&segment, &model[first], rule))
}

struct Segment(Vec<Vec<String>>);

impl Segment {
    fn element(&self, element: usize) -> &[String] {
        self.0.get(element - 1).map_or(&[], Vec::as_slice)
    }

    /// The value of each component that the place covers.
    fn values(&self, place: &Place<'_>) -> impl Iterator<Item = &str> {
        let written = self.element(place.element).iter().skip(place.component - 1);
        written.map(String::as_str).chain(std::iter::repeat("")).take(place.slot.width())
    }

    fn value(&self, place: &Place<'_>) -> &str {
        self.values(place).next().unwrap_or_default()
    }
}

fn at(element: usize, component: usize, reason: String) -> String {
    format!("element {element}, component {component}: {reason}")
}

fn check_place(
    segment: &Segment,
    place: &Place<'_>,
    next: Option<&Place<'_>>,
) -> Result<(), String> {
    let required = match place.slot {
        Slot::Unused => return Ok(()),
        Slot::Literal(_) => true,
        Slot::Field(field) => !field.optional,
    };
    if required && segment.value(place).is_empty() {
        return Err(at(place.element, place.component, "a required value is missing".to_owned()));
    }
    let format_code = next.map_or("", |next| segment.value(next));
    let mut values =
        (place.component..).zip(segment.values(place)).filter(|(_, it)| !it.is_empty());
    values.try_for_each(|(component, value)| {
        check_value(place, value, format_code)
            .map_err(|reason| at(place.element, component, format!("`{value}` {reason}")))
    })
}

fn check_value(place: &Place<'_>, value: &str, format_code: &str) -> Result<(), String> {
    if let Some(codes) = place.codes().filter(|codes| !codes.contains(&value)) {
        return Err(format!("is none of the codes allowed ({})", codes.join(", ")));
    }
    let Some(mut format) = place.format else { return Ok(()) };
    match &place.kind {
        Some(Kind::Number) if count_digits(value, b'.').is_err() => {
            return Err("is not a number".to_owned());
        }
        // A number's length counts its digits, whatever the format's class.
        Some(Kind::Number) => format.class = edimig_syntax::Class::Numeric,
        Some(Kind::Date(date)) => check_date(&[*date], value, format_code)?,
        Some(Kind::AnyDate(dates)) => check_date(dates, value, format_code)?,
        Some(Kind::DateText) => check_date(&DateFormat::ALL, value, format_code)?,
        _ => {}
    }
    format.check(value, b'.').map_err(|fault| describe(fault, format))
}

/// A format code that is not among `dates` is a fault of the next place.
fn check_date(dates: &[DateFormat], value: &str, format_code: &str) -> Result<(), String> {
    match dates.iter().find(|date| date.code() == format_code) {
        Some(date) if !date.accepts(value) => {
            Err(format!("is not valid as {} ({format_code})", date.pattern()))
        }
        _ => Ok(()),
    }
}

fn check_rule(segment: &Segment, row: &ResolvedRow<'_>, rule: &Rule) -> Result<(), String> {
    if let Rule::Only { field, with, codes } = rule
        && let (Some(place), Some(coded)) =
            (row.field_named(&field.text), row.field_named(&with.text))
        && segment.values(place).any(|value| !value.is_empty())
        && codes.iter().all(|code| code.text != segment.value(coded))
    {
        let reason = format!("a value is not allowed beside `{}`", segment.value(coded));
        return Err(at(place.element, place.component, reason));
    }
    Ok(())
}
