//! Conversions to and from other crates' types: `From` where every value fits, else `TryFrom`.
//!
//! They keep the value, not its spelling: leading zeros and the minus of `-00` do not carry over.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(any(feature = "chrono", feature = "jiff"))]
mod exact;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
