//! The compiler's front half: reading, resolving, naming and checking, and the `Builder`.

mod builder;
mod examples;
mod format;
mod limits;
mod model;
mod mutations;
mod saved;
mod slips;
mod valid;

use edimig_codegen::__private::{Guide, Resolved, ResolvedRow, load};

const EVERY_CONSTRUCT: &str = include_str!("every-construct.mig");
const HEADER: &str = "message REQOTE:D:10A:UN:1\n";

fn guide(text: &str) -> Guide {
    load("test.mig", text.as_bytes()).unwrap()
}

fn errors(bytes: impl AsRef<[u8]>) -> String {
    load("test.mig", bytes.as_ref()).map(drop).unwrap_err().to_string()
}

/// The first row with this name, at any depth.
fn row<'m, 'a>(model: &'m Resolved<'a>, name: &str) -> &'m ResolvedRow<'a> {
    let has_name = |row: &&ResolvedRow<'_>| row.name.as_ref().is_some_and(|it| it.text == name);
    model.rows().iter().find(has_name).expect(name)
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
