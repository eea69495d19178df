//! Writes small handbooks for `offer.mig` in BDEW's XML.

use std::fmt::Write as _;

use edimig_import::Description;
use edimig_import::handbook::{Imported, Options, import};

/// Writes an outline as XML. Indentation nests its lines, and ` | ` comes before a cell.
///
/// - `case 1 label` begins a use case, and `case - label` one without a number.
/// - `SG27 label` is a group, and `LIN label` a segment.
/// - `1082` is a data element; `:3055` is one in the composite of the line before.
/// - `=Y7` is a code.
/// - `[1] sentence` and `[1P] conditions` are definitions.
pub fn xml(outline: &str) -> String {
    let (mut cases, mut sentences, mut packages) = (String::new(), String::new(), String::new());
    let mut open: Vec<(usize, String)> = Vec::new();
    let lines: Vec<_> = outline.lines().filter(|line| !line.trim().is_empty()).collect();
    for line in lines {
        let text = line.trim().replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        let (text, cell) = text.split_once(" | ").unwrap_or((&text, ""));
        let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
        if word.ends_with("P]") {
            write!(packages, "\n<Paket Nummer=\"{word}\">{rest}</Paket>").unwrap();
            continue;
        } else if word.starts_with('[') {
            write!(sentences, "\n<Bedingung Nummer=\"{word}\">{rest}</Bedingung>").unwrap();
            continue;
        }
        // A composite lies between its segment and its components.
        let depth = 2 * (line.len() - line.trim_start().len()) + usize::from(word.starts_with(':'));
        while let Some((_, end)) = open.pop_if(|(open, _)| *open >= depth) {
            cases += &end;
        }
        let status = format!("AHB_Status=\"{}\"", cell.replace(" / ", "&#13;&#10;"));
        let mut begin = |depth, start: String, end: String| {
            cases += &start;
            open.push((depth, end));
        };
        if word == "case" {
            let (number, label) = rest.split_once(' ').unwrap_or((rest, ""));
            let number = number.trim_matches('-');
            let start = format!(
                "\n<AWF Pruefidentifikator=\"{number}\" Beschreibung=\"{label}\"><M_QUOTES>"
            );
            begin(depth, start, "</M_QUOTES></AWF>".to_owned());
        } else if let Some(code) = word.strip_prefix('=') {
            begin(depth, format!("\n<Code {status}>{code}"), "</Code>".to_owned());
        } else if let Some(element) = word.strip_prefix(':') {
            begin(depth, format!("\n<D_{element} {status}>"), format!("</D_{element}>"));
        } else if word.starts_with(|it: char| it.is_ascii_digit()) {
            begin(depth, "<C_C000>".to_owned(), "</C_C000>".to_owned());
            begin(depth + 1, format!("\n<D_{word} {status}>"), format!("</D_{word}>"));
        } else {
            let name = format!("{}_{word}", if word.starts_with("SG") { 'G' } else { 'S' });
            begin(depth, format!("\n<{name} Name=\"{rest}\" {status}>"), format!("</{name}>"));
        }
    }
    open.iter().rev().for_each(|(_, end)| cases += end);
    format!(
        "<AHB Versionsnummer=\"7.1\">{cases}<Bedingungen>{sentences}</Bedingungen><Pakete>{packages}</Pakete></AHB>"
    )
}

pub fn guide() -> Description {
    Description::new("offer.mig", include_str!("offer.mig"))
}

#[track_caller]
pub fn imported_with(outline: &str, options: &Options) -> Imported {
    import("book.xml", xml(outline).as_bytes(), &guide(), options)
        .unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn imported(outline: &str) -> Imported {
    imported_with(outline, &Options::new())
}

#[track_caller]
pub fn refusal(xml: impl AsRef<[u8]>) -> String {
    import("book.xml", xml.as_ref(), &guide(), &Options::new()).unwrap_err().to_string()
}

/// The lines of a rules file, without alignment, hashes and empty lines.
pub fn lines(rules: &str) -> Vec<String> {
    let tidy = |line: &str| {
        let words: Vec<_> = line.split_whitespace().filter(|word| !word.starts_with('@')).collect();
        format!("{}{}", &line[..line.len() - line.trim_start().len()], words.join(" "))
    };
    rules.lines().filter(|line| !line.is_empty()).map(tidy).collect()
}

/// Asserts that these are all the file's cells.
#[track_caller]
pub fn assert_cells(imported: &Imported, expected: &str) {
    let others = [
        "format ",
        "handbook ",
        "use case ",
        "package ",
        "condition ",
        "constraint ",
        "repetition ",
    ];
    let mut cells = lines(&imported.rules);
    cells.retain(|line| !others.iter().any(|start| line.starts_with(start)));
    assert_eq!(cells, lines(expected), "{}", imported.rules);
}

#[track_caller]
pub fn assert_line(imported: &Imported, line: &str) {
    assert!(
        lines(&imported.rules).iter().any(|it| it == line),
        "no `{line}` in\n{}",
        imported.rules
    );
}

/// A use case whose optional date of the header has this cell.
pub fn with_due(cell: &str) -> String {
    format!("case 1\n DTM | {cell}\n  2005\n   =Y1 | X\n  :2380 | X\n")
}

/// A use case with one ware, in which `rows` stand, indented by two blanks.
pub fn with_ware(rows: &str) -> String {
    format!("case 1\n SG27 | Muss\n  LIN | Muss\n   1082 | X\n   1229\n    =Y7 | X\n{rows}\n")
}
