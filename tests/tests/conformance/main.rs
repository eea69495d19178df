//! Every rule of every description, broken once and kept at its boundary.
//!
//! The cases are made from the descriptions. Maxima above 100 take a release build:
//! `cargo test --release -p edimig-tests --test conformance -- --ignored`.

mod names;
mod rows;
mod slots;
mod verdict;
mod versions;
