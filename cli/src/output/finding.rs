//! Draws findings for people.

use std::fmt::{self, Display};
use std::ops::Range;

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
        let margin = finding.segment().map_or(0, |it| it.to_string().len());
        writeln!(f, "{}", Title(finding))?;
        writeln!(f, "{:margin$} {} {input}: {}", "", FRAME.paint("-->"), finding.location())?;
        if let Some(excerpt) = finding.excerpt() {
            let (number, paint) = (finding.segment(), Paint::of(finding.severity()));
            Marked { number, text: excerpt.text(), marked: excerpt.marked(), paint }.fmt(f)?;
        }
        writeln!(f)
    }
}

/// A segment's number and text, which must be safe to print, with marks under a part of it.
pub(crate) struct Marked<'a> {
    pub number: Option<u32>,
    pub text: &'a str,
    pub marked: Range<usize>,
    pub paint: Paint,
}

impl Display for Marked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { number, text, marked, paint } = self;
        let number = number.map(|it| it.to_string()).unwrap_or_default();
        let (margin, bar) = (" ".repeat(number.len()), FRAME.paint("|"));
        let indent = " ".repeat(text[..marked.start].width());
        let marks = "^".repeat(text[marked.clone()].width().max(1));
        writeln!(f, " {} {bar} {text}", FRAME.paint(number))?;
        writeln!(f, " {margin} {bar} {indent}{}", paint.paint(marks))
    }
}

/// Severity, the code of CONTRL or APERAK, and text, such as `error[13]: a required value is missing`.
struct Title<'a>(&'a Finding);

impl Display for Title<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = self.0.severity();
        let code = self.0.code().map(|code| format!("[{code}]"));
        let code = code
            .or_else(|| self.0.aperak_code().map(|code| format!("[{code}]")))
            .unwrap_or_default();
        let lead = Paint::of(severity).paint(format!("{severity}{code}"));
        write!(f, "{lead}: {}", STRONG.paint(self.0.text()))
    }
}

/// Draws findings on standard error, beside a result on standard output.
pub(crate) fn tell_all(input: &Input, findings: &[Finding]) {
    findings.iter().for_each(|finding| tell(Drawn(input, finding)));
}
