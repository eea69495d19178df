//! The message identifier must fit UNH, and give Rust names.

use super::Context;
use crate::diagnostic::Diagnostic;
use crate::model::{Directory, Guide};
use crate::names;

pub fn check(context: &mut Context<'_>) {
    let identifier = &context.model.guide.identifier;
    // The reader has reported a missing one, and a derived group has none.
    if !identifier.text.is_empty()
        && let Err(message) = validate(context.model.guide)
    {
        let help = "an identifier is type, version, release, agency and the guide's version, \
            as in `REQOTE:D:10A:UN:1.1c`";
        context.report(Diagnostic::new(identifier.span, message).help(help));
    }
}

fn validate(guide: &Guide) -> Result<(), String> {
    const ELEMENT: usize = 3;
    let parts: Vec<_> = guide.identifier.text.split(':').collect();
    if !(4..=5).contains(&parts.len()) {
        return Err(format!("an identifier has 4 or 5 parts, not {}", parts.len()));
    }
    let directory = Directory::default();
    for (component, part) in (1..).zip(parts) {
        let format =
            directory.slot("UNH", ELEMENT, component).number.and_then(|it| directory.format(it));
        if part.is_empty() {
            return Err(format!("part {component} of the identifier is empty"));
        } else if !part.bytes().all(|byte| byte.is_ascii_graphic() && !b"+?'".contains(&byte)) {
            return Err(format!("`{part}` must be printable ASCII without service characters"));
        } else if let Some(format) = format.filter(|format| !format.allows_length(part.len())) {
            return Err(format!("`{part}` is too long for its format in UNH, {format}"));
        }
    }
    let (message_type, version) = (guide.message_type(), guide.version());
    let name = names::message_struct(guide);
    if !names::is_pascal_case(&name) || names::is_keyword(&name) {
        return Err(format!("the type `{message_type}` gives no name for a Rust struct"));
    }
    if !version.bytes().any(|byte| byte.is_ascii_alphanumeric()) {
        return Err(format!("the version `{version}` needs a letter or digit to name a module"));
    }
    Ok(())
}
