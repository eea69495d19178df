//! Spells the rules of a field or literal.

use proc_macro2::TokenStream;
use quote::quote;

use super::cells::{Judged, Presence, lines_of};
use super::expression::Arm;
use super::test::Site;
use super::{Emitter, number};
use crate::model::SlotId;
use crate::rules::check::depth;
use crate::rules::resolved::{Binding, Part, SlotAt, Subject};

impl Emitter<'_> {
    /// The rules of a slot, by those of `parts` that are about it or its components.
    pub(super) fn slot(&mut self, slot: SlotId, parts: &[Part]) -> TokenStream {
        let depth = depth(self.model, Some(slot.row));
        let at = SlotAt { holder: Binding::Cell(depth), slot, component: None };
        let whole = parts.iter().find(|part| part.subject == Subject::Slot(slot, None));
        let (mut checks, mut skips) = (TokenStream::new(), Vec::new());
        let level = number(depth + 1);
        for part in parts {
            let Subject::Slot(own, component @ Some(index)) = part.subject else { continue };
            if own == slot {
                // Where a component has a line of its own, that takes the place of the list's.
                let has_line = |it| if part.cell(it).is_some() { b'm' } else { b'-' };
                let letters: Vec<_> = (0..self.handbook.use_cases.len()).map(has_line).collect();
                let (pick, number) = (self.pick(&letters), number(index + 1));
                let rules = self.value(Some(part), SlotAt { component, ..at }, true, &quote!());
                checks.extend(quote!(if #pick == b'm' { c.go_to(#level, #number); #rules c.go_to(#level, 0); }));
                skips.push(quote!(if c.is_at(#level, #number) && #pick == b'm' { continue; }));
            }
        }
        let place = &self.model[slot];
        let (is_optional, is_list) =
            (place.may_be_empty() && place.field().is_some(), place.slot.width() > 1);
        let rules = self.value(whole, at, is_optional, &quote!(c.next(#level); #(#skips)*));
        let leave = (is_list && !rules.is_empty()).then(|| quote!(c.go_to(#level, 0);));
        quote!(#rules #leave #checks)
    }

    /// `before` runs before each component of a list.
    fn value(
        &mut self,
        part: Option<&Part>,
        at: SlotAt,
        is_optional: bool,
        before: &TokenStream,
    ) -> TokenStream {
        if part.is_none() && !is_optional {
            return TokenStream::new();
        }
        let (index, site) =
            (self.slot_part(at.slot), Site { row: Some(at.slot.row), has_value: true });
        let content = part.map(|part| {
            let choice = self.by_use_case(
                |it| lines_of(Some(part), it),
                |this, use_case| {
                    let codes = this.codes(part, at.slot, use_case, &index, site);
                    let constraints = this.constraints(part, use_case, &index, site);
                    // In its arm, the optimizer still knows the value's type where it is tested.
                    let (rules, value) = (quote!(#codes #constraints), this.value_of(at.slot));
                    let value =
                        mentions_value(&rules).then(|| quote!(let value = &Values::one(#value);));
                    Arm::Code(quote!(#value #rules))
                },
            );
            self.choose(&choice, |_| quote!())
        });
        let content =
            content.filter(|it| !it.is_empty()).map(|it| self.each_value(at, before, &it));
        if !is_optional {
            return content.unwrap_or_default();
        }
        let presence = Presence::Either(self.slot_is_there(at));
        let status = self.status(&Judged { part, index, presence, site });
        // A condition on the value itself is unknown while that is absent.
        let value = mentions_value(&status).then(|| {
            let value = self.value_of(at.slot);
            let each = self.each_value(at, &quote!(), &quote!(found.add(Yes, #value);));
            quote!(let mut found = Values::NONE; #each let value = found.or_unknown();)
        });
        let rules = match content {
            Some(content) => quote!(let inside = #status; if inside { #content }),
            None => quote!(let _ = #status;),
        };
        quote!(#value #rules)
    }
}

/// Whether the code uses the variable `value`, and not just a field of that name.
fn mentions_value(code: &TokenStream) -> bool {
    use proc_macro2::TokenTree;
    let mut is_field = false;
    code.clone().into_iter().any(|token| {
        let follows_dot = std::mem::replace(
            &mut is_field,
            matches!(&token, TokenTree::Punct(it) if it.as_char() == '.'),
        );
        match token {
            TokenTree::Ident(name) => !follows_dot && name == "value",
            TokenTree::Group(group) => mentions_value(&group.stream()),
            TokenTree::Punct(_) | TokenTree::Literal(_) => false,
        }
    })
}
