//! Loads the descriptions and rules files of one build.

use super::handbooks::Handbooks;
use super::sources::Source;
use super::taken::TakenNames;
use crate::error::Error;
use crate::load::load;
use crate::model::{Guide, Resolved};
use crate::read::read;
use crate::{emit, names};

/// The guides in the order of their modules, and their handbooks.
#[derive(Debug, Default)]
pub struct Loaded {
    pub guides: Vec<Guide>,
    pub handbooks: Handbooks,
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
    let mut handbooks = Handbooks::default();
    for (index, source) in of_kind(true) {
        let added = handbooks.add(source, &guides, &faulty, &mut taken);
        errors.extend(added.err().map(|it| (index, it)));
    }
    if errors.is_empty() { Ok(Loaded { guides, handbooks }) } else { Err(errors) }
}

impl Loaded {
    pub fn emit(&self, options: &emit::Options, output: &mut impl emit::Output) {
        let rules = |model: &Resolved<'_>| self.handbooks.code(model, options);
        emit::messages(&self.guides, &rules, options, output);
    }
}
