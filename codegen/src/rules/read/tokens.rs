//! Splits one line of a rules file into words, quoted texts, citations and brackets.

use crate::diagnostic::Diagnostic;
use crate::model::{Span, Word};
use crate::read::{Cursor, Line, digits, unexpected};
use crate::rules::syntax::Citation;

/// The deepest nesting of brackets and tests in a line.
const MAX_NESTING: usize = 32;

#[derive(Debug, Clone)]
enum Token {
    /// A word, a bracket or a comma.
    Bare(Word),
    Quoted(Word),
    Cite(Citation, Word),
}

impl Token {
    fn word(&self) -> &Word {
        match self {
            Self::Bare(word) | Self::Quoted(word) | Self::Cite(_, word) => word,
        }
    }
}

/// The tokens of a line, and how far they have been taken.
#[derive(Debug)]
pub struct Tokens {
    tokens: Vec<Token>,
    next: usize,
    nesting: usize,
    line: Span,
    /// The comment at the line's end.
    pub comment: Option<String>,
}

impl Tokens {
    pub fn new(line: &Line<'_>) -> Result<Self, Diagnostic> {
        let (mut tokens, mut rest) = (Vec::new(), line.text);
        while !rest.is_empty() && !rest.starts_with('#') {
            let token = first_token(rest, line.span().end - rest.len())?;
            rest = line.text[token.word().span.end - line.offset..].trim_start_matches([' ', '\t']);
            tokens.push(token);
        }
        let end = tokens.last().map_or(line.offset, |token| token.word().span.end);
        let line = (line.offset..end).into();
        Ok(Self { tokens, next: 0, nesting: 0, line, comment: comment(rest) })
    }

    /// The line without its comment.
    pub fn line(&self) -> Span {
        self.line
    }

    pub fn at_end(&self) -> bool {
        self.next == self.tokens.len()
    }

    /// Where the next token starts.
    pub fn start(&self) -> usize {
        self.tokens.get(self.next).map_or(self.line.end, |token| token.word().span.start)
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        let last = self.next.checked_sub(1).map(|index| self.tokens[index].word().span.end);
        (start..last.unwrap_or(start).max(start)).into()
    }

    /// The word, bracket or comma that is `ahead` tokens away.
    pub fn peek_at(&self, ahead: usize) -> Option<&str> {
        match self.tokens.get(self.next + ahead) {
            Some(Token::Bare(word)) => Some(&word.text),
            _ => None,
        }
    }

    pub fn peek(&self) -> Option<&str> {
        self.peek_at(0)
    }

    pub fn at_quote(&self) -> bool {
        matches!(self.tokens.get(self.next), Some(Token::Quoted(_)))
    }

    /// Whether a cell's conditions start here.
    pub fn at_expression(&self) -> bool {
        matches!(self.tokens.get(self.next), Some(Token::Cite(..))) || self.peek() == Some("(")
    }

    /// Takes `words`, which blanks part, if they all come next.
    pub fn take(&mut self, words: &str) -> bool {
        let fits = words.split(' ').enumerate().all(|(ahead, it)| self.peek_at(ahead) == Some(it));
        if fits {
            self.next += words.split(' ').count();
        }
        fits
    }

    pub fn require(&mut self, words: &str) -> Result<(), Diagnostic> {
        if self.take(words) { Ok(()) } else { Err(self.expected(&format!("`{words}`"))) }
    }

    /// Takes the next word if `parse` accepts it.
    pub fn take_if<T>(&mut self, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let value = parse(self.peek()?)?;
        self.next += 1;
        Some(value)
    }

    /// Takes the next word, which `parse` must accept.
    pub fn parsed<T>(
        &mut self,
        what: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Diagnostic> {
        self.take_if(parse).ok_or_else(|| self.expected(what))
    }

    pub fn number(&mut self, what: &str) -> Result<u16, Diagnostic> {
        self.parsed(what, digits)
    }

    pub fn word(&mut self, what: &str) -> Result<Word, Diagnostic> {
        let start = self.start();
        let text = self.parsed(what, |it| (!matches!(it, "(" | ")" | ",")).then(|| it.into()))?;
        Ok(Word { text, span: self.since(start) })
    }

    pub fn quoted(&mut self, what: &str) -> Result<Word, Diagnostic> {
        let Some(Token::Quoted(word)) = self.tokens.get(self.next) else {
            return Err(self.expected(&format!("{what} in quotes")));
        };
        self.next += 1;
        Ok(word.clone())
    }

    pub fn citation(&mut self) -> Option<(Citation, Span)> {
        let Some(Token::Cite(citation, word)) = self.tokens.get(self.next) else { return None };
        self.next += 1;
        Some((*citation, word.span))
    }

    /// Runs `read` one level deeper, so that no line can overflow the stack.
    pub fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        if self.nesting == MAX_NESTING {
            let message = format!("a line has at most {MAX_NESTING} levels of brackets");
            return Err(Diagnostic::new((self.start()..self.line.end).into(), message));
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    /// Reads what stands in round brackets.
    pub fn bracketed<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        self.require("(")?;
        let value = self.nested(read)?;
        self.require(")").map(|()| value)
    }

    pub fn end(&self) -> Result<(), Diagnostic> {
        if self.at_end() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    /// The fault that `what` does not come next.
    pub fn expected(&self, what: &str) -> Diagnostic {
        match self.tokens.get(self.next) {
            Some(Token::Quoted(word)) => {
                Diagnostic::new(word.span, format!("expected {what}, found text in quotes"))
            }
            Some(token) => unexpected(token.word(), what),
            None => Diagnostic::new(self.since(self.line.end), format!("expected {what}")),
        }
    }

    /// The fault of a second operator beside another.
    pub fn needs_brackets(&self, first: &str, second: &str) -> Diagnostic {
        let span = self.tokens.get(self.next).map_or(self.line, |token| token.word().span);
        Diagnostic::new(span, format!("`{second}` beside `{first}` needs brackets"))
    }
}

/// The text of a comment, if `text` is one.
pub fn comment(text: &str) -> Option<String> {
    let text = text.strip_prefix('#')?;
    Some(text.strip_prefix(' ').unwrap_or(text).trim_end_matches([' ', '\t']).to_owned())
}

fn first_token(rest: &str, offset: usize) -> Result<Token, Diagnostic> {
    let word = |length: usize| Word {
        text: rest[..length].to_owned(),
        span: (offset..offset + length).into(),
    };
    match rest.as_bytes()[0] {
        b'"' => {
            let line = Line { text: rest, offset, children: Vec::new() };
            Cursor::new(&line).quoted().map(Token::Quoted)
        }
        b'(' | b')' | b',' => Ok(Token::Bare(word(1))),
        b'[' => {
            let word = word(rest.find(']').map_or(rest.len(), |end| end + 1));
            let citation = word.text[1..].strip_suffix(']').and_then(Citation::parse);
            let fault = || unexpected(&word, "a number such as `[2]`, `[UB1]` or `[1P0..1]`");
            citation.ok_or_else(fault).map(|citation| Token::Cite(citation, word))
        }
        _ => {
            let end = rest.find([' ', '\t', '"', '#', '(', ')', ',', '[']);
            Ok(Token::Bare(word(end.unwrap_or(rest.len()))))
        }
    }
}
