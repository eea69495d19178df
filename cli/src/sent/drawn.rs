//! Draws a partner's complaint.

use std::fmt::{self, Display};

use edimig::{ExplainedSegment, ExplainedValue};
use edimig_syntax::Escaped;

use super::answer::{Anchor, Complaint};
use crate::output::finding::Marked;
use crate::terminal::style::{ERROR, FRAME, STRONG};

/// A complaint with its segment, if that was found, and an empty line after it.
pub(crate) struct DrawnComplaint<'a>(pub &'a Complaint, pub Option<&'a ExplainedSegment>);

impl Display for DrawnComplaint<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(complaint, segment) = *self;
        let lead = ERROR.paint(format!("rejected[{}]", Escaped(&complaint.code)));
        let meaning = complaint.meaning.unwrap_or("the partner reports a fault");
        writeln!(f, "{lead}: {}", STRONG.paint(Escaped(meaning)))?;
        writeln!(f, "  {} {}", FRAME.paint("-->"), Escaped(&place(complaint)))?;
        match segment {
            Some(_) if complaint.anchor() == Anchor::Start => {}
            Some(segment) => mark(f, complaint, segment)?,
            None => writeln!(f, "  {} no such segment is in the sent file", FRAME.paint("="))?,
        }
        let notes = [
            ("quoted", complaint.quote.as_deref().filter(|_| segment.is_none())),
            ("content", complaint.content.as_deref()),
            ("the partner says", complaint.description.as_deref()),
        ];
        for (name, text) in notes.into_iter().filter_map(|(name, text)| Some((name, text?))) {
            writeln!(f, "  {} {name}: {}", FRAME.paint("="), Escaped(text))?;
        }
        writeln!(f)
    }
}

/// The place as the partner gives it.
fn place(complaint: &Complaint) -> String {
    let segment = match &complaint.place {
        Some(Anchor::Number(number)) => Some(format!("segment {number}")),
        Some(Anchor::Tag(tag)) => Some(tag.to_string()),
        _ => complaint.label.as_ref().map(|label| format!("segment \"{label}\"")),
    };
    let parts = [
        Some(format!("file {}", complaint.interchange)),
        complaint.message.as_ref().map(|it| format!("message {it}")),
        complaint.transaction.as_ref().map(|it| format!("transaction {it}")),
        segment,
        complaint.value.map(|(element, _)| format!("element {element}")),
        complaint.value.and_then(|(_, component)| component).map(|it| format!("component {it}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn mark(
    f: &mut fmt::Formatter<'_>,
    complaint: &Complaint,
    segment: &ExplainedSegment,
) -> fmt::Result {
    let is_meant = |value: &&ExplainedValue| match complaint.value {
        Some((element, component)) => {
            value.element == element
                && component.is_none_or(|it| it == value.component.unwrap_or(1))
        }
        None => complaint.content.as_ref() == Some(&value.text),
    };
    let (text, mut values) = (&segment.text, segment.values.iter().filter(is_meant));
    let span = match (values.next(), complaint.value) {
        (Some(first), Some(_)) => first.span.start..values.next_back().unwrap_or(first).span.end,
        (Some(first), None) => first.span.clone(),
        // The value is missing, so the separator before the next one is marked.
        (None, Some((element, component))) => {
            let is_later = |it: &&ExplainedValue| (it.element, it.component) > (element, component);
            let next = segment.values.iter().find(is_later);
            let separator = next.and_then(|it| text[..it.span.start].char_indices().next_back());
            let at = separator.map_or(text.len(), |(at, _)| at);
            at..at
        }
        (None, None) => 0..text.len(),
    };
    let [before, marked, after] = [&text[..span.start], &text[span.clone()], &text[span.end..]]
        .map(|part| Escaped(part).to_string());
    let (text, marked) =
        (format!("{before}{marked}{after}"), before.len()..before.len() + marked.len());
    Marked { number: segment.number, text: &text, marked, paint: ERROR }.fmt(f)
}
