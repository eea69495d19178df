//! Loads the descriptions and rules files of one build, and pairs them.

use std::collections::HashMap;

use super::sources::Source;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::load::load;
use crate::model::{Guide, Resolved, Span};
use crate::names;
use crate::read::read;
use crate::rules::resolved::Handbook;
use crate::rules::{load_handbook, parse_rules, read_rules};

/// The guides in the order of their modules, and the handbooks of each, the oldest first.
#[derive(Debug, Default)]
pub struct Loaded {
    pub guides: Vec<Guide>,
    pub handbooks: Vec<Vec<Handbook>>,
}

/// Each error comes with the index of its source.
pub fn load_all(sources: &[Source]) -> Result<Loaded, Vec<(usize, Error)>> {
    let (mut guides, mut errors, mut taken) = (Vec::new(), Vec::new(), TakenNames::default());
    let of_kind =
        |is_rules| sources.iter().enumerate().filter(move |it| it.1.is_rules() == is_rules);
    // The rules of a faulty description cannot be checked, but are not without a description.
    let mut faulty = Vec::new();
    for (index, source) in of_kind(false) {
        match load(&source.name, &source.bytes).and_then(|guide| taken.guide(source, guide)) {
            Ok(guide) => guides.push(guide),
            Err(error) => {
                errors.push((index, error));
                faulty.push(read(&source.text()).0.identifier.text);
            }
        }
    }
    // The output depends on the files' content alone, not on their names or order.
    guides.sort_by_cached_key(names::module);
    let mut loaded = Loaded { handbooks: vec![Vec::new(); guides.len()], guides };
    for (index, source) in of_kind(true) {
        errors.extend(loaded.add_rules(source, &faulty, &mut taken).err().map(|it| (index, it)));
    }
    for handbooks in &mut loaded.handbooks {
        handbooks.sort_by_key(|it| (it.in_force.from, it.version.clone()));
    }
    if errors.is_empty() { Ok(loaded) } else { Err(errors) }
}

impl Loaded {
    /// Resolves a rules file against every edition of its guide.
    fn add_rules(
        &mut self,
        source: &Source,
        faulty: &[String],
        taken: &mut TakenNames,
    ) -> Result<(), Error> {
        let head = read_rules(&source.text()).0.head;
        let identifier = &head.identifier.text;
        let editions = self.guides.iter().zip(&mut self.handbooks);
        let mut editions = editions.filter(|it| it.0.identifier.text == *identifier).peekable();
        if editions.peek().is_none() {
            parse_rules(&source.name, &source.bytes)?;
            if faulty.iter().any(|it| it == identifier || it.is_empty()) {
                return Ok(());
            }
            let message = format!("no description of this build is that of `{identifier}`");
            return Err(source.error(Diagnostic::new(head.identifier.span, message)));
        }
        for (guide, handbooks) in editions {
            handbooks.push(load_handbook(&source.name, &source.bytes, &Resolved::new(guide))?.1);
        }
        let from = head.from.map_or_else(|| "no first day".into(), |day| day.to_string());
        let names = [
            ("handbook", format!("{identifier} {}", head.version.text)),
            ("guide and first day", format!("{identifier}, {from}")),
        ];
        taken.add(source, head.version.span, &names)
    }
}

/// What must be unique among the files of one build, each with the file that has it.
#[derive(Default)]
struct TakenNames(HashMap<(&'static str, String), String>);

impl TakenNames {
    fn guide(&mut self, source: &Source, guide: Guide) -> Result<Guide, Error> {
        let edition = guide.edition.map(|day| format!(" of {day}")).unwrap_or_default();
        let names = [
            ("identifier", format!("{}{edition}", guide.identifier.text)),
            ("module", names::module(&guide)),
            ("variant of `AnyMessage`", names::message_variant(&guide)),
        ];
        self.add(source, guide.identifier.span, &names).map(|()| guide)
    }

    fn add(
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
