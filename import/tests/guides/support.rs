//! Writes small guides in BDEW's two formats.

use std::fmt::Write as _;
use std::io::{Cursor, Write as _};

use edimig_import::{Description, Imported, Notice, Options, diff, import};

const HEADER: &str = "
0010 UNH M 1 0 Kopf
  0062 M an..14 Nachrichten-Referenznummer
  S009 M - Kennung
    0065 M an..6 Typ = REQOTE Anfrage
    0052 M an..3 Version = D Entwurf
    0054 M an..3 Freigabe = 10A Ausgabe
    0051 M an..2 Organisation = UN UN
    0057 R an..6 Anwendungscode = 9.9 Version";
const TRAILER: &str = "
9990 UNT M 1 0 Ende
  0074 M n..6 Anzahl
  0062 M an..14 Nachrichten-Referenznummer";

/// Writes an outline as XML, between UNH and UNT. Its lines are
///
/// - `position tag status maximum level name` for a segment or group, nested by their levels;
/// - `id status format name = code name | code name` for an element, indented under its segment
///   or composite. An outline that begins with elements adds them to UNH;
/// - `@Attribute text` for a further attribute of the line above.
pub fn xml(outline: &str) -> String {
    let mut xml = String::from("<?xml version=\"1.0\"?>\n<M_REQOTE>");
    // Each open element with the depth at which the next line closes it.
    let mut open: Vec<(usize, String)> = Vec::new();
    let (mut at_first_segment, mut tag_end) = (false, 0);
    for line in [HEADER, outline, TRAILER].iter().flat_map(|part| part.lines()) {
        let text = escape(line.trim());
        if let Some((name, value)) = text.strip_prefix('@').and_then(|it| it.split_once(' ')) {
            xml.insert_str(tag_end, &format!(" {name}=\"{value}\""));
            continue;
        }
        let indent = line.len() - line.trim_start().len();
        let (text, codes) = text.split_once(" = ").unwrap_or((&text, ""));
        let words: Vec<_> = text.splitn(if indent == 0 { 6 } else { 4 }, ' ').collect();
        let (depth, name, attributes) = match words[..] {
            [position, tag, status, max, level, name] => {
                let is_group = tag.starts_with("SG");
                let opens = std::mem::replace(&mut at_first_segment, is_group);
                let attributes = format!(
                    "Name=\"{name}\" Counter=\"{position}\" Level=\"{level}\" \
                     MaxRep_Specification=\"{max}\" Status_Specification=\"{status}\""
                );
                let depth = level.parse::<usize>().unwrap().max(1) + usize::from(opens);
                (depth, format!("{}_{tag}", if is_group { 'G' } else { 'S' }), attributes)
            }
            [id, status, format, name] => {
                let attributes = format!(
                    "Name=\"{name}\" Status_Specification=\"{status}\" \
                     Format_Specification=\"{format}\""
                );
                let kind = if id.starts_with(char::is_alphabetic) { 'C' } else { 'D' };
                (1000 + indent, format!("{kind}_{id}"), attributes)
            }
            [""] => continue,
            _ => panic!("faulty outline: {line}"),
        };
        while let Some((_, name)) = open.pop_if(|(open, _)| *open >= depth) {
            write!(xml, "</{name}>").unwrap();
        }
        write!(xml, "\n<{name} {attributes}>").unwrap();
        tag_end = xml.len() - 1;
        for (code, name) in codes.split(" | ").filter_map(|code| code.split_once(' ')) {
            write!(xml, "<Code Name=\"{name}\">{code}</Code>").unwrap();
        }
        open.push((depth, name));
    }
    open.iter().rev().for_each(|(_, name)| write!(xml, "</{name}>").unwrap());
    xml + "</M_REQOTE>"
}

