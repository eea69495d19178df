//! The values of the German energy market: IDs, sectors and legal time.
//!
//! The use-case rules judge messages with these types, so what they accept here passes there.
//!
//! ```
//! use edimig::Date;
//! use edimig::market::{GermanTime, MarketLocationId, Sector};
//!
//! assert!(MarketLocationId::is_valid("41373559241"));
//!
//! let start = Sector::Gas.day_start(Date::new(2027, 7, 1)?)?;
//! assert_eq!(start.to_string(), "2027-07-01T04:00+00:00");
//! assert_eq!(GermanTime::new(start)?.to_string(), "2027-07-01 06:00 CEST");
//! # Ok::<(), edimig::ValueError>(())
//! ```

mod id;
mod sector;
mod time;

pub use id::{
    ControllableResourceId, GridLocationId, MarketLocationId, MarketPartnerId, MeteringLocationId,
    TechnicalResourceId,
};
pub use sector::Sector;
pub use time::GermanTime;

#[cfg(test)]
mod tests;
