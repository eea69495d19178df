//! Turns a segment table into the compiler's model, and names its fields and structs.
//!
//! All rows of one segment share a struct, and so do groups with the same content. A group holds
//! the fields of its first segment itself, and the message those of UNH and BGM.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use edimig_codegen::__private::{
    Body, Code, CodeList, Element, Guide, Label, Row, Slot, Template, Word, names,
};

use super::message::{Entry, Header};
use super::names::{Name, choose};
use super::segments::Segments;
use super::template::{SECTION, layout, template};
use crate::name::scope::Scope;

/// What users have in scope beside a module that they import with `*`.
const TAKEN_TYPES: [&str; 10] =
    ["Date", "Error", "Message", "Number", "Option", "Result", "String", "Text", "Value", SECTION];

/// A struct, which several rows may share.
struct Struct {
    is_group: bool,
    candidates: Vec<String>,
}

struct Builder<'a> {
    segments: &'a Segments,
    structs: Vec<Struct>,
    /// The index of the struct with this content.
    by_content: HashMap<String, usize>,
    /// The index of the struct of the row at this position.
    by_position: HashMap<u32, usize>,
}

pub(super) fn guide(header: &Header, entries: &[Entry], segments: &Segments) -> Guide {
    let mut builder = Builder {
        segments,
        structs: Vec::new(),
        by_content: HashMap::new(),
        by_position: HashMap::new(),
    };
    let mut fields = Scope::default();
    for name in [names::REFERENCE, names::ASSOCIATION_CODE] {
        fields.claim(name);
    }
    let mut guide = Guide {
        identifier: Word::new(format!("{header}:*")),
        label: header.title.clone(),
        rows: builder.rows(entries, None, &[], fields).0,
        code_lists: segments.contains_key("UNS").then(sections).into_iter().collect(),
        layouts: segments.iter().filter_map(|(tag, elements)| layout(tag, elements)).collect(),
        labels: labels(segments),
        ..Guide::default()
    };
    let type_names = builder.name_structs(&names::message_struct(&guide));
    builder.assign(&mut guide.rows, &type_names);
    guide
}

impl Builder<'_> {
    /// The rows of the message or of a group, and a text that is equal for equal content. `path`
    /// names the groups around them.
    fn rows(
        &mut self,
        entries: &[Entry],
        group: Option<u16>,
        path: &[Name],
        mut fields: Scope,
    ) -> (Vec<Row>, String) {
        let mut rows = Vec::new();
        let mut content = String::new();
        for (at, entry) in entries.iter().enumerate() {
            let (row, inner) = if entry.group.is_some() {
                self.group(entry, path)
            } else if let Some(number) = group.filter(|_| matches!(&*entry.tag, "UGH" | "UGT")) {
                (bracket(entry, number), format!("{} {number}", entry.tag))
            } else if at == 0 || entry.tag == "BGM" && is_single(entry) {
                let template = self.template(entry, &mut fields);
                (row(entry, Body::Segment(template)), entry.tag.clone())
            } else {
                (self.segment(entry), entry.tag.clone())
            };
            _ = write!(content, "({inner} {:?} {})", entry.status, entry.max);
            rows.push(row);
        }

        let mut named: Vec<_> =
            rows.iter_mut().zip(entries).filter(|it| it.0.name.is_some()).collect();
        let names = choose(&mut fields, named.iter().map(|it| field_candidates(it.1)).collect());
        content += &names.join(" ");
        for ((row, _), name) in named.iter_mut().zip(names) {
            row.name = Some(Word::new(name));
        }
        (rows, content)
    }

    fn group(&mut self, entry: &Entry, path: &[Name]) -> (Row, String) {
        let (own, number) = (name(entry), entry.group.unwrap_or_default());
        let inner_path = [path, std::slice::from_ref(&own)].concat();
        let (rows, content) = self.rows(&entry.entries, entry.group, &inner_path, Scope::default());
        let parent = path.last().cloned().or_else(|| entry.section.map(Name::new));
        let after_parent = parent.map_or_else(|| own.clone(), |parent| parent.before(&own));
        let after_all = path.iter().rev().fold(own.clone(), |name, parent| parent.before(&name));
        let candidates = [
            own.clone(),
            after_parent.clone(),
            after_parent.then("group"),
            after_all.then("group"),
            own.then("group").then(number),
        ];
        let index = self.share(entry, content, &candidates);
        (with_field(row(entry, Body::Group { number: entry.group, rows })), index.to_string())
    }

    fn segment(&mut self, entry: &Entry) -> Row {
        let mut template = self.template(entry, &mut Scope::default());
        if let [Element { slots, optional: false }] = &mut template.elements[..]
            && let [Slot::Field(only)] = &mut slots[..]
            && !only.optional
            && only.count == 1
        {
            only.name = None;
        } else {
            let own = name(entry);
            let candidates = [own.clone(), own.then("segment"), own.then(entry.tag.to_lowercase())];
            self.share(entry, entry.tag.clone(), &candidates);
        }
        with_field(row(entry, Body::Segment(template)))
    }

    fn template(&self, entry: &Entry, fields: &mut Scope) -> Template {
        template(&entry.tag, &self.segments[&entry.tag], fields, entry.span())
    }

    /// Gives the row the struct with this content, which the first such row names.
    fn share(&mut self, entry: &Entry, content: String, candidates: &[Name]) -> usize {
        let index = *self.by_content.entry(content).or_insert_with(|| {
            let candidates = candidates.iter().map(Name::pascal).collect();
            self.structs.push(Struct { is_group: entry.group.is_some(), candidates });
            self.structs.len() - 1
        });
        self.by_position.insert(entry.position.0, index);
        index
    }

    /// Segments choose first, so that their names are the same in every message.
    fn name_structs(&self, message: &str) -> Vec<String> {
        let mut module = Scope::default();
        for name in TAKEN_TYPES.into_iter().chain([message]) {
            module.claim(name);
        }
        let [mut segments, mut groups] = [false, true].map(|is_group| {
            let structs = self.structs.iter().filter(|it| it.is_group == is_group);
            choose(&mut module, structs.map(|it| it.candidates.clone()).collect()).into_iter()
        });
        let names = self.structs.iter();
        names.filter_map(|it| if it.is_group { groups.next() } else { segments.next() }).collect()
    }

    /// States a row's struct where it is not the one that its name gives.
    fn assign(&self, rows: &mut [Row], type_names: &[String]) {
        for row in rows {
            let index = row.position.and_then(|position| self.by_position.get(&position.0));
            let type_name = index.map(|index| &type_names[*index]);
            if names::type_name(row).as_ref() != type_name {
                row.type_name = type_name.map(Word::new);
            }
            if let Body::Group { rows, .. } = &mut row.body {
                self.assign(rows, type_names);
            }
        }
    }
}

