//! What only derives need. A derive sees one item at a time, so `const` code chooses and checks
//! for it what the compiler does for a description.

mod expected_type;
mod variant_test;
pub mod verify;

pub use expected_type::{AsField, AsOrdered, AsPart};
pub use variant_test::{RowOrder, VariantTest};
