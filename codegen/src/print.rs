//! Generated tokens as source text.
//!
//! A formatter must parse the code first, which takes three times the memory and twice the time
//! of generating it. So a large module is only broken into indented lines.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::emit::Output;

/// The most tokens of a module that are formatted for a person to read. Every guide has fewer.
pub const FORMATTED_FOR_READING: usize = 800_000;
/// The most tokens of a module that are formatted in a build, where the wait counts for more.
pub const FORMATTED_IN_A_BUILD: usize = 100_000;

/// Collects the text.
pub struct Printer {
    lines: Lines,
    /// The most tokens of a module that is formatted.
    most: usize,
    error: Option<syn::Error>,
}

impl Printer {
    pub fn new(headline: &str, most: usize) -> Self {
        Self { lines: Lines { text: headline.to_owned(), depth: 0 }, most, error: None }
    }

    pub fn finish(self) -> syn::Result<String> {
        self.error.map_or(Ok(self.lines.text), Err)
    }
}

impl Output for Printer {
    fn items(&mut self, items: TokenStream) {
        match syn::parse2(items) {
            Ok(file) => self.lines.text += &prettyplease::unparse(&file),
            Err(error) => self.error = Some(error),
        }
    }

    fn module(&mut self, head: TokenStream, mut items: impl Iterator<Item = TokenStream>) {
        let (mut held, mut left) = (Vec::new(), self.most);
        let is_large = items.any(|item| {
            let is_beyond = has_more_than(item.clone(), &mut left);
            held.push(item);
            is_beyond
        });
        if !is_large {
            let mut module = TokenStream::new();
            module.module(head, held.into_iter());
            return self.items(module);
        }
        self.lines.add(head, Delimiter::Brace);
        self.lines.text += " {\n";
        self.lines.depth = 1;
        held.into_iter().chain(items).for_each(|item| self.lines.add(item, Delimiter::Brace));
        self.lines.depth = 0;
        self.lines.end_line();
        self.lines.text += "}\n";
    }
}

/// Counts `left` down, and stops where it runs out.
fn has_more_than(tokens: TokenStream, left: &mut usize) -> bool {
    tokens.into_iter().any(|token| {
        let Some(fewer) = left.checked_sub(1) else { return true };
        *left = fewer;
        matches!(token, TokenTree::Group(group) if has_more_than(group.stream(), left))
    })
}

/// Text with a line for each attribute, field, statement and arm.
struct Lines {
    text: String,
    depth: usize,
}

impl Lines {
    fn add(&mut self, tokens: TokenStream, within: Delimiter) {
        let mut tokens = tokens.into_iter().peekable();
        let mut is_joined = within != Delimiter::Brace;
        while let Some(token) = tokens.next() {
            let ends_line = within == Delimiter::Brace
                && match &token {
                    TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                        self.text.ends_with('#')
                    }
                    TokenTree::Group(group) => {
                        group.delimiter() == Delimiter::Brace && !tokens.peek().is_some_and(is_end)
                    }
                    other => is_end(other),
                };
            if self.text.is_empty() || self.text.ends_with('\n') {
                self.indent();
            } else if !is_joined && !is_end(&token) {
                self.text.push(' ');
            }
            is_joined = matches!(&token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint || it.as_char() == '#');
            self.add_token(token);
            if ends_line {
                self.end_line();
            }
        }
    }

    fn add_token(&mut self, token: TokenTree) {
        let TokenTree::Group(group) = token else { return self.text += &token.to_string() };
        let (delimiter, inner) = (group.delimiter(), group.stream());
        // With no other owner left, the tokens are freed as they are printed.
        drop(group);
        let (open, close) = match delimiter {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{\n", "}"),
            Delimiter::None => ("", ""),
        };
        let levels = usize::from(delimiter == Delimiter::Brace);
        self.text += open;
        self.depth += levels;
        self.add(inner, delimiter);
        self.depth -= levels;
        if levels > 0 {
            self.end_line();
            self.indent();
        }
        self.text += close;
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }

    fn end_line(&mut self) {
        if !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }
}

fn is_end(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(it) if matches!(it.as_char(), ',' | ';'))
}

#[cfg(test)]
mod tests {
    use crate::builder::{Builder, tokens};

    #[test]
    fn a_module_that_is_not_formatted_is_the_same_code() {
        let description = include_str!("../tests/description/every-construct.mig");
        let builder = Builder::new().serde(true).source("a.mig", description);
        let formatted = |text: &str| prettyplease::unparse(&syn::parse_file(text).unwrap());
        let [plain, neat] = [0, usize::MAX].map(|most| builder.code(most).unwrap());
        assert_ne!(plain, neat);
        assert!(plain.contains("pub mod quotes_1_0x {\n"));
        assert!(formatted(&plain) == formatted(&tokens(&builder).unwrap().to_string()));
    }
}
