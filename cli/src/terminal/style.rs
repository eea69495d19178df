//! The colours.

use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};
use edimig::Severity;

pub(crate) const ERROR: Paint = Paint(AnsiColor::Red.on_default().bold());
pub(crate) const WARNING: Paint = Paint(AnsiColor::Yellow.on_default().bold());
pub(crate) const VALID: Paint = Paint(AnsiColor::Green.on_default().bold());
pub(crate) const FRAME: Paint = Paint(AnsiColor::Blue.on_default().bold());
pub(crate) const LABEL: Paint = Paint(AnsiColor::Cyan.on_default());
pub(crate) const STRONG: Paint = Paint(Style::new().bold());

#[derive(Debug, Clone, Copy)]
pub(crate) struct Paint(Style);

impl Paint {
    pub fn of(severity: Severity) -> Self {
        if severity == Severity::Error { ERROR } else { WARNING }
    }

    /// Width and alignment apply to `text` alone.
    pub fn paint(self, text: impl Display) -> impl Display {
        Painted(self.0, text)
    }
}

struct Painted<T>(Style, T);

impl<T: Display> Display for Painted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)?;
        self.1.fmt(f)?;
        write!(f, "{:#}", self.0)
    }
}
