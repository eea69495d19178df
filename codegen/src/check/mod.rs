//! The second stage: finds all that would make generated code wrong, or not compile.
//!
//! Each file has one concern. All of them pass over what the model cannot see: a derive's foreign
//! types, and what the reader has reported as unreadable.

mod code_lists;
mod example;
mod fields;
mod identifier;
mod rules;
mod slots;
mod spelling;
mod structure;
mod swallowing;
mod types;
mod variants;

use std::collections::{HashMap, HashSet};

pub use example::check_example;

use crate::diagnostic::Diagnostic;
use crate::model::{
    Body, CodeList, Directory, Guide, Place, Row, SegmentLayout, Span, Template, resolve_in,
};

/// Every fault of a description's guide, in the order of their places.
pub fn check(guide: &Guide) -> Vec<Diagnostic> {
    let mut context = Context::new(guide, FrontEnd::Description);
    check_content(&mut context);
    swallowing::check(&mut context);
    types::check(&mut context);
    context.finish()
}

/// The same for a derive's guide.
pub fn check_derived(guide: &Guide) -> Vec<Diagnostic> {
    let mut context = Context::new(guide, FrontEnd::Derive);
    check_content(&mut context);
    if context.diagnostics.is_empty() {
        example::check_all(&mut context);
    }
    context.finish()
}

fn check_content(context: &mut Context<'_>) {
    identifier::check(context);
    code_lists::check(context);
    structure::check(context);
    slots::check(context);
    rules::check(context);
    variants::check(context);
    fields::check(context);
}

/// What a guide was written as.
#[derive(Clone, Copy, PartialEq)]
enum FrontEnd {
    Description,
    /// Its names are rustc's to check.
    Derive,
}

/// The guide, indexed so that checking stays linear, and the faults found so far.
struct Context<'a> {
    guide: &'a Guide,
    front_end: FrontEnd,
    layouts: HashMap<&'a str, &'a SegmentLayout>,
    code_lists: HashMap<&'a str, &'a CodeList>,
    /// Every code, with the address of its list.
    codes: HashSet<(*const CodeList, &'a str)>,
    diagnostics: Vec<Diagnostic>,
    reported: HashSet<(usize, usize)>,
}

impl<'a> Context<'a> {
    fn new(guide: &'a Guide, front_end: FrontEnd) -> Self {
        // Reversed, so that the first of two with one name wins, as in the model's own look-ups.
        let code_lists = guide.code_lists.iter().rev().map(|list| (&*list.name.text, list));
        let layouts = guide.layouts.iter().rev().map(|layout| (&*layout.tag, layout));
        let codes = guide.code_lists.iter().flat_map(|list| {
            list.codes.iter().map(|entry| (std::ptr::from_ref(list), &*entry.code.text))
        });
        Self {
            guide,
            front_end,
            layouts: layouts.collect(),
            code_lists: code_lists.collect(),
            codes: codes.collect(),
            diagnostics: Vec::new(),
            reported: HashSet::new(),
        }
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        self.diagnostics
    }

    fn is_derive(&self) -> bool {
        self.front_end == FrontEnd::Derive
    }

    /// Advice in the terms that the guide was written in.
    fn advice<T>(&self, description: T, derive: T) -> T {
        if self.is_derive() { derive } else { description }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.reported.insert((diagnostic.span.start, diagnostic.span.end));
        self.diagnostics.push(diagnostic);
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(span, message));
    }

    /// Whether this very part has a fault already, from which another would only follow.
    fn is_faulty(&self, span: Span) -> bool {
        self.reported.contains(&(span.start, span.end))
    }

    fn directory(&self, tag: &str) -> Directory<'a> {
        Directory::with(self.layouts.get(tag).map_or(&[], |layout| std::slice::from_ref(layout)))
    }

    fn resolve(&self, template: &'a Template) -> Vec<Place<'a>> {
        let code_list = |name: &str| self.code_lists.get(name).copied();
        resolve_in(self.directory(&template.tag), code_list, template)
    }

    fn has_code(&self, list: &CodeList, code: &str) -> bool {
        self.codes.contains(&(std::ptr::from_ref(list), code))
    }

    /// Every row in the description's order, with the row that it stands under.
    fn rows(&self) -> Vec<(&'a Row, Option<&'a Row>)> {
        let mut pending: Vec<_> = self.guide.rows.iter().rev().map(|row| (row, None)).collect();
        let next = || {
            let (row, parent) = pending.pop()?;
            pending.extend(row.children().iter().rev().map(|child| (child, Some(row))));
            Some((row, parent))
        };
        std::iter::from_fn(next).collect()
    }

    /// The rows of the message and of each group.
    fn sequences(&self) -> Vec<&'a [Row]> {
        let rows = self.rows().into_iter();
        let groups = rows.filter(|(row, _)| matches!(row.body, Body::Group { .. }));
        [&*self.guide.rows].into_iter().chain(groups.map(|(row, _)| row.children())).collect()
    }
}

fn is_ordered(row: &Row) -> bool {
    matches!(row.body, Body::Ordered(_))
}

fn share_position(left: &Row, right: &Row) -> bool {
    left.position.is_some() && left.position == right.position
}
