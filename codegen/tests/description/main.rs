//! The compiler's front half: reading, resolving, naming and checking, and the `Builder`.

mod builder;
mod documents;
mod examples;
mod limits;
mod model;
mod mutations;
mod saved;
mod valid;

use edimig_codegen::__private::{Guide, Row, load};

const EVERY_CONSTRUCT: &str = include_str!("every-construct.mig");
const HEADER: &str = "message REQOTE:D:10A:UN:1\n";

fn guide(text: &str) -> Guide {
    load("test.mig", text.as_bytes()).unwrap()
}

fn errors(bytes: impl AsRef<[u8]>) -> String {
    load("test.mig", bytes.as_ref()).map(drop).unwrap_err().to_string()
}

/// The first row with this name, at any depth.
fn row<'a>(guide: &'a Guide, name: &str) -> &'a Row {
    fn find<'a>(rows: &'a [Row], name: &str) -> Option<&'a Row> {
        rows.iter().find_map(|row| {
            let matches = row.name.as_ref().is_some_and(|it| it.text == name);
            if matches { Some(row) } else { find(row.children(), name) }
        })
    }
    find(&guide.rows, name).expect(name)
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
