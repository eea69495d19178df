//! Reads the commonest kind of sentence: whether a segment, or a value in it, is there.
//!
//! Every word must be known. So a sentence that says more than is understood stays unread.

use edimig_codegen::__private::ElementNumber;

use super::quote::{Quote, codes};

/// Words that add nothing to what the others say.
const FILLERS: &str = "in im innerhalb der die das dem des ein eine mit von code codes wert \
    vorhanden ist enthalten enthält angegeben angabe artikelnummer artikel-id zeitpunkt = \
    uhr gesetzlicher deutscher zeit";

/// Words for "this" and "the same".
const POINTERS: &str = "dieser diesem dieses derselben demselben desselben selben";

/// What a sentence looks for.
#[derive(Debug, Default)]
pub(super) struct Search {
    pub scope: Scope,
    /// Each lies in the group of the one before it.
    pub quotes: Vec<Quote>,
    /// The data element of the last segment that `test` is about.
    pub element: Option<ElementNumber>,
    pub test: Option<Test>,
    pub count: Count,
}

/// Where a sentence says to look, seen from the cell.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Scope {
    #[default]
    Unnamed,
    Message,
    Group(u16),
    Segment,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Count {
    #[default]
    Some,
    None,
    MoreThan(u32),
    Exactly(u32),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Test {
    OneOf(Vec<String>),
    Not(String),
    /// A comparison with a time, which is spelled as in a rules file.
    Time(&'static str, String),
    Length(u32),
    /// What follows `is` in a rules file.
    Is(&'static str),
}

/// Reads the words after "wenn".
pub(super) fn read(mut words: &[&str], is_tag: &dyn Fn(&str) -> bool) -> Option<Search> {
    let (mut search, mut group, mut pointed) = (Search::default(), None, false);
    while let [word, rest @ ..] = words {
        let follows_pointer = std::mem::take(&mut pointed);
        if let Some((test, rest)) = test(words) {
            once(&mut search.test, Some(test))?;
            words = rest;
            continue;
        }
        if let Some((count, rest)) = count(words) {
            once(&mut search.count, count)?;
            words = rest;
            continue;
        }
        words = rest;
        if is_among(POINTERS, word) {
            let (scope, rest) = scope(rest, is_tag)?;
            once(&mut search.scope, scope)?;
            (words, pointed) = (rest, true);
        } else if let Some(number) = numbered_group(word) {
            group = Some(number);
        } else if let Some(element) = word.strip_prefix("DE").and_then(ElementNumber::parse) {
            once(&mut search.element, Some(element))?;
        } else if let Some(quote) = Quote::parse(word, group, is_tag) {
            // "in dieser SG8 SEQ+Z01" may stand last, though it names the outermost segment.
            let is_outermost = follows_pointer && search.scope != Scope::Segment;
            let at = if is_outermost { 0 } else { search.quotes.len() };
            search.quotes.insert(at, quote);
            group = None;
        } else if !is_among(FILLERS, word) {
            once(&mut search.test, Some(Test::OneOf(codes(word)?)))?;
        }
    }
    // A group without its segment says too little.
    (group.is_none() && (search.element.is_some() || !search.quotes.is_empty())).then_some(search)
}

/// A sentence that says the same kind of thing twice is not understood.
fn once<T: Default + PartialEq>(part: &mut T, value: T) -> Option<()> {
    (std::mem::replace(part, value) == T::default()).then_some(())
}

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word.to_lowercase())
}

pub(super) fn numbered_group(word: &str) -> Option<u16> {
    word.strip_prefix("SG")?.parse().ok()
}

fn scope<'w, 's>(
    words: &'w [&'s str],
    is_tag: &dyn Fn(&str) -> bool,
) -> Option<(Scope, &'w [&'s str])> {
    let (word, rest) = words.split_first()?;
    match *word {
        "Nachricht" => Some((Scope::Message, rest)),
        "Segment" | "Segments" => Some((Scope::Segment, rest)),
        _ if Quote::parse(word, None, is_tag).is_some() => Some((Scope::Segment, words)),
        _ => Some((Scope::Group(numbered_group(word)?), rest)),
    }
}

fn count<'w, 's>(words: &'w [&'s str]) -> Option<(Count, &'w [&'s str])> {
    match words {
        ["nicht" | "kein", rest @ ..] => Some((Count::None, rest)),
        ["mehr", "als", "ein" | "eine", rest @ ..] => Some((Count::MoreThan(1), rest)),
        ["mehr", "als", number, rest @ ..] => Some((Count::MoreThan(times(number)?), rest)),
        [number, rest @ ..] => Some((Count::Exactly(times(number).filter(|it| *it > 1)?), rest)),
        [] => None,
    }
}

/// Reads `zweimal`.
pub(super) fn times(word: &str) -> Option<u32> {
    let numeral = word.strip_suffix("mal")?;
    (1..)
        .zip(["ein", "zwei", "drei", "vier", "fünf"])
        .find_map(|(number, it)| (it == numeral).then_some(number))
}

fn test<'w, 's>(words: &'w [&'s str]) -> Option<(Test, &'w [&'s str])> {
    Some(match words {
        ["ID", "der" | "einer", "Marktlokation", rest @ ..] => (Test::Is("market-location"), rest),
        ["ID", "der" | "einer", "Messlokation", rest @ ..] => (Test::Is("metering-location"), rest),
        ["ID", "der" | "einer", "Netzlokation", rest @ ..] => (Test::Is("grid-location"), rest),
        ["ID", "der" | "einer", "Steuerbaren", "Ressource", rest @ ..] => {
            (Test::Is("controllable-resource"), rest)
        }
        ["genau", number, "Stellen", rest @ ..] => (Test::Length(number.parse().ok()?), rest),
        ["einer", "der", "Codes", list, rest @ ..] => (Test::OneOf(codes(list)?), rest),
        ["≠", code, rest @ ..] if !code.contains('/') => (Test::Not(codes(code)?.pop()?), rest),
        [sign, day, "0:00" | "00:00", rest @ ..] if rest.contains(&"deutscher") => {
            (Test::Time(comparison(sign)?, german_midnight(day)?), rest)
        }
        [sign, time, rest @ ..] => (Test::Time(comparison(sign)?, utc(time)?), rest),
        _ => return None,
    })
}

pub(super) fn comparison(sign: &str) -> Option<&'static str> {
    [("<", "<"), ("≤", "<="), (">", ">"), ("≥", ">=")]
        .into_iter()
        .find_map(|(it, plain)| (it == sign).then_some(plain))
}

/// Reads `1.1.2023`.
fn german_midnight(day: &str) -> Option<String> {
    let numbers = day.split('.').map(|part| part.parse().ok()).collect::<Option<Vec<u16>>>()?;
    let [day, month, year] = numbers[..] else { return None };
    Some(format!("{year:04}-{month:02}-{day:02}"))
}

/// Reads `202312312300?+00`.
fn utc(time: &str) -> Option<String> {
    let digits = time
        .strip_suffix("?+00")
        .filter(|it| it.len() == 12 && it.bytes().all(|it| it.is_ascii_digit()))?;
    Some(format!(
        "{}-{}-{}T{}:{}Z",
        &digits[..4],
        &digits[4..6],
        &digits[6..8],
        &digits[8..10],
        &digits[10..]
    ))
}
