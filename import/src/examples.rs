//! Leaves out the examples that contradict their own guide: each would be a failing test.

use edimig_codegen::__private::{self as model, Body, Guide, check_example};
use edimig_syntax::split_segment;

use crate::report::{Notices, excerpt};
use crate::table::{Table, walk};

/// `guide` is what `table` was lowered to, so both have the same segments in the same order.
pub(crate) fn drop_invalid(table: &Table, guide: &mut Guide, notices: &mut Notices) {
    let mut places = Vec::new();
    walk(&table.rows, &mut |row| places.extend(row.segment().map(|_| &row.place)));
    let mut rows = std::mem::take(&mut guide.rows);
    for (row, place) in segments(&mut rows).into_iter().zip(places) {
        for example in std::mem::take(&mut row.examples) {
            match check_identifier(guide, &example.text).and(check_example(
                guide,
                row,
                &example.text,
            )) {
                Ok(()) => row.examples.push(example),
                Err(reason) => {
                    let (example, reason) = (excerpt(&example.text), excerpt(&reason));
                    notices.warn(place, format!("the example `{example}` is left out: {reason}"));
                }
            }
        }
    }
    guide.rows = rows;
}

fn segments(rows: &mut [model::Row]) -> Vec<&mut model::Row> {
    let segments = rows.iter_mut().flat_map(|row| match row.body {
        Body::Group { ref mut rows, .. } | Body::Ordered(ref mut rows) => segments(rows),
        _ => vec![row],
    });
    segments.collect()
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
