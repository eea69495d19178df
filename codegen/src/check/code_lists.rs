//! Each code list must make an enum.

use std::collections::HashMap;

use super::{Context, spelling};
use crate::diagnostic::Diagnostic;
use crate::model::{Code, CodeList, Span};

pub fn check(context: &mut Context<'_>) {
    let mut seen = HashMap::new();
    for list in &context.model.guide.code_lists {
        let (name, span) = (&list.name.text, list.name.span);
        if context.is_derive() {
            check_codes(context, list);
            continue;
        }
        if let Some(other) = seen.insert(name, span) {
            let fault = Diagnostic::new(span, format!("two code lists are named `{name}`"));
            context.report(fault.related(other, "the other list"));
        } else if name == "Text" || name == "Number" {
            context
                .error(span, format!("`{name}` is a built-in type, and cannot name a code list"));
        } else if let Some(fault) = spelling::type_name(name, span) {
            context.report(fault);
        }
        if list.codes.is_empty() {
            let fault = Diagnostic::new(span, format!("the code list `{name}` is empty"));
            context.report(fault.help("indent its codes under it"));
        }
        check_codes(context, list);
    }
}

fn check_codes(context: &mut Context<'_>, list: &CodeList) {
    let (mut codes, mut names) = (HashMap::new(), HashMap::new());
    let is_readable = |it: &&Code| !it.code.text.is_empty() || it.code.span != Span::default();
    for entry @ Code { code, name, .. } in list.codes.iter().filter(is_readable) {
        if let Some(other) = codes.insert(&code.text, code.span) {
            let fault =
                Diagnostic::new(code.span, format!("the code `{}` is listed twice", code.text));
            context.report(fault.related(other, "the other entry"));
        } else if let Some(fault) =
            spelling::code(code).or_else(|| name_fault(context, list, entry))
        {
            context.report(fault);
        } else if let Some(other) = names.insert(&name.text, name.span) {
            let fault = Diagnostic::new(name.span, format!("two codes are named `{}`", name.text));
            context.report(fault.related(other, "the other code"));
        }
    }
}

fn name_fault(
    context: &Context<'_>,
    list: &CodeList,
    Code { code, name, .. }: &Code,
) -> Option<Diagnostic> {
    if context.is_derive() {
        return None;
    }
    if list.open && name.text == "Other" {
        let message = "an open list has a variant `Other` already, for the codes that it lacks";
        return Some(Diagnostic::new(name.span, message));
    }
    let fault = spelling::type_name(&name.text, name.span)?;
    if (name.span, &name.text) != (code.span, &code.text) {
        return Some(fault);
    }
    let fault = Diagnostic::new(code.span, format!("the code `{}` needs a Rust name", code.text));
    Some(fault.help("write one in PascalCase after the code"))
}
