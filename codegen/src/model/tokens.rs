//! Leads from the model's places back to the tokens of a derive.

use proc_macro2::Literal;

use super::Span;

/// Lays a derive's tokens end to end, as if they were the text of a description.
#[derive(Debug, Clone, Default)]
pub struct TokenSpans(Vec<Token>);

#[derive(Debug, Clone)]
struct Token {
    place: Span,
    span: proc_macro2::Span,
    /// A string without escapes, and how far its text is from its start.
    string: Option<(Literal, usize)>,
}

impl TokenSpans {
    /// A place of `length` bytes for `token`.
    pub fn add(&mut self, token: proc_macro2::Span, length: usize) -> Span {
        self.push(token, length, None)
    }

    /// A place for `text`, which is the value of the string `literal`.
    pub fn add_string(&mut self, literal: Literal, text: &str) -> Span {
        let source = literal.to_string();
        let start = source.find('"').map(|quote| quote + 1);
        let start = start.filter(|start| source[*start..].starts_with(text));
        self.push(literal.span(), text.len(), start.map(|start| (literal, start)))
    }

    fn push(
        &mut self,
        span: proc_macro2::Span,
        length: usize,
        string: Option<(Literal, usize)>,
    ) -> Span {
        // The gaps keep the default span, and an empty one at a token's end, from the next token.
        let start = self.0.last().map_or(0, |last| last.place.end) + 1;
        let place = (start..start + length).into();
        self.0.push(Token { place, span, string });
        place
    }

    /// The token in which `span` starts, or else the macro's call.
    pub fn token(&self, span: Span) -> proc_macro2::Span {
        self.find(span).map_or_else(proc_macro2::Span::call_site, |token| token.span)
    }

    /// The part of a string that `span` marks. Only a nightly compiler can point there, and any
    /// other gets the whole [`token`](Self::token).
    pub fn part(&self, span: Span) -> proc_macro2::Span {
        let within = self.find(span).and_then(|Token { place, string, .. }| {
            let (literal, start) = string.as_ref()?;
            let [from, to] = [span.start, span.end].map(|at| at - place.start + start);
            literal.subspan(from..to.max(from + 1))
        });
        within.unwrap_or_else(|| self.token(span))
    }

    fn find(&self, span: Span) -> Option<&Token> {
        self.0[..self.0.partition_point(|token| token.place.start <= span.start)].last()
    }
}
