//! Leads from the model's places back to the tokens of a derive.

use super::Span;

/// Lays a derive's tokens end to end, as if they were the text of a description.
#[derive(Debug, Clone, Default)]
pub struct TokenSpans(Vec<(Span, proc_macro2::Span)>);

impl TokenSpans {
    /// A place of `length` bytes for `token`.
    pub fn add(&mut self, token: proc_macro2::Span, length: usize) -> Span {
        // The gaps keep the default span, and an empty one at a token's end, from the next token.
        let start = self.0.last().map_or(0, |(last, _)| last.end) + 1;
        let span = (start..start + length).into();
        self.0.push((span, token));
        span
    }

    /// The token in which `span` starts, or else the macro's call.
    pub fn token(&self, span: Span) -> proc_macro2::Span {
        let after = self.0.partition_point(|(known, _)| known.start <= span.start);
        self.0[..after].last().map_or_else(proc_macro2::Span::call_site, |(_, token)| *token)
    }
}
