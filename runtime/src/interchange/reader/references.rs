//! The references of a file's messages so far.

use std::collections::HashSet;

use crate::value::Text;

/// As many references as UNZ can count messages.
const KEPT: usize = 999_999;
/// The most characters of a reference.
const LONGEST: usize = 14;

#[derive(Debug, Default)]
pub(super) struct References {
    /// Most senders count up, which needs no hashing.
    rising: Vec<Text>,
    others: HashSet<Text>,
}

impl References {
    /// Notes a reference, and says whether it has come before.
    pub(super) fn is_repeated(&mut self, reference: &Text) -> bool {
        let order =
            |known: &Text| known.len().cmp(&reference.len()).then_with(|| known.cmp(reference));
        let is_rising = self.rising.last().is_none_or(|last| order(last).is_lt());
        if !is_rising
            && (self.rising.binary_search_by(order).is_ok() || self.others.contains(reference))
        {
            return true;
        }
        // One that is empty or too long has its finding already, and is not worth its memory.
        let fits = reference.len() <= LONGEST || reference.chars().count() <= LONGEST;
        if fits && !reference.is_empty() && self.rising.len() + self.others.len() < KEPT {
            if is_rising {
                self.rising.push(reference.clone());
            } else {
                self.others.insert(reference.clone());
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reference_is_repeated_in_any_order() {
        let mut references = References::default();
        let all = ["9", "10", "2", "11", "9", "2", "11", "1", "A", "1", "12"];
        let repeated = all.into_iter().filter(|it| references.is_repeated(&(*it).into()));
        assert_eq!(repeated.collect::<Vec<_>>(), ["9", "2", "11", "1"]);
    }
}
