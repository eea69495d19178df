//! Generated tokens as source text.
//!
//! A formatter must parse the code first, which takes three times the memory and twice the time
//! of generating it. So a large module is only broken into indented lines.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The most tokens of a module that are formatted for a person to read. Every guide has fewer.
pub const FORMATTED_FOR_READING: usize = 800_000;
/// The same for a build, where the wait counts for more.
pub const FORMATTED_IN_A_BUILD: usize = 100_000;

/// The text of `code`, in which modules of up to `most` tokens are formatted.
pub fn print(code: TokenStream, most: usize) -> syn::Result<String> {
    let mut lines = Lines::default();
    for items in split_after_modules(code) {
        let mut left = most;
        if has_more_than(items.clone(), &mut left) {
            lines.add(items, Delimiter::Brace);
            lines.end_line();
        } else {
            lines.text += &prettyplease::unparse(&syn::parse2(items)?);
        }
    }
    Ok(lines.text)
}

fn split_after_modules(code: TokenStream) -> Vec<TokenStream> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for token in code {
        part.push(token);
        if matches!(&part[..], [.., TokenTree::Ident(keyword), _, TokenTree::Group(_)] if keyword == "mod")
        {
            parts.push(part.drain(..).collect());
        }
    }
    parts.push(part.into_iter().collect());
    parts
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
#[derive(Default)]
struct Lines {
    text: String,
    depth: usize,
}

impl Lines {
    fn add(&mut self, tokens: TokenStream, within: Delimiter) {
        let mut tokens = tokens.into_iter().peekable();
        let mut is_joined = true;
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
    use super::*;
    use crate::builder::{Builder, tokens};

    #[test]
    fn a_module_that_is_not_formatted_is_the_same_code() {
        let description = include_str!("../tests/description/every-construct.mig");
        let code = || tokens(&Builder::new().serde(true).source("a.mig", description)).unwrap();
        let (plain, formatted) = (print(code(), 0).unwrap(), print(code(), usize::MAX).unwrap());
        assert_ne!(plain, formatted);
        assert_eq!(print(plain.parse().unwrap(), usize::MAX).unwrap(), formatted);
    }
}