fn row(entry: &Entry, body: Body) -> Row {
    Row {
        position: Some(entry.position),
        status: entry.status,
        max: entry.max,
        label: Some(entry.label.clone()).filter(|label| !label.is_empty()),
        ..Row::new(body, entry.span())
    }
}

/// Marks a row as a field, whose name is chosen once its neighbours are known.
fn with_field(row: Row) -> Row {
    Row { name: Some(Word::default()), ..row }
}

/// UGH and UGT stand around a group that could else be mistaken, and hold its number.
fn bracket(entry: &Entry, group: u16) -> Row {
    let slots = vec![Slot::Literal(vec![Word::new(group.to_string())])];
    let elements = vec![Element { optional: false, slots }];
    row(entry, Body::Segment(Template { tag: entry.tag.clone(), elements, span: entry.span() }))
}

fn is_single(entry: &Entry) -> bool {
    entry.status.is_required() && entry.max == 1
}

fn name(entry: &Entry) -> Name {
    match entry.entries.get(1) {
        Some(held) if entry.tag == "UGH" => name(held),
        _ => Name::of_segment(&entry.tag, &entry.label),
    }
}

fn field_candidates(entry: &Entry) -> Vec<String> {
    let own = name(entry);
    let counted = |name: Name| if entry.max > 1 { name.plural() } else { name };
    let plain = counted(own.clone());
    let in_section = entry.section.map_or_else(|| plain.clone(), |it| Name::new(it).before(&plain));
    let candidates = match entry.group {
        Some(number) => [counted(own.then("group")), plain.then(format_args!("sg{number}"))],
        None => [plain.clone(), counted(own.then("segment"))],
    };
    let last = plain.then(entry.position);
    [plain, in_section].into_iter().chain(candidates).chain([last]).map(|it| it.snake()).collect()
}

fn sections() -> CodeList {
    let codes = [("D", "Detail"), ("S", "Summary")].map(|(code, name)| Code {
        code: Word::new(code),
        name: Word::new(name),
        label: Some(format!("{name} section follows")),
    });
    CodeList { name: Word::new(SECTION), codes: codes.into(), ..CodeList::default() }
}

fn labels(segments: &Segments) -> Vec<Label> {
    let values = segments.values().flatten().flat_map(|element| &element.values);
    let mut labels = BTreeMap::new();
    for value in values.filter(|value| !value.label.is_empty()) {
        // A component's label keeps the capitals of words such as UNDG.
        let known = labels.entry(value.number).or_insert(&value.label);
        *known = (*known).min(&value.label);
    }
    labels
        .into_iter()
        .map(|(element, text)| Label { element, code: None, text: text.clone() })
        .collect()
}
