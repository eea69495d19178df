//! A fault in a description or a derive's attributes, with its place.

use crate::model::Span;

/// One fault. Its texts quote the user's words as they are; whoever shows them escapes them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    /// The faulty part.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// How to put it right.
    pub help: Option<String>,
    /// The other part of a conflict, and what it is.
    pub related: Option<(Span, String)>,
}

impl Diagnostic {
    /// A fault at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None, related: None }
    }

    /// Adds how to put it right.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Names the nearest of the `known` names as the help, if one is near to `name`.
    #[must_use]
    pub fn suggest<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(name, known) {
            Some(meant) => self.help(format!("did you mean `{meant}`?")),
            None => self,
        }
    }

    /// Adds the other part of a conflict.
    #[must_use]
    pub fn related(self, span: Span, what: impl Into<String>) -> Self {
        Self { related: Some((span, what.into())), ..self }
    }
}

/// The known name that `name` is most likely a slip for. A third of its letters may differ.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    /// Comparing takes the square of the length.
    const LONGEST: usize = 64;
    let lowercase = Some(name).filter(|name| name.len() <= LONGEST)?.to_lowercase();
    let most = (name.len() / 3).max(1);
    let ranked = known.into_iter().filter(|it| it.len().abs_diff(name.len()) <= most).map(|it| {
        let other = it.to_lowercase();
        // Swapped letters are the likeliest slip, so of two as near, one with no others wins.
        let strangers = other.chars().filter(|letter| !lowercase.contains(*letter)).count();
        (strsim::osa_distance(&lowercase, &other), strangers, it)
    });
    ranked.min().filter(|(distance, ..)| *distance <= most).map(|(.., it)| it)
}
