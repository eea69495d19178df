//! What changed between two rules files, in the handbook's terms.

use std::collections::{BTreeMap, BTreeSet};

use edimig_codegen::__private::Day;
use edimig_codegen::__private::rules::{
    Comments, Definition, Meaning, Part, RulesFile, UseCase, UseCaseRange,
};

use super::parts::grouped;
use crate::diff::{Change, ChangeKind, Changes};

/// For each part or code, by its path, what each use case says of it.
type Cells<'a> = Vec<(String, BTreeMap<&'a str, String>)>;

pub(super) fn compare(old: &RulesFile, new: &RulesFile) -> Vec<Change> {
    let mut changes = Changes::default();
    let day = |day: Option<Day>| day.map_or("none".to_owned(), |day| day.to_string());
    let (was, is) = (&old.head, &new.head);
    changes.fact(
        ChangeKind::Version,
        "handbook",
        "guide",
        &was.identifier.text,
        &is.identifier.text,
    );
    changes.fact(ChangeKind::Version, "handbook", "version", &was.version.text, &is.version.text);
    changes.fact(ChangeKind::Version, "handbook", "first day", &day(was.from), &day(is.from));
    changes.fact(ChangeKind::Version, "handbook", "last day", &day(was.until), &day(is.until));
    let shared = use_cases(&mut changes, &old.use_cases, &new.use_cases);
    cells(&mut changes, &flatten(old), &flatten(new), &shared);
    definitions(&mut changes, &old.definitions, &new.definitions);
    changes.found
}

/// Gives the use cases that both files have. Only their cells are compared.
fn use_cases<'a>(changes: &mut Changes, old: &[UseCase], new: &'a [UseCase]) -> Vec<&'a str> {
    let place = |use_case: &UseCase| format!("use case {}", use_case.id.text);
    for gone in old.iter().filter(|it| new.iter().all(|other| other.id.text != it.id.text)) {
        changes.push(ChangeKind::Rule, &place(gone), "removed".to_owned());
    }
    let mut shared = Vec::new();
    for is in new {
        let Some(was) = old.iter().find(|was| was.id.text == is.id.text) else {
            changes.push(ChangeKind::Rule, &place(is), "added".to_owned());
            continue;
        };
        let [was_label, label] = [was, is].map(|it| it.label.as_deref().unwrap_or_default());
        changes.label(&place(is), "label", was_label, label);
        let [was_test, test] =
            [was, is].map(|it| it.when.as_ref().map_or("none".to_owned(), ToString::to_string));
        changes.fact(ChangeKind::Rule, &place(is), "test", &was_test, &test);
        shared.push(is.id.text.as_str());
    }
    shared
}

fn flatten(file: &RulesFile) -> Cells<'_> {
    let all: Vec<_> = file.use_cases.iter().map(|it| it.id.text.as_str()).collect();
    let mut cells = Cells::new();
    for part in &file.parts {
        add_part(&mut cells, part, part.name.text.clone(), &all, &all);
    }
    cells
}

fn add_part<'a>(
    cells: &mut Cells<'a>,
    part: &Part,
    path: String,
    all: &[&'a str],
    around: &[&'a str],
) {
    let mut lines = BTreeMap::new();
    for cell in &part.cells {
        let statuses: Vec<_> = cell.statuses.iter().map(ToString::to_string).collect();
        let text = if statuses.is_empty() { "listed".to_owned() } else { statuses.join(", ") };
        lines.extend(served(&cell.use_cases, all, around).into_iter().map(|id| (id, text.clone())));
    }
    let own: Vec<_> = lines.keys().copied().collect();
    cells.push((path.clone(), lines));
    let mut codes = BTreeMap::<_, BTreeMap<_, _>>::new();
    for line in &part.codes {
        for code in &line.codes {
            let said = served(&line.use_cases, all, &own)
                .into_iter()
                .map(|id| (id, line.status.to_string()));
            codes.entry(format!("{path}, code {}", code.text)).or_default().extend(said);
        }
    }
    cells.extend(codes);
    for inner in &part.parts {
        add_part(cells, inner, format!("{path}.{}", inner.name.text), all, &own);
    }
}

fn served<'a>(ranges: &[UseCaseRange], all: &[&'a str], around: &[&'a str]) -> Vec<&'a str> {
    let index = |id: &str| all.iter().position(|it| *it == id);
    let spelled = |range: &UseCaseRange| {
        all.get(
            index(&range.first.text)?..=index(&range.last.as_ref().unwrap_or(&range.first).text)?,
        )
    };
    if ranges.is_empty() {
        around.to_vec()
    } else {
        ranges.iter().filter_map(spelled).flatten().copied().collect()
    }
}

fn cells(changes: &mut Changes, old: &Cells, new: &Cells, shared: &[&str]) {
    let [was, is] = [old, new]
        .map(|cells| cells.iter().map(|(path, lines)| (path, lines)).collect::<BTreeMap<_, _>>());
    let gone = old.iter().filter(|(path, _)| !is.contains_key(path));
    for (path, _) in new.iter().chain(gone) {
        let said =
            |id: &str| [&was, &is].map(|cells| cells.get(path).and_then(|lines| lines.get(id)));
        let changed = shared.iter().map(|id| (*id, said(id))).filter(|(_, [was, is])| was != is);
        for (pair, ids) in grouped(changed, |pair| *pair) {
            changes.push(
                ChangeKind::Rule,
                &format!("{path} in {}", ids.join(" ")),
                transition(pair),
            );
        }
    }
}

fn definitions(changes: &mut Changes, old: &[Definition], new: &[Definition]) {
    let key = |it: &Definition| (!matches!(it.meaning, Meaning::Package(_)), it.number);
    let [was, is] =
        [old, new].map(|all| all.iter().map(|it| (key(it), it)).collect::<BTreeMap<_, _>>());
    for key in was.keys().chain(is.keys()).collect::<BTreeSet<_>>() {
        let place = if key.0 { format!("[{}]", key.1) } else { format!("[{}P]", key.1) };
        let (was, is) = (was.get(key).copied(), is.get(key).copied());
        let [was_rule, rule] = [was, is].map(|it| it.map(rule));
        if was_rule != rule {
            changes.push(ChangeKind::Rule, &place, transition([was_rule.as_ref(), rule.as_ref()]));
        } else if let (Some(was), Some(is)) = (was, is) {
            let [was_words, words] = [was, is].map(|it| it.means.as_deref().unwrap_or_default());
            changes.label(&place, "wording", was_words, words);
            if was.hash.zip(is.hash).is_some_and(|(was, is)| was != is) {
                changes.push(
                    ChangeKind::Label,
                    &place,
                    "the handbook's sentence changed".to_owned(),
                );
            }
        }
    }
}

/// Its line without alignment, and without all that does not decide what is valid.
fn rule(definition: &Definition) -> String {
    let bare =
        Definition { means: None, hash: None, comments: Comments::default(), ..definition.clone() };
    bare.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn transition(pair: [Option<&String>; 2]) -> String {
    match pair {
        [Some(was), Some(is)] => format!("{was} → {is}"),
        [Some(was), None] => format!("removed ({was})"),
        [None, is] => format!("added ({})", is.map_or("", String::as_str)),
    }
}
