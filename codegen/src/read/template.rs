//! Reads a segment template.

use edimig_syntax::is_tag;

use super::field::read_field;
use super::{Faults, MAX_COMPONENTS, MAX_ELEMENTS};
use crate::diagnostic::Diagnostic;
use crate::model::{Element, Slot, Span, Template, Word};

/// Reads a template such as `NAD+MS+{id: an..35}`. Its spans count from `span_offset`.
pub fn read_template(text: &str, span_offset: usize) -> Result<Template, Vec<Diagnostic>> {
    let mut parser = Parser { text, at: 0, span_offset, faults: Faults::default() };
    let template = parser.template();
    let template = parser.faults.ok(template);
    template.filter(|_| parser.faults.0.is_empty()).ok_or(parser.faults.0)
}

/// A fault in a field is collected, since its braces show where to go on. Any other ends the
/// template.
struct Parser<'a> {
    text: &'a str,
    at: usize,
    span_offset: usize,
    faults: Faults,
}

impl Parser<'_> {
    fn template(&mut self) -> Result<Template, Diagnostic> {
        let tag = self.text.split('+').next().unwrap_or_default();
        self.at = tag.len();
        if !is_tag(tag.as_bytes()) {
            let fault = Diagnostic::new(self.since(0), format!("`{tag}` is not a segment tag"));
            return Err(
                fault.help("a template starts with three capital letters or digits, then `+`")
            );
        }
        let implied = if tag == "UNH" { self.implied_header()? } else { 0 };
        let mut elements = Vec::new();
        while self.eat("+") {
            if implied + elements.len() == MAX_ELEMENTS {
                let message = format!("a segment has at most {MAX_ELEMENTS} elements");
                return Err(Diagnostic::new(self.since(self.at - 1), message));
            }
            elements.push(self.element()?);
        }
        if self.peek().is_some() {
            return Err(self.stray());
        }
        Ok(Template { tag: tag.to_owned(), elements, span: self.since(0) })
    }

    /// Takes the `...` of UNH, and gives the number of elements that it stands for.
    fn implied_header(&mut self) -> Result<usize, Diagnostic> {
        if self.eat("+...") {
            return Ok(2);
        }
        let fault = Diagnostic::new(self.since(0), "UNH's reference and identifier are implied");
        Err(fault.help("leave the row out, or write `UNH+...+` and the further elements"))
    }

    fn element(&mut self) -> Result<Element, Diagnostic> {
        let start = self.at;
        let optional = self.eat("[");
        let (mut slots, mut width) = (Vec::new(), 0);
        loop {
            let slot = self.slot()?;
            width += slot.width();
            if width > MAX_COMPONENTS {
                let message = format!("an element has at most {MAX_COMPONENTS} components");
                return Err(Diagnostic::new(self.since(start), message));
            }
            slots.push(slot);
            if !self.eat(":") {
                break;
            }
        }
        if optional && !self.eat("]") {
            if !matches!(self.peek(), None | Some('+')) {
                return Err(self.stray());
            }
            let fault = Diagnostic::new(self.since(start), "the closing `]` is missing");
            return Err(fault.help("brackets enclose one whole element"));
        }
        Ok(Element { optional, slots })
    }

    fn slot(&mut self) -> Result<Slot, Diagnostic> {
        if self.peek() == Some('{') {
            return self.field();
        }
        let mut choices = vec![self.literal()?];
        while self.eat("|") {
            choices.push(self.literal()?);
            if choices[choices.len() - 2..].iter().any(|choice| choice.text.is_empty()) {
                let span = self.since(choices[0].span.start - self.span_offset);
                return Err(Diagnostic::new(span, "`|` needs a code on each side"));
            }
        }
        Ok(if choices[0].text.is_empty() { Slot::Unused } else { Slot::Literal(choices) })
    }

    fn field(&mut self) -> Result<Slot, Diagnostic> {
        let start = self.at;
        let rest = &self.text[start + 1..];
        let inner = rest.split(['{', '}', '+']).next().unwrap_or(rest);
        self.at += 1 + inner.len();
        if !self.eat("}") {
            return Err(Diagnostic::new(self.since(start), "the closing `}` is missing"));
        }
        let field = read_field(inner, self.since(start));
        Ok(self.faults.ok(field).map_or(Slot::Unused, Slot::Field))
    }

    fn literal(&mut self) -> Result<Word, Diagnostic> {
        let start = self.at;
        let mut text = String::new();
        while let Some(character) = self.peek().filter(|it| !"+:|[]{}' ".contains(*it)) {
            let before = self.at;
            self.at += character.len_utf8();
            if character != '?' {
                text.push(character);
            } else if let Some(next) =
                self.peek().filter(|it| it.is_ascii_punctuation() || *it == ' ')
            {
                self.at += 1;
                text.push(next);
            } else {
                let fault = Diagnostic::new(self.since(before), "`?` releases nothing here");
                return Err(fault
                    .help("write `??` for a question mark, or `{name?}` for an optional field"));
            }
        }
        Ok(Word { text, span: self.since(start) })
    }

    /// The fault that the next character does not belong where it stands.
    fn stray(&mut self) -> Diagnostic {
        let start = self.at;
        let character = self.peek().unwrap_or_default();
        self.at += character.len_utf8();
        let help = match character {
            '\'' => "a template has no terminator",
            '[' | ']' => "brackets enclose one whole element",
            _ => "a slot is empty, one literal or one field; `?` releases a character of a literal",
        };
        Diagnostic::new(self.since(start), format!("unexpected `{character}` in a template"))
            .help(help)
    }

    fn peek(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.text[self.at..].starts_with(expected);
        if found {
            self.at += expected.len();
        }
        found
    }

    fn since(&self, start: usize) -> Span {
        (self.span_offset + start..self.span_offset + self.at).into()
    }
}
