//! Asks whether two rows overlap, and compares two long code lists only once for that.

use std::collections::HashMap;

use edimig_syntax::{Choices, Pattern, SlotPattern, Values};

/// Shorter lists are compared sooner than looked up.
const LONG_LIST: usize = 32;

/// For two long lists, known by their addresses, whether they have a code in common.
#[derive(Default)]
pub struct Overlaps<'a>(HashMap<[*const &'a str; 2], bool>);

impl<'a> Overlaps<'a> {
    /// Whether one segment could fit both.
    pub fn exist(&mut self, left: &[SlotPattern<'a>], right: &[SlotPattern<'a>]) -> bool {
        let long = |choices: Choices<'a>| choices.codes().filter(|codes| codes.len() > LONG_LIST);
        if left.iter().all(|slot| long(slot.choices).is_none()) {
            return Pattern(left).overlaps(Pattern(right));
        }
        let mut left = left.to_vec();
        for SlotPattern { element, component, choices, .. } in &mut left {
            let other = Pattern(right).at(*element, *component);
            let (Some(own_codes), Some(other_codes)) = (long(*choices), long(other)) else {
                continue;
            };
            let known = self.0.entry([own_codes.as_ptr(), other_codes.as_ptr()]);
            let share_a_code =
                *known.or_insert_with(|| Choices { empty: false, ..*choices }.overlaps(&other));
            // Against that list, these give the same answer at once.
            choices.values = if share_a_code { Values::Any } else { Values::Codes(&[]) };
        }
        Pattern(&left).overlaps(Pattern(right))
    }
}
