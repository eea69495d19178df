//! Checks the rules that span more than one value, and writes UNT.

use edimig_syntax::{DateFormat, MAX_SEGMENTS};

use super::copy::append_short;
use super::{MOST_FAULTS, Serializer, place_of_segment};
use crate::finding::{FaultCode, FindingKind, Place, Problem};
use crate::guide::service::UNT;
use crate::guide::{Content, Only, Outline, Row};
use crate::notation::Notation;
use crate::read::repeated_code;
use crate::scan::Segment;

/// Where a segment begins.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    byte: usize,
    number: u64,
}

impl Serializer {
    /// Notes the row that comes next. A struct can serve several, each with a name of its own.
    #[inline]
    pub fn enter(&mut self, outline: &'static Outline, row: usize) {
        self.row = Some((&outline.rows[row], self.number + 1));
    }

    /// Checks that a required row, which would come next, has a repeat.
    #[inline]
    pub fn at_least_one(&mut self, outline: &Outline, row: usize, repeats: usize) {
        if repeats == 0 {
            self.refuse(Problem::missing_row(&outline.rows[row]), self.place());
        }
    }

    /// Checks that a row may occur again after `before` repeats.
    #[inline]
    pub fn within_max(&mut self, outline: &Outline, row: usize, before: usize) {
        let row = &outline.rows[row];
        if before == row.max as usize {
            self.refuse(Problem::too_many(row), self.place_of_row(row, self.number + 1));
        }
    }

    /// Checks that the segment just written, the last of `repeats`, has a code of its own in `field`.
    #[inline]
    pub fn check_unique<T>(
        &mut self,
        field: &str,
        repeats: &[T],
        code: impl Fn(&T) -> Option<&str>,
    ) {
        if self.faults.len() < MOST_FAULTS
            && let Some(code) = repeated_code(repeats, code)
            && let Some(slot) = self.layout.code_field(field)
        {
            self.refuse_value(Problem::not_unique().found(code), slot.element, slot.component);
        }
    }

    /// Refuses the segment just written, which breaks this one of its `only` rules.
    #[cold]
    pub fn refuse_only_with(&mut self, rule: usize) {
        let Only { field, codes, .. } = self.layout.only[rule];
        let slot = self.slot(field);
        self.refuse_value(Problem::only_with(codes), slot.element, slot.component);
    }

    /// The start of the next segment.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { byte: self.bytes.len(), number: self.number + 1 }
    }

    /// Checks that the fallback written at `mark` would not be read as another variant.
    pub fn check_fallback(&mut self, mark: Mark, outline: &Outline, row: usize) {
        let (segment, fallback) = (self.segment_at(mark), &outline.rows[row]);
        let mut rivals =
            outline.rows.iter().filter(|row| row.position == fallback.position && !row.is_fallback);
        if let Some(rival) = rivals.find(|rival| segment.fits(rival.outline.first)) {
            let cause = format!("the segment would be read as {}", rival.describe());
            self.refuse(
                Problem::new(FaultCode::InvalidValue, cause),
                self.place_of_row(fallback, mark.number),
            );
        }
    }

    /// Checks a date held as text, in the segment at `mark`, against the format code after it.
    #[inline]
    pub fn check_date_text(&mut self, mark: Mark, slot: usize) {
        let slot = &self.layout.slots[slot];
        if matches!(slot.content, Content::Date(_) | Content::AnyDate) {
            return;
        }
        let segment = self.segment_at(mark);
        let date = segment.text(slot.element, slot.component);
        let format = DateFormat::from_code(segment.text(slot.element, slot.component + 1));
        if let (false, Err(problem)) = (date.is_empty(), slot.judge(date, b'.', format)) {
            self.refuse_value(problem, slot.element, slot.component);
        }
    }

    fn segment_at(&self, mark: Mark) -> Segment {
        let Notation { character_set, tolerance, .. } = self.notation;
        let written = Notation { character_set, tolerance, ..Notation::bare(None) };
        Segment::new(&self.bytes[mark.byte..], 0, &written)
    }

    fn place_of_row(&self, row: &Row, number: u64) -> Place {
        place_of_segment(number).in_segment(row.tag(), row.segment_label())
    }

    pub(crate) fn refuse_segment(&mut self, problem: Problem) {
        self.refuse(problem, self.place());
    }

    pub(crate) fn refuse_message(&mut self, problem: Problem) {
        self.refuse(problem, Place::default());
    }

    pub(super) fn trailer(&mut self, reference: &str) {
        self.begin(UNT);
        if self.number > MAX_SEGMENTS.into() {
            let cause =
                format!("the message has more than the {MAX_SEGMENTS} segments that UNT can count");
            self.refuse_segment(Problem::new(FindingKind::Limit, cause));
        }
        self.separators("UNT+");
        append_short(&mut self.bytes, itoa::Buffer::new().format(self.number).as_bytes());
        self.separators("+");
        // A faulty reference has been refused in UNH.
        if self.faults.is_empty() {
            self.text(reference, &UNT.slots[1], 1);
        }
        self.end("'");
    }
}
