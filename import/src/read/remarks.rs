//! Tells examples from prose, and picks the prose that may hold a rule.

use super::cells::{ElementCells, Line, one_line, plain};
use crate::report::{Notices, Place};

/// The most lines that one example wraps over.
const MAX_EXAMPLE_LINES: usize = 32;

/// Words that oblige, forbid, limit or make a condition.
const RULE_WORDS: &str = "nur nicht nie stets immer wenn falls sofern sobald soweit außer sonst \
    entweder genau je bis sofort max min ab ohne";
/// The beginnings of such words.
const RULE_STEMS: &str = "muss muß müss darf dürf soll kein einmal mehrfach mehrmal eindeutig \
    identisch maximal höchst mindest minimal ausschließlich zwingend pflicht verpflicht erforder \
    notwendig zulässig unzulässig erlaubt verboten abhängig wiederhol format stellig stellen \
    nachkomma vorkomma dezimal zeichen positiv negativ ganzzahl natürlich größer kleiner \
    wertebereich fortlaufend aufsteigend reihenfolge anzugeben anzuwenden";

/// Lists the line's remarks that may hold a rule, and gives its examples.
pub(super) fn sift(line: &Line, notices: &mut Notices) -> Vec<String> {
    let (examples, prose) = split_examples(&line.heading.tag, &line.example);
    keep(&line.place, "", &line.remark, notices);
    for element in &line.elements {
        std::iter::once(element).chain(&element.components).for_each(|it| sift_cells(it, notices));
    }
    keep(&line.place, "", &prose, notices);
    examples
}

fn sift_cells(element: &ElementCells, notices: &mut Notices) {
    keep(&element.place, "", &element.remark, notices);
    for code in &element.codes {
        keep(&element.place, &format!("{}: ", code.code.trim()), &code.remark, notices);
    }
}

fn keep(place: &Place, prefix: &str, remark: &str, notices: &mut Notices) {
    let remark = one_line(remark);
    if may_hold_rule(&remark) {
        notices.remarks.push(place.notice(format!("{prefix}{remark}")));
    }
}

/// Errs towards yes: a remark too many costs a moment, one too few a rule.
fn may_hold_rule(remark: &str) -> bool {
    let remark = remark.to_lowercase();
    let has_figure = remark.contains(|it: char| it.is_ascii_digit() || "<>=≤≥".contains(it));
    let is_rule_word = |word: &str| {
        RULE_WORDS.split(' ').any(|known| word == known)
            || RULE_STEMS.split(' ').any(|stem| word.starts_with(stem))
    };
    let mut words = remark.split(|character: char| !character.is_alphanumeric());
    remark != "nicht benutzt" && (has_figure || words.any(is_rule_word))
}

/// Parts the lines into segments, which may wrap, and the prose around them.
fn split_examples(tag: &str, mut lines: &[String]) -> (Vec<String>, String) {
    let (mut examples, mut prose) = (Vec::new(), String::new());
    while let [first, rest @ ..] = lines {
        let mut taken = 1;
        // The first example is the row's own, even if it has the wrong tag.
        let is_example = opens_segment(first)
            && (first.trim_start().starts_with(tag) || examples.is_empty() && prose.is_empty());
        if is_example {
            let wrapped = rest.iter().take(MAX_EXAMPLE_LINES);
            let wrapped = wrapped.take_while(|it| !it.trim().is_empty() && !opens_segment(it));
            let mut candidates = std::iter::once(first).chain(wrapped);
            taken += candidates.position(|line| terminator(line).is_some()).unwrap_or(0);
            let text = plain(&lines[..taken].concat());
            let mut after = text.as_str();
            // Several may share a line.
            loop {
                let example;
                (example, after) = terminator(after).unwrap_or((after, ""));
                examples.push(example.trim().to_owned());
                if !(opens_segment(after) && after.trim_start().starts_with(tag)) {
                    break;
                }
            }
            prose.push_str(after);
        } else {
            prose.push_str(first);
        }
        if !prose.is_empty() {
            prose.push(' ');
        }
        lines = &lines[taken..];
    }
    (examples, prose)
}

fn opens_segment(line: &str) -> bool {
    let line = line.trim_start().as_bytes();
    line.get(3) == Some(&b'+') && edimig_syntax::is_tag(&line[..3])
}

/// Splits at the segment's terminator, which Word likes to curl.
fn terminator(text: &str) -> Option<(&str, &str)> {
    let mut released = false;
    let (at, mark) = text.char_indices().find(|&(_, character)| {
        let ends = !released && matches!(character, '\'' | '’' | '‘' | '´');
        released = !released && character == '?';
        ends
    })?;
    Some((&text[..at], &text[at + mark.len_utf8()..]))
}
