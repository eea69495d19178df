//! What a check knows besides the message.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::facts::Facts;
use crate::value::Timestamp;

/// Whether a message is received or about to be sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    /// A receiver ignores what the use case does not use, so that is a warning.
    Incoming,
    /// A sender must leave out what the use case does not use, so that is an error.
    Outgoing,
}

/// The direction, the moment, and the facts that a message lacks.
///
/// ```
/// use edimig::OffsetDateTime;
/// use edimig::use_case::{Context, Direction};
///
/// let received: OffsetDateTime = "2026-12-01T12:00Z".parse()?;
/// let context = Context::incoming().at(received);
/// assert_eq!((context.direction(), context.moment()), (Direction::Incoming, received.into()));
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Context {
    direction: Direction,
    moment: Option<Timestamp>,
    facts: Option<SharedFacts>,
}

impl Context {
    /// For a message that is received now.
    pub const fn incoming() -> Self {
        Self::new(Direction::Incoming)
    }

    /// For a message that is sent now.
    pub const fn outgoing() -> Self {
        Self::new(Direction::Outgoing)
    }

    const fn new(direction: Direction) -> Self {
        Self { direction, moment: None, facts: None }
    }

    /// Sets the moment of receipt or sending. It chooses the handbook, and times are judged by it.
    pub fn at(self, moment: impl Into<Timestamp>) -> Self {
        Self { moment: Some(moment.into()), ..self }
    }

    /// Sets who answers what a message cannot. Without that, all such conditions are unknown.
    pub fn with_facts(self, facts: Arc<dyn Facts>) -> Self {
        Self { facts: Some(SharedFacts(facts)), ..self }
    }

    /// Whether messages are received or sent.
    pub const fn direction(&self) -> Direction {
        self.direction
    }

    /// The moment that was set, or else that of the system's clock.
    #[inline]
    pub fn moment(&self) -> Timestamp {
        self.moment.unwrap_or_else(Timestamp::now_utc)
    }

    /// Who answers what a message cannot.
    pub fn facts(&self) -> Option<&Arc<dyn Facts>> {
        self.facts.as_ref().map(|facts| &facts.0)
    }
}

/// Keeps the traits that `Options` has had without facts.
#[derive(Clone)]
struct SharedFacts(Arc<dyn Facts>);

impl fmt::Debug for SharedFacts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Facts")
    }
}

impl PartialEq for SharedFacts {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for SharedFacts {}
impl UnwindSafe for SharedFacts {}
impl RefUnwindSafe for SharedFacts {}
