//! Sentences that give a plain count for a row.

use edimig_codegen::__private::{Resolved, RowId};

use super::quote::Quote;
use super::search::{numbered_group, times};
use super::{Site, enclosing, group_number};

const FILLERS: &str =
    "segment segmentgruppe bzw. ist die das diese anzugeben darf muss kann angegeben werden und";

/// The bounds for one cell that cites the sentence.
pub(super) fn read(model: &Resolved, mut words: &[&str], site: Site) -> Option<String> {
    let mut bounds = Vec::new();
    let own = Some(site.row).filter(|_| site.slot.is_none())?;
    while let [word, rest @ ..] = words {
        words = if let Some((bound, rest)) = bound(words) {
            bounds.push(bound);
            rest
        } else if let ("je" | "Je" | "Pro", [unit, rest @ ..]) = (*word, rest) {
            // Bounds count in one repeat of the parent, so nothing between the two may repeat.
            let around = || enclosing(model, own).skip(1);
            let (group, rest) = match *unit {
                "Nachricht" | "UNH" => (None, rest),
                _ => around().find_map(|group| {
                    Some((Some(group), after_name(model, &words[1..], group)?))
                })?,
            };
            around()
                .take_while(|row| Some(*row) != group)
                .all(|row| model[row].max == 1)
                .then_some(rest)?
        } else if FILLERS.split(' ').any(|filler| filler == word.to_lowercase()) {
            rest
        } else {
            after_name(model, words, own)?
        };
    }
    (!bounds.is_empty()).then(|| bounds.join(", "))
}

fn bound<'w, 's>(words: &'w [&'s str]) -> Option<(String, &'w [&'s str])> {
    let (limit, rest) = match words {
        ["genau", rest @ ..] => ("exactly", rest),
        ["mindestens", rest @ ..] => ("at least", rest),
        ["nur" | "maximal" | "max.", rest @ ..] | ["bis", "zu", rest @ ..] => ("at most", rest),
        _ => return None,
    };
    let (count, rest) = match rest {
        [numeral, "Mal" | "mal", rest @ ..] => (times(&format!("{numeral}mal"))?, rest),
        [word, rest @ ..] => (times(word)?, rest),
        [] => return None,
    };
    Some((format!("{limit} {count}"), rest))
}

/// The words after those that name this row: its group's number, its first segment, or both.
fn after_name<'w, 's>(model: &Resolved, words: &'w [&'s str], row: RowId) -> Option<&'w [&'s str]> {
    let segment = model.first_segment(row)?;
    let number = enclosing(model, segment).nth(1).and_then(|group| group_number(model, group));
    let has_number =
        number.is_some() && words.first().and_then(|word| numbered_group(word)) == number;
    let rest = &words[usize::from(has_number)..];
    let is_tag = |word: &str| model.rows().iter().any(|row| row.tag() == Some(word));
    match rest.first().and_then(|word| Quote::parse(word, None, is_tag)) {
        Some(quote) => (quote.fits(model, segment) || quote.respelled(model, segment).is_some())
            .then(|| &rest[1..]),
        None => (has_number && segment != row).then_some(rest),
    }
}
