//! The compiler of rules files, up to the point where it emits Rust.

mod syntax;
