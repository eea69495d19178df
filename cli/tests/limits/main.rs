//! The command's memory, on input that is made to exhaust it.
//!
//! `cargo test --release -p edimig-cli --test limits -- --ignored --nocapture` prints the seconds.
#![cfg(target_os = "linux")]

mod costly;
mod floods;
#[path = "../support/mod.rs"]
mod support;
