//! Which guide a message's identifier stands for.

use edimig_syntax::{ANY_ASSOCIATION_CODE, same_text};

use super::Outline;

/// The identifiers that a type reads.
#[derive(Debug, Clone, Copy)]
pub enum Catalog {
    /// This one, with these rows. One that ends in `:*` takes any association code, or none.
    One(&'static str, &'static Outline),
    /// The catalogs of an enum's variants.
    Several(&'static [Catalog]),
    /// All, without a guide.
    Any,
}

impl Catalog {
    /// Whether an enum would never get to a part of `later`, because it asks `self` first.
    pub const fn hides(&self, later: &Self) -> bool {
        match (self, later) {
            (Self::Several([]), _) | (_, Self::Several([])) => false,
            (Self::Several([first, rest @ ..]), _) => {
                first.hides(later) || Self::Several(rest).hides(later)
            }
            (_, Self::Several([first, rest @ ..])) => {
                self.hides(first) || self.hides(&Self::Several(rest))
            }
            (Self::One(left, _), Self::One(right, _)) => takes(left, right),
            (Self::Any, _) => true,
            (Self::One(..), Self::Any) => false,
        }
    }

    /// Each guide's message type, with the most entries in an outermost list of its struct.
    pub fn longest_lists(&self) -> Vec<(&'static str, u64)> {
        match self {
            Self::One(identifier, outline) => {
                vec![(message_type(identifier), outline.longest_list())]
            }
            Self::Several(catalogs) => catalogs.iter().flat_map(Self::longest_lists).collect(),
            Self::Any => Vec::new(),
        }
    }

    /// The first `One` or `Any` that reads messages with this identifier.
    pub(crate) fn find(&self, identifier: &str) -> Option<Self> {
        match self {
            Self::One(own, _) => takes(own, identifier).then_some(*self),
            Self::Several(catalogs) => catalogs.iter().find_map(|it| it.find(identifier)),
            Self::Any => (!message_type(identifier).is_empty()).then_some(*self),
        }
    }

    pub(crate) fn identifiers(&self) -> Vec<&'static str> {
        match self {
            Self::One(identifier, _) => vec![identifier],
            Self::Several(catalogs) => catalogs.iter().flat_map(Self::identifiers).collect(),
            Self::Any => Vec::new(),
        }
    }
}

const fn takes(own: &str, identifier: &str) -> bool {
    match own.split_at_checked(own.len().saturating_sub(ANY_ASSOCIATION_CODE.len())) {
        Some((fixed, end)) if same_text(end, ANY_ASSOCIATION_CODE) => {
            let Some((start, rest)) = identifier.split_at_checked(fixed.len()) else {
                return false;
            };
            same_text(start, fixed) && matches!(rest.as_bytes(), [] | [b':', ..])
        }
        _ => same_text(own, identifier),
    }
}

pub(crate) fn message_type(identifier: &str) -> &str {
    identifier.split(':').next().unwrap_or_default()
}

/// The guide's version, or else the directory's release.
pub(crate) fn version(identifier: &str) -> &str {
    let part = |index| identifier.split(':').nth(index).filter(|part| !part.is_empty());
    part(4).or_else(|| part(2)).unwrap_or_default()
}
