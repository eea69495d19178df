//! What the tests share.

/// The types of the descriptions in `spec/`.
pub mod own {
    edimig::include_messages!();
}
