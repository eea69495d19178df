//! The second stage: finds all that would make generated code wrong, or not compile.
//!
//! Each file has one concern. All of them pass over what the model cannot see: a derive's foreign
//! types, and what the reader has reported as unreadable.

mod code_lists;
mod example;
mod fields;
mod identifier;
mod overlap;
mod repeated_text;
mod rules;
mod slots;
mod spelling;
mod structure;
mod swallowing;
mod tags;
mod types;
mod variants;

use std::collections::HashSet;

pub use example::check_example;
pub use tags::unknown_tags;

use self::overlap::Overlaps;
use crate::diagnostic::Diagnostic;
use crate::model::{Body, Guide, Resolved, ResolvedRow, RowId, Span, Word};

/// Each suggestion takes a look at all names, so only the first faults get one.
const MAX_SUGGESTIONS: usize = 100;

/// Every fault of a description's guide, in the order of their places.
pub fn check(guide: &Guide) -> Vec<Diagnostic> {
    let model = Resolved::new(guide);
    let mut context = Context::new(&model, FrontEnd::Description);
    check_content(&mut context);
    swallowing::check(&mut context);
    types::check(&mut context);
    repeated_text::check(&mut context);
    context.finish()
}

/// Every fault of a derive's guide, in the order of their places.
pub fn check_derived(guide: &Guide) -> Vec<Diagnostic> {
    let model = Resolved::new(guide);
    let mut context = Context::new(&model, FrontEnd::Derive);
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

/// The guide, and the faults found so far.
struct Context<'a> {
    model: &'a Resolved<'a>,
    front_end: FrontEnd,
    diagnostics: Vec<Diagnostic>,
    reported: HashSet<(usize, usize)>,
    overlaps: Overlaps<'a>,
}

impl<'a> Context<'a> {
    fn new(model: &'a Resolved<'a>, front_end: FrontEnd) -> Self {
        Self {
            model,
            front_end,
            diagnostics: Vec::new(),
            reported: HashSet::new(),
            overlaps: Overlaps::default(),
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

    /// The fault of an unknown `name`, with the nearest of those that are `known`.
    fn unknown<'n>(
        &self,
        fault: Diagnostic,
        name: &Word,
        known: impl IntoIterator<Item = &'n str>,
    ) -> Diagnostic {
        if self.diagnostics.len() < MAX_SUGGESTIONS {
            fault.suggest(&name.text, known)
        } else {
            fault
        }
    }

    /// Whether this very part has a fault already, from which another would only follow.
    fn is_faulty(&self, span: Span) -> bool {
        self.reported.contains(&(span.start, span.end))
    }

    /// The rows that stand directly in `scope`.
    fn rows_in(&self, scope: Option<RowId>) -> Vec<&'a ResolvedRow<'a>> {
        self.model.children(scope).iter().map(|row| &self.model[*row]).collect()
    }

    /// The rows of the message and of each group.
    fn sequences(&self) -> Vec<Vec<&'a ResolvedRow<'a>>> {
        let groups = self.model.rows().iter().filter(|row| matches!(row.body, Body::Group { .. }));
        let scopes = [None].into_iter().chain(groups.map(|group| Some(group.id)));
        scopes.map(|scope| self.rows_in(scope)).collect()
    }
}
