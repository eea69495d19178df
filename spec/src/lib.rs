//! The descriptions that edimig ships, one for each version of a BDEW guide.
//!
//! For the Rust types that they compile to, use `edimig-messages`.
//!
//! ```
//! let request = edimig_spec::DESCRIPTIONS
//!     .iter()
//!     .find(|description| description.file_name == "reqote-1.3c.mig")
//!     .unwrap();
//! assert!(request.text.contains("message REQOTE:D:10A:UN:1.3c"));
//! ```

#![no_std]

/// One `.mig` file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Description {
    /// The file's name, such as `reqote-1.3c.mig`.
    pub file_name: &'static str,
    /// The file's content.
    pub text: &'static str,
}

/// An entry of the list that `build.rs` writes.
macro_rules! description {
    ($file_name:literal) => {
        Description {
            file_name: $file_name,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $file_name)),
        }
    };
}

/// Every shipped description, sorted by file name.
pub const DESCRIPTIONS: &[Description] = include!(concat!(env!("OUT_DIR"), "/descriptions.rs"));
