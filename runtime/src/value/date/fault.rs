//! Names the cause where a message's value is no date of its format.

use edimig_syntax::DateFormat;

/// The likeliest mistake in a value that `format` does not accept.
#[cold]
pub(crate) fn why_no_date(format: DateFormat, value: &str) -> &'static str {
    offset_fault(format, value)
        .or_else(|| period_fault(format, value))
        .unwrap_or("there is no such date or time")
}

/// What is wrong after a sound time.
fn offset_fault(format: DateFormat, value: &str) -> Option<&'static str> {
    let local = match format {
        DateFormat::DateTime | DateFormat::OffsetDateTime => DateFormat::DateTime,
        DateFormat::DateTimeSeconds | DateFormat::Timestamp => DateFormat::DateTimeSeconds,
        _ => return None,
    };
    let (_, offset) =
        value.split_at_checked(local.pattern().len()).filter(|it| local.accepts(it.0))?;
    let is_digits = |digits: [&u8; 2]| digits.into_iter().all(u8::is_ascii_digit);
    Some(match offset.as_bytes() {
        [b'+' | b'-' | b'Z', ..] if !format.has_offset() => "the format has no offset from UTC",
        _ if !format.has_offset() => return None,
        [] => "the offset from UTC is missing",
        [b'+' | b'-', _, _, a, b] | [b'+' | b'-', _, _, b':', a, b] if is_digits([a, b]) => {
            "the offset from UTC has minutes, and the format takes whole hours"
        }
        [b'+' | b'-', a, b] if is_digits([a, b]) => "there is no such offset from UTC",
        [b'+' | b'-' | b' ' | b'A'..=b'Z', ..] => {
            "the offset from UTC is not a sign and two digits"
        }
        // Further digits may as well be seconds.
        _ => return None,
    })
}

fn period_fault(format: DateFormat, value: &str) -> Option<&'static str> {
    let ends = format.ends()?;
    match value.split_once('-') {
        Some((start, end)) if ends.accepts(start) && ends.accepts(end) => {
            Some("a hyphen stands between the period's start and end")
        }
        _ => ends.accepts(value).then_some("the period has no end"),
    }
}
