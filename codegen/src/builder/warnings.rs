//! What compiles, but is likely a slip.

use super::{Builder, sources};
use crate::check::unknown_tags;
use crate::error::one_line_each;
use crate::model::Resolved;
use crate::read::read;

impl Builder {
    /// What compiles but is likely a slip, such as a tag that no directory has. Each is one line
    /// that starts with `file.mig:line:column`. [`compile`](Self::compile) passes them to cargo.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        let sources = sources::gather(&self.inputs, &mut Vec::new());
        for source in sources.iter().filter(|source| !source.is_rules()) {
            let text = source.text();
            let tags = unknown_tags(&Resolved::new(&read(&text).0));
            warnings.extend(one_line_each(&source.name, &text, &tags));
        }
        warnings
    }
}
