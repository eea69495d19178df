//! Fills the compiler's model from a type and its attributes.
//!
//! A faulty part becomes a row that the checks cannot see into, so that one mistake gives one error.

mod enums;
mod row;
mod slots;
mod structs;
mod template;

use edimig_codegen::__private::{Body, Guide, Row, Status, Word, read_layout};
use heck::ToSnakeCase;
use proc_macro2::Ident;

pub use self::enums::{code_list, message_enum, ordered};
pub use self::structs::{group, message, segment};
use crate::attr::Keys;
use crate::context::Context;

/// Takes the keys that hold for all templates of a type.
fn directory(context: &mut Context, guide: &mut Guide, keys: &mut Keys) {
    guide.labels = keys.element_labels(context);
    for text in keys.texts("layout") {
        match read_layout(&context.text(&text)) {
            Ok(layout) if guide.layouts.iter().any(|other| other.tag == layout.tag) => {
                context.error(text.span(), format!("{} has two layouts", layout.tag));
            }
            Ok(layout) => guide.layouts.push(layout),
            Err(fault) => context.report(fault),
        }
    }
}

/// The row that stands for a derived segment, group or ordered position.
fn own_row(context: &mut Context, name: &Ident, body: Body) -> Row {
    let span = context.place(name.span());
    let name = Some(Word { text: name.to_string().to_snake_case(), span });
    // Its parents decide the status. Being optional lets it do without fields.
    Row { name, status: Status::Optional, ..Row::new(body, span) }
}
