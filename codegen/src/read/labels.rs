//! Reads `label` lines.

use std::collections::HashMap;

use super::cursor::Cursor;
use crate::diagnostic::Diagnostic;
use crate::model::{ElementNumber, Label, Span};

/// The labels of a file or of a row.
#[derive(Debug, Default)]
pub struct Labels {
    labels: Vec<Label>,
    seen: HashMap<(ElementNumber, Option<String>), Span>,
}

impl Labels {
    /// Reads what follows `label`.
    pub fn read(&mut self, mut cursor: Cursor<'_>, line: Span) -> Result<(), Diagnostic> {
        let element = cursor.parsed("a data element's four digits", ElementNumber::parse)?;
        let quoted = cursor.at_quote() || cursor.at_end();
        let first = if quoted { cursor.quoted()? } else { cursor.code()? }.text;
        let (code, text) = if quoted && !cursor.at_quote() {
            (None, first)
        } else {
            (Some(first), cursor.quoted()?.text)
        };
        cursor.end()?;
        if let Some(earlier) = self.seen.insert((element, code.clone()), line) {
            let what =
                code.map_or_else(|| element.to_string(), |code| format!("`{code}` in {element}"));
            let fault = Diagnostic::new(line, format!("{what} has two labels"));
            return Err(fault.related(earlier, "the other label"));
        }
        self.labels.push(Label { element, code, text });
        Ok(())
    }

    pub fn into_vec(self) -> Vec<Label> {
        self.labels
    }
}
