//! Each slot must agree with the directory, and hold only what can be written back.

use std::collections::HashSet;

use edimig_syntax::{Class, DateFormat, Format, FormatFault, MAX_UNLISTED_CODE};

use super::{Context, spelling};
use crate::diagnostic::Diagnostic;
use crate::model::{Body, CodeList, Field, FieldType, Kind, Place, Slot, Word};

pub fn check(context: &mut Context<'_>) {
    let mut checked_lists = HashSet::new();
    for row in context.model.rows() {
        let Body::Segment(template) = &row.body else { continue };
        let places = &row.places;
        for (index, place) in places.iter().enumerate() {
            match place.slot {
                Slot::Unused => {}
                Slot::Literal(words) => {
                    let date =
                        places[..index].last().filter(|it| place.date_formats_of(it).is_some());
                    check_literals(context, words, place, date);
                }
                Slot::Field(field) => {
                    if let Err(fault) = check_number(context, &template.tag, place, field)
                        .and_then(|()| check_field(context, place, field))
                        .and_then(|()| check_date_type(place, places.get(index + 1), field))
                    {
                        context.report(fault);
                    } else if let (Some(Kind::Code(list)), Some(format)) =
                        (&place.kind, place.format)
                        && checked_lists.insert((&list.name.text, format))
                    {
                        check_codes(context, list, format, field);
                    }
                }
            }
        }
        for element in places.chunk_by(|left, right| left.element == right.element) {
            check_brackets(context, element);
        }
    }
}

/// Compares the field with the directory, as far as the segment's layout reaches.
fn check_number(
    context: &Context<'_>,
    tag: &str,
    place: &Place<'_>,
    field: &Field,
) -> Result<(), Diagnostic> {
    let (Some(own), element) = (place.number, place.element) else { return Ok(()) };
    let directory = context.model.directory(tag);
    for component in place.component..place.component + place.slot.width() {
        if let Some(number) = directory.slot(tag, element, component).number.filter(|it| *it != own)
        {
            let message = format!(
                "{tag} has {number} in element {element}, component {component}, not {own}"
            );
            let layout = context.advice("`segment` line", "`layout`");
            let help = format!("count the separators before it, or give {tag} a {layout}");
            return Err(Diagnostic::new(field.span, message).help(help));
        }
    }
    Ok(())
}

fn check_field(context: &Context<'_>, place: &Place<'_>, field: &Field) -> Result<(), Diagnostic> {
    let fault = |message: &str| Diagnostic::new(field.span, message);
    if let (Some(Kind::Foreign), FieldType::Named(name)) = (&place.kind, &field.ty) {
        let fault = Diagnostic::new(name.span, format!("unknown code list `{}`", name.text));
        let fault = fault
            .help("a field's type is `Text`, `Number`, a date type or the name of a `codes` list");
        let lists = context.model.guide.code_lists.iter().map(|list| &*list.name.text);
        let dates = DateFormat::ALL.map(DateFormat::type_name);
        let own = ["Text", "Number", "DateText", "AnyDate"].into_iter().chain(dates);
        return Err(context.unknown(fault, name, lists.chain(own.map(|name| name as &str))));
    }
    let Some(format) = place.format else {
        let help = "state one, as in `{name: an..35}`: the directory has none for this slot";
        return Err(fault("the field has no known format").help(help));
    };
    match &place.kind {
        Some(Kind::Text | Kind::Foreign) | None => Ok(()),
        _ if field.count > 1 => Err(fault("only text can span several components")),
        Some(Kind::Number) if format.class == Class::Alphabetic => {
            Err(fault(&format!("the format {format} allows no digits, so it holds no number")))
        }
        Some(Kind::Number) => Ok(()),
        Some(Kind::Code(list)) if list.open && usize::from(format.length) > MAX_UNLISTED_CODE => {
            let message = format!(
                "the open list `{}` holds codes of at most {MAX_UNLISTED_CODE} characters, but the format is {format}",
                list.name.text
            );
            Err(fault(&message).help("state a shorter format, or make the field text"))
        }
        Some(Kind::Code(_) | Kind::DateText) => Ok(()),
        Some(Kind::Date(date)) => check_date(field, format, &[*date]),
        Some(Kind::AnyDate(dates)) => check_date(field, format, dates),
    }
}

