//! Draws a segment beside the guide's names.

use std::io::{self, Write};

use edimig::market::GermanTime;
use edimig::{ExplainedSegment, ExplainedValue, Timestamp};
use edimig_syntax::{DateFormat, Escaped};

use crate::terminal::style::{FRAME, LABEL, STRONG};

/// The width of a segment's number, which has six digits at most.
const MARGIN: usize = 6;

pub(crate) fn draw(output: &mut impl Write, segment: &ExplainedSegment) -> io::Result<()> {
    let number = segment.number.map(|it| it.to_string()).unwrap_or_default();
    let indent = 2 * (segment.depth + 1);
    let text = STRONG.paint(Escaped(&segment.text));
    write!(output, "{:>MARGIN$}{:indent$}{text}", FRAME.paint(number), "")?;
    if let Some(label) = segment.label {
        write!(output, "  {}", LABEL.paint(Escaped(label)))?;
    }
    writeln!(output)?;
    for value in segment.values.iter().filter(|it| it.label.is_some() || it.meaning.is_some()) {
        write!(output, "{:MARGIN$}{:indent$}{} ", "", "", FRAME.paint("|"))?;
        draw_value(output, value)?;
        if let Some(time) = german_time(segment, value) {
            write!(output, " = {time}")?;
        }
        writeln!(output)?;
    }
    Ok(())
}

fn draw_value(output: &mut impl Write, value: &ExplainedValue) -> io::Result<()> {
    match value.component {
        Some(component) => write!(output, "{:<5}", format!("{}:{component}", value.element))?,
        None => write!(output, "{:<5}", value.element)?,
    }
    if let Some(label) = value.label {
        write!(output, "{}: ", LABEL.paint(Escaped(label)))?;
    }
    write!(output, "{}", Escaped(&value.text))?;
    value.meaning.iter().try_for_each(|meaning| write!(output, " = {}", Escaped(meaning)))
}

/// The value at a place. A simple element is its own first component.
pub(crate) fn value_at(
    segment: &ExplainedSegment,
    element: u16,
    component: u16,
) -> Option<&ExplainedValue> {
    (segment.values.iter())
        .find(|it| (it.element, it.component.unwrap_or(1)) == (element, component))
}

/// The time of a value with an offset, whose format code stands in the next component.
fn german_time(segment: &ExplainedSegment, value: &ExplainedValue) -> Option<GermanTime> {
    if !segment.text.starts_with("DTM") {
        return None;
    }
    let code = value_at(segment, value.element, value.component?.checked_add(1)?)?;
    let format = DateFormat::from_code(&code.text)
        .filter(|it| matches!(it, DateFormat::OffsetDateTime | DateFormat::Timestamp))?;
    let moment = format.parse(value.text.as_bytes())?;
    let clock =
        edimig::DateTime::new(moment.year, moment.month, moment.day, moment.hour, moment.minute);
    let hours = moment.zone.hours.cast_signed();
    let offset = if moment.zone.negative { -hours } else { hours };
    GermanTime::new(Timestamp::new(clock.ok()?, moment.second, offset).ok()?).ok()
}
