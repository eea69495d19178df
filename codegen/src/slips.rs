//! Finds the line whose wrong indentation is the cause of several faults.
//!
//! Such a line takes others with it into the wrong group, where any check may fail. So it is
//! found by trial: lines near the first faults get the indentation of their neighbours, and the
//! text is checked again.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Diagnostic;
use crate::model::Span;
use crate::read::{KEYWORDS, lines};

/// How many faults are looked at for suspects.
const MAX_CLUES: usize = 3;
/// The most trials for one file, and the most bytes that they check together.
const MAX_TRIALS: usize = 150;
const MAX_TRIAL_BYTES: usize = 8 << 20;

/// Gives every fault of a text.
type Check<'a> = &'a dyn Fn(&str) -> Vec<Diagnostic>;

/// `faults`, which `check` has found in `text`, with one in place of all that a slip causes.
pub fn diagnose(text: &str, faults: Vec<Diagnostic>, check: Check<'_>) -> Vec<Diagnostic> {
    let mut trials = MAX_TRIALS.min(MAX_TRIAL_BYTES / text.len().max(1));
    reduce(text, faults, check, &mut trials)
}

fn reduce(
    text: &str,
    mut faults: Vec<Diagnostic>,
    check: Check<'_>,
    trials: &mut usize,
) -> Vec<Diagnostic> {
    if faults.len() < 2 {
        return faults;
    }
    faults.sort_by_key(|fault| fault.span.start);
    let lines = Lines::of(text);
    let known: HashSet<_> = faults.iter().map(|fault| (fault.span.start, &fault.message)).collect();
    let mut best: Option<(Mending<'_>, Vec<Diagnostic>)> = None;
    for mending in lines.mendings(&faults) {
        let fewest = best.as_ref().map_or(faults.len() - 1, |(_, left)| left.len());
        if *trials == 0 || fewest == 0 {
            break;
        }
        *trials -= 1;
        let left = check(&mending.apply(text));
        // A new fault in the structure shows that the trial has only moved the trouble.
        let is_harmless = |fault: &Diagnostic| {
            let span = mending.undo(fault.span);
            known.contains(&(span.start, &fault.message)) || lines.blamed(span).is_none()
        };
        if left.len() < fewest && left.iter().all(is_harmless) {
            best = Some((mending, left));
        }
    }
    let Some((mending, left)) = best else { return faults };
    let others = reduce(&mending.apply(text), left, check, trials).into_iter().map(|fault| {
        let related = fault.related.map(|(span, what)| (mending.undo(span), what));
        Diagnostic { span: mending.undo(fault.span), related, ..fault }
    });
    others.chain([mending.fault()]).collect()
}

/// A line that is neither blank nor a comment.
#[derive(Debug, Clone, Copy)]
struct Line<'a> {
    indent: &'a str,
    content: &'a str,
    /// Where `content` starts.
    offset: usize,
}

impl Line<'_> {
    fn belongs_at_margin(&self) -> bool {
        let first = self.content.split_whitespace().next().unwrap_or_default();
        first != "label" && KEYWORDS.contains(&first)
    }
}

struct Lines<'a> {
    lines: Vec<Line<'a>>,
    /// What the file most often adds to indent a line under another.
    step: &'a str,
}

impl<'a> Lines<'a> {
    fn of(text: &'a str) -> Self {
        let line = |(start, whole): (usize, &'a str)| {
            let (indent, rest) = whole.split_at(whole.find(|it| it != ' ' && it != '\t')?);
            let line = Line { indent, content: rest.trim_end(), offset: start + indent.len() };
            (!rest.starts_with('#')).then_some(line)
        };
        let lines: Vec<_> = lines(text).filter_map(line).collect();
        let mut steps = HashMap::<&str, usize>::new();
        for pair in lines.windows(2) {
            if let Some(step) =
                pair[1].indent.strip_prefix(pair[0].indent).filter(|it| !it.is_empty())
            {
                *steps.entry(step).or_default() += 1;
            }
        }
        let step = steps.into_iter().max_by_key(|(step, count)| (*count, *step));
        Self { lines, step: step.map_or("  ", |(step, _)| step) }
    }

    /// The line that `span` lies in.
    fn index_of(&self, span: Span) -> Option<usize> {
        self.lines.partition_point(|line| line.offset <= span.start).checked_sub(1)
    }

