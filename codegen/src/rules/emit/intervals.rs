//! Spells the rule that an interval ends after its start, which no handbook states in a cell.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::rows::part_of;
use crate::model::{Kind, Member, RowId, SlotId};
use crate::rules::check::{depth, is_named};
use crate::rules::resolved::{Binding, Part, SlotAt};

/// The qualifiers of the DTM segments that start and end an interval.
const INTERVALS: [[&str; 2]; 5] =
    [["163", "164"], ["155", "156"], ["469", "472"], ["Z25", "Z26"], ["Z34", "Z35"]];

impl Emitter<'_> {
    /// Checks the intervals that stand directly in one repeat of a group, or in the message.
    pub(super) fn intervals(&mut self, scope: Option<RowId>, parts: &[Part]) -> TokenStream {
        let (model, mut checks) = (self.model, TokenStream::new());
        for qualifiers in INTERVALS {
            let [Some(start), Some(end)] = qualifiers.map(|it| self.time_in(scope, it)) else {
                continue;
            };
            let is_used = |use_case, slot: SlotId| {
                let has_line =
                    part_of(parts, slot.row).is_some_and(|it| it.cell(use_case).is_some());
                has_line || model[slot.row].status.is_required()
            };
            let letter = |it| if is_used(it, start) && is_used(it, end) { b'm' } else { b'-' };
            let letters: Vec<_> = (0..self.handbook.use_cases.len()).map(letter).collect();
            if letters.contains(&b'm') {
                let (pick, parts) =
                    (self.pick(&letters), [start, end].map(|it| self.slot_part(it)));
                let check = quote!(c.interval([#(#parts),*], start, end););
                let check = self.with_time(scope, end, &quote!(let end = *x; #check));
                let check = self.with_time(scope, start, &quote!(let start = *x; #check));
                checks.extend(quote!(if #pick == b'm' { #check }));
            }
        }
        checks
    }

    /// The date of the one DTM with this qualifier.
    fn time_in(&self, scope: Option<RowId>, qualifier: &str) -> Option<SlotId> {
        let model = self.model;
        let rows = model.members(scope).into_iter().filter_map(|member| match member {
            Member::Row(row) => Some(row),
            Member::Slot(slot) => Some(slot.row),
            Member::Hidden(_) => None,
        });
        rows.filter(|row| model[*row].tag() == Some("DTM") && model[*row].max == 1).find_map(
            |row| {
                let (first, date) = (model[row].slot_at(2, 1)?, model[row].slot_at(2, 2)?);
                let is_date = matches!(model[date].kind, Some(Kind::Date(_) | Kind::AnyDate(_)));
                (is_date && model[first].codes() == Some(&[qualifier])).then_some(date)
            },
        )
    }

    /// Runs `body` with `x` as the date in `slot`, if there is one.
    fn with_time(&self, scope: Option<RowId>, slot: SlotId, body: &TokenStream) -> TokenStream {
        let from = Binding::Cell(depth(self.model, scope));
        let each =
            |holder| self.each_value(SlotAt { holder, slot, component: None }, &quote!(), body);
        if is_named(self.model, slot.row) && scope != Some(slot.row) {
            let to = Binding::Found(0);
            self.each_repeat(from, slot.row, to, &each(to), &quote!())
        } else {
            each(from)
        }
    }
}
