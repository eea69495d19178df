//! Serializers. Inside a row that is a bare value, `value` refers to that value.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::number;
use super::remarks::{breaks, has_value, unique_codes, unique_names};
use crate::plan::{
    FieldPlan, Group, Node, Occurrence, RowPlan, RowValue, Segment, Step, Type, Wrap,
};

/// Statements that write the fields of `self` that `content` holds.
pub fn node(content: &Node) -> TokenStream {
    match content {
        Node::Segment(content) => segment(content),
        Node::Group(group) => {
            let first = group.first.iter().map(|first| row(first, &group.id, None));
            let rows =
                group.rows.iter().enumerate().map(|(index, it)| row(it, &group.id, Some(index)));
            first.chain(rows).collect()
        }
        Node::Part(Type { tokens, .. }) => quote!(<#tokens as __rt::Part>::write(value, output);),
        Node::Ordered(Type { tokens, .. }) => {
            quote!(<#tokens as __rt::Ordered>::write_all(value, output);)
        }
    }
}

/// The body of `Ordered::write_all`.
pub fn ordered(group: &Group) -> TokenStream {
    let (id, length) = (&group.id, number(group.rows.len()));
    let arms = group.rows.iter().enumerate().map(|(index, row)| {
        let (variant, write, index) = (&row.name, occurrence(row, id, Some(index)), number(index));
        let payload = (!matches!(row.value, RowValue::Flag)).then(|| quote!((value)));
        let (names, codes) = (unique_names(row), unique_codes(row, true));
        quote! {
            Self::#variant #payload => {
                output.within_max(#id, #index, counts[#index]);
                counts[#index] += 1;
                #write
                #(output.check_unique(#names, &repeats[..=before], #codes);)*
            }
        }
    });
    let each = if group.rows.iter().all(|row| row.unique.is_empty()) {
        quote!(repeat in repeats)
    } else {
        quote!((before, repeat) in repeats.iter().enumerate())
    };
    let required = group.rows.iter().enumerate().filter(|(_, row)| row.occurrence.is_required());
    let required = required.map(|(index, _)| number(index));
    quote! {
        let mut counts = [0; #length];
        for #each {
            match repeat { #(#arms)* }
        }
        #(output.at_least_one(#id, #required, counts[#required]);)*
    }
}

/// A group's first segment has no `index`.
fn row(row: &RowPlan, group: &Ident, index: Option<usize>) -> TokenStream {
    let (name, write) = (&row.name, occurrence(row, group, index));
    match (&row.value, &row.node, row.occurrence) {
        (RowValue::Flattened, ..) => write,
        (RowValue::Flag, ..) => quote!(if self.#name { #write }),
        (_, Node::Ordered(_), _) | (_, _, Occurrence::Once) => {
            quote!(let value = &self.#name; #write)
        }
        (_, _, Occurrence::Optional) if row.is_its_own_holder() => {
            quote!(if let value @ [_, ..] = self.#name.as_slice() { #write })
        }
        (_, _, Occurrence::Optional) => quote!(if let __rt::Some(value) = &self.#name { #write }),
        (_, _, Occurrence::Repeated { is_required, .. }) => {
            let (index, names, codes) =
                (index.map(number), unique_names(row), unique_codes(row, false));
            let least =
                is_required.then(|| quote!(output.at_least_one(#group, #index, self.#name.len());));
            quote! {
                #least
                for (before, value) in self.#name.iter().enumerate() {
                    output.within_max(#group, #index, before);
                    #write
                    #(output.check_unique(#names, &self.#name[..=before], #codes);)*
                }
            }
        }
    }
}

fn occurrence(row: &RowPlan, group: &Ident, index: Option<usize>) -> TokenStream {
    let (mut write, index) = (node(&row.node), index.map(number));
    if matches!(row.node, Node::Part(_)) && index.is_some() && !row.label.is_empty() {
        write = quote!(output.enter(#group, #index); #write);
    }
    if row.is_fallback {
        quote!(let fallback = output.mark(); { #write } output.check_fallback(fallback, #group, #index);)
    } else {
        write
    }
}

/// The field as a place, and as a reference.
fn access(field: &FieldPlan) -> (TokenStream, TokenStream) {
    match &field.name {
        Some(name) => (quote!(self.#name), quote!(&self.#name)),
        None => (quote!(value), quote!(value)),
    }
}

fn segment(segment: &Segment) -> TokenStream {
    let (id, tail, steps) =
        (&segment.id, &segment.script.tail, steps(segment, &segment.script.steps));
    let rules = segment.only.iter().enumerate().map(|(index, rule)| {
        let (is_broken, index) = (breaks(segment, rule, access), number(index));
        quote!(if #is_broken { output.refuse_only_with(#index); })
    });
    let is_date_text = |field: &FieldPlan| field.is_dated && !field.has_date_type;
    let date_texts: Vec<_> = (0..segment.slots.len())
        .filter(|index| segment.slots[*index].field().is_some_and(is_date_text))
        .map(number)
        .collect();
    let mark = (!date_texts.is_empty()).then(|| quote!(let start = output.mark();));
    quote! {
        #mark
        output.begin(#id.first);
        #steps
        output.end(#tail);
        #(output.check_date_text(start, #date_texts);)*
        #(#rules)*
    }
}

fn steps(segment: &Segment, script: &[Step]) -> TokenStream {
    let field = |step: &Step, before: &str, slot: usize| {
        let (field, slot) = (segment.field(slot), number(slot));
        let ((place, reference), ty) = (access(field), &field.ty.tokens);
        let id = &segment.id;
        match (step, field.wrap) {
            (_, Wrap::Plain) => {
                quote!(output.required::<#ty>(#before, #id.first, #slot, #reference);)
            }
            (_, Wrap::List) => quote!(output.list::<#ty>(#before, #slot, #reference);),
            (Step::Required { .. }, _) => {
                quote!(output.with_element::<#ty>(#before, #id.first, #slot, #place.as_ref());)
            }
            _ => quote!(output.optional::<#ty>(#before, #id.first, #slot, #place.as_ref());),
        }
    };
    let statements = script.iter().map(|step| match step {
        Step::Literal(text) => quote!(output.literal(#text);),
        Step::Required { before, slot }
        | Step::Optional { before, slot }
        | Step::List { before, slot } => field(step, before, *slot),
        Step::Composite { element, gap, steps: inner } => {
            let fields = segment.fields().filter(|(slot, _)| slot.element == *element);
            let values = fields.map(|(_, field)| has_value(field, access(field).0));
            let inner = steps(segment, inner);
            quote!(if #(#values)||* { #inner } else { output.separators(#gap); })
        }
        Step::TrimElement => quote!(output.trim_element();),
        Step::TrimSegment => quote!(output.trim_segment();),
    });
    statements.collect()
}
