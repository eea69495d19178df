//! Reads the lines that say one thing about the whole guide: `edition`, `in force` and `boxed`.

use std::collections::HashMap;

use super::cursor::Cursor;
use crate::diagnostic::Diagnostic;
use crate::model::{Day, Guide, InForce, Span};

/// The first word of each such line, and what errors call it.
const KEYWORDS: [(&str, &str); 3] =
    [("edition", "edition"), ("in", "in force"), ("boxed", "boxed")];

const DAY: &str = "a day such as `2026-10-01`";

/// The lines that have been read, since each may stand once.
#[derive(Debug, Default)]
pub struct Settings(HashMap<&'static str, Span>);

impl Settings {
    /// `None` if it is no such line.
    pub fn read(
        &mut self,
        mut cursor: Cursor<'_>,
        line: Span,
        guide: &mut Guide,
    ) -> Option<Result<(), Diagnostic>> {
        let (keyword, name) = KEYWORDS.into_iter().find(|(keyword, _)| cursor.keyword(keyword))?;
        if let Some(first) = self.0.insert(keyword, line) {
            let fault = Diagnostic::new(line, format!("a description has one `{name}` line"));
            return Some(Err(fault.related(first, "the other")));
        }
        let result = match keyword {
            "edition" => cursor.parsed(DAY, Day::parse).map(|day| guide.edition = Some(day)),
            "in" => read_in_force(&mut cursor, line).map(|days| guide.in_force = days),
            _ => {
                guide.boxed = true;
                Ok(())
            }
        };
        Some(result.and_then(|()| cursor.end()))
    }
}

fn read_in_force(cursor: &mut Cursor<'_>, line: Span) -> Result<InForce, Diagnostic> {
    if !cursor.keyword("force") {
        return Err(cursor.expected("`force`"));
    }
    let mut day_after =
        |keyword| cursor.keyword(keyword).then(|| cursor.parsed(DAY, Day::parse)).transpose();
    match (day_after("from")?, day_after("until")?) {
        (None, None) => Err(cursor.expected("`from` or `until`")),
        (Some(from), Some(until)) if until < from => {
            Err(Diagnostic::new(line, format!("the last day, {until}, lies before the first")))
        }
        (from, until) => Ok(InForce { from, until }),
    }
}
