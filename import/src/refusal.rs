//! Tells in the guide's terms why its description does not compile.

use edimig_codegen::__private::{Body, Guide, Span, check};

use crate::lower::placed_segments;
use crate::report::Error;
use crate::table::Table;

/// The first fault that the compiler finds in a segment, such as two rows that one segment fits.
pub(crate) fn in_guide(table: &Table, mut guide: Guide) -> Option<Error> {
    // There is no text for spans to lie in, so they count the segments, from 1.
    let mut places = Vec::new();
    for (row, place) in placed_segments(table, &mut guide.rows) {
        places.push(place);
        if let Body::Segment(template) = &mut row.body {
            template.span = Span::from(places.len()..places.len() + 1);
        }
    }
    let place_of = |span: Span| places.get(span.start.checked_sub(1)?);
    check(&guide).into_iter().find_map(|fault| {
        let other = fault.related.and_then(|(span, _)| place_of(span));
        let other = other.map(|place| format!("; see {place}")).unwrap_or_default();
        Some(place_of(fault.span)?.error(fault.message + &other))
    })
}
