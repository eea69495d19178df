//! The error that users see: every fault of a build, drawn on the descriptions' text.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use edimig_syntax::Escaped;

use crate::diagnostic::Diagnostic;
use crate::model::Span;
use crate::read::lines;

/// The most faults drawn for one file; the rest are counted.
const MAX_DRAWN: usize = 1000;
/// The longest line, in bytes, that is drawn beside its place.
const MAX_DRAWN_LINE: usize = 2000;
/// The most characters shown of a message, which may quote a word of any length.
const MAX_MESSAGE: usize = 400;

/// Why descriptions could not be compiled.
///
/// It shows every fault with its place, as `file.mig:line:column`, and the marked line. `Debug`
/// shows the same as `Display`, so that `?` and `unwrap` in a build script stay readable.
#[derive(Clone)]
pub struct Error {
    reports: Vec<String>,
}

impl Error {
    /// A fault that has no place in a description.
    pub(crate) fn new(message: impl AsRef<str>) -> Self {
        Self { reports: vec![format!("error: {}", Escaped(message.as_ref()))] }
    }

    /// Each fault, without the word that rustc puts before a macro's error itself.
    pub(crate) fn faults(&self) -> impl Iterator<Item = &str> {
        self.reports.iter().map(|report| report.strip_prefix("error: ").unwrap_or(report))
    }

    /// All of `errors` as one, if there are any.
    pub(crate) fn join(errors: Vec<Self>) -> Result<(), Self> {
        let reports: Vec<_> = errors.into_iter().flat_map(|error| error.reports).collect();
        if reports.is_empty() { Ok(()) } else { Err(Self { reports }) }
    }

    /// Faults in the description `text`.
    pub(crate) fn in_file(name: &str, text: &str, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let file = File::new(name, text);
        let drawn = diagnostics.iter().take(MAX_DRAWN);
        let mut reports: Vec<_> = drawn.map(|diagnostic| file.draw(diagnostic)).collect();
        if let Some(more @ 1..) = diagnostics.len().checked_sub(MAX_DRAWN) {
            reports.push(format!("error: {} has {more} more faults", file.name));
        }
        Self { reports }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reports.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Warnings about `text` as cargo takes them: each on one line, after its place.
pub(crate) fn one_line_each(name: &str, text: &str, warnings: &[Diagnostic]) -> Vec<String> {
    let file = File::new(name, text);
    let line = |Diagnostic { span, message, help, .. }: &Diagnostic| {
        let (number, before, _) = file.locate(*span);
        let help = help.as_ref().map(|help| format!("; {}", shown(help))).unwrap_or_default();
        format!("{}:{number}:{}: {}{help}", file.name, before.chars().count() + 1, shown(message))
    };
    warnings.iter().map(line).collect()
}

struct File<'a> {
    name: String,
    /// Each line with its offset. There is at least one.
    lines: Vec<(usize, &'a str)>,
}

impl<'t> File<'t> {
    fn new(name: &str, text: &'t str) -> Self {
        Self { name: Escaped(name).to_string(), lines: lines(text).collect() }
    }

    /// The number of the line on which `span` starts, and that line before and from there.
    fn locate(&self, span: Span) -> (usize, &'t str, &'t str) {
        let number = self.lines.partition_point(|(offset, _)| *offset <= span.start).max(1);
        let (offset, line) = self.lines[number - 1];
        let (before, rest) = split(line, span.start.saturating_sub(offset));
        (number, before, rest)
    }

    fn draw(&self, diagnostic: &Diagnostic) -> String {
        let title = Level::ERROR.primary_title(shown(&diagnostic.message));
        let mut error = self.mark(Group::with_title(title), diagnostic.span);
        if let Some(help) = &diagnostic.help {
            error = error.element(Level::HELP.message(shown(help)));
        }
        let mut groups = vec![error];
        if let Some((span, what)) = &diagnostic.related {
            let title = Level::NOTE.secondary_title(shown(what));
            groups.push(self.mark(Group::with_title(title), *span));
        }
        Renderer::plain().render(&groups)
    }

    /// Adds the line on which `span` starts, with the span marked.
    fn mark<'a>(&'a self, group: Group<'a>, span: Span) -> Group<'a> {
        let (number, before, rest) = self.locate(span);
        if !(1..=MAX_DRAWN_LINE).contains(&(before.len() + rest.len())) {
            let column = before.chars().count() + 1;
            return group.element(Origin::path(&self.name).line(number).char_column(column));
        }
        let (marked, after) = split(rest, span.end.saturating_sub(span.start));
        let [before, marked, after] = [before, marked, after].map(printable);
        let annotation = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let snippet = Snippet::source(before + &marked + &after).line_start(number);
        group.element(snippet.path(&self.name).annotation(annotation))
    }
}

fn split(text: &str, at: usize) -> (&str, &str) {
    text.split_at_checked(at).unwrap_or((text, ""))
}

/// Replaces each character that a terminal would obey by one that it shows, so that columns stay
/// true. The renderer itself gives ASCII's control characters their pictures.
fn printable(text: &str) -> String {
    let is_shown = |character: char| character.is_ascii() || !Escaped::escapes(character);
    text.chars().map(|it| if is_shown(it) { it } else { char::REPLACEMENT_CHARACTER }).collect()
}

fn shown(message: &str) -> String {
    match message.char_indices().nth(MAX_MESSAGE) {
        Some((end, _)) => format!("{}…", Escaped(&message[..end])),
        None => Escaped(message).to_string(),
    }
}
