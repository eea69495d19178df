//! The files that `inputs.py`, `market.py` and [`master_data`] write.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Result, master_data};

/// The width at which old mailers wrap lines.
const LINE_LENGTH: usize = 80;
const TRANSACTIONS: f64 = 5000.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input {
    OlderRequests,
    OlderOffer,
    Requests,
    Offers,
    Profiles,
    MasterData,
}

/// How partners spell a file of the versions in force.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Clean,
    /// A line end after each segment.
    Lines,
    /// Variants in another order, and empty parts at the end of some segments.
    Loose,
}

impl Input {
    pub const ALL: [Self; 6] = [
        Self::OlderRequests,
        Self::OlderOffer,
        Self::Requests,
        Self::Offers,
        Self::Profiles,
        Self::MasterData,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::OlderRequests => "Older requests",
            Self::OlderOffer => "Older offer",
            Self::Requests => "Requests",
            Self::Offers => "Offers",
            Self::Profiles => "Profiles",
            Self::MasterData => "Master data",
        }
    }

    /// Runs the script unless the file is newer than it. Master data has one spelling.
    pub fn path(self, spelling: Spelling, scale: f64) -> Result<PathBuf> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (script, stem) = match self {
            Self::OlderRequests => ("inputs", "requests"),
            Self::OlderOffer => ("inputs", "offer"),
            Self::Requests => ("market", "requests"),
            Self::Offers => ("market", "offers"),
            Self::Profiles => ("market", "profiles"),
            Self::MasterData => {
                let folder = root.join(format!("target/market/{scale}"));
                fs::create_dir_all(&folder)?;
                let file = folder.join("master-data.edi");
                fs::write(&file, master_data::bytes((TRANSACTIONS * scale) as usize)?)?;
                return Ok(file);
            }
        };
        let suffix = match spelling {
            Spelling::Clean => "",
            Spelling::Lines => "-lines",
            Spelling::Loose => "-loose",
        };
        let folder = root.join(format!("target/{script}/{scale}"));
        let (script, file) =
            (root.join(format!("{script}.py")), folder.join(format!("{stem}{suffix}.edi")));
        let modified = |path| fs::metadata(path).and_then(|it| it.modified()).ok();
        if modified(&file) < modified(&script) {
            let mut python = Command::new("python3");
            let status = python.arg(&script).arg(&folder).arg(scale.to_string()).status();
            if !status.map_err(|error| format!("cannot run python3: {error}"))?.success() {
                return Err(format!("{} failed", script.display()).into());
            }
        }
        Ok(file)
    }

    pub fn bytes(self, spelling: Spelling, scale: f64) -> Result<Vec<u8>> {
        Ok(fs::read(self.path(spelling, scale)?)?)
    }
}

/// `file` with a line break at a fixed width.
pub fn wrapped(file: &[u8]) -> Vec<u8> {
    file.chunks(LINE_LENGTH).collect::<Vec<_>>().join(&b"\r\n"[..])
}
