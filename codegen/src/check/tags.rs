//! A tag that no directory has is likely a slip. It is only a warning, since it compiles.

use std::collections::HashSet;

use edimig_syntax::ENVELOPE_TAGS;

use crate::diagnostic::Diagnostic;
use crate::model::{Body, Directory, Resolved, Template};

/// One warning for each unknown tag, at its first row.
pub fn unknown_tags(model: &Resolved<'_>) -> Vec<Diagnostic> {
    let declared = || model.guide.layouts.iter().map(|layout| &*layout.tag);
    let known = || Directory::tags().map(|tag| -> &str { tag }).chain(declared());
    let mut seen: HashSet<_> = known().chain(ENVELOPE_TAGS).collect();
    let templates = model.rows().iter().filter_map(|row| match &row.written.body {
        Body::Segment(template) => Some(template),
        _ => None,
    });
    let unknown = templates.filter(|template| seen.insert(&template.tag));
    let warning = |template: &Template| {
        let (tag, start) = (&template.tag, template.span.start);
        let message = format!("no directory has the tag `{tag}`");
        Diagnostic::new((start..start + tag.len()).into(), message)
            .help(format!("if it is meant, declare it by the line `segment {tag}`"))
            .suggest(tag, known())
    };
    unknown.take(super::MAX_SUGGESTIONS).map(warning).collect()
}
