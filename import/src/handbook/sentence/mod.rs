//! Turns the common kinds of a handbook's German sentences into definitions of a rules file.
//!
//! A wrong reading would reject valid messages, while an unread sentence rejects none. So a
//! sentence is read only if all its words are known, and means the same at every cell citing it.

mod format;
mod party;
mod quote;
mod repetition;
mod search;
mod selector;
mod words;

use edimig_codegen::__private::{Body, Resolved, RowId, SlotId};

pub(super) use self::words::hash;
use super::cell::Kind;

/// A cell that cites a sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Site {
    /// The cell's row, or the segment of its value.
    pub row: RowId,
    pub slot: Option<SlotId>,
    /// Whether the cell is that of one code.
    pub is_code: bool,
}

/// A sentence's meaning, in the words of a rules file.
enum Reading {
    Condition(String),
    /// With APERAK's code.
    Constraint(&'static str, String),
}

/// The line that defines `number`, if its sentence is understood.
pub(super) fn translate(
    model: &Resolved,
    number: u16,
    sentence: &str,
    sites: &[Site],
) -> Option<String> {
    let words = words::words(sentence)?;
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let reading = match Kind::of(number)? {
        Kind::Repetition => {
            let bounds = at_all(sites, |site| repetition::read(model, &words, site))?;
            return Some(format!("repetition {number} {bounds}"));
        }
        Kind::Format => Reading::Constraint("Z35", format::read(number, &words)?),
        Kind::Condition => condition(model, number, &words, sites)?,
        Kind::Hint => return None,
    };
    let only_on_values = sites.iter().all(|site| site.slot.is_some() && !site.is_code);
    match reading {
        Reading::Condition(test) => Some(format!("condition {number} {test}")),
        Reading::Constraint(code, test) => {
            only_on_values.then(|| format!("constraint {number} {code} {test}"))
        }
    }
}

fn condition(model: &Resolved, number: u16, words: &[&str], sites: &[Site]) -> Option<Reading> {
    let is_tag = |word: &str| model.rows().iter().any(|row| row.tag() == Some(word));
    match words {
        // The general rules fix this number for all handbooks.
        _ if number == 494 => Some(Reading::Constraint("Z41", "value <= now".to_owned())),
        ["Der", "Zeitpunkt", "muss", sign, "dem", "Wert", .., "DTM+137", "sein"]
            if words.len() == 11 =>
        {
            Some(Reading::Constraint(
                "Z41",
                format!("value {} message DTM+137 DE2380", search::comparison(sign)?),
            ))
        }
        ["Wenn" | "wenn", "vorhanden" | "bekannt"] => {
            Some(Reading::Condition(r#"outside "the sender has this to tell""#.to_owned()))
        }
        ["Wenn" | "wenn", "MP-ID", rest @ ..] => party::condition(rest).map(Reading::Condition),
        ["Wenn" | "wenn", rest @ ..] => {
            let searches =
                rest.split(|word| *word == "oder").map(|part| search::read(part, &is_tag));
            let searches = searches.collect::<Option<Vec<_>>>()?;
            // A "nicht" or a scope beside an "oder" may be meant for either part, or for both.
            let is_plain = |it: &search::Search| {
                it.count == search::Count::Some && it.scope == search::Scope::Unnamed
            };
            (searches.len() == 1 || searches.iter().all(is_plain)).then_some(())?;
            let tests = searches
                .iter()
                .map(|search| at_all(sites, |site| selector::test(model, search, site)));
            Some(Reading::Condition(tests.collect::<Option<Vec<_>>>()?.join(" or ")))
        }
        _ => party::constraint(words)
            .or_else(|| code_list(words))
            .map(|test| Reading::Constraint("Z39", test)),
    }
}

/// A sentence that allows only the codes of one outside list, with no further strings attached.
fn code_list(words: &[&str]) -> Option<String> {
    let after =
        |word: &str| words.windows(2).find(|pair| pair[0].ends_with(word)).map(|pair| pair[1]);
    let restricts = words.starts_with(&["Es", "sind", "nur"])
        || words.first().is_some_and(|it| it.ends_with("-Code"));
    if !restricts
        || words.iter().any(|word| ["Spalte", "wenn", "oder", "nicht", "bis"].contains(word))
    {
        return None;
    }
    let list = match after("Cluster") {
        Some("Zustimmung") => "answer codes that agree".to_owned(),
        Some("Ablehnung") if !words.contains(&"auf") => "answer codes that refuse".to_owned(),
        Some(_) => return None,
        None => {
            words.windows(3).find(|it| *it == ["Codeliste", "der", "Konfigurationen"])?;
            let chapter = after("Kapitel")
                .filter(|it| it.chars().all(|it| it.is_ascii_digit() || it == '.'))?;
            format!("configurations, chapter {}", chapter.trim_end_matches('.'))
        }
    };
    Some(format!("value in list \"{list}\""))
}

/// The reading that all the cells agree on.
fn at_all(sites: &[Site], read: impl Fn(Site) -> Option<String>) -> Option<String> {
    let first = read(*sites.first()?)?;
    sites[1..].iter().all(|site| read(*site).is_some_and(|it| it == first)).then_some(first)
}

/// The row, and then the groups around it.
fn enclosing<'a>(model: &'a Resolved, row: RowId) -> impl Iterator<Item = RowId> + 'a {
    model.ancestors(row).filter(|row| !model[*row].is_ordered())
}

fn group_number(model: &Resolved, row: RowId) -> Option<u16> {
    match model[row].body {
        Body::Group { number, .. } => number,
        _ => None,
    }
}
