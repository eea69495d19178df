//! Dates whose year has no century. None is ever guessed.

use edimig_syntax::Moment;

use super::{Date, DateTime, Point, ValueError};

/// A day without its century: format 101, `YYMMDD`.
///
/// It has no order, since 99 may come before or after 00.
///
/// ```
/// use edimig::{Date, ShortDate};
///
/// let day: ShortDate = "99-12-31".parse()?;
/// assert_eq!(day.in_years_from(1970)?, Date::new(1999, 12, 31)?);
/// assert_eq!(ShortDate::from(Date::new(2024, 2, 29)?).to_string(), "24-02-29");
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShortDate(Date);

/// A day without its century, and a time to the minute in no stated zone: format 201,
/// `YYMMDDHHMM`.
///
/// ```
/// let time: edimig::ShortDateTime = "24-02-29T13:15".parse()?;
/// assert_eq!(time.in_years_from(1970)?.to_string(), "2024-02-29T13:15");
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShortDateTime(DateTime);

macro_rules! short {
    ($($name:ident of $long:ident),*) => {$(
        impl $name {
            /// Places it in the hundred years that begin with `first_year`.
            ///
            /// # Errors
            ///
            /// If that gives a year above 9999, or 29 February of one that has none.
            pub fn in_years_from(self, first_year: u16) -> Result<$long, ValueError> {
                let moment = self.moment();
                let later = (moment.year + 100 - first_year % 100) % 100;
                $long::checked(Moment { year: first_year.saturating_add(later), ..moment })
            }
        }

        /// Drops the century.
        impl From<$long> for $name {
            fn from(long: $long) -> Self {
                Self::from_moment(long.moment())
            }
        }

        impl Point for $name {
            #[inline]
            fn from_moment(moment: Moment) -> Self {
                Self($long::from_moment(Moment { year: moment.year % 100, ..moment }))
            }

            #[inline]
            fn moment(self) -> Moment {
                self.0.moment()
            }
        }
    )*};
}
short!(ShortDate of Date, ShortDateTime of DateTime);