    /// The line of a fault that marks one of its first two words, as those of the structure do.
    fn blamed(&self, span: Span) -> Option<usize> {
        let index = self.index_of(span)?;
        let Line { content, offset, .. } = self.lines[index];
        let before = content.get(..span.start - offset).unwrap_or(content);
        before.split_whitespace().nth(1).is_none().then_some(index)
    }

    /// The line before `index`, and those that it stands under.
    fn open_before(&self, index: usize) -> impl Iterator<Item = usize> {
        let mut least = usize::MAX;
        (0..index).rev().filter(move |earlier| {
            let indent = self.lines[*earlier].indent.len();
            let is_open = indent < least;
            least = least.min(indent);
            is_open
        })
    }

    /// Whether a line's indentation looks wrong, whatever the checks say.
    fn is_odd(&self, index: usize) -> bool {
        let (line, step) = (self.lines[index], self.step.len());
        let most = index.checked_sub(1).map_or(0, |last| self.lines[last].indent.len() + step);
        let most = if line.belongs_at_margin() { 0 } else { most };
        line.indent.len() > most || !line.indent.len().is_multiple_of(step)
    }

    /// What is worth a trial, the likeliest first.
    fn mendings(&self, faults: &[Diagnostic]) -> Vec<Mending<'a>> {
        let clues = faults.iter().filter_map(|fault| Some((self.blamed(fault.span)?, fault)));
        let suspects = clues.take(MAX_CLUES).flat_map(|(index, fault)| {
            let related = fault.related.as_ref().and_then(|(span, _)| self.index_of(*span));
            let next = Some(index + 1).filter(|next| *next < self.lines.len());
            [index].into_iter().chain(related).chain(self.open_before(index)).chain(next)
        });
        let odd = (0..self.lines.len()).filter(|index| self.is_odd(*index)).take(MAX_CLUES);
        let mut seen = HashSet::new();
        let mut suspects: Vec<_> =
            odd.chain(suspects).filter(|index| seen.insert(*index)).collect();
        suspects.truncate(MAX_TRIALS);
        let mut mendings: Vec<_> =
            suspects.into_iter().flat_map(|it| self.mendings_of(it)).collect();
        mendings.sort_by_key(|it| it.indent.len().abs_diff(it.line.indent.len()) > self.step.len());
        mendings
    }

    /// The line beside each one that is open before it, or under the last.
    fn mendings_of(&self, index: usize) -> impl Iterator<Item = Mending<'a>> {
        let line = self.lines[index];
        let under = index.checked_sub(1).map(|last| self.lines[last].indent.to_owned() + self.step);
        let beside = self.open_before(index).map(|open| self.lines[open].indent.to_owned());
        let indents = beside.chain([under.unwrap_or_default()]);
        indents
            .filter(move |it| it != line.indent && (it.is_empty() || !line.belongs_at_margin()))
            .map(move |indent| Mending { line, indent })
    }
}

/// Another indentation for one line.
struct Mending<'a> {
    line: Line<'a>,
    indent: String,
}

impl Mending<'_> {
    fn start(&self) -> usize {
        self.line.offset - self.line.indent.len()
    }

    fn apply(&self, text: &str) -> String {
        [&text[..self.start()], &self.indent, &text[self.line.offset..]].concat()
    }

    /// Where a part of the mended text lies in the text as it is.
    fn undo(&self, span: Span) -> Span {
        let moved_from = self.start() + self.indent.len();
        let undo =
            |at: usize| at.checked_sub(moved_from).map_or(at, |rest| self.line.offset + rest);
        (undo(span.start)..undo(span.end)).into()
    }

    fn fault(&self) -> Diagnostic {
        let Line { indent, content, offset } = self.line;
        let how = if self.indent.len() < indent.len() { "too far" } else { "too little" };
        let blank = if self.indent.contains('\t') { "tab" } else { "space" };
        let help = match self.indent.len() {
            0 => "do not indent it".to_owned(),
            1 => format!("indent it by 1 {blank}"),
            count => format!("indent it by {count} {blank}s"),
        };
        let span = (offset..offset + content.len()).into();
        Diagnostic::new(span, format!("this line is indented {how}")).help(help)
    }
}
