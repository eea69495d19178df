//! Reads the transactions that a parser has left, as the rules come to them.

use super::check::Check;
use crate::codec::Part;
use crate::read::{Input, Repeats};

impl<'c> Check<'c> {
    /// Runs `rules`, which read on from a pause. It gives what is left, or `None` at a fault.
    pub(crate) fn reading_on(
        &mut self,
        input: Input<'c>,
        rules: impl FnOnce(&mut Self),
    ) -> Option<Input<'c>> {
        self.unread = Some(input);
        rules(self);
        self.unread.take()
    }

    /// Runs `rules` on each repeat of the last row of `M`: those that it holds, and then the others.
    pub fn each_of_last_row<M: Part, T: Part>(
        &mut self,
        held: &[T],
        rules: impl Fn(&mut Self, &T),
    ) {
        held.iter().for_each(|repeat| rules(self, repeat));
        let Some(mut input) = self.unread.take() else { return };
        let (mut repeats, row) = (Repeats::after_first(), M::OUTLINE.rows.len() - 1);
        while input.begins_with(T::OUTLINE.first.tag) {
            let next = repeats.another(&input, M::OUTLINE, row);
            let Some(()) = next.and_then(|next| input.repeat(next)) else { return };
            repeats.hand_over(|repeat| rules(self, repeat));
        }
        self.unread = Some(input);
    }
}
