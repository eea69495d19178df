//! Draws findings for people.

use std::fmt::{self, Display};

use edimig::Finding;
use unicode_width::UnicodeWidthStr;

use crate::input::Input;
use crate::terminal::style::{FRAME, Paint, STRONG};
use crate::terminal::tell;

/// A finding with its place and its marked segment, and an empty line after it.
pub(crate) struct Drawn<'a>(pub &'a Input, pub &'a Finding);

impl Display for Drawn<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(input, finding) = self;
        let number = finding.segment().map(|it| it.to_string()).unwrap_or_default();
        let (margin, bar) = (" ".repeat(number.len()), FRAME.paint("|"));
        writeln!(f, "{}", Title(finding))?;
        writeln!(f, "{margin} {} {input}: {}", FRAME.paint("-->"), finding.location())?;
        if let Some(excerpt) = finding.excerpt() {
            let (text, marked) = (excerpt.text(), excerpt.marked());
            let indent = " ".repeat(text[..marked.start].width());
            let marks = "^".repeat(text[marked].width().max(1));
            writeln!(f, " {} {bar} {text}", FRAME.paint(number))?;
            writeln!(f, " {margin} {bar} {indent}{}", Paint::of(finding.severity()).paint(marks))?;
        }
        writeln!(f)
    }
}

/// Severity, CONTRL code and text, such as `error[13]: a required value is missing`.
struct Title<'a>(&'a Finding);

impl Display for Title<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = self.0.severity();
        let code = self.0.code().map(|code| format!("[{code}]")).unwrap_or_default();
        let lead = Paint::of(severity).paint(format!("{severity}{code}"));
        write!(f, "{lead}: {}", STRONG.paint(self.0.text()))
    }
}

/// Draws findings on standard error, beside a result on standard output.
pub(crate) fn tell_all(input: &Input, findings: &[Finding]) {
    findings.iter().for_each(|finding| tell(Drawn(input, finding)));
}
