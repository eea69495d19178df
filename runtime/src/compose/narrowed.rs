//! What the type of one use case calls. Its rules are those of its version's type.

use std::cell::Cell;

use crate::codec::{Codec, Part};
use crate::finding::{Error, Finding, FindingKind, Place, Problem, Result, Severity, Violation};
use crate::interchange::Message;
use crate::read::Input;
use crate::use_case::run::Check;
use crate::use_case::{Context, Verdict};
use crate::write::Serializer;

/// The message type of one use case.
pub trait Narrowed: Part + Message {
    /// The type of its version.
    type Whole: Message + for<'a> From<&'a Self>;

    /// The use case's number.
    const USE_CASE: &'static str;

    /// Copies all that it has a place for. `None` if a value that it always needs is not there.
    fn fit(whole: &Self::Whole, fit: &Fit) -> Option<Self>;
}

/// Notes whether something did not fit. Only the rules can say whether that is a fault, since a
/// receiver does not look into a part whose conditions make it surplus.
#[derive(Debug, Default)]
pub struct Fit {
    is_in_doubt: Cell<bool>,
}

impl Fit {
    /// Converts an optional part or one repeat, and leaves it out if it does not fit.
    pub fn part<W, N>(&self, whole: Option<W>, convert: impl FnOnce(W) -> Option<N>) -> Option<N> {
        let narrow = convert(whole?);
        self.expect(narrow.is_some());
        narrow
    }

    /// Passes on a list that is required.
    pub fn not_empty<T>(&self, list: Vec<T>) -> Vec<T> {
        self.expect(!list.is_empty());
        list
    }

    /// Notes a misfit unless this holds.
    pub fn expect(&self, holds: bool) {
        self.is_in_doubt.set(self.is_in_doubt.get() || !holds);
    }
}

/// A list that stands for an optional row, if that row is there.
pub fn filled<T>(list: &Vec<T>) -> Option<&Vec<T>> {
    Some(list).filter(|list| !list.is_empty())
}

/// The body of `TryFrom`.
pub fn narrow<N: Narrowed>(whole: &N::Whole) -> Result<N> {
    let refuse = |problem: Problem| Finding::new(problem, Place::default());
    if let Some(other) = other_use_case(whole, N::USE_CASE) {
        let problem = Problem::new(FindingKind::UseCase, "the message has another use case");
        return Err(refuse(problem.found(other).expected(N::USE_CASE)).into());
    }
    let fit = Fit::default();
    let narrow = match N::fit(whole, &fit) {
        Some(narrow) if !fit.is_in_doubt.get() => return Ok(narrow),
        doubtful => doubtful,
    };
    let verdict = whole.check_use_case(&Context::incoming());
    let use_cases = verdict.handbook().map_or(&[][..], |it| it.use_cases());
    let is_judged = use_cases.iter().any(|it| it.id() == N::USE_CASE);
    Error::if_any(errors(verdict).map(refuse).collect())?;
    narrow.filter(|_| is_judged).ok_or_else(|| {
        let cause = format!("the message does not fit use case {}", N::USE_CASE);
        refuse(Problem::new(FindingKind::UseCase, cause)).into()
    })
}

fn other_use_case<'m>(message: &'m impl Message, own: &str) -> Option<&'m str> {
    let is_other = |id: &&str| *id != own;
    let in_transactions =
        || message.transactions().iter().filter_map(|it| it.use_case).find(is_other);
    message.use_case().filter(is_other).or_else(in_transactions)
}

/// Reads a message that has nothing beyond its use case with the type's own parser.
pub fn read_narrowed<N: Narrowed>(input: &mut Input<'_>) -> Option<N> {
    input.keep_values();
    let mut message = input.part();
    let is_own = |it: &N| input.is_at_trailer(false) && other_use_case(it, N::USE_CASE).is_none();
    if !message.as_ref().is_some_and(is_own) {
        message = read_with_surplus(input);
    }
    message
}

/// Reads with the version's parser, since what is surplus is no fault of syntax.
#[cold]
fn read_with_surplus<N: Narrowed>(input: &mut Input<'_>) -> Option<N> {
    input.rewind();
    let whole = N::Whole::read_message(input)?;
    narrow(&whole).map_err(|error| *input.misfit = Some(error)).ok()
}

/// Writes it, and refuses all that its use case forbids a sender now.
pub fn write_narrowed<N: Narrowed>(message: &N, output: &mut Serializer) {
    message.write(output);
    let (whole, context) = (N::Whole::from(message), Context::outgoing());
    // With a limit, no time goes into the rules that cannot be decided.
    let verdict =
        Check::run(&context, whole.reference(), Some(usize::MAX), |it| whole.check_rules(it));
    errors(verdict).for_each(|problem| output.refuse_message(problem));
}

fn errors(verdict: Verdict) -> impl Iterator<Item = Problem> {
    let is_error = |violation: &Violation| violation.severity() == Severity::Error;
    verdict.into_violations().into_iter().filter(is_error).map(Problem::of_violation)
}
