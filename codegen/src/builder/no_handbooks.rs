//! Stands in for `handbooks` without the feature `rules`.

use super::sources::Source;
use super::taken::TakenNames;
use crate::emit::{Options, RulesCode};
use crate::error::Error;
use crate::model::{Guide, Resolved};

#[derive(Debug, Default)]
pub struct Handbooks {}

impl Handbooks {
    pub fn add(
        &mut self,
        source: &Source,
        _: &[Guide],
        _: &[String],
        _: &mut TakenNames,
    ) -> Result<(), Error> {
        Err(Error::new(format!("{} needs the feature `rules` of edimig-codegen", source.name)))
    }

    pub fn numbered_use_cases(&self, _: &str) -> Vec<String> {
        Vec::new()
    }

    pub fn code(&self, _: &Resolved<'_>, _: &Options) -> RulesCode {
        RulesCode::default()
    }
}
