//! Splits a readable line of a description into the parts that are aligned.

use crate::model::{Position, Word};
use crate::read::{Cursor, Line, digits, read_template};

/// What a line is, as far as its layout goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Row,
    /// An entry of a code list.
    Code,
    /// A line that starts with a keyword.
    Other,
}

#[derive(Debug)]
pub struct Cells<'a> {
    pub kind: Kind,
    /// A row's position, status, name and body; a code and its name; or all of another line.
    pub columns: Vec<String>,
    /// The label of a row or code, in its quotes.
    pub label: Option<&'a str>,
    /// From its `#` on.
    pub comment: Option<&'a str>,
}

impl<'a> Cells<'a> {
    pub fn of(line: &Line<'a>, kind: Kind) -> Self {
        let mut cursor = Cursor::new(line);
        let written =
            |word: Word| &line.text[word.span.start - line.offset..word.span.end - line.offset];
        let next = |cursor: &mut Cursor<'_>| cursor.code().ok().map(written);
        let columns = match kind {
            Kind::Row => row(&mut cursor),
            Kind::Code => {
                let code = next(&mut cursor).map(str::to_owned);
                code.into_iter().chain(cursor.word().map(|name| name.text)).collect()
            }
            Kind::Other if cursor.keyword("example") => {
                vec![format!("example {}", cursor.remainder().unwrap_or_default().text)]
            }
            Kind::Other => vec![Vec::from_iter(std::iter::from_fn(|| next(&mut cursor))).join(" ")],
        };
        Self { kind, columns, label: next(&mut cursor), comment: cursor.remainder().map(written) }
    }
}

fn row(cursor: &mut Cursor<'_>) -> Vec<String> {
    let [position, status, name] = [(); 3].map(|()| cursor.word().unwrap_or_default().text);
    let position = digits(&position).map_or(position, |number| Position(number).to_string());
    let status = status.strip_suffix("*1").map(str::to_owned).unwrap_or(status);
    let body = cursor.template().map(|Word { text, .. }| {
        // A group's number is no template, and stays as it is.
        read_template(&text, 0).map_or(text, |template| template.to_string())
    });
    [position, status, name].into_iter().chain(body).collect()
}
