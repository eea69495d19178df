//! Which versions a message type reads, and when each of them holds.

use edimig_syntax::{ANY_ASSOCIATION_CODE, days_in_month};

use crate::guide::{message_type, version};
use crate::market::GermanTime;
use crate::use_case::Handbook;
use crate::value::{Date, Timestamp};

/// What a description says: the day of its edition, and its first and last day in force.
pub type Dates = [Option<(u16, u8, u8)>; 3];

/// One version of a guide, or one edition of it, with the days on which it is in force.
///
/// [`Message::versions`](crate::Message::versions) lists those of a type. Days are those of German
/// legal time, and a version without any is always in force.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Version {
    identifier: &'static str,
    edition: Option<Date>,
    first_day: Option<Date>,
    last_day: Option<Date>,
    handbooks: &'static [Handbook],
}

impl Version {
    pub(super) fn new(
        identifier: &'static str,
        dates: Dates,
        handbooks: &'static [Handbook],
    ) -> Self {
        let [edition, first_day, last_day] =
            dates.map(|day| day.and_then(|(year, month, day)| Date::new(year, month, day).ok()));
        let identifier = identifier.strip_suffix(ANY_ASSOCIATION_CODE).unwrap_or(identifier);
        Self { identifier, edition, first_day, last_day, handbooks }
    }

    /// The identifier in UNH, such as `QUOTES:D:10A:UN:1.3c`.
    pub const fn identifier(&self) -> &'static str {
        self.identifier
    }

    /// The type, such as `QUOTES`.
    pub fn message_type(&self) -> &'static str {
        message_type(self.identifier)
    }

    /// The guide's version, such as `1.3c`, or else the directory's release, such as `96A`.
    pub fn version(&self) -> &'static str {
        version(self.identifier)
    }

    /// The day of the correction, if this is one that kept its guide's version.
    pub const fn edition(&self) -> Option<Date> {
        self.edition
    }

    /// The first day on which it is in force, if that is known.
    pub const fn first_day(&self) -> Option<Date> {
        self.first_day
    }

    /// The last day on which it is in force: the one that its description states, or else the day
    /// before the next version among those listed with it.
    pub const fn last_day(&self) -> Option<Date> {
        self.last_day
    }

    /// Whether it is in force at this moment.
    pub fn is_in_force(&self, moment: impl Into<Timestamp>) -> bool {
        let day = GermanTime::date_of(moment.into());
        self.first_day.is_none_or(|first| first <= day)
            && self.last_day.is_none_or(|last| day <= last)
    }

    /// The handbooks that were compiled with it, the oldest first.
    pub const fn handbooks(&self) -> &'static [Handbook] {
        self.handbooks
    }

    /// The handbook that use cases are checked by at this moment: the one in force, or else the
    /// nearest.
    pub fn handbook_at(&self, moment: impl Into<Timestamp>) -> Option<&'static Handbook> {
        self.handbooks.get(Handbook::choose(self.handbooks, moment.into()))
    }

    /// Versions follow each other only within one series. UTILMD has two, G for gas and S for
    /// electricity, which are in force side by side.
    fn series(&self) -> (&'static str, &'static str) {
        let letters = self.version().split(|it: char| it.is_ascii_digit()).next();
        (self.message_type(), letters.unwrap_or_default())
    }

    /// Sorts `versions`, and ends each that has a first day but no last where the next begins.
    pub(super) fn settle(versions: &mut [Self]) {
        versions.sort_by_key(|it| (it.series(), it.first_day, it.identifier, it.edition));
        for index in 0..versions.len() {
            let own = versions[index];
            let mut later = versions[index..].iter().take_while(|it| it.series() == own.series());
            let next =
                later.find(|it| it.identifier != own.identifier && it.first_day > own.first_day);
            if own.first_day.is_some() && own.last_day.is_none() {
                versions[index].last_day = next.and_then(|it| day_before(it.first_day?));
            }
        }
    }
}

fn day_before(date: Date) -> Option<Date> {
    let date = match (date.year(), date.month(), date.day()) {
        (year, 1, 1) => Date::new(year.checked_sub(1)?, 12, 31),
        (year, month, 1) => Date::new(year, month - 1, days_in_month(year, month - 1)),
        (year, month, day) => Date::new(year, month, day - 1),
    };
    date.ok()
}
