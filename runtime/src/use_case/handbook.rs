//! What is known of a compiled handbook at run time: its names and dates, and no rule.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::market::GermanTime;
use crate::value::{Date, Timestamp};

/// A year, month and day.
type Day = (u16, u8, u8);

/// One version of the handbook (AHB) of one guide.
pub struct Handbook {
    identifier: &'static str,
    version: &'static str,
    first_day: Option<Day>,
    last_day: Option<Day>,
    use_cases: &'static [UseCase],
}

impl Handbook {
    #[doc(hidden)]
    pub const fn new(
        identifier: &'static str,
        version: &'static str,
        [first_day, last_day]: [Option<Day>; 2],
        use_cases: &'static [UseCase],
    ) -> Self {
        Self { identifier, version, first_day, last_day, use_cases }
    }

    /// The identifier of its guide, such as `QUOTES:D:10A:UN:1.3c`.
    pub const fn identifier(&self) -> &'static str {
        self.identifier
    }

    /// Its own version, such as `1.1a`.
    pub const fn version(&self) -> &'static str {
        self.version
    }

    /// The German day from which it is in force, if its rules file says.
    pub fn first_day(&self) -> Option<Date> {
        self.first_day.and_then(|(year, month, day)| Date::new(year, month, day).ok())
    }

    /// The last German day on which it is in force, if its rules file says.
    pub fn last_day(&self) -> Option<Date> {
        self.last_day.and_then(|(year, month, day)| Date::new(year, month, day).ok())
    }

    /// Whether its own dates include this moment.
    pub fn is_in_force(&self, moment: impl Into<Timestamp>) -> bool {
        self.includes(german_day(moment.into()))
    }

    /// Its use cases.
    pub const fn use_cases(&self) -> &'static [UseCase] {
        self.use_cases
    }

    fn includes(&self, day: Day) -> bool {
        self.first_day.is_none_or(|first| first <= day)
            && self.last_day.is_none_or(|last| day <= last)
    }

    /// Of `handbooks`, which are sorted by their first day, the index of the latest that is in
    /// force at `moment`, or else of the nearest.
    pub(crate) fn choose(handbooks: &[Self], moment: Timestamp) -> usize {
        if handbooks.len() < 2 {
            return 0;
        }
        let day = german_day(moment);
        // This is asked for each message, and distances take long.
        if let Some(index) = handbooks.iter().rposition(|it| it.includes(day)) {
            return index;
        }
        let noon = |(year, month, day): Day| {
            let noon = Date::new(year, month, day).and_then(|date| date.at(12, 0));
            noon.map_or(0, |it| it.assume_utc().unix_seconds())
        };
        let distance = |handbook: &Self| match (handbook.first_day, handbook.last_day) {
            (Some(first), _) if day < first => noon(first) - noon(day),
            (_, Some(last)) if last < day => noon(day) - noon(last),
            _ => 0,
        };
        (0..handbooks.len()).rev().min_by_key(|index| distance(&handbooks[*index])).unwrap_or(0)
    }
}

fn german_day(moment: Timestamp) -> Day {
    let date = GermanTime::date_of(moment);
    (date.year(), date.month(), date.day())
}

impl fmt::Debug for Handbook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handbook({} {})", self.identifier, self.version)
    }
}

impl PartialEq for Handbook {
    fn eq(&self, other: &Self) -> bool {
        (self.identifier, self.version) == (other.identifier, other.version)
    }
}

impl Eq for Handbook {}

impl Hash for Handbook {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.identifier, self.version).hash(state);
    }
}

/// One use case of a [`Handbook`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct UseCase {
    id: &'static str,
    label: &'static str,
}

impl UseCase {
    #[doc(hidden)]
    pub const fn new(id: &'static str, label: &'static str) -> Self {
        Self { id, label }
    }

    /// Its number (Prüfidentifikator), or its name in the rules file where it has none.
    pub const fn id(&self) -> &'static str {
        self.id
    }

    /// The handbook's name for it.
    pub const fn label(&self) -> &'static str {
        self.label
    }
}
