//! Defines each number that a cell cites: as an older rules file does, as its sentence reads, or
//! else as unread.

use std::collections::{BTreeMap, BTreeSet};

use edimig_codegen::__private::rules::{
    Comments, Definition, Meaning, RulesFile, Test, read_definition,
};
use edimig_codegen::__private::{Resolved, Span};

use super::cell::Kind;
use super::citations::Citations;
use super::sentence::{Site, hash, translate};
use super::source::Handbook;

/// The ways to define each number, the best last. The compiler's checks may strike some out.
#[derive(Debug)]
pub(super) struct Definitions {
    packages: Vec<Definition>,
    choices: BTreeMap<u16, Vec<(Origin, Definition)>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Unread,
    Sentence,
    OlderFile,
}

impl Definitions {
    pub fn new(
        model: &Resolved,
        handbook: &Handbook,
        cited: &Citations,
        older: Option<&RulesFile>,
    ) -> Self {
        let package = |number: &u16| Definition {
            number: *number,
            meaning: Meaning::Package(handbook.packages[number].1.clone()),
            means: None,
            hash: None,
            comments: Comments::default(),
            span: Span::default(),
        };
        let hashes: BTreeMap<_, _> =
            handbook.sentences.iter().map(|(number, it)| (*number, hash(&it.text))).collect();
        let mut read = BTreeMap::new();
        for (&number, sites) in &cited.numbers {
            let sites: Vec<_> = sites.iter().copied().collect();
            let line = translate(model, number, &handbook.sentences[&number].text, &sites);
            read.extend(line.and_then(|line| read_definition(&line).ok()).map(|it| (number, it)));
        }
        drop_rival_negations(&mut read, cited);

        let (mut choices, mut pending) =
            (BTreeMap::new(), cited.numbers.keys().copied().collect::<BTreeSet<_>>());
        while let Some(number) = pending.pop_first() {
            let (kept, also_cited) =
                older.and_then(|older| carry_over(older, number, &hashes)).unzip();
            let ways = [
                (Origin::Unread, unread(number, cited.numbers.get(&number))),
                (Origin::Sentence, read.remove(&number)),
                (Origin::OlderFile, kept),
            ];
            let hashed = |(origin, way): (_, Option<_>)| {
                Some((origin, Definition { hash: Some(hashes[&number]), ..way? }))
            };
            choices.insert(number, ways.into_iter().filter_map(hashed).collect());
            pending.extend(
                also_cited.into_iter().flatten().filter(|other| !choices.contains_key(other)),
            );
        }
        Self { packages: cited.packages.iter().map(package).collect(), choices }
    }

    pub fn best(&self) -> Vec<Definition> {
        let best =
            self.choices.values().filter_map(|ways| ways.last()).map(|(_, definition)| definition);
        self.packages.iter().chain(best).cloned().collect()
    }

    /// Gives up the best way to define a number, unless it is the last.
    pub fn strike_out(&mut self, number: u16) -> Option<Origin> {
        let ways = self.choices.get_mut(&number).filter(|ways| ways.len() > 1)?;
        ways.pop().map(|(origin, _)| origin)
    }

    pub fn unread(&self) -> impl Iterator<Item = u16> {
        self.choices.iter().filter(|(_, ways)| ways.len() == 1).map(|(number, _)| *number)
    }
}

fn unread(number: u16, sites: Option<&BTreeSet<Site>>) -> Option<Definition> {
    // Only a row can be counted. What a sentence counts for a code is a condition of that code.
    let is_on_rows = sites.into_iter().flatten().all(|site| site.slot.is_none());
    let line = match Kind::of(number)? {
        Kind::Repetition if is_on_rows => format!("repetition {number} unread"),
        Kind::Format => format!("constraint {number} Z35 unread"),
        _ => format!("condition {number} unread"),
    };
    read_definition(&line).ok()
}

/// "A is not there ⊻ B is not there" is seldom meant as it reads: both are mostly true at once.
fn drop_rival_negations(read: &mut BTreeMap<u16, Definition>, cited: &Citations) {
    let is_negation = |number: &&u16| {
        read.get(number).is_some_and(|it| matches!(it.meaning, Meaning::Condition(Test::Not(_))))
    };
    let negations = cited
        .rivals
        .iter()
        .map(|rivals| rivals.iter().filter(is_negation).copied().collect::<Vec<_>>());
    let doubtful: Vec<_> = negations.filter(|numbers| numbers.len() > 1).flatten().collect();
    read.retain(|number, _| !doubtful.contains(number));
}

/// The older file's definition of the same sentence, and the numbers that it cites in turn.
fn carry_over(
    older: &RulesFile,
    number: u16,
    hashes: &BTreeMap<u16, u32>,
) -> Option<(Definition, Vec<u16>)> {
    let numbered =
        || older.definitions.iter().filter(|it| !matches!(it.meaning, Meaning::Package(_)));
    let same_sentence = numbered()
        .filter(|it| it.hash == Some(hashes[&number]) && Kind::of(it.number) == Kind::of(number));
    // One sentence may have several numbers, and a meaning of its own under each.
    let kept = same_sentence.min_by_key(|it| it.number != number)?;
    let plain = Definition { number, hash: None, comments: Comments::default(), ..kept.clone() }
        .to_string();
    if plain.ends_with(" unread") {
        return None;
    }
    let renumber = |old: u16| {
        let hash = numbered().find(|it| it.number == old)?.hash?;
        hashes
            .iter()
            .filter(|(_, it)| **it == hash)
            .map(|(new, _)| *new)
            .min_by_key(|new| *new != old)
    };
    let (line, cited) = with_citations(&plain, renumber)?;
    Some((Definition { comments: kept.comments.clone(), ..read_definition(&line).ok()? }, cited))
}

/// Replaces each `[12]` outside quotes, and lists the new numbers.
fn with_citations(line: &str, renumber: impl Fn(u16) -> Option<u16>) -> Option<(String, Vec<u16>)> {
    let (mut text, mut cited) = (String::new(), Vec::new());
    let (mut characters, mut is_quoted) = (line.chars(), false);
    while let Some(character) = characters.next() {
        text.push(character);
        match character {
            '\\' if is_quoted => text.extend(characters.next()),
            '"' => is_quoted = !is_quoted,
            '[' if !is_quoted => {
                let digits: String = characters.by_ref().take_while(|it| *it != ']').collect();
                let number = renumber(digits.parse().ok()?)?;
                text.push_str(&format!("{number}]"));
                cited.push(number);
            }
            _ => {}
        }
    }
    Some((text, cited))
}
