//! What the times with an offset can do as instants, whatever their offset.

use std::cmp::Ordering;

use super::{OffsetDateTime, Point, Timestamp, ValueError, unix};

/// Another crate's time, which may be finer than a second. Users cannot name this trait.
#[cfg(any(feature = "chrono", feature = "jiff"))]
pub trait FinerTime {
    /// The start of the second that the time lies in.
    fn whole_second(self) -> Result<Timestamp, ValueError>;
}

macro_rules! instants {
    ($($name:ident by $unit:literal),*) => {$(
        impl $name {
            /// The seconds since the start of 1970 in UTC, without leap seconds.
            #[inline]
            pub fn unix_seconds(self) -> i64 {
                unix::seconds(self.moment())
            }

            #[doc = concat!("The ", $unit, " in UTC that lies that many seconds after the start of 1970.")]
            ///
            /// # Errors
            ///
            /// If that is before the year 0 or after 9999.
            pub fn from_unix_seconds(seconds: i64) -> Result<Self, ValueError> {
                unix::moment(seconds).map(Self::from_moment).ok_or_else(|| {
                    ValueError::about(seconds, "is out of range", "a year from 0 to 9999")
                })
            }

            /// The same instant at the offset `+00`.
            ///
            /// # Errors
            ///
            /// If that is before the year 0 or after 9999.
            #[inline]
            pub fn to_utc(self) -> Result<Self, ValueError> {
                unix::in_utc(self.moment()).map(Self::from_moment).ok_or_else(|| {
                    ValueError::about(self, "is out of range in UTC", "a year from 0 to 9999")
                })
            }

            /// Compares the instants alone, so that 13:15+01 and 12:15+00 are equal.
            ///
            /// `other` is an [`OffsetDateTime`] or a [`Timestamp`].
            #[inline]
            pub fn cmp_instant(self, other: impl Into<Timestamp>) -> Ordering {
                let (one, other) = (self.moment(), other.into().moment());
                if one.zone == other.zone { one.cmp(&other) } else { unix::seconds(one).cmp(&unix::seconds(other)) }
            }

            #[doc = concat!("The ", $unit, " that a time of `jiff` or `chrono` lies in, at the same offset.")]
            ///
            /// It takes all that `try_from` does, and drops the finer part that `try_from` refuses.
            ///
            /// # Errors
            ///
            /// If the year is not from 0 to 9999, or the offset is not whole hours.
            #[cfg(any(feature = "chrono", feature = "jiff"))]
            pub fn truncate_from(time: impl FinerTime) -> Result<Self, ValueError> {
                time.whole_second().map(|time| Self::from_moment(time.moment()))
            }
        }

        /// Earlier instants come first. Two spellings of one instant are not `==`, so their
        /// offsets order them; [`cmp_instant`](Self::cmp_instant) takes them as equal.
        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                let key = |time: &Self| (time.unix_seconds(), time.moment().zone);
                key(self).cmp(&key(other))
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
    )*};
}
instants!(OffsetDateTime by "minute", Timestamp by "second");
