//! Collects the repeats of a row.

use super::{Input, require};
use crate::guide::{Outline, Row, Tag};

/// So many repeats show how long one is.
const SAMPLE: usize = 64;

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
    pub fn new() -> Self {
        Self { list: Vec::new(), count: 0 }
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
    /// Adds a repeat of a row of `group`, within its maximum, unless that could not be read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(
        &mut self,
        repeat: Option<T>,
        input: &Input<'_>,
        group: &Outline,
        row: usize,
    ) -> Option<()> {
        let row = &group.rows[row];
        require(self.count < row.max)?;
        self.add(repeat, input, row, group.first.tag == Tag::UNH)
    }

    /// The same for a variant of an ordered position, whose caller keeps its maximum.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_variant(&mut self, repeat: T, input: &Input<'_>, position: &Outline) {
        self.add(Some(repeat), input, &position.rows[0], false);
    }

    /// A repeat stays in its `Option` until it is kept, since each move would copy it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(
        &mut self,
        repeat: Option<T>,
        input: &Input<'_>,
        row: &Row,
        is_outermost: bool,
    ) -> Option<()> {
        require(repeat.is_some())?;
        if ARE_COMPARED || input.keeps_values {
            match self.list.len() {
                count if count < self.list.capacity() => {}
                // Most lists stay at one entry, where `reserve` would make room for four.
                0 => {
                    let room = if input.begins_with(row.tag()) { 4 } else { 1 };
                    std::mem::forget(std::mem::replace(&mut self.list, Vec::with_capacity(room)));
                }
                count @ SAMPLE.. if is_outermost => {
                    self.list.reserve_exact(still_to_come(count, row, input))
                }
                _ => self.list.reserve(1),
            }
            // This shows that `push` will not allocate, which saves another copy.
            require(self.list.len() < self.list.capacity())?;
            self.list.push(repeat?);
        }
        self.count += 1;
        Some(())
    }

    /// Asks for the diagnosis unless the last repeat has a code of its own.
    #[inline]
    pub fn check_unique(&self, input: &mut Input<'_>, code: impl Fn(&T) -> Option<&str>) {
        if !input.has_remark && repeated_code(&self.list, code).is_some() {
            input.ask_for_diagnosis();
        }
    }

    /// The repeats, of which there may be none.
    #[inline]
    pub fn finish(self) -> Vec<T> {
        self.list
    }

    /// The repeats, if there was one.
    #[inline]
    pub fn at_least_one(self) -> Option<Vec<T>> {
        require(self.count > 0).map(|()| self.list)
    }
}

/// How much room to add to `count` repeats directly in a message, by the bytes that it has left.
/// Doubling would copy a large list again and again.
#[cold]
fn still_to_come(count: usize, row: &Row, input: &Input<'_>) -> usize {
    let expected = input.rest.len() / (input.passed() / count);
    // A file that is refused at its next segment must not have made a claim to all memory.
    (expected + expected / 16).clamp(count / 4, 512 * count).min(row.max as usize - count)
}

/// Keeps a row in `holder`, which is empty. An assignment would bring code to drop what is there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill<T>(holder: &mut Option<T>, row: T) {
    std::mem::forget(holder.replace(row));
}

/// The code of the last repeat, if an earlier one has it too.
#[inline]
pub(crate) fn repeated_code<T>(repeats: &[T], code: impl Fn(&T) -> Option<&str>) -> Option<&str> {
    let (last, earlier) = repeats.split_last()?;
    // Codes are too short to be worth a call of `memcmp`.
    let is_same = |other, last: &str| code(other).is_some_and(|it| it.bytes().eq(last.bytes()));
    code(last).filter(|last| earlier.iter().rev().any(|other| is_same(other, last)))
}
