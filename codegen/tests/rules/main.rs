//! The compiler of rules files, up to the point where it emits Rust.

mod builder;
mod faults;
mod syntax;

const GUIDE: &str = include_str!("../../../tests/tests/use_cases/spec/notice.mig");
const RULES: &str = include_str!("../../../tests/tests/use_cases/spec/notice.1.ahb");
