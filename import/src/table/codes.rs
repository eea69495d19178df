//! The codes of a slot.

use std::ops::{Deref, DerefMut};
use std::rc::Rc;

#[derive(Debug, Clone, Default)]
pub(crate) struct Code {
    pub code: String,
    pub label: String,
    pub name: Option<String>,
}

/// A list that is copied only when it is changed, since a thousand slots may share a long one.
#[derive(Debug, Clone, Default)]
pub(crate) struct Codes(Rc<Vec<Code>>);

/// All slots that share a list have one ID, so that two lists are compared once.
pub(crate) type CodesId = *const Vec<Code>;

impl Codes {
    pub fn id(&self) -> CodesId {
        Rc::as_ptr(&self.0)
    }
}

impl Deref for Codes {
    type Target = Vec<Code>;

    fn deref(&self) -> &Vec<Code> {
        &self.0
    }
}

impl DerefMut for Codes {
    fn deref_mut(&mut self) -> &mut Vec<Code> {
        Rc::make_mut(&mut self.0)
    }
}

impl From<Vec<Code>> for Codes {
    fn from(codes: Vec<Code>) -> Self {
        Self(Rc::new(codes))
    }
}

impl FromIterator<Code> for Codes {
    fn from_iter<I: IntoIterator<Item = Code>>(codes: I) -> Self {
        Vec::from_iter(codes).into()
    }
}

impl<'a> IntoIterator for &'a Codes {
    type Item = &'a Code;
    type IntoIter = std::slice::Iter<'a, Code>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
