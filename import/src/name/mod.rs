//! Decides how a table appears in Rust, and names it from the guide's labels.
//!
//! What `like` has carried over stays, wherever the new guide allows.

mod codes;
pub(crate) mod dates;
mod fields;
pub(crate) mod scope;
mod shape;
mod types;
mod words;

use self::words::Words;
use crate::report::Notices;
use crate::table::{Row, Table};

pub(crate) fn name(table: &mut Table, notices: &mut Notices) {
    shape::shape(&mut table.rows, notices);
    fields::name_fields(&mut table.rows);
    types::name_types(table, notices);
}

fn row_words(row: &Row) -> Words {
    // Some groups are only named by what they hold: "LIN-PIA-SG28".
    let is_tag = |part: &str| part.starts_with("SG") || edimig_syntax::is_tag(part.as_bytes());
    let lists_tags = row.is_group()
        && row.label.starts_with(&row.first_segment().tag)
        && row.label.split('-').all(|part| is_tag(part.trim()));
    let own = if lists_tags { Words::default() } else { Words::short(&row.label) };
    own.or(|| row.rows().first().map_or_else(|| Words::full(&row.title()), row_words))
}
