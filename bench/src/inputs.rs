//! The files that `inputs.py` writes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Requests,
    Offer,
    CurrentRequests,
    CurrentOffer,
}

impl Input {
    pub const ALL: [Self; 4] =
        [Self::Requests, Self::Offer, Self::CurrentRequests, Self::CurrentOffer];

    pub fn name(self) -> &'static str {
        match self {
            Self::Requests => "requests",
            Self::Offer => "offer",
            Self::CurrentRequests => "requests-1.3c",
            Self::CurrentOffer => "offer-1.3c",
        }
    }

    /// Runs the script unless the file is newer than it.
    pub fn path(self, scale: f64) -> Result<PathBuf> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (script, folder) =
            (root.join("inputs.py"), root.join(format!("target/inputs/{scale}")));
        let file = folder.join(format!("{}.edi", self.name()));
        let modified = |path| fs::metadata(path).and_then(|it| it.modified()).ok();
        if modified(&file) < modified(&script) {
            let mut python = Command::new("python3");
            let status = python.arg(&script).arg(&folder).arg(scale.to_string()).status();
            if !status.map_err(|error| format!("cannot run python3: {error}"))?.success() {
                return Err("inputs.py failed".into());
            }
        }
        Ok(file)
    }

    pub fn bytes(self, scale: f64) -> Result<Vec<u8>> {
        Ok(fs::read(self.path(scale)?)?)
    }
}
