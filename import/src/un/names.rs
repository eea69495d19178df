//! Makes Rust names from the UN's English labels.

use edimig_codegen::__private::ElementNumber;

use crate::name::scope::{Scope, Wish};

/// Segments whose labels hide what they hold, or were reworded over the years.
const SEGMENTS: [(&str, &str); 10] = [
    ("ALC", "allowance or charge"),
    ("ALI", "additional information"),
    ("COM", "communication"),
    ("MOA", "amount"),
    ("NAD", "party"),
    ("PAT", "payment terms"),
    ("PCI", "package identification"),
    ("TDT", "transport"),
    ("TOD", "delivery terms"),
    ("UNS", "section"),
];

/// Data elements whose labels hide what they hold, or were reworded over the years.
const ELEMENTS: [(u16, &str); 8] = [
    (70, "transfer sequence"),
    (1131, "code list"),
    (2379, "format"),
    (2380, "value"),
    (3042, "street"),
    (3055, "agency"),
    (3251, "postcode"),
    (6411, "unit"),
];

/// Of alternatives such as "Duty/tax/fee", a name takes one of these, or else the first.
const PREFERRED: [&str; 2] = ["tax", "location"];
/// What ends the label of a segment or composite and adds nothing.
const PADDING: [&str; 4] = ["details", "detail", "information", "id"];
const UNCOUNTABLE: [&str; 5] = ["information", "equipment", "cargo", "damage", "employment"];
const MAX_WORDS: usize = 8;

/// Lower-case ASCII words, of which the first begins with a letter.
#[derive(Debug, Clone)]
pub(super) struct Name(Vec<String>);

impl Name {
    pub fn of_segment(tag: &str, label: &str) -> Self {
        match SEGMENTS.iter().find(|(known, _)| *known == tag) {
            Some((_, words)) => Self::new(words),
            None => Self::of_composite(label),
        }
    }

    pub fn of_composite(label: &str) -> Self {
        let mut name = Self::new(label);
        if name.0.len() > 1 && !name.0.starts_with(&["additional".to_owned()]) {
            name.0.pop_if(|last| PADDING.contains(&last.as_str()));
        }
        name
    }

    pub fn of_element(number: ElementNumber, label: &str) -> Self {
        let known = ELEMENTS.iter().find(|(known, _)| *known == number.0);
        Self::new(known.map_or(label, |(_, words)| words))
    }

    pub fn new(label: &str) -> Self {
        let label = label.to_ascii_lowercase().replace("code qualifier", "qualifier");
        // Later years spell "duty/tax/fee" as "duty or tax or fee".
        let label =
            if label.matches(" or ").count() > 1 { label.replace(" or ", "/") } else { label };
        let chosen = label.split(' ').filter_map(|alternatives| {
            let mut alternatives = alternatives.split('/');
            alternatives.clone().find(|it| PREFERRED.contains(it)).or_else(|| alternatives.next())
        });
        let words = chosen.flat_map(|it| it.split(|it: char| !it.is_ascii_alphanumeric()));
        let mut words: Vec<_> = (words.filter(|word| !word.is_empty()))
            .map(|word| match word {
                "coded" => "code",
                "identification" | "identifier" => "id",
                word => word,
            })
            .map(str::to_owned)
            .collect();
        words.dedup();
        words.truncate(MAX_WORDS);
        if !words.first().is_some_and(|first| first.starts_with(char::is_alphabetic)) {
            words.insert(0, "value".to_owned());
        }
        Self(words)
    }

    /// "tax rate" of "tax rate code".
    pub fn without_kind(&self) -> Self {
        match &self.0[..] {
            [subject @ .., kind] if !subject.is_empty() && matches!(&**kind, "code" | "id") => {
                Self(subject.to_vec())
            }
            _ => self.clone(),
        }
    }

    pub fn is_qualifier(&self) -> bool {
        self.0.last().is_some_and(|last| last == "qualifier")
    }

    /// These words before `other`, without those that it has already.
    pub fn before(&self, other: &Self) -> Self {
        let own = self.0.iter().filter(|word| !other.0.contains(word));
        let words: Vec<_> = own.chain(&other.0).cloned().collect();
        // A number may have come to the front.
        if words[0].starts_with(char::is_alphabetic) { Self(words) } else { other.clone() }
    }

    pub fn then(&self, word: impl ToString) -> Self {
        Self(self.0.iter().cloned().chain([word.to_string()]).collect())
    }

    /// "allowances or charges" of "allowance or charge", and "numbers of units".
    pub fn plural(&self) -> Self {
        let mut words = self.0.clone();
        let head = words.iter().position(|it| matches!(&**it, "of" | "to" | "for"));
        let head = head.filter(|at| *at > 0).unwrap_or(words.len());
        for alternative in words[..head].split_mut(|word| word == "or") {
            let Some(noun) = alternative.last_mut() else { continue };
            *noun = match noun.as_bytes() {
                _ if UNCOUNTABLE.contains(&noun.as_str()) => continue,
                [.., b's' | b'u', b's'] | [.., b'x'] | [.., b'c' | b's', b'h'] => {
                    format!("{noun}es")
                }
                [.., b's'] => continue,
                [.., before, b'y'] if !b"aeou".contains(before) => {
                    format!("{}ies", &noun[..noun.len() - 1])
                }
                _ => format!("{noun}s"),
            };
        }
        Self(words)
    }

    pub fn snake(&self) -> String {
        self.0.join("_")
    }

    pub fn pascal(&self) -> String {
        self.0.iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
    }
}

/// Gives each thing the first of its candidates that no other wants.
pub(super) fn choose(scope: &mut Scope, candidates: Vec<Vec<String>>) -> Vec<String> {
    let mut names = vec![None; candidates.len()];
    let wishes = names.iter_mut().zip(candidates);
    scope.fill(wishes.map(|(name, candidates)| Wish { name, candidates }).collect());
    names.into_iter().flatten().collect()
}
