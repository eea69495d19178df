//! Collects the repeats of a row.

use super::{Destination, Input, require};
use crate::guide::{Outline, Row, Tag};

/// From so many repeats on, a list is costly to copy. The quarter hours of a day stay below it.
const LONG: usize = 256;
/// So many repeats show how long one is.
const SAMPLE: usize = 1024;

/// The repeats of a row or of an ordered position, while they are read. They are kept only if the
/// reader wants the message, or `unique` compares them.
#[derive(Debug)]
pub struct Repeats<T, const ARE_COMPARED: bool> {
    list: Vec<T>,
    count: u32,
}

impl<T> Repeats<T, false> {
    /// None yet.
    #[inline]
    pub fn empty() -> Self {
        Self { list: Vec::new(), count: 0 }
    }

    /// For the repeats after a pause.
    pub(crate) fn after_first() -> Self {
        Self { list: Vec::new(), count: 1 }
    }

    /// Lends the last repeat to `visit`, and drops it.
    #[inline]
    pub(crate) fn hand_over(&mut self, visit: impl FnMut(&T)) {
        self.list.iter().for_each(visit);
        self.list.clear();
    }
}

impl<T> Repeats<T, true> {
    /// None yet, of a row that has `unique`.
    #[inline]
    pub fn compared() -> Self {
        Self { list: Vec::new(), count: 0 }
    }
}

impl<T, const ARE_COMPARED: bool> Repeats<T, ARE_COMPARED> {
    /// The place for another repeat of a row of `group`, if its maximum allows one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn another(
        &mut self,
        input: &Input<'_>,
        group: &Outline,
        row: usize,
    ) -> Option<Next<'_, T>> {
        let (is_in_message, is_last) = (group.first.tag == Tag::UNH, row + 1 == group.rows.len());
        let (row, count) = (&group.rows[row], self.list.len());
        require(self.count < row.max)?;
        if row.max as usize > LONG && count >= LONG && count == self.list.capacity() {
            // It is only a guess, so the list may do without.
            _ = self.list.try_reserve_exact(still_to_come(count, row, is_in_message, input));
        }
        let may_pause = is_in_message && is_last && !ARE_COMPARED && !row.is_fallback;
        Some(Next { may_pause, ..self.next_of(input, row) })
    }

    /// The same for a variant of an ordered position, whose caller keeps its maximum.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn another_variant(&mut self, input: &Input<'_>, position: &Outline) -> Next<'_, T> {
        self.next_of(input, &position.rows[0])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_of(&mut self, input: &Input<'_>, row: &Row) -> Next<'_, T> {
        self.count += 1;
        Next {
            list: (ARE_COMPARED || input.keeps_values).then_some(&mut self.list),
            tag: row.tag(),
            may_pause: false,
        }
    }

    /// Asks for the diagnosis unless the last repeat has a code of its own.
    #[inline]
    pub fn check_unique(&self, input: &mut Input<'_>, code: impl Fn(&T) -> Option<&str>) {
        if !input.has_remark && repeated_code(&self.list, code).is_some() {
            input.ask_for_diagnosis();
        }
    }

    /// `None` if there was none.
    #[inline]
    pub fn at_least_one(&self) -> Option<()> {
        require(self.count > 0)
    }
}

impl<T, const ARE_COMPARED: bool> From<Repeats<T, ARE_COMPARED>> for Vec<T> {
    #[inline]
    fn from(repeats: Repeats<T, ARE_COMPARED>) -> Self {
        repeats.list
    }
}

/// The end of a list of repeats.
#[derive(Debug)]
pub struct Next<'r, T> {
    /// `None` if they are not kept.
    list: Option<&'r mut Vec<T>>,
    tag: Tag,
    /// Whether the list is a message's last row, and its type's parser alone can judge a repeat.
    pub(crate) may_pause: bool,
}

impl<T> Next<'_, T> {
    /// Takes a repeat that no parser of its own builds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep(mut self, repeat: T, input: &Input<'_>) {
        if self.make_room(input) {
            self.put(repeat);
        }
    }
}

impl<T> Destination<T> for Next<'_, T> {
    type Left = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn make_room(&mut self, input: &Input<'_>) -> bool {
        let Some(list) = &mut self.list else { return false };
        if list.capacity() == 0 {
            // Most lists stay at one entry, where `reserve` would make room for four.
            let room = if input.begins_with(self.tag) { 4 } else { 1 };
            // As in `fill`, there is nothing to drop.
            std::mem::forget(std::mem::replace(*list, Vec::with_capacity(room)));
        } else {
            list.reserve(1);
        }
        // This shows that `push` will not allocate, for which the struct would wait on the stack.
        list.len() < list.capacity()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(self, repeat: T) {
        if let Some(list) = self.list {
            list.push(repeat);
        }
    }

    #[inline]
    fn pass(self) -> Option<()> {
        Some(())
    }
}

/// How much room to add to `count` repeats. Doubling would copy a long list again and again.
#[cold]
fn still_to_come(count: usize, row: &Row, is_in_message: bool, input: &Input<'_>) -> usize {
    let room = if is_in_message && count >= SAMPLE {
        let expected = input.rest.len() / (input.passed() / count);
        // A file that is refused at its next segment must not have made a claim to all memory.
        (expected + expected / 16).clamp(count / 2, count.saturating_mul(32))
    } else if count <= SAMPLE {
        // Two such steps make room for the quarter hours of a month.
        3 * count
    } else {
        count
    };
    room.min(row.max as usize - count)
}

/// The code of the last repeat, if an earlier one has it too.
#[inline]
pub(crate) fn repeated_code<T>(repeats: &[T], code: impl Fn(&T) -> Option<&str>) -> Option<&str> {
    let (last, earlier) = repeats.split_last()?;
    // Codes are too short to be worth a call of `memcmp`.
    let is_same = |other, last: &str| code(other).is_some_and(|it| it.bytes().eq(last.bytes()));
    code(last).filter(|last| earlier.iter().rev().any(|other| is_same(other, last)))
}
