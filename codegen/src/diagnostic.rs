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

    /// Adds the other part of a conflict.
    #[must_use]
    pub fn related(self, span: Span, what: impl Into<String>) -> Self {
        Self { related: Some((span, what.into())), ..self }
    }
}
