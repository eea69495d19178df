//! Keeps two files of one build from claiming the same name.

use std::collections::HashMap;

use super::sources::Source;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::model::{Guide, Span};
use crate::names;

/// What must be unique among the files of one build, each with the file that has it.
#[derive(Default)]
pub struct TakenNames(HashMap<(&'static str, String), String>);

impl TakenNames {
    pub fn guide(&mut self, source: &Source, guide: Guide) -> Result<Guide, Error> {
        let edition = guide.edition.map(|day| format!(" of {day}")).unwrap_or_default();
        let names = [
            ("identifier", format!("{}{edition}", guide.identifier.text)),
            ("module", names::module(&guide)),
            ("variant of `AnyMessage`", names::message_variant(&guide)),
        ];
        self.add(source, guide.identifier.span, &names).map(|()| guide)
    }

    pub fn add(
        &mut self,
        source: &Source,
        span: Span,
        names: &[(&'static str, String)],
    ) -> Result<(), Error> {
        if let Some(((what, name), other)) = names.iter().find_map(|it| self.0.get_key_value(it)) {
            let message = format!("the {what} `{name}` is also that of {other}");
            return Err(source.error(Diagnostic::new(span, message)));
        }
        self.0.extend(names.iter().map(|name| (name.clone(), source.name.clone())));
        Ok(())
    }
}
