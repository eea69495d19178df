//! Spells which codes a value may have, and how often.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::access::variable;
use super::cells::{always_holds, lines_of};
use super::expression::{Arm, Count};
use super::test::Site;
use super::{Emitter, number};
use crate::model::{Holding, Kind, RowId, SlotId};
use crate::plan::ident;
use crate::rules::check::{depth, group_around};
use crate::rules::resolved::{Binding, Duty, Part, Reading, SlotAt, Subject};
use crate::rules::syntax::{Citation, Expression};

/// The codes of one use case, with those together that hold under the same expression.
fn by_expression(
    part: &Part,
    use_case: usize,
    kept: Option<Duty>,
) -> Vec<(Option<Expression>, Vec<&str>)> {
    let (mut groups, mut seen) = (Vec::<(_, Vec<&str>)>::new(), std::collections::HashSet::new());
    let lines: Vec<_> = part.codes_in(use_case).collect();
    for code in lines.iter().flat_map(|line| &line.codes).filter(|code| seen.insert(*code)) {
        let statuses =
            lines.iter().filter(|line| line.codes.contains(code)).map(|line| &line.status);
        let expression = Reading { part, is_code: true }.any_of(statuses, kept);
        match groups.iter_mut().find(|(known, _)| *known == expression) {
            Some((_, codes)) => codes.push(code),
            None => groups.push((expression, vec![code])),
        }
    }
    groups
}

impl<'a> Emitter<'a> {
    /// The code of `x`, which for a date is that of its format.
    fn code_of(&self, slot: SlotId) -> TokenStream {
        self.text_of(slot).unwrap_or_else(|| quote!(Value::format_code((*x).into())))
    }

