//! Leaves out the examples that contradict their own guide: each would be a failing test.

use edimig_codegen::__private::{Guide, Resolved, Word, check_example};
use edimig_syntax::split_segment;

use crate::lower::placed_segments;
use crate::report::{Notices, excerpt};
use crate::table::Table;

/// `guide` is what `table` was lowered to.
pub(crate) fn drop_invalid(table: &Table, guide: &mut Guide, notices: &mut Notices) {
    let model = Resolved::new(guide);
    let verdicts = model.rows().iter().flat_map(|row| {
        row.examples.iter().map(|Word { text, .. }| {
            check_identifier(model.guide, text).and(check_example(&model, row.id, text))
        })
    });
    let mut verdicts = verdicts.collect::<Vec<_>>().into_iter();
    for (row, place) in placed_segments(table, &mut guide.rows) {
        row.examples.retain(|example| {
            let Some(Err(reason)) = verdicts.next() else { return true };
            let (example, reason) = (excerpt(&example.text), excerpt(&reason));
            notices.warn(place, format!("the example `{example}` is left out: {reason}"));
            false
        });
    }
}

/// UNH's row does not hold the identifier, which examples tend to keep from an older version.
fn check_identifier(guide: &Guide, example: &str) -> Result<(), String> {
    match split_segment(example).as_deref() {
        Some([tag, _, identifier, ..])
            if *tag == ["UNH"] && identifier.join(":") != guide.identifier.text =>
        {
            Err(format!("its identifier is not {}", guide.identifier.text))
        }
        _ => Ok(()),
    }
}
