//! Writes a guide as a description, in aligned columns.

use std::fmt::{self, Display, Formatter, Write};

use edimig_codegen::__private::{
    Body, CodeList, FORMAT_VERSION, Field, FieldType, Guide, Label, Row, Rule, Slot, Template, Word,
};

/// Wider cells do not widen their column, so that one long name does not push all rows aside.
const MAX_ALIGNED: usize = 44;

pub(crate) struct Printed<'a>(pub &'a Guide);

impl Display for Printed<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let guide = self.0;
        writeln!(f, "format {FORMAT_VERSION}")?;
        line(f, "", &format!("message {}", guide.identifier.text), guide.label.as_deref())?;
        guide.notes.iter().try_for_each(|note| line(f, "  ", "note", Some(note)))?;
        writeln!(f)?;
        rows(f, &guide.rows, 0)?;
        for list in &guide.code_lists {
            writeln!(f)?;
            code_list(f, list)?;
        }
        if !guide.layouts.is_empty() {
            writeln!(f)?;
        }
        guide.layouts.iter().try_for_each(|layout| writeln!(f, "segment {layout}"))?;
        if !guide.labels.is_empty() {
            writeln!(f)?;
        }
        guide.labels.iter().try_for_each(|it| label(f, "", it))
    }
}

fn rows(f: &mut Formatter<'_>, siblings: &[Row], depth: usize) -> fmt::Result {
    let cells: Vec<_> = siblings.iter().map(|row| [status(row), name(row), body(row)]).collect();
    let [status_width, name_width, body_width] =
        [0, 1, 2].map(|column| width(cells.iter().map(|cells| cells[column].as_str())));
    let indent = "  ".repeat(depth);
    let mut after_block = false;
    for (at, (row, [status, name, body])) in siblings.iter().zip(&cells).enumerate() {
        let is_block = row.children().len() > usize::from(depth > 0) * 3;
        if at > 0 && (is_block || after_block) {
            writeln!(f)?;
        }
        after_block = is_block;
        let position = row.position.map(|position| position.to_string()).unwrap_or_default();
        let cells =
            format!("{position} {status:status_width$} {name:name_width$} {body:body_width$} ");
        line(f, &indent, &cells, row.label.as_deref())?;
        details(f, &format!("{indent}  "), row)?;
        rows(f, row.children(), depth + 1)?;
    }
    Ok(())
}

fn details(f: &mut Formatter<'_>, indent: &str, row: &Row) -> fmt::Result {
    row.notes.iter().try_for_each(|note| line(f, indent, "note", Some(note)))?;
    for rule in &row.rules {
        match rule {
            Rule::Fallback(_) => writeln!(f, "{indent}fallback")?,
            Rule::Unique(field) => writeln!(f, "{indent}unique {}", field.text)?,
            Rule::Only { field, with, codes } => {
                let codes: Vec<_> = codes.iter().map(|it| code(&it.text)).collect();
                writeln!(f, "{indent}only {} with {} {}", field.text, with.text, codes.join(" "))?;
            }
        }
    }
    row.labels.iter().try_for_each(|it| label(f, indent, it))?;
    row.examples.iter().try_for_each(|example| writeln!(f, "{indent}example {}", example.text))
}

fn status(row: &Row) -> String {
    match (&row.body, row.max) {
        (Body::Ordered(_), _) => "ordered".to_owned(),
        (_, 1) => row.status.letter().to_owned(),
        (_, max) => format!("{}*{max}", row.status.letter()),
    }
}

fn name(row: &Row) -> String {
    match (&row.name, &row.type_name) {
        (Some(name), Some(type_name)) => format!("{}:{}", name.text, type_name.text),
        (Some(name), None) => name.text.clone(),
        (None, _) => "-".to_owned(),
    }
}

fn body(row: &Row) -> String {
    match &row.body {
        Body::Segment(it) => template(it),
        Body::Group { number, .. } => format!("SG{}", number.unwrap_or_default()),
        Body::Ordered(_) | Body::Foreign(_) => String::new(),
    }
}

fn template(template: &Template) -> String {
    let mut text = template.tag.clone();
    if text == "UNH" {
        text.push_str("+...");
    }
    for element in &template.elements {
        let slots = element.slots.iter().map(|slot| match slot {
            Slot::Unused => String::new(),
            Slot::Literal(codes) => codes.iter().map(literal).collect::<Vec<_>>().join("|"),
            Slot::Field(it) => field(it),
        });
        let slots = slots.collect::<Vec<_>>().join(":");
        _ = if element.optional { write!(text, "+[{slots}]") } else { write!(text, "+{slots}") };
    }
    text
}

fn literal(code: &Word) -> String {
    let release = |character| "+:|[]{}'? \"#".contains(character).then_some('?');
    code.text.chars().flat_map(|it| release(it).into_iter().chain([it])).collect()
}

fn field(field: &Field) -> String {
    let mut text = field.name.as_ref().map_or("_", |name| &name.text).to_owned();
    if field.optional {
        text.push('?');
    }
    if field.count > 1 {
        _ = write!(text, "*{}", field.count);
    }
    let type_name =
        if let FieldType::Named(name) = &field.ty { Some(name.text.clone()) } else { None };
    let details =
        [field.number.map(|it| it.to_string()), field.format.map(|it| it.to_string()), type_name];
    let details: Vec<_> = details.into_iter().flatten().collect();
    if details.is_empty() {
        format!("{{{text}}}")
    } else {
        format!("{{{text}: {}}}", details.join(" "))
    }
}

fn code_list(f: &mut Formatter<'_>, list: &CodeList) -> fmt::Result {
    let open = if list.open { " open" } else { "" };
    line(f, "", &format!("codes {}{open}", list.name.text), list.label.as_deref())?;
    let code_width = width(list.codes.iter().map(|it| it.code.text.as_str()));
    let name_width = width(list.codes.iter().map(|it| it.name.text.as_str()));
    list.codes.iter().try_for_each(|it| {
        let cells = format!("{:code_width$} {:name_width$}", code(&it.code.text), it.name.text);
        line(f, "  ", &cells, it.label.as_deref())
    })
}

fn label(f: &mut Formatter<'_>, indent: &str, label: &Label) -> fmt::Result {
    let literal = label.code.as_ref().map(|it| format!(" {}", code(it))).unwrap_or_default();
    line(f, indent, &format!("label {}{literal}", label.element), Some(&label.text))
}

fn line(f: &mut Formatter<'_>, indent: &str, cells: &str, label: Option<&str>) -> fmt::Result {
    match label {
        Some(label) => writeln!(f, "{indent}{cells} {}", quoted(label)),
        None => writeln!(f, "{indent}{}", cells.trim_end()),
    }
}

fn code(code: &str) -> String {
    if code.contains([' ', '"', '#']) { quoted(code) } else { code.to_owned() }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn width<'a>(cells: impl Iterator<Item = &'a str>) -> usize {
    cells.map(str::len).filter(|width| *width <= MAX_ALIGNED).max().unwrap_or_default()
}