/// Writes a Word file with a table row for each line, and a new table after each empty one.
///
/// `|` parts cells, `¶` paragraphs, `→` is a tab and `¬` a soft hyphen.
/// A paragraph that begins with `*` is bold,
/// with `_` italic, with `~` struck out, with `%` hidden, and with `>` indented, or a little less
/// with `<`. One that begins with `-` was deleted, as a tracked change.
pub fn docx(rows: &str) -> Vec<u8> {
    zip("word/document.xml", main_part(rows).as_bytes())
}

/// The XML inside [`docx`].
pub fn main_part(rows: &str) -> String {
    let paragraph = |text: &str| {
        let (indent, style) = match text.chars().next() {
            Some('>') => (144, ""),
            Some('<') => (139, ""),
            Some('%') => (64, "<w:vanish/>"),
            Some('*') => (64, "<w:b/>"),
            Some('_') => (64, "<w:i/>"),
            Some('~') => (64, "<w:strike/>"),
            _ => (64, ""),
        };
        let change = if text.starts_with('-') { "del" } else { "smartTag" };
        let text = escape(text.trim_start_matches(['>', '<', '*', '_', '~', '%', '-']));
        let text = text.replace('¬', "</w:t><w:softHyphen/><w:t>");
        let text = text.replace('→', "</w:t><w:tab/><w:t>");
        format!(
            "<w:p><w:pPr><w:ind w:left=\"{indent}\"/></w:pPr>\
             <w:{change}><w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r></w:{change}></w:p>"
        )
    };
    let cell =
        |text: &str| format!("<w:tc>{}</w:tc>", text.split('¶').map(paragraph).collect::<String>());
    let row =
        |text: &str| format!("<w:tr>{}</w:tr>", text.split('|').map(cell).collect::<String>());
    let table =
        |text: &str| format!("<w:tbl>{}</w:tbl>", text.lines().map(row).collect::<String>());
    let body: String = rows.trim().split("\n\n").map(table).collect();
    format!("<w:document xmlns:w=\"urn:word\"><w:body>{body}</w:body></w:document>")
}

pub fn zip(name: &str, content: &[u8]) -> Vec<u8> {
    zip_of(&[(name, content)])
}

pub fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

#[track_caller]
pub fn imported(file: impl AsRef<[u8]>) -> Imported {
    import("guide", file.as_ref(), &Options::new()).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn refusal(file: impl AsRef<[u8]>) -> String {
    import("guide", file.as_ref(), &Options::new()).unwrap_err().to_string()
}

/// A description of the same version as [`xml`] writes.
pub fn description(rows: &str) -> Description {
    Description::new("old.mig", format!("message REQOTE:D:10A:UN:9.9\n{rows}"))
}

#[track_caller]
pub fn changes(old: &Description, new: &Description) -> Vec<String> {
    let changes = diff(old, new).unwrap_or_else(|error| panic!("{error}"));
    changes.iter().map(|change| format!("{:?} {change}", change.kind())).collect()
}

/// Asserts that the description has these lines in this order, whatever their alignment. A line
/// may leave out its label.
#[track_caller]
pub fn assert_lines(imported: &Imported, expected: &str) {
    let tidy = |line: &str| {
        let indent = &line[..line.len() - line.trim_start().len()];
        format!("{indent}{}", line.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    let mut lines = imported.description.lines().map(tidy);
    for wanted in expected.lines().filter(|line| !line.is_empty()).map(tidy) {
        let found = lines.any(|line| line == wanted || line.starts_with(&format!("{wanted} \"")));
        assert!(found, "no `{wanted}` in its place in\n{}", imported.description);
    }
}

/// Asserts that there is one notice for each text, and that it holds that text.
#[track_caller]
pub fn assert_notices(notices: &[Notice], expected: &[&str]) {
    let notices: Vec<_> = notices.iter().map(ToString::to_string).collect();
    let fit = notices.iter().zip(expected).all(|(notice, text)| notice.contains(text));
    assert!(fit && notices.len() == expected.len(), "expected {expected:#?}, found {notices:#?}");
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in `{text}`");
}
