//! Collects the repeats of a row.

use super::{Input, require};
use crate::guide::{Outline, Row};

/// The repeats of a row or of an ordered position, while they are read.
#[derive(Debug)]
pub struct Repeats<T> {
    list: Vec<T>,
    count: u32,
    keeps: bool,
}

impl<T> Repeats<T> {
    /// None yet. They are kept only if the reader wants the message.
    #[inline]
    pub fn new(input: &Input<'_>) -> Self {
        Self { list: Vec::new(), count: 0, keeps: input.keeps_values }
    }

    /// None yet. They are always kept, since `unique` compares them.
    #[inline]
    pub fn kept() -> Self {
        Self { list: Vec::new(), count: 0, keeps: true }
    }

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
        self.add(repeat, input, row)
    }

    /// The same for a variant of an ordered position, whose caller keeps its maximum.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_variant(&mut self, repeat: T, input: &Input<'_>, position: &Outline) {
        self.add(Some(repeat), input, &position.rows[0]);
    }

    /// A repeat stays in its `Option` until it is kept, since each move would copy it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, repeat: Option<T>, input: &Input<'_>, row: &Row) -> Option<()> {
        require(repeat.is_some())?;
        if self.keeps {
            if self.list.len() == self.list.capacity() {
                self.make_room(input.begins_with(row.tag()));
            }
            // This shows that `push` will not allocate, which saves another copy.
            require(self.list.len() < self.list.capacity())?;
            self.list.push(repeat?);
        }
        self.count += 1;
        Some(())
    }

    #[inline]
    fn make_room(&mut self, may_be_followed: bool) {
        match self.count {
            // Most lists stay at one entry, where `reserve` would make room for four.
            0 => self.list = Vec::with_capacity(if may_be_followed { 4 } else { 1 }),
            _ => self.list.reserve(1),
        }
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

/// The code of the last repeat, if an earlier one has it too.
#[inline]
pub(crate) fn repeated_code<T>(repeats: &[T], code: impl Fn(&T) -> Option<&str>) -> Option<&str> {
    let (last, earlier) = repeats.split_last()?;
    // Codes are too short to be worth a call of `memcmp`.
    let is_same = |other, last: &str| code(other).is_some_and(|it| it.bytes().eq(last.bytes()));
    code(last).filter(|last| earlier.iter().rev().any(|other| is_same(other, last)))
}
