//! The second stage: finds all that would make generated code wrong.

use crate::diagnostic::Diagnostic;
use crate::model::{FieldType, Guide, Row};

/// Every fault of a guide.
pub fn check(guide: &Guide) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    let mut rows: Vec<&Row> = guide.rows.iter().collect();
    while let Some(row) = rows.pop() {
        rows.extend(row.children());
        let crate::model::Body::Segment(template) = &row.body else { continue };
        for field in template.fields() {
            if let FieldType::Named(name) = &field.ty
                && !["Text", "Number"].contains(&name.text.as_str())
                && guide.code_list(&name.text).is_none()
            {
                faults
                    .push(Diagnostic::new(name.span, format!("unknown code list `{}`", name.text)));
            }
        }
    }
    faults
}
