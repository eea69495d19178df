//! The checks that another crate's time, `found`, loses nothing in our coarser types.

use std::fmt::Display;

use crate::value::ValueError;

pub(super) fn year(found: impl Display, year: i32) -> Result<u16, ValueError> {
    (u16::try_from(year).ok().filter(|year| *year <= 9999))
        .ok_or_else(|| ValueError::about(found, "is out of range", "a year from 0 to 9999"))
}

pub(super) fn minute(found: impl Display, has_seconds: bool) -> Result<(), ValueError> {
    if has_seconds {
        return Err(ValueError::about(found, "has seconds", "a whole minute"));
    }
    Ok(())
}

pub(super) fn second(found: impl Display, has_fraction: bool) -> Result<(), ValueError> {
    if has_fraction {
        return Err(ValueError::about(found, "has a fraction of a second", "a whole second"));
    }
    Ok(())
}

pub(super) fn offset_hours(found: impl Display, seconds: i32) -> Result<i8, ValueError> {
    (i8::try_from(seconds / 3600).ok().filter(|_| seconds % 3600 == 0))
        .ok_or_else(|| ValueError::about(found, "has minutes in its offset", "whole hours"))
}
