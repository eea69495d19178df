//! How a derive names the types of its fields.
//!
//! rustc reports a wrong type behind one of these traits once, however often the code uses it.

use crate::codec::{Field, Ordered, Part};

/// Every [`Field`], as itself.
pub trait AsField {
    /// The type itself.
    type Type: Field;
}

#[diagnostic::do_not_recommend]
impl<T: Field> AsField for T {
    type Type = T;
}

/// Every [`Part`], as itself.
pub trait AsPart {
    /// The type itself.
    type Type: Part;
}

#[diagnostic::do_not_recommend]
impl<T: Part> AsPart for T {
    type Type = T;
}

/// Every [`Ordered`], as itself.
pub trait AsOrdered {
    /// The type itself.
    type Type: Ordered;
}

#[diagnostic::do_not_recommend]
impl<T: Ordered> AsOrdered for T {
    type Type = T;
}