fn check_date(field: &Field, format: Format, dates: &[DateFormat]) -> Result<(), Diagnostic> {
    if field.optional {
        let fault = Diagnostic::new(field.span, "a date and its format code must go together");
        return Err(
            fault.help("drop the `?`, and make the row optional or put the element in brackets")
        );
    }
    dates.iter().find(|date| !format.holds_date(**date)).map_or(Ok(()), |date| {
        let message =
            format!("the format {format} cannot hold {} ({})", date.pattern(), date.code());
        Err(Diagnostic::new(field.span, message))
    })
}

/// A date type that the template names must be that of the format code after it.
fn check_date_type(
    place: &Place<'_>,
    next: Option<&Place<'_>>,
    field: &Field,
) -> Result<(), Diagnostic> {
    let FieldType::Named(name) = &field.ty else { return Ok(()) };
    let codes = next.and_then(|next| next.date_formats_of(place)).unwrap_or_default();
    let has_code =
        next.is_some_and(|it| it.names_format_of(place) && !matches!(it.slot, Slot::Unused));
    let (needed, example) = match (&place.kind, codes) {
        (Some(Kind::Date(format)), [code]) if code.text == format.code() => return Ok(()),
        (Some(Kind::Date(format)), _) => ("its own format code", format.code()),
        (Some(Kind::AnyDate(_)), [] | [_]) => ("a choice of format codes", "102|718"),
        (Some(Kind::DateText), _) if !has_code => ("a format code", "{format}"),
        _ => return Ok(()),
    };
    let fault = Diagnostic::new(name.span, format!("`{}` needs {needed} after it", name.text));
    Err(fault.help(format!("write it as in `DTM+137:{{_: {}}}:{example}`", name.text)))
}

fn check_codes(context: &mut Context<'_>, list: &CodeList, format: Format, field: &Field) {
    for code in list.codes.iter().map(|entry| &entry.code).filter(|code| !code.text.is_empty()) {
        if !context.is_faulty(code.span)
            && let Some(fault) = format_fault(code, format)
        {
            context.report(fault.related(field.span, "the field with that format"));
        }
    }
}

/// `date` is the place before, if these literals are its format codes.
fn check_literals(
    context: &mut Context<'_>,
    words: &[Word],
    place: &Place<'_>,
    date: Option<&Place<'_>>,
) {
    let mut seen = HashSet::new();
    for word in words {
        if let Some(fault) = spelling::code(word).or_else(|| format_fault(word, place.format?)) {
            return context.report(fault);
        } else if !seen.insert(&word.text) {
            return context.error(word.span, format!("the code `{}` is listed twice", word.text));
        }
    }
    let [first, .., last] = words else { return };
    let span = (first.span.start..last.span.end).into();
    let Some(date) = date else {
        let fault = Diagnostic::new(span, "only a date's format code can offer a choice");
        return context.report(fault.help("use a field with a code list"));
    };
    // Only a typed date remembers which format it came in.
    let help = "make the format code a field with a code list";
    if let Some(untyped) = words.iter().find(|word| DateFormat::from_code(&word.text).is_none()) {
        let message =
            format!("the format `{}` has no type, so the choice would be lost", untyped.text);
        context.report(Diagnostic::new(untyped.span, message).help(help));
    } else if !matches!(date.kind, Some(Kind::AnyDate(_) | Kind::Foreign)) {
        let message = "the value is not typed as a date, so the choice would be lost";
        context.report(Diagnostic::new(span, message).help(help));
    }
}

/// A literal in brackets is written with the fields beside it, so it cannot come without them.
fn check_brackets(context: &mut Context<'_>, element: &[Place<'_>]) {
    let literal = element.iter().find_map(|place| match place.slot {
        Slot::Literal(words) if place.in_optional_composite => words.first(),
        _ => None,
    });
    let anchors = |field: &Field| !field.optional || context.is_faulty(field.span);
    if let Some(literal) = literal
        && !element.iter().filter_map(Place::field).any(anchors)
    {
        let message = "no field would show whether this literal was there";
        let help = "brackets with a literal need a field without `?`; or make the literal a field";
        context.report(Diagnostic::new(literal.span, message).help(help));
    }
}

fn format_fault(code: &Word, format: Format) -> Option<Diagnostic> {
    let message =
        format!("`{}` {}", code.text, describe(format.check(&code.text, b'.').err()?, format));
    Some(Diagnostic::new(code.span, message))
}

/// What a value does wrong, as the end of a sentence.
pub fn describe(fault: FormatFault, format: Format) -> String {
    match fault {
        FormatFault::TooLong => format!("is too long for the format {format}"),
        FormatFault::TooShort => format!("is too short for the format {format}"),
        _ => format!("has a character that the format {format} does not allow there"),
    }
}
