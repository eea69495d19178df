//! Remembers the required rows whose absence another finding already covers.

use super::groups::Groups;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Excuse {
    /// The row was there, though faulty, or its absence has been reported.
    Row(usize),
    /// An unknown variant stood at this position, and may have been meant as a required one.
    Variant(u16),
}

#[derive(Debug)]
struct Entry {
    depth: usize,
    opened_at: u32,
    excuse: Excuse,
}

/// The excuses for rows of the open groups.
#[derive(Debug, Default)]
pub(super) struct Excuses(Vec<Entry>);

impl Excuses {
    pub(super) fn add(&mut self, groups: &Groups, depth: usize, excuse: Excuse) {
        let frame = &groups.frames[depth];
        // Each unknown variant excuses one row, so more than there are rows would only pile up.
        let most = if matches!(excuse, Excuse::Variant(_)) { frame.outline.rows.len() } else { 1 };
        if self.0.iter().filter(|it| it.depth == depth && it.excuse == excuse).count() < most {
            self.0.push(Entry { depth, opened_at: frame.opened_at, excuse });
        }
    }

    /// Uses up an excuse, if there is one.
    pub(super) fn take(&mut self, depth: usize, excuse: Excuse) -> bool {
        let index = self.0.iter().position(|it| it.depth == depth && it.excuse == excuse);
        index.map(|index| self.0.swap_remove(index)).is_some()
    }

    pub(super) fn forget_closed(&mut self, groups: &Groups) {
        self.0
            .retain(|it| groups.frames.get(it.depth).is_some_and(|f| f.opened_at == it.opened_at));
    }
}
