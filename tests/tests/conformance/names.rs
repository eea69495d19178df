//! The same thing has the same name in every shipped description, and that is the glossary's.

use std::collections::{BTreeMap, BTreeSet};

use edimig_codegen::__private::{ElementNumber, Guide, Kind, Resolved, RowId, Shape, Slot, load};

const GLOSSARY: &str = include_str!("../../../docs/glossary.md");

/// Labels whose rows are named by what stands around them.
const NAMED_BY_CONTEXT: [&str; 4] = [
    // In a position that is about one definition, its code is `definition_code`.
    "Zugeordnete Leistungskurvendefinition",
    // A formula's term names its own step too.
    "Referenz auf einen Rechenschritt",
    // A group that can name only one partner is named after that one.
    "Zugeordnete Marktpartner",
    // REQOTE gives only the customer's contact.
    "Kunde des Lieferanten",
];

/// A row, field or code that has a name.
struct Named {
    /// The description and the name, for a failure's text.
    place: String,
    name: String,
    label: String,
    /// What makes it the same as another of that label, if anything does.
    identity: Option<String>,
    /// The words of its name and of those that lead to it.
    words: BTreeSet<String>,
}

fn guides() -> impl Iterator<Item = (&'static str, Guide)> {
    let descriptions = edimig_spec::DESCRIPTIONS.iter();
    descriptions.map(|it| (it.file_name, load(it.file_name, it.text.as_bytes()).unwrap()))
}

/// The words of a name in any case, in the singular.
fn words(name: &str) -> Vec<String> {
    let spaced = name.replace('_', " ").chars().fold(String::new(), |text, character| {
        let gap = if character.is_uppercase() { " " } else { "" };
        format!("{text}{gap}{}", character.to_lowercase())
    });
    let singular = |word: &str| match word.strip_suffix("sses") {
        Some(stem) => format!("{stem}ss"),
        None if word.ends_with("ss") => word.to_owned(),
        None => word.strip_suffix('s').unwrap_or(word).to_owned(),
    };
    spaced.split_whitespace().map(singular).collect()
}

/// A segment's tag and first literal, if it has one.
fn qualifier(model: &Resolved, segment: RowId) -> Option<String> {
    let literals = model[segment].places.iter().filter(|it| matches!(it.slot, Slot::Literal(_)));
    let literals = literals.filter(|it| it.number != Some(ElementNumber::DATE_FORMAT));
    let first = literals.filter_map(|place| place.codes()?.first().copied()).next()?;
    Some(format!("{}+{first}", model[segment].tag()?))
}

fn all_named() -> Vec<Named> {
    let mut all = Vec::new();
    for (file, guide) in guides() {
        let model = Resolved::new(&guide);
        for row in model.rows() {
            let path = model.ancestors(row.id).filter_map(|id| model[id].name.as_ref());
            let path: Vec<_> = path.flat_map(|name| words(&name.text)).collect();
            let mut add = |owner: &str, name: &str, label: Option<&str>, identity| {
                all.push(Named {
                    place: format!("{file}: {name}"),
                    name: name.to_owned(),
                    label: label.unwrap_or_default().to_owned(),
                    identity,
                    words: path.iter().cloned().chain(words(owner)).chain(words(name)).collect(),
                });
            };
            if let Some(name) = &row.name {
                let first = model.first_segment(row.id).and_then(|it| qualifier(&model, it));
                // A plain value is also what its own segment says, which may lie deeper.
                let value = match model.shape(row.id) {
                    Shape::Value(slot) => Some((qualifier(&model, slot.row), model[slot].number)),
                    _ => None,
                };
                let identity = first.map(|first| format!("{first} {value:?}"));
                add("", &name.text, row.label.as_deref(), identity);
            }
            for place in &row.places {
                let field = place.field().and_then(|field| field.name.as_ref());
                field.into_iter().for_each(|name| add("", &name.text, None, None));
                let Some(Kind::Code(list)) = &place.kind else { continue };
                // A message type is named by its code, and valid data by its quality alone.
                for code in list.codes.iter().filter(|_| list.name.text != "MessageKind") {
                    let identity = (code.name.text != "Valid").then(|| code.code.text.clone());
                    add(&list.name.text, &code.name.text, code.label.as_deref(), identity);
                }
            }
        }
    }
    all
}

/// Each German term of the glossary with its English words.
fn glossary() -> Vec<(String, &'static str)> {
    let (terms, _) = GLOSSARY.split_once("## Patterns").unwrap();
    let rows = terms.lines().filter_map(|it| it.strip_prefix("| ")?.split_once(" | "));
    let rows = rows.filter(|(german, _)| *german != "German");
    let entries = |(german, english): (&str, &'static str)| {
        let english = english.trim_end_matches(" |");
        german.split(", ").map(|term| (term.to_lowercase(), english)).collect::<Vec<_>>()
    };
    rows.flat_map(entries).collect()
}

#[test]
fn rows_and_codes_with_one_meaning_have_one_name() {
    let all = all_named();
    let mut meanings = BTreeMap::<_, BTreeMap<_, _>>::new();
    for named in all.iter().filter(|it| !it.label.is_empty() && it.identity.is_some()) {
        let names = meanings.entry((&*named.label, &named.identity)).or_default();
        names.insert(words(&named.name).join(" "), &named.place);
    }
    meanings.retain(|_, names| names.len() > 1);
    let labels: BTreeSet<_> = meanings.keys().map(|(label, _)| *label).collect();
    assert_eq!(labels, NAMED_BY_CONTEXT.into(), "{meanings:#?}");
}

#[test]
fn names_use_the_words_of_the_glossary() {
    let (all, mut faults) = (all_named(), BTreeSet::new());
    for (german, english) in glossary() {
        let expected = words(english);
        let has_words = |it: &Named| expected.iter().all(|word| it.words.contains(word));
        if !all.iter().any(has_words) {
            faults.insert(format!("no name says `{english}`"));
        }
        let others = all.iter().filter(|it| it.label.to_lowercase() == german && !has_words(it));
        faults.extend(others.map(|it| format!("{} does not say `{english}`", it.place)));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The importer names things by their German label, and tells them apart by a code or a count.
#[test]
fn no_name_is_as_the_importer_made_it() {
    let glossary = glossary().into_iter().filter(|(german, english)| german != english);
    let german: BTreeSet<_> =
        glossary.map(|(german, _)| german).filter(|it| it.len() > 4).collect();
    let is_leftover = |word: &String| {
        let is_code = word.strip_prefix('z').is_some_and(|rest| rest.contains(char::is_numeric));
        is_code || german.contains(word)
    };
    let is_counted = |name: &str| {
        let last = name.rsplit('_').next().unwrap();
        name.starts_with(char::is_lowercase) && last.parse::<u8>().is_ok()
    };
    let faulty = all_named().into_iter();
    let faulty = faulty.filter(|it| it.words.iter().any(is_leftover) || is_counted(&it.name));
    assert_eq!(faulty.map(|it| it.place).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_code_list_says_what_it_is() {
    for (file, guide) in guides() {
        for list in &guide.code_lists {
            assert!(list.label.is_some(), "{file}: {}", list.name.text);
        }
    }
}
