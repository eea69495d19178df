//! Checked Rust types for the messages of the German energy market, from BDEW's guides.
//!
//! Each version is a module with a feature of its own, such as `reqote-1-3c`, and `all` enables
//! every one. [`AnyMessage`] holds a message of any enabled version. `edimig` reads and writes
//! them; the feature `serde` adds their stored form.

#[cfg(feature = "acknowledge")]
pub mod acknowledge;
#[cfg(feature = "contrl")]
pub mod contrl;
#[cfg(feature = "sample")]
pub mod sample;

edimig::include_messages!();
