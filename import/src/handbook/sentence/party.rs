//! Sentences on a party's role or sector.

use super::search::numbered_group;

const ROLES: [&str; 10] = ["LF", "NB", "MSB", "ÜNB", "BKV", "BIKO", "ESA", "MGV", "KN", "EIV"];

/// Reads the words after "wenn MP-ID".
pub(super) fn condition(words: &[&str]) -> Option<String> {
    let is_filler = |word: &&str| {
        ["in", "der", "mit", "aus", "vorhanden"].contains(word) || numbered_group(word).is_some()
    };
    let (negations, words): (Vec<_>, Vec<_>) =
        words.iter().copied().filter(|word| !is_filler(word)).partition(|word| *word == "nicht");
    let (party, rest) = match words.split_first()? {
        (&"NAD+MS", rest) => ("sender".to_owned(), rest),
        (&"NAD+MR", rest) => ("receiver".to_owned(), rest),
        (other, rest)
            if other
                .strip_prefix("NAD+")
                .is_some_and(|it| it.chars().all(char::is_alphanumeric)) =>
        {
            (format!("{other} DE3039"), rest)
        }
        _ => return None,
    };
    let property = property(rest)?;
    match negations[..] {
        [] => Some(format!("{party} {property}")),
        [_] => Some(format!("not {party} {property}")),
        _ => None,
    }
}

/// Reads a sentence that limits the party ID in the cell's own value.
pub(super) fn constraint(words: &[&str]) -> Option<String> {
    let (["MP-ID", "nur", "aus", rest @ ..]
    | ["Nur", "MP-ID", "aus", rest @ ..]
    | ["MP-ID", "mit", rest @ ..]) = words
    else {
        return None;
    };
    Some(format!("value {}", property(rest)?))
}

fn property(words: &[&str]) -> Option<String> {
    match words {
        ["Sparte", "Strom"] => Some("is electricity".to_owned()),
        ["Sparte", "Gas"] => Some("is gas".to_owned()),
        ["Rolle", rest @ ..] => {
            let roles: Vec<_> = rest
                .iter()
                .filter(|word| **word != "oder")
                .flat_map(|word| word.split('/'))
                .collect();
            let are_known = !roles.is_empty() && roles.iter().all(|role| ROLES.contains(role));
            are_known.then(|| format!("has role {}", roles.join("/")))
        }
        _ => None,
    }
}
