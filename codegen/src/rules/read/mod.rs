//! The first stage: from the text of a rules file to its syntax. It goes on after a faulty line.

mod cells;
mod definition;
mod selector;
mod term;
mod tokens;

use std::collections::VecDeque;

use self::cells::read_parts;
use self::definition::{definition, stand_in, test};
use self::tokens::{Tokens, comment};
use super::syntax::{Comments, Definition, Head, RulesFile, UseCase};
use crate::diagnostic::Diagnostic;
use crate::model::{Day, FORMAT_VERSION, Span};
use crate::read::{Faults, Line, MAX_BYTES, digits, later_format, lines, nested_lines, too_large};

/// The most use cases in one file.
pub const MAX_USE_CASES: usize = 1024;

/// Reads a rules file. It is complete only if there are no diagnostics, but can always be checked.
pub fn read_rules(text: &str) -> (RulesFile, Vec<Diagnostic>) {
    if let Some(refusal) = (text.len() > MAX_BYTES).then(too_large).or_else(|| later_format(text)) {
        return (RulesFile::default(), vec![refusal]);
    }
    let mut reader = Reader::new(text);
    let mut file = RulesFile::default();
    let Some(roots) = nested_lines(text, &mut reader.faults) else {
        return (file, reader.faults.0);
    };
    let mut has_head = false;
    for run in roots.chunk_by(|one, next| Keyword::of(one).or(Keyword::of(next)).is_none()) {
        let Some(keyword) = Keyword::of(&run[0]) else {
            for code in read_parts(run, &mut reader, &mut file.parts) {
                reader.report(code.span, "a `code` line stands indented under its value");
            }
            continue;
        };
        let line = &run[0];
        reader.faults.report_children(line);
        let is_misplaced = match keyword {
            Keyword::Format => line.offset != roots[0].offset,
            Keyword::Handbook => std::mem::replace(&mut has_head, true),
            Keyword::UseCase | Keyword::Definition => false,
        };
        if is_misplaced {
            let message = "this line stands once in a rules file, at its head";
            reader.faults.push(Diagnostic::new(line.span(), message));
            continue;
        }
        let known = file.definitions.len();
        reader.line(line, |tokens, comments| keyword.read(tokens, comments, &mut file));
        if matches!(keyword, Keyword::Definition) && file.definitions.len() == known {
            file.definitions.extend(stand_in(line));
        }
    }
    if !has_head {
        let span = roots.first().map(Line::span).unwrap_or_default();
        let help = "add a line such as `handbook QUOTES:D:10A:UN:1.3c 1.1a`";
        reader.faults.push(Diagnostic::new(span, "the `handbook` line is missing").help(help));
    }
    if let Some(extra) = file.use_cases.get(MAX_USE_CASES) {
        let message = format!("a rules file has at most {MAX_USE_CASES} use cases");
        return (RulesFile::default(), vec![Diagnostic::new(extra.id.span, message)]);
    }
    file.closing_comments = reader.comments_before(text.len());
    (file, reader.faults.0)
}

/// Reads one line such as `condition 2 no IMD++Z09`.
pub fn read_definition(text: &str) -> Result<Definition, Diagnostic> {
    let mut tokens = Tokens::new(&Line { text: text.trim(), offset: 0, children: Vec::new() })?;
    let comments = Comments { above: Vec::new(), beside: tokens.comment.take() };
    let definition = definition(&mut tokens, comments)?;
    tokens.end().map(|()| definition)
}

/// The kinds of line that are no cells.
#[derive(Debug, Clone, Copy)]
enum Keyword {
    Format,
    Handbook,
    UseCase,
    Definition,
}

impl Keyword {
    /// A field may be called `package` or `format`, so the second word decides.
    fn of(line: &Line<'_>) -> Option<Self> {
        let mut words = line.text.split_ascii_whitespace();
        let (first, second) = (words.next()?, words.next()?);
        if matches!(second, "must" | "should" | "may" | "in") || second.starts_with('#') {
            return None;
        }
        match first {
            "format" => Some(Self::Format),
            "handbook" => Some(Self::Handbook),
            "use" => Some(Self::UseCase),
            "package" | "condition" | "constraint" | "repetition" if !second.ends_with(',') => {
                Some(Self::Definition)
            }
            _ => None,
        }
    }

    fn read(
        self,
        tokens: &mut Tokens,
        comments: Comments,
        file: &mut RulesFile,
    ) -> Result<(), Diagnostic> {
        match self {
            Self::Format => {
                tokens.require("format")?;
                tokens.parsed("the format 1", |it| {
                    digits(it).filter(|it: &u32| *it == FORMAT_VERSION)
                })?;
                file.head.comments.above.extend(comments.above.into_iter().chain(comments.beside));
            }
            Self::Handbook => {
                file.head.comments.above.extend(comments.above);
                file.head.comments.beside = comments.beside;
                read_head(tokens, &mut file.head)?;
            }
            Self::UseCase => {
                tokens.require("use case")?;
                let id = tokens.word("the use case's number")?;
                let label = tokens.at_quote().then(|| tokens.quoted("a label")).transpose()?;
                let label = label.map(|label| label.text);
                let when = tokens.take("when").then(|| test(tokens)).transpose();
                let use_case = UseCase { id, label, when: when.clone().ok().flatten(), comments };
                file.use_cases.push(use_case);
                when?;
            }
            Self::Definition => file.definitions.push(definition(tokens, comments)?),
        }
        Ok(())
    }
}

fn read_head(tokens: &mut Tokens, head: &mut Head) -> Result<(), Diagnostic> {
    const DAY: &str = "a day such as `2026-10-01`";
    tokens.require("handbook")?;
    head.identifier = tokens.word("the guide's identifier")?;
    head.version = tokens.word("the handbook's version")?;
    let start = tokens.start();
    head.from = tokens.take("from").then(|| tokens.parsed(DAY, Day::parse)).transpose()?;
    head.until = tokens.take("until").then(|| tokens.parsed(DAY, Day::parse)).transpose()?;
    match head.from.zip(head.until) {
        Some((from, until)) if until < from => {
            Err(Diagnostic::new(tokens.since(start), "the last day is before the first"))
        }
        _ => Ok(()),
    }
}

/// The faults so far, and the comment lines that no line has taken yet.
#[derive(Debug)]
struct Reader {
    faults: Faults,
    comments: VecDeque<(usize, String)>,
}

impl Reader {
    fn new(text: &str) -> Self {
        let comments = lines(text).filter_map(|(offset, line)| {
            comment(line.trim_start_matches([' ', '\t'])).map(|comment| (offset, comment))
        });
        Self { faults: Faults::default(), comments: comments.collect() }
    }

    fn comments_before(&mut self, offset: usize) -> Vec<String> {
        let count = self.comments.partition_point(|(start, _)| *start < offset);
        self.comments.drain(..count).map(|(_, comment)| comment).collect()
    }

    /// Reads the whole of one line, and keeps its fault if it has one.
    fn line<T>(
        &mut self,
        line: &Line<'_>,
        read: impl FnOnce(&mut Tokens, Comments) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        let above = self.comments_before(line.offset);
        let result = Tokens::new(line).and_then(|mut tokens| {
            let comments = Comments { above, beside: tokens.comment.take() };
            let value = read(&mut tokens, comments)?;
            tokens.end().map(|()| value)
        });
        self.faults.ok(result)
    }

    fn report(&mut self, span: Span, message: &str) {
        self.faults.push(Diagnostic::new(span, message));
    }
}
