//! What a cell makes of its part, once the generated code has decided its conditions.
//!
//! `part` is an index into the handbook's parts, and `cell` holds the conditions as the rules file
//! has them.

use super::check::Check;
use super::part::Which;
use super::report::Rule;
use super::tally::Tally;
use super::truth::Truth;
use super::value::Value;
use super::values::Values;
use super::wording::Demand;
use crate::finding::AperakCode;
use crate::value::AnyDate;

/// Gives `holds`, and has the optimizer put the code that depends on it out of the way.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn seldom(holds: bool) -> bool {
    #[cold]
    #[inline]
    fn mark() {}

    if holds {
        mark();
    }
    holds
}

impl Check<'_> {
    /// Goes on to the next repeat of the list at this depth.
    #[inline]
    pub const fn next(&mut self, depth: usize) {
        self.at.repeats[depth] += 1;
    }

    /// Goes to a repeat or component, counted from 1. With 0, it leaves the list.
    #[inline]
    pub const fn go_to(&mut self, depth: usize, number: usize) {
        self.at.repeats[depth] = number;
    }

    #[inline]
    pub const fn is_at(&self, depth: usize, number: usize) -> bool {
        self.at.repeats[depth] == number
    }

    /// A cell without conditions: `m` for must, `o` for optional and `-` for unused. It gives
    /// whether there is content to check, as do the two that follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plain(&mut self, part: u16, letter: u8, is_there: bool) -> bool {
        match (letter, is_there) {
            (b'm', false) => self.must(part, "", Truth::Yes, false),
            (b'-', true) => self.may(part, "", Truth::No),
            _ => is_there,
        }
    }

    /// A part that is required where `holds`, and otherwise unused.
    #[inline]
    pub fn must(&mut self, part: u16, cell: &'static str, holds: Truth, is_there: bool) -> bool {
        if is_there {
            return self.may(part, cell, holds);
        } else if holds != Truth::No {
            self.judge_presence(part, cell, holds.negated(), false);
        }
        false
    }

    /// A part that is there, and is used where `holds`.
    #[inline]
    pub fn may(&mut self, part: u16, cell: &'static str, holds: Truth) -> bool {
        if holds != Truth::Yes {
            self.judge_presence(part, cell, holds, true);
        }
        holds.can_hold()
    }

    /// A constraint on a value, or on a repeat of a row.
    #[inline]
    pub fn constraint(
        &mut self,
        part: u16,
        code: AperakCode,
        cell: &'static str,
        holds: Truth,
        value: &Values<'_>,
    ) {
        if holds != Truth::Yes {
            let found = value.first().copied();
            self.judge(Rule::new(part, Demand::Constraint(code), cell), holds, found.as_ref());
        }
    }

    /// A code that is none of `listed`.
    #[cold]
    pub fn unlisted(&mut self, part: u16, code: &str, listed: &[&str]) {
        self.breaks(Rule::new(part, Demand::Codes(listed), ""), Some(&Value::Text(code)));
    }

    /// A code that is allowed where `holds`.
    #[inline]
    pub fn code(&mut self, part: u16, code: &str, cell: &'static str, holds: Truth) {
        if holds != Truth::Yes {
            self.judge(Rule::new(part, Demand::Code, cell), holds, Some(&Value::Text(code)));
        }
    }

    /// The repetitions of a row that is there.
    #[inline]
    pub fn repeats(&mut self, row: u16, cell: &'static str, tally: Tally) {
        if !tally.is_met() {
            self.judge_count([row, row], None, cell, tally);
        }
    }

    /// The packages of one code of a value, which are counted over the repeats of `row`.
    #[inline]
    pub fn package(&mut self, parts: [u16; 2], code: &str, cell: &'static str, tally: Tally) {
        if !tally.is_met() {
            self.judge_count(parts, Some(code), cell, tally);
        }
    }

    #[cold]
    fn judge_count(
        &mut self,
        parts: [u16; 2],
        code: Option<&str>,
        cell: &'static str,
        tally: Tally,
    ) {
        let demands = match code {
            Some(code) => [AperakCode::Z29, AperakCode::Z38].map(|it| Demand::Package(it, code)),
            None => [AperakCode::Z29, AperakCode::Z40].map(Demand::Repeats),
        };
        let found = code.map(Value::Text);
        let Tally { has_enough, has_no_extra, first_extra } = tally;
        let too_few = Rule { which: Which::Missing, ..Rule::new(parts[0], demands[0], cell) };
        self.judge(too_few, has_enough, None);
        let which = Which::Extra(if first_extra == usize::MAX { 0 } else { first_extra });
        self.judge(
            Rule { which, ..Rule::new(parts[1], demands[1], cell) },
            has_no_extra,
            found.as_ref(),
        );
    }

    /// Two times of one group that are an interval. Days without a time may be the same.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn interval<Start, End>(&mut self, parts: [u16; 2], start: Start, end: End)
    where
        Start: Copy + Into<AnyDate>,
        End: Copy + Into<AnyDate>,
    {
        // Converted for each use, the times stay in registers for the comparison.
        let order = Value::Date(start.into()).compare(&Value::Date(end.into()));
        if order.is_some_and(|order| order.is_ge()) {
            self.judge_interval(parts, start.into(), end.into());
        }
    }

    #[cold]
    fn judge_interval(&mut self, parts: [u16; 2], start: AnyDate, last: AnyDate) {
        let (start, end) = (&Value::Date(start), &Value::Date(last));
        let is_empty = match last {
            AnyDate::Date(_) => end
                .days_later(1)
                .is_some_and(|after| start.compare(&after).is_some_and(|order| order.is_ge())),
            AnyDate::DateTime(_) | AnyDate::OffsetDateTime(_) | AnyDate::Timestamp(_) => true,
            _ => false,
        };
        if is_empty {
            let site = self.at.names.locate(parts[0], Which::Current, &self.at.repeats).site;
            let start = start.to_string();
            let rule = Rule::new(parts[1], Demand::Interval(&start), "");
            if let Some(violation) = self.report.violation(&self.at, rule, Some(end)) {
                violation.interval_start = Some(site);
            }
        }
    }

    /// Most cells can come to this, and its few arguments keep their code small.
    #[cold]
    fn judge_presence(&mut self, part: u16, cell: &'static str, is_kept: Truth, is_there: bool) {
        let (demand, which) = if is_there {
            (Demand::Absence, Which::Current)
        } else {
            (Demand::Presence, Which::Missing)
        };
        self.judge(Rule { which, ..Rule::new(part, demand, cell) }, is_kept, None);
    }

    /// It stays out of the generated code, which so has little more than a test for each cell.
    #[cold]
    fn judge(&mut self, rule: Rule<'_>, is_kept: Truth, found: Option<&Value<'_>>) {
        match is_kept {
            Truth::Yes => {}
            Truth::Unknown => self.doubts(rule),
            Truth::No => self.breaks(rule, found),
        }
    }
}
