//! Reads a code list.

use super::Faults;
use super::cursor::Cursor;
use super::nesting::Line;
use crate::model::{Code, CodeList};

/// Reads what follows `codes`, and the lines under it.
pub fn read_code_list(
    line: &Line<'_>,
    mut cursor: Cursor<'_>,
    faults: &mut Faults,
) -> Option<CodeList> {
    let name = faults.ok(cursor.required_word("the code list's name"));
    let open = cursor.keyword("open");
    let label = name.as_ref().and_then(|_| cursor.final_label(faults));
    let mut codes = Vec::new();
    read_codes(&line.children, &mut codes, faults);
    Some(CodeList { name: name?, open, label, codes })
}

fn read_codes(lines: &[Line<'_>], codes: &mut Vec<Code>, faults: &mut Faults) {
    for line in lines {
        let mut cursor = Cursor::new(line);
        // An unreadable line leaves an entry without a place, which the checks pass over.
        codes.push(faults.ok(cursor.code()).map_or_else(Code::default, |code| {
            let name = cursor.word().unwrap_or_else(|| code.clone());
            Code { code, name, label: cursor.final_label(faults) }
        }));
        faults.report_children(line);
        read_codes(&line.children, codes, faults);
    }
}
