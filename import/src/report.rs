//! Errors, warnings and remarks, each with its place.

use std::fmt;
use std::sync::Arc;

use edimig_syntax::Escaped;

/// A place in a file. It displays as `guide.xml:31: 0520 NAD "Absender", 3039`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Place {
    file: Arc<str>,
    spot: Spot,
    row: Option<Arc<str>>,
    element: Option<String>,
}

/// Where in a file something stands. Word files have no lines, and no fixed pages.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Spot {
    #[default]
    Anywhere,
    Line(usize),
    Table {
        table: usize,
        row: usize,
    },
}

impl Place {
    pub(crate) fn file(name: &str) -> Self {
        Self { file: name.into(), ..Self::default() }
    }

    pub(crate) fn at(&self, spot: Spot) -> Self {
        Self { spot, ..self.clone() }
    }

    /// This place, named as a row of the guide's structure.
    pub(crate) fn in_row(&self, position: impl fmt::Display, tag: &str, label: &str) -> Self {
        let row = format!("{position} {}", labelled(&excerpt(tag), &excerpt(label)));
        Self { row: Some(row.into()), element: None, ..self.clone() }
    }

    pub(crate) fn in_element(&self, element: &str) -> Self {
        Self { element: Some(excerpt(element)), ..self.clone() }
    }

    pub(crate) fn error(&self, text: impl Into<String>) -> Error {
        Error(Box::new(Cause::Guide(self.notice(text))))
    }

    pub(crate) fn notice(&self, text: impl Into<String>) -> Notice {
        Notice { place: self.clone(), text: text.into() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Escaped(&self.file))?;
        match self.spot {
            Spot::Anywhere => {}
            Spot::Line(line) => write!(f, ":{line}")?,
            Spot::Table { table, row } => write!(f, ", table {table}, row {row}")?,
        }
        if let Some(row) = &self.row {
            write!(f, ": {}", Escaped(row))?;
        }
        self.element.iter().try_for_each(|element| write!(f, ", {}", Escaped(element)))
    }
}

/// A warning or a remark. It displays as one line: the place, then the text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// What it is about.
    pub place: Place,
    /// What it says. Unlike the displayed form, this may hold the file's control characters.
    pub text: String,
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, Escaped(&self.text))
    }
}

/// What the user should read beside the description.
#[derive(Debug, Default)]
pub(crate) struct Notices {
    pub warnings: Vec<Notice>,
    pub remarks: Vec<Notice>,
}

impl Notices {
    pub fn warn(&mut self, place: &Place, text: impl Into<String>) {
        self.warnings.push(place.notice(text));
    }
}

/// Why a guide could not be imported, or two descriptions compared.
///
/// A fault in a guide displays as one line that begins with its place. Faults in a description
/// display as the compiler draws them.
#[derive(Debug, Clone)]
pub struct Error(Box<Cause>);

#[derive(Debug, Clone)]
enum Cause {
    Guide(Notice),
    Description(String),
}

impl Error {
    pub(crate) fn description(report: impl fmt::Display) -> Self {
        Self(Box::new(Cause::Description(report.to_string().trim_end().to_owned())))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            Cause::Guide(notice) => notice.fmt(f),
            Cause::Description(report) => f.write_str(report),
        }
    }
}

impl std::error::Error for Error {}

/// As much of a text as a message can quote.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(100) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A tag or code with its label, if it has one.
pub(crate) fn labelled(title: &str, label: &str) -> String {
    if label.is_empty() { title.to_owned() } else { format!("{title} \"{label}\"") }
}
