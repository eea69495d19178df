//! One check of one message, and which handbook and use case apply in it.

use std::cell::Cell;

use super::part::{MAX_DEPTH, Names, Which};
use super::report::{Position, Report, Rule};
use super::truth::Truth;
use super::value::Value;
use super::values::Values;
use super::wording::Demand;
use crate::read::Input;
use crate::use_case::context::Context;
use crate::use_case::handbook::{Handbook, UseCase};
use crate::use_case::verdict::Verdict;
use crate::value::Timestamp;

/// How many repeats the searches and comparisons of one message may look at. Conditions that
/// relate each repeat to all others would otherwise let a large message take hours.
const LOOKS: usize = 20_000_000;
/// How many more each transaction adds to those.
const LOOKS_OF_TRANSACTION: usize = 20_000;

/// How many definitions on the message as a whole are decided only once.
const REMEMBERED: usize = 128;

/// A bit for each of the 1,024 use cases that a rules file can have.
type UseCaseBits = [u64; 16];

/// The state of a check.
#[derive(Debug)]
pub struct Check<'c> {
    pub(super) context: &'c Context,
    pub(super) reference: &'c str,
    pub(super) now: Timestamp,
    pub(super) looks_left: Cell<usize>,
    pub(super) remembered: [Cell<Option<Truth>>; REMEMBERED],
    pub(super) at: Position,
    pub(super) report: Report,
    /// The rest of a message whose parser has paused.
    pub(super) unread: Option<Input<'c>>,
    /// The index of the use case whose rules apply.
    use_case: usize,
    /// The message's own use case, which also serves the transactions that name none.
    own: Named,
    /// The use cases whose rules the head has yet to meet.
    pending: UseCaseBits,
    transactions: usize,
    heads: usize,
}

/// What a message or transaction says of its use case.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Named {
    Nothing,
    /// One that the handbook lacks.
    Another,
    Index(usize),
}

/// The parts at which a use case is missing or unknown, and whether the description allows only
/// real use cases there.
#[derive(Debug, Clone, Copy)]
pub struct UseCaseAt(pub u16, pub u16, pub bool);

impl<'c> Check<'c> {
    /// Runs a message's `rules`. With a `limit` of violations, undecided ones are not collected.
    #[inline(always)]
    pub(crate) fn run(
        context: &'c Context,
        reference: &'c str,
        limit: Option<usize>,
        rules: impl FnOnce(&mut Self),
    ) -> Verdict {
        let mut check = Self::new(context, reference, limit);
        rules(&mut check);
        check.report.finish(check.heads)
    }

    #[inline(always)]
    fn new(context: &'c Context, reference: &'c str, limit: Option<usize>) -> Self {
        Self {
            context,
            reference,
            now: context.moment(),
            looks_left: Cell::new(LOOKS),
            remembered: [const { Cell::new(None) }; _],
            at: Position {
                names: &Names::NONE,
                repeats: [0; MAX_DEPTH],
                use_case: "",
                transaction: None,
            },
            report: Report::new(context.direction(), limit),
            unread: None,
            use_case: 0,
            own: Named::Nothing,
            pending: [0; 16],
            transactions: 0,
            heads: 0,
        }
    }

