//! The descriptions that edimig ships, one for each version of a BDEW guide, and the rules
//! files of their handbooks.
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

impl Description {
    /// The shipped handbooks of its guide.
    pub fn rules_files(&self) -> impl Iterator<Item = &'static RulesFile> + use<> {
        let identifier = identifier(self.text, "message ");
        RULES_FILES.iter().filter(move |it| self::identifier(it.text, "handbook ") == identifier)
    }
}

/// One `.ahb` file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RulesFile {
    /// The file's name, such as `reqote-1.3c.1.2.ahb`.
    pub file_name: &'static str,
    /// The file's content.
    pub text: &'static str,
}

/// The word that follows `keyword` at the start of a line.
fn identifier(text: &'static str, keyword: &str) -> Option<&'static str> {
    text.lines().find_map(|line| line.strip_prefix(keyword))?.split_whitespace().next()
}

/// An entry of a list that `build.rs` writes.
macro_rules! entry {
    ($kind:ident, $file_name:literal) => {
        $kind {
            file_name: $file_name,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $file_name)),
        }
    };
}

/// Every shipped description, sorted by file name.
pub const DESCRIPTIONS: &[Description] = include!(concat!(env!("OUT_DIR"), "/mig.rs"));

/// Every shipped rules file, sorted by file name.
pub const RULES_FILES: &[RulesFile] = include!(concat!(env!("OUT_DIR"), "/ahb.rs"));
