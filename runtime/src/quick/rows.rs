//! Follows the rows of a group in the guide's order.
//!
//! Generated code asks each row in turn whether the next segment opens it, by a test that may
//! miss. Where a position ends, the group's route confirms that it has none of its segments left.

use super::{QuickCursor, first_list, require};
use crate::field::repeated_code;
use crate::outline::{Glance, Outline};

impl<'a> QuickCursor<'a> {
    /// The next segment.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self) -> &Glance<'a> {
        &self.next
    }

    /// Whether the next segment begins with `text`, and a value ends there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn opens_with(&self, text: &str) -> bool {
        self.next.opens_with(text.as_bytes())
    }

    /// Whether the next segment has the tag of a row.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_tag_of(&self, group: &Outline, row: usize) -> bool {
        self.next.has_tag(group.rows[row].tag())
    }

    /// Whether the group's route chooses a row that has no shorter test.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_routed_to(&self, group: &Outline, row: usize) -> bool {
        self.has_tag_of(group, row) && (group.route)(&self.next, group.rows[row].rank) == Some(row)
    }

    /// Leaves a row. After the last variant of a position, the next segment must not be one of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leave(&self, group: &Outline, row: usize) -> Option<()> {
        let rank = group.rows[row].rank;
        let is_last = group.rows.get(row + 1).is_none_or(|next| next.rank != rank);
        require(!(is_last && self.has_tag_of(group, row) && self.is_routed_to_rank(group, rank)))
    }

    #[cold]
    #[inline(never)]
    fn is_routed_to_rank(&self, group: &Outline, rank: u16) -> bool {
        (group.route)(&self.next, rank).is_some_and(|row| group.rows[row].rank == rank)
    }

    /// Adds a repeat to the list of its row, within the maximum.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<T>(&self, group: &Outline, row: usize, list: &mut Vec<T>, repeat: T) -> Option<()> {
        self.push_variant(group, row, list, repeat);
        require(list.len() <= group.rows[row].max as usize)
    }

    /// Adds a repeat to a list that other rows may share.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_variant<T>(&self, group: &Outline, row: usize, list: &mut Vec<T>, repeat: T) {
        if list.capacity() == 0 {
            *list = first_list(self.has_tag_of(group, row));
        }
        list.push(repeat);
    }

    /// Checks that the last of `repeats` has a code of its own.
    #[inline]
    pub fn check_unique<T>(&self, repeats: &[T], code: impl Fn(&T) -> Option<&str>) -> Option<()> {
        require(repeated_code(repeats, code).is_none())
    }

    /// The variant of an ordered position that the next segment opens, unless it has reached its
    /// maximum. `counts` has an entry for each.
    #[inline]
    pub fn next_variant(&self, position: &Outline, counts: &mut [u32]) -> Option<usize> {
        let row = (position.route)(&self.next, 0)?;
        (counts[row] < position.rows[row].max).then(|| counts[row] += 1)?;
        Some(row)
    }

    /// Checks that each required variant of an ordered position has occurred.
    #[inline]
    pub fn leave_variants(&self, position: &Outline, counts: &[u32]) -> Option<()> {
        let mut variants = position.rows.iter().zip(counts);
        variants.all(|(row, count)| !row.is_required || *count > 0).then_some(())
    }
}