    /// Whether `x`, whose text is `code`, is one of `codes`, as a `bool`.
    pub(super) fn is_among(&self, slot: SlotId, code: &TokenStream, codes: &[&str]) -> TokenStream {
        match &self.model[slot].kind {
            Some(Kind::Code(list)) if !list.open => {
                let entries = list.codes.iter().filter(|it| codes.contains(&&*it.code.text));
                let variants: Vec<_> = entries.map(|it| ident(&it.name.text)).collect();
                let name = ident(&list.name.text);
                match variants[..] {
                    [] => quote!(false),
                    _ => quote!(::core::matches!(x, #(super::#name::#variants)|*)),
                }
            }
            _ => quote!(is_among(#code, &[#(#codes),*])),
        }
    }

    /// Judges `x` by the `code` lines of one use case.
    pub(super) fn codes(
        &mut self,
        part: &Part,
        slot: SlotId,
        use_case: usize,
        index: &Literal,
        site: Site,
    ) -> TokenStream {
        let groups = by_expression(part, use_case, None);
        let listed: Vec<_> = groups.iter().flat_map(|(_, codes)| codes).copied().collect();
        let possible = match &self.model[slot].kind {
            Some(Kind::Date(format)) => Some(vec![format.code()]),
            Some(Kind::AnyDate(formats)) => Some(formats.iter().map(|it| it.code()).collect()),
            _ => self.model[slot].codes().map(<[_]>::to_vec),
        };
        let lists_all = listed.is_empty()
            || listed.contains(&"*")
            || possible.is_some_and(|codes| codes.iter().all(|code| listed.contains(code)));
        let (code, mut checks) = (self.code_of(slot), TokenStream::new());
        if !lists_all {
            let is_listed = self.is_among(slot, &code, &listed);
            checks.extend(quote!(if !#is_listed { c.unlisted(#index, #code, &[#(#listed),*]); }));
        }
        for (when, codes) in &groups {
            let Some(when) = when.as_ref().filter(|when| !always_holds(part, when)) else {
                continue;
            };
            let is_meant = if codes.contains(&"*") {
                let others = listed.iter().copied().filter(|code| !codes.contains(code));
                let is_other = self.is_among(slot, &code, &others.collect::<Vec<_>>());
                quote!(!#is_other)
            } else {
                self.is_among(slot, &code, codes)
            };
            let (cell, holds) = (when.to_string(), self.truth(part, Some(when), site));
            checks.extend(quote!(if #is_meant { c.code(#index, #code, #cell, #holds); }));
        }
        checks
    }

    /// Counts the codes that have packages over the repeats of a row that is there.
    pub(super) fn packages(&mut self, row: RowId, part: &Part, site: Site) -> TokenStream {
        let mut checks = TokenStream::new();
        for value in &part.parts {
            // A package counts a segment's repeats, or those of the group that the segment opens.
            let Subject::Slot(slot, component) = value.subject else { continue };
            let opens = |row| {
                group_around(self.model, slot.row) == Some(row)
                    && self.model.first_segment(row) == Some(slot.row)
            };
            if self.model[row].max > 1 && (slot.row == row || opens(row)) {
                let holder = Binding::Cell(depth(self.model, Some(row)));
                let at = SlotAt { holder, slot, component };
                let spell =
                    |this: &mut Self, it| Arm::Code(this.packages_in(row, value, at, it, site));
                let choice = self.by_use_case(|it| lines_of(Some(value), it), spell);
                checks.extend(self.choose(&choice, |_| quote!()));
            }
        }
        checks
    }

    fn packages_in(
        &mut self,
        row: RowId,
        part: &Part,
        at: SlotAt,
        use_case: usize,
        site: Site,
    ) -> TokenStream {
        let reading = Reading { part, is_code: true };
        let count: Count<'_, 'a> = &|this, citation| {
            let Citation::Package { min, max, .. } = citation else { return quote!(Tally::MET) };
            let (min, max) = (number(min as usize), max.map(|max| number(max as usize)));
            let max = max.map_or_else(|| quote!(usize::MAX), |max| quote!(#max));
            let tally = this.count_code(row, at, &quote!(Counter::between(#min, #max)));
            let holds = this.cited(part, citation, site);
            quote!(#tally.given(#holds))
        };
        let mut checks = TokenStream::new();
        for (counted, mut codes) in by_expression(part, use_case, Some(Duty::Count)) {
            let Some(counted) = counted.filter(|it| reading.asks(it, Duty::Count)) else {
                continue;
            };
            codes.retain(|code| *code != "*");
            let (rows, values) = (self.row_part(row), self.slot_part(at.slot));
            let (cell, tally) = (counted.to_string(), self.tally(reading, &counted, site, count));
            let check = quote!(for code in [#(#codes),*] { c.package([#rows, #values], code, #cell, #tally); });
            let when = Some(&counted).filter(|when| !always_holds(part, when));
            checks.extend(
                (!codes.is_empty()).then(|| self.where_it_can_hold(part, when, site, check)),
            );
        }
        checks
    }

    /// The `Tally` of `code` over the repeats of a row, by `counter`.
    fn count_code(&mut self, row: RowId, at: SlotAt, counter: &TokenStream) -> TokenStream {
        self.needs_all_of(row);
        let holders = self.holders(Some(row));
        let parent = Binding::Cell(holders.len() - 2);
        let (group, ty) = (variable(parent), self.type_of(holders[holders.len() - 2]));
        let code = self.code_of(at.slot);
        let each = self.each_value(at, &quote!(), &quote!(found.add(Truth::of(#code == code));));
        let each = self.each_repeat(parent, row, at.holder, &each, &quote!(found.advance();));
        // Most lists are too short to have a code too often.
        let list = self.field(parent, row);
        let shortcut = (self.model.holding(row) == Holding::Vec
            && self.model[at.slot].slot.width() == 1)
            .then(|| quote!(if found.allows_any_of(#list.len()) { return Tally::MET; }));
        let name = self.item("count_code", |name| {
            quote!(fn #name(#group: &#ty, code: &str, mut found: Counter) -> Tally { #shortcut #each found.tally() })
        });
        quote!(#name(#group, code, #counter))
    }
}
