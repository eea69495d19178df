//! Spells the rules of rows, and of all that they hold.

use proc_macro2::TokenStream;
use quote::quote;

use super::access::variable;
use super::cells::{Judged, Presence, demands, lines_of};
use super::expression::Arm;
use super::test::Site;
use super::{Emitter, number};
use crate::model::{Holding, Member, RowId};
use crate::rules::check::{depth, group_around};
use crate::rules::resolved::{Binding, Cited, Part, Subject};

/// A group with more members than this is mostly empty in any one use case.
const MANY_MEMBERS: usize = 24;

pub fn part_of(parts: &[Part], row: RowId) -> Option<&Part> {
    parts.iter().find(|part| part.subject == Subject::Row(row))
}

impl Emitter<'_> {
    /// The rules of all that one repeat of a named row holds, or the message.
    pub(super) fn content(&mut self, scope: Option<RowId>, parts: &[Part]) -> TokenStream {
        let model = self.model;
        let mut members = model.members(scope);
        let literals = parts.iter().filter_map(|part| match part.subject {
            Subject::Slot(slot, _) if model[slot].field().is_none() => Some(Member::Slot(slot)),
            _ => None,
        });
        members.splice(..0, literals);
        let (mut checks, is_wide) = (TokenStream::new(), members.len() > MANY_MEMBERS);
        for member in members {
            checks.extend(match member {
                Member::Slot(slot) => self.slot(slot, parts),
                Member::Row(row) if model[row].is_ordered() => {
                    self.ordered(row, part_of(parts, row).map_or(&[], |part| &part.parts))
                }
                Member::Row(row) if is_wide => self.row_among_many(row, part_of(parts, row)),
                Member::Row(row) => self.row(row, part_of(parts, row)),
                Member::Hidden(_) => quote!(),
            });
        }
        checks.extend(self.intervals(scope, parts));
        checks
    }

    /// Passes over a row that few use cases have with one test, where it is neither there nor due.
    fn row_among_many(&mut self, row: RowId, part: Option<&Part>) -> TokenStream {
        let (rules, use_cases) = (self.row(row, part), 0..self.handbook.use_cases.len());
        let users =
            use_cases.clone().filter(|it| part.is_some_and(|part| part.cell(*it).is_some()));
        if self.model[row].status.is_required() || users.count() * 2 >= use_cases.len() {
            return rules;
        }
        let letter = |it| if part.is_some_and(|part| demands(part, it)) { b'm' } else { b'-' };
        let pick = self.pick(&use_cases.map(letter).collect::<Vec<_>>());
        let is_there = self.row_is_there(Binding::Cell(depth(self.model, Some(row)) - 1), row);
        quote!(if seldom(#is_there | (#pick == b'm')) { #rules })
    }

    fn is_transaction(&self, row: RowId) -> bool {
        self.handbook.transactions.iter().any(|(transaction, _)| *transaction == row)
    }

    fn row(&mut self, row: RowId, part: Option<&Part>) -> TokenStream {
        let depth = depth(self.model, Some(row));
        let is_there = self.row_is_there(Binding::Cell(depth - 1), row);
        if self.is_transaction(row) {
            return self.all_repeats(row, part, &is_there);
        } else if part.is_some_and(|part| self.asks_of_itself(row, part)) {
            let repeat = self.repeat(row, part);
            let (each, all) = (self.visit(row, &repeat), self.all_repeats(row, part, &is_there));
            return quote!(#each #all);
        }
        let (inside, counts) = (self.inside(row, part), self.counts(row, part));
        let inside = self.visit(row, &inside);
        if self.model[row].status.is_required() {
            return quote!(#inside #counts);
        }
        let status = self.row_status(row, part, Presence::Either(is_there));
        match inside.is_empty() && counts.is_empty() {
            true => quote!(let _ = #status;),
            false => quote!(let inside = #status; if inside { #inside #counts }),
        }
    }

    fn ordered(&mut self, list: RowId, parts: &[Part]) -> TokenStream {
        let variants = &self.model[list].children;
        let Some(first) = variants.first() else { return quote!() };
        let depth = depth(self.model, Some(*first));
        let (mut arms, mut counts) = (TokenStream::new(), TokenStream::new());
        for (index, row) in variants.iter().copied().enumerate() {
            let (part, index) = (part_of(parts, row), number(index));
            let pattern = self.variant_pattern(row, &variable(Binding::Cell(depth)));
            let repeat = if self.is_transaction(row) { quote!() } else { self.repeat(row, part) };
            arms.extend(quote!(#pattern => { is_there[#index] = true; #repeat }));
            counts.extend(self.all_repeats(row, part, &quote!(is_there[#index])));
        }
        let (field, level, length) =
            (self.field(Binding::Cell(depth - 1), *first), number(depth), number(variants.len()));
        quote! {
            let mut is_there = [false; #length];
            for item in &#field { c.next(#level); match item { #arms } }
            c.go_to(#level, 0);
            #counts
        }
    }

    /// Runs `body` for each repeat of a row that is no variant of an ordered position.
    fn visit(&self, row: RowId, body: &TokenStream) -> TokenStream {
        let depth = depth(self.model, Some(row));
        let (from, to, level) = (Binding::Cell(depth - 1), Binding::Cell(depth), number(depth));
        if body.is_empty() {
            return quote!();
        } else if self.model.holding(row) != Holding::Vec {
            return self.each_repeat(from, row, to, body, &quote!());
        }
        let each = self.each_repeat(from, row, to, &quote!(c.next(#level); #body), &quote!());
        quote!(#each c.go_to(#level, 0);)
    }

    /// Whether a condition of a row's status looks at the row's own repeat.
    fn asks_of_itself(&mut self, row: RowId, part: &Part) -> bool {
        let mut scope = self.scope(Site { row: Some(row), has_value: false });
        for cited in part.cited.values() {
            if let Cited::Condition(test) = cited {
                self.test(test, &mut scope);
            }
        }
        scope.used_depths.contains(&scope.depth)
    }

    /// Judges one repeat by itself: whether it is used, and then what it holds.
    pub(super) fn repeat(&mut self, row: RowId, part: Option<&Part>) -> TokenStream {
        let inside = self.inside(row, part);
        if self.model[row].status.is_required() {
            return inside;
        }
        let status = self.row_status(row, part, Presence::Present);
        quote!(let inside = #status; if inside { #inside })
    }

    /// What is left to judge of a row whose repeats are judged one by one.
    fn all_repeats(
        &mut self,
        row: RowId,
        part: Option<&Part>,
        is_there: &TokenStream,
    ) -> TokenStream {
        let mut counts = self.counts(row, part);
        let is_optional = part.is_some() && !self.model[row].status.is_required();
        if let Some(part) = part.filter(|_| is_optional && !counts.is_empty()) {
            let site = Site { row: group_around(self.model, row), has_value: false };
            let may_be_used = self.may_be_used(part, site);
            counts = quote!(let is_used = #may_be_used; if is_used { #counts });
        }
        let absent = is_optional.then(|| self.row_status(row, part, Presence::Absent));
        let absent =
            absent.filter(|status| status.to_string() != "false").map(|it| quote!(let _ = #it;));
        if counts.is_empty() && absent.is_none() {
            return quote!();
        }
        quote!(if #is_there { #counts } else { #absent })
    }

    fn row_status(&mut self, row: RowId, part: Option<&Part>, presence: Presence) -> TokenStream {
        let known = if matches!(presence, Presence::Present) {
            Some(row)
        } else {
            group_around(self.model, row)
        };
        let (index, site) = (self.row_part(row), Site { row: known, has_value: false });
        self.status(&Judged { part, index, presence, site })
    }

    /// The repetitions and packages of a row that is there.
    fn counts(&mut self, row: RowId, part: Option<&Part>) -> TokenStream {
        let Some(part) = part else { return quote!() };
        let (index, site) =
            (self.row_part(row), Site { row: group_around(self.model, row), has_value: false });
        let (repetitions, packages) =
            (self.repetitions(part, &index, site), self.packages(row, part, site));
        quote!(#repetitions #packages)
    }

    /// A call that judges the content of one repeat.
    fn inside(&mut self, row: RowId, part: Option<&Part>) -> TokenStream {
        if part.is_none() && !self.model[row].status.is_required() {
            return quote!();
        }
        let mut body = self.content(Some(row), part.map_or(&[], |part| &part.parts));
        if let Some(part) = part {
            let (index, site) = (self.row_part(row), Site { row: Some(row), has_value: false });
            let spell = |this: &mut Self, it| Arm::Code(this.constraints(part, it, &index, site));
            let choice = self.by_use_case(|it| lines_of(Some(part), it), spell);
            body.extend(self.choose(&choice, |_| quote!()));
        }
        if body.is_empty() {
            return body;
        }
        let holders = self.holders(Some(row));
        let names: Vec<_> =
            (0..holders.len()).map(|depth| variable(Binding::Cell(depth))).collect();
        let types = holders.iter().map(|row| self.type_of(*row));
        let stem =
            self.model.name_of(Member::Row(row)).map_or("", |name| name.text.trim_end_matches('_'));
        let name = quote::format_ident!("check_{stem}_{}", self.items.len());
        // The innermost loop is worth it. Around it, the code would only run out of registers.
        let is_bulk = |row: &RowId| self.model.is_bulk(*row);
        let inline = (is_bulk(&row) && !self.model[row].children.iter().any(is_bulk))
            .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        let function = quote!(#inline fn #name(c: &mut Check<'_>, cells: &Cells, #(#names: &#types),*) { #body });
        self.items.push(function);
        quote!(#name(c, cells, #(#names),*);)
    }
}
