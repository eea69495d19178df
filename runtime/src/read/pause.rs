//! Lets a parser stop after the first repeat of a message's last row.
//!
//! A check then reads the other repeats one at a time, so that they never stand in memory together.

use super::Input;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Pause {
    Never,
    /// The caller can do without the other repeats.
    Allowed,
    /// So can the message's rules.
    Due,
    /// The parser was shown the end of the input after so many bytes.
    After(usize),
}

impl Input<'_> {
    /// Says that the caller keeps no message, and will [`resume`](Self::resume).
    pub(crate) fn allow_pause(&mut self) {
        self.pause = Pause::Allowed;
    }

    /// Says that the rules of the message that is about to be read can read on by themselves.
    #[inline]
    pub fn pause_if_allowed(&mut self) -> &mut Self {
        if self.pause == Pause::Allowed {
            self.pause = Pause::Due;
        }
        self
    }

    /// Follows each repeat of a message's last row.
    #[inline]
    pub(crate) fn pause_if_due(&mut self) {
        if self.pause == Pause::Due {
            (self.pause, self.rest) = (Pause::After(self.passed()), &[]);
        }
    }

    /// Goes on where the parser has paused, and says whether it has.
    pub(crate) fn resume(&mut self) -> bool {
        let Pause::After(passed) = self.pause else { return false };
        (self.pause, self.rest) = (Pause::Never, &self.message[passed..]);
        true
    }
}
