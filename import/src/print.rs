//! Writes a guide as a description.

use std::fmt::{self, Display, Formatter};

use edimig_codegen::__private::{
    Body, CodeList, FORMAT_VERSION, Guide, Label, Row, Rule, format_description,
};

/// A guide in the layout that `edimig fmt` gives.
pub(crate) struct Printed<'a>(pub &'a Guide);

impl Display for Printed<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = Unaligned(self.0).to_string();
        // What cannot be read is reported when the description is checked.
        f.write_str(&format_description(&text).unwrap_or(text))
    }
}

struct Unaligned<'a>(&'a Guide);

impl Display for Unaligned<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let guide = self.0;
        writeln!(f, "format {FORMAT_VERSION}")?;
        line(f, "", &format!("message {}", guide.identifier.text), guide.label.as_deref())?;
        guide.notes.iter().try_for_each(|note| line(f, "  ", "note", Some(note)))?;
        guide.in_force.from.iter().try_for_each(|day| writeln!(f, "in force from {day}"))?;
        if guide.boxed {
            writeln!(f, "boxed")?;
        }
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
    let indent = "  ".repeat(depth);
    let mut after_block = false;
    for (at, row) in siblings.iter().enumerate() {
        let is_block = row.children().len() > usize::from(depth > 0) * 3;
        if at > 0 && (is_block || after_block) {
            writeln!(f)?;
        }
        after_block = is_block;
        let position = row.position.map(|position| position.to_string()).unwrap_or_default();
        let cells = format!("{position} {} {} {}", status(row), name(row), body(row));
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
        Body::Segment(it) => it.to_string(),
        Body::Group { number, .. } => format!("SG{}", number.unwrap_or_default()),
        Body::Ordered(_) | Body::Foreign(_) => String::new(),
    }
}

fn code_list(f: &mut Formatter<'_>, list: &CodeList) -> fmt::Result {
    let open = if list.open { " open" } else { "" };
    line(f, "", &format!("codes {}{open}", list.name.text), list.label.as_deref())?;
    list.codes.iter().try_for_each(|it| {
        let cells = format!("{} {}", code(&it.code.text), it.name.text);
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
