//! Pairs rules files with their guides, and gives their code.

use std::collections::BTreeMap;

use super::sources::Source;
use super::taken::TakenNames;
use crate::diagnostic::Diagnostic;
use crate::emit::{self, Options, RulesCode};
use crate::error::Error;
use crate::model::{Guide, Resolved};
use crate::names;
use crate::narrow::Narrowing;
use crate::rules::resolved::Handbook;
use crate::rules::{self, load_handbook, parse_rules, read_rules};

/// The handbooks of each guide by the name of its module, the oldest first.
#[derive(Debug, Default)]
pub struct Handbooks(BTreeMap<String, Vec<Handbook>>);

impl Handbooks {
    /// Resolves a rules file against every edition of its guide.
    pub fn add(
        &mut self,
        source: &Source,
        guides: &[Guide],
        faulty: &[String],
        taken: &mut TakenNames,
    ) -> Result<(), Error> {
        let head = read_rules(&source.text()).0.head;
        let identifier = &head.identifier.text;
        let mut editions = guides.iter().filter(|it| it.identifier.text == *identifier).peekable();
        if editions.peek().is_none() {
            parse_rules(&source.name, &source.bytes)?;
            if faulty.iter().any(|it| it == identifier || it.is_empty()) {
                return Ok(());
            }
            let message = format!("no description of this build is that of `{identifier}`");
            return Err(source.error(Diagnostic::new(head.identifier.span, message)));
        }
        for guide in editions {
            let handbooks = self.0.entry(names::module(guide)).or_default();
            handbooks.push(load_handbook(&source.name, &source.bytes, &Resolved::new(guide))?.1);
            handbooks.sort_by_key(|it| (it.in_force.from, it.version.clone()));
        }
        let from = head.from.map_or_else(|| "no first day".into(), |day| day.to_string());
        let names = [
            ("handbook", format!("{identifier} {}", head.version.text)),
            ("guide and first day", format!("{identifier}, {from}")),
        ];
        taken.add(source, head.version.span, &names)
    }

    /// The use cases of a module that can have types.
    pub fn numbered_use_cases(&self, module: &str) -> Vec<String> {
        let all = self.of(module).iter().flat_map(|handbook| &handbook.use_cases);
        all.filter(|it| it.when.is_none()).map(|it| it.id.clone()).collect()
    }

    pub fn code(&self, model: &Resolved<'_>, options: &Options) -> RulesCode {
        let module = names::module(model.guide);
        let handbooks = self.of(&module);
        let mut code = rules::handbooks(model, handbooks);
        let use_cases = (options.use_cases.iter().filter(|it| it.0 == module))
            .filter_map(|(_, id)| Narrowing::new(model, handbooks, id))
            .map(|narrowing| emit::use_case::module(&narrowing, options));
        code.items.extend(use_cases);
        code
    }

    fn of(&self, module: &str) -> &[Handbook] {
        self.0.get(module).map_or(&[], Vec::as_slice)
    }
}
