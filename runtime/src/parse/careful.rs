//! Reads values by their place, whatever their spelling, and says what is wrong with them.

use std::ops::Range;

use edimig_syntax::DateFormat;

use super::Cursor;
use crate::Text;
use crate::field::Field;
use crate::finding::{FaultCode, FindingKind, Problem};
use crate::notation::Spelling;
use crate::outline::{Layout, Presence, Slot, Values};
use crate::scan::{find_slot, values_of};

/// The mark of a valid value, whose text the decoder holds.
struct Checked {
    date_format: Option<DateFormat>,
}

impl Cursor<'_> {
    /// `index` counts the components of a list from 0.
    #[cold]
    pub(super) fn value_carefully<T: Field>(&mut self, slot: &Slot, index: u16) -> Option<T> {
        let component = slot.component + index;
        let Checked { date_format } = self.check_value(slot, component)?;
        T::from_checked(&self.decoder.text, date_format)
            .map_err(|error| {
                let problem = Problem::new(FaultCode::InvalidValue, error.to_string());
                self.report_value(problem.found(&self.decoder.text), slot.element, component);
            })
            .ok()
    }

    /// `None` for a value that is rightly empty, or has been reported.
    fn check_value(&mut self, slot: &Slot, component: u16) -> Option<Checked> {
        let range = self.slot_range(self.start, slot.element, component);
        if range.is_empty() && slot.is_optional(component) {
            return None;
        }
        let mut date_format = None;
        if let Some(format_slot) = self.layout.format_slot(slot).filter(|_| !range.is_empty()) {
            let code = self.text_at(format_slot.element, format_slot.component);
            // A format code that is missing or not listed is the one fault, found at its own slot.
            if code.is_empty() && format_slot.presence != Presence::Optional
                || !format_slot.choices(format_slot.component).accepts(&code)
            {
                return None;
            }
            date_format = DateFormat::from_code(&code);
        }
        self.decode(range, slot.element, component)?;
        if let Err(problem) = self.decoder.judge(slot, &self.notation, date_format) {
            self.report_value(problem, slot.element, component);
            return None;
        }
        Some(Checked { date_format })
    }

    /// Leaves the text of `range` in the decoder, or reports its characters.
    fn decode(&mut self, range: Range<usize>, element: u16, component: u16) -> Option<()> {
        let raw = &self.source.raw()[range];
        let (problem, outcome) = match self.decoder.decode(raw, &self.notation, self.options.strict)
        {
            Ok(Spelling::AsDeclared) => return Some(()),
            Ok(Spelling::Utf8UnderLatin1) if !self.takes_warnings() => return Some(()),
            Ok(Spelling::Utf8UnderLatin1) => {
                let cause = "the text was read as UTF-8, though UNOC declares Latin-1";
                (Problem::new(FindingKind::Encoding, cause), Some(()))
            }
            Err(problem) => (problem, None),
        };
        self.report_value(problem.found(&self.notation.show(raw)), element, component);
        outcome
    }

    /// Checks the literals, the unused slots and what lies beyond the layout.
    #[cold]
    pub(super) fn finish_carefully(&mut self) {
        let layout = self.layout;
        for slot in layout.slots.iter().filter(|slot| slot.is_literal) {
            if slot.presence != Presence::WithElement || self.element_has_value(slot.element) {
                self.check_value(slot, slot.component);
            }
        }
        let mut overfull = None;
        for (element, component, range) in self.filled_slots() {
            let too_many = |what: &str, most: usize| {
                let cause = format!("there are too many {what}s");
                Problem::new(FaultCode::TooManyConstituents, cause)
                    .expected(format!("at most {most}"))
            };
            let (problem, is_last) = match layout.element(element) {
                None => (too_many("element", layout.elements.len() + 1), true),
                Some(_) if overfull == Some(element) => continue,
                Some(known) if component > known.width() => {
                    overfull = Some(element);
                    (too_many("component", known.width().into()), false)
                }
                Some(_) if layout.slot_at(element, component).is_some() => continue,
                Some(_) => {
                    let cause = "the guide does not use this place";
                    (Problem::new(FaultCode::InvalidValue, cause).expected("no value"), false)
                }
            };
            let problem = problem.unless_line_break(&self.source.raw()[range], &self.notation);
            self.report_value(problem, element, component);
            if is_last {
                break;
            }
        }
        self.record_segment();
        self.at = self.end_of(self.start);
    }

    /// Checks the current segment as `layout` without keeping its values, and finishes it.
    pub(crate) fn check_segment(&mut self, layout: &'static Layout) {
        (self.layout, self.row) = (layout, None);
        for slot in layout.slots.iter().filter(|slot| !slot.is_literal) {
            if slot.presence != Presence::WithElement || self.element_has_value(slot.element) {
                self.check_value(slot, slot.component);
            }
        }
        self.finish_carefully();
    }

    /// The elements after the tag, with their characters checked. Finishes the segment.
    pub(crate) fn read_untyped(&mut self) -> Vec<Vec<Text>> {
        (self.layout, self.row) = (Layout::UNKNOWN, None);
        let mut elements: Vec<Vec<Text>> = Vec::new();
        let places: Vec<_> = values_of(self.shadow_from(self.start)).skip(1).collect();
        for ((element, component), range) in places.into_iter().filter(|it| !it.1.is_empty()) {
            let range = self.start + range.start..self.start + range.end;
            if element > 1 && self.decode(range, saturate(element), saturate(component)).is_some() {
                elements.resize_with(element - 1, Vec::new);
                elements[element - 2].resize_with(component - 1, Text::default);
                elements[element - 2].push(self.decoder.text.as_str().into());
            }
        }
        self.leave_unread();
        elements
    }

    /// A value of the current segment, whatever its faults.
    pub(crate) fn text_at(&self, element: u16, component: u16) -> String {
        self.text_of(self.slot_range(self.start, element, component))
    }

    /// For a valid value, the text that the decoder gives.
    pub(super) fn text_of(&self, range: Range<usize>) -> String {
        self.notation.lossy(&self.source.raw()[range], self.options.strict)
    }

    /// Whether `value` keeps the format of `slot`, so that checking the segment does not report it.
    pub(crate) fn keeps_format(&self, slot: &Slot, value: &str) -> bool {
        slot.judge(value, self.notation.decimal_mark, None).is_ok()
    }

    /// The values of the current segment, whatever their faults.
    pub(crate) fn values(&self) -> Values {
        self.values_at(self.start)
    }

    pub(super) fn values_at(&self, start: usize) -> Values {
        self.glance(start).values()
    }

    pub(super) fn slot_range(&self, start: usize, element: u16, component: u16) -> Range<usize> {
        let range = find_slot(self.shadow_from(start), element, component);
        start + range.start..start + range.end
    }

    fn filled_slots(&self) -> Vec<(u16, u16, Range<usize>)> {
        (values_of(self.shadow_from(self.start)).skip(1))
            .filter(|(_, range)| !range.is_empty())
            .map(|((element, component), range)| {
                let range = self.start + range.start..self.start + range.end;
                (saturate(element), saturate(component), range)
            })
            .collect()
    }
}

fn saturate(number: usize) -> u16 {
    number.try_into().unwrap_or(u16::MAX)
}
