//! Asks for the date types that a format code alone does not give.

use edimig_codegen::__private::ElementNumber;
use edimig_syntax::DateFormat;

use crate::table::{Binding, Usage, Value};

pub(crate) const DATE_TEXT: &str = "DateText";

/// The indices of an element's dates that are new or were checked before. One that the older
/// description took as any text stays so.
///
/// It takes away the types of one format, which may have changed.
pub(super) fn to_check(values: &mut [Value]) -> Vec<usize> {
    let mut dates = Vec::new();
    for (at, date) in values.iter_mut().enumerate() {
        if date.number != Some(ElementNumber::DATE) || !date.is_used() || !date.codes.is_empty() {
            continue;
        }
        let is_typed = |name: &mut String| {
            name == "AnyDate" || DateFormat::ALL.iter().any(|format| format.type_name() == name)
        };
        let was_typed = date.type_name.take_if(is_typed).is_some();
        match date.type_name.as_deref() {
            None if !was_typed && date.binding != Binding::Undecided => {}
            None | Some(DATE_TEXT) => dates.push(at),
            Some(_) => {}
        }
    }
    dates
}

/// Names the type of the first value, once it is known whether its format code is a literal.
pub(super) fn name_type(values: &mut [Value]) {
    let [date, rest @ ..] = values else { return };
    let code =
        rest.first().filter(|it| it.number == Some(ElementNumber::DATE_FORMAT) && it.is_used());
    date.type_name = code
        .and_then(|code| date.type_name.take().or_else(|| date_type(date, code).map(Into::into)));
}

/// Whether the date is always there, and has room for values of the format.
pub(super) fn can_be_typed(date: &Value, format: DateFormat) -> bool {
    date.usage == Usage::Required
        && (format.is_count() || date.format.is_some_and(|own| own.holds_date(format)))
}

fn date_type(date: &Value, code: &Value) -> Option<&'static str> {
    let codes = code.closed_codes();
    let mut formats = codes.iter().filter_map(|code| DateFormat::from_code(&code.code));
    match (formats.find(|format| !format.is_implied()), codes, code.is_field()) {
        (Some(format), [_], false) if can_be_typed(date, format) => Some(format.type_name()),
        (Some(_), [_], _) | (Some(_), _, true) | (None, [], true) => Some(DATE_TEXT),
        _ => None,
    }
}