    /// Gives the index of the handbook that applies.
    #[inline]
    pub fn choose(&mut self, handbooks: &'static [Handbook], names: &[&'static Names]) -> usize {
        let index = Handbook::choose(handbooks, self.now);
        (self.report.verdict.handbook, self.at.names) = (handbooks.get(index), names[index]);
        index
    }

    /// Takes the message's own use case by its index.
    pub fn use_case_is(&mut self, index: usize) {
        self.own = Named::Index(index);
        self.apply(index);
    }

    /// Takes the message's own use case from the values of `RFF+Z13`.
    #[inline]
    pub fn use_case_in(&mut self, at: UseCaseAt, ids: &Values<'_>) {
        self.own = self.look_up(at, ids);
    }

    /// Starts the next transaction, and gives whether a use case applies to it.
    #[inline]
    pub fn transaction(&mut self, at: UseCaseAt, ids: &Values<'_>) -> bool {
        (self.at.transaction, self.at.use_case) = (Some(self.transactions), "");
        self.transactions += 1;
        self.looks_left.set(self.looks_left.get().saturating_add(LOOKS_OF_TRANSACTION));
        match (self.look_up(at, ids), self.own) {
            (Named::Index(_), _) => return true,
            (Named::Nothing, Named::Index(index)) => {
                self.apply(index);
                return true;
            }
            (Named::Nothing, Named::Nothing) => self.breaks(missing(at.0), None),
            (Named::Another, _) | (_, Named::Another) => {}
        }
        false
    }

    /// Notes that there is no use case, unless the message or a transaction has named one.
    /// `missing_at` is where `RFF+Z13` belongs, if the guide has that.
    #[inline]
    pub fn needs_use_case(&mut self, missing_at: Option<u16>) {
        match missing_at {
            _ if self.own != Named::Nothing || self.transactions > 0 => {}
            Some(part) => self.breaks(missing(part), None),
            None => self.doubts(Rule::new(u16::MAX, Demand::KnownUseCase, "")),
        }
    }

    /// Applies the next use case that the head has to meet, if there is one.
    #[inline]
    pub fn next_head(&mut self) -> bool {
        let words = &self.pending[..self.use_cases().len().div_ceil(64)];
        let Some(word) = words.iter().position(|bits| *bits != 0) else { return false };
        let bit = self.pending[word].trailing_zeros() as usize;
        self.apply(word * 64 + bit);
        self.pending[word] &= !(1 << bit);
        (self.at.transaction, self.heads) = (None, self.heads + 1);
        true
    }

    /// The index of the use case that applies.
    #[inline]
    pub const fn case(&self) -> usize {
        self.use_case
    }

    #[inline]
    fn use_cases(&self) -> &'static [UseCase] {
        self.report.verdict.handbook.map_or(&[], Handbook::use_cases)
    }

    #[inline]
    fn apply(&mut self, index: usize) {
        (self.use_case, self.at.use_case) = (index, self.use_cases()[index].id());
        self.pending[index / 64] |= 1 << (index % 64);
    }

    #[inline]
    fn look_up(&mut self, at: UseCaseAt, ids: &Values<'_>) -> Named {
        let Some(id) = ids.first() else { return Named::Nothing };
        let index = id.with_text(|id| self.at.names.use_cases.find(id));
        let named = index.map_or_else(|| self.look_up_unlisted(at, *id), Named::Index);
        if let Named::Index(index) = named {
            self.apply(index);
        }
        named
    }

    #[cold]
    fn look_up_unlisted(&mut self, UseCaseAt(_, part, is_real): UseCaseAt, id: Value<'_>) -> Named {
        // A number may also be spelled in another way.
        if let Some(index) = self.use_cases().iter().position(|it| id.is_one_of(&[it.id()])) {
            return Named::Index(index);
        }
        // A real use case that these rules lack is one of another handbook, and no fault.
        let rule = Rule::new(part, Demand::KnownUseCase, "");
        if is_real {
            self.doubts(rule)
        } else {
            self.breaks(rule, Some(&id))
        }
        Named::Another
    }

    #[cold]
    pub(super) fn breaks(&mut self, rule: Rule<'_>, found: Option<&Value<'_>>) {
        self.report.violation(&self.at, rule, found);
    }

    #[inline]
    pub(super) fn doubts(&mut self, rule: Rule<'_>) {
        if self.report.wants_undecided() {
            self.report.undecided(&self.at, rule);
        }
    }
}

fn missing(part: u16) -> Rule<'static> {
    Rule { which: Which::Missing, ..Rule::new(part, Demand::UseCase, "") }
}
