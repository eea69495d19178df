//! Parsers for any input. Each field is read into a local, which stays `None` or empty after a
//! fault, so that reading goes on and finds the other faults.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::number;
use crate::names;
use crate::plan::{
    FieldPlan, Group, Holder, Member, Node, Occurrence, Only, RowPlan, RowValue, Segment, Step,
    Wrap,
};

/// Whether the locals that statements fill exist yet.
#[derive(Clone, Copy, PartialEq)]
enum Locals {
    New,
    Declared,
}

/// The body of `Part::read`.
pub fn structure(content: &Node) -> TokenStream {
    let statements = node(content, Locals::New);
    let fields = content.members().into_iter().map(|member| {
        let (field, local) = (&member.name, local(member.name.as_ref()));
        if member.holder == Holder::Plain {
            quote!(#field: #local?)
        } else {
            quote!(#field: #local)
        }
    });
    quote! {
        #statements
        __rt::Some(Self { #(#fields),* })
    }
}

/// The body of `Ordered::read_all`.
pub fn ordered(group: &Group) -> TokenStream {
    let list = format_ident!("repeats");
    let arms = group.rows.iter().map(|row| {
        let (variant, read) = (&row.name, occurrence(row));
        let repeat = match row.value {
            RowValue::Flag => quote!({ #read __rt::Some(Self::#variant) }),
            _ => quote!(#read.map(Self::#variant)),
        };
        keep(&list, row, repeat, true)
    });
    let rows = row_loop(group, arms.collect());
    quote! {
        let mut #list = __rt::Vec::new();
        #rows
        #list
    }
}

/// The local that holds a field.
pub fn local(name: Option<&Ident>) -> Ident {
    name.map_or(format_ident!("value"), |name| {
        format_ident!("{}_", names::unraw(&name.to_string()))
    })
}

fn bind(name: Option<&Ident>, locals: Locals, value: TokenStream) -> TokenStream {
    let local = local(name);
    match locals {
        Locals::New => quote!(let #local = #value;),
        Locals::Declared => quote!(#local = #value;),
    }
}

/// Locals that are empty until statements fill them.
pub fn declare(members: impl IntoIterator<Item = Member>) -> TokenStream {
    let declarations = members.into_iter().map(|member| {
        let local = local(member.name.as_ref());
        match member.holder {
            Holder::Plain | Holder::Option => quote!(let mut #local = __rt::None;),
            Holder::Vec => quote!(let mut #local = __rt::Vec::new();),
            Holder::Flag => quote!(let mut #local = false;),
        }
    });
    declarations.collect()
}

fn node(content: &Node, locals: Locals) -> TokenStream {
    match content {
        Node::Segment(content) => segment(content, locals),
        Node::Group(group) => {
            let opener = group.opener.iter().map(|opener| row(opener, locals));
            let members = group.rows.iter().flat_map(RowPlan::members);
            let declarations = (locals == Locals::New).then(|| declare(members));
            // A message looks for rows even if it has none, to report what stands there.
            let is_message = content.opener().is_some_and(|opener| opener.tag == "UNH");
            let arms: Vec<_> = group.rows.iter().map(|it| row(it, Locals::Declared)).collect();
            let rows = (is_message || !arms.is_empty()).then(|| row_loop(group, arms));
            quote!(#(#opener)* #declarations #rows)
        }
        Node::Part(_) | Node::Ordered(_) => TokenStream::new(),
    }
}

fn row_loop(group: &Group, arms: Vec<TokenStream>) -> TokenStream {
    let (id, rows) = (&group.id, row_match(arms));
    quote! {
        input.open(#id);
        while let __rt::Some(row) = input.next_row() { #rows }
    }
}

/// Runs the arm whose index is `row`.
pub fn row_match(mut arms: Vec<TokenStream>) -> TokenStream {
    let (last, indices) = (arms.pop(), (0..arms.len()).map(number));
    quote!(match row { #(#indices => { #arms })* _ => { #last } })
}

/// Statements that read one occurrence of a row into its local.
fn row(row: &RowPlan, locals: Locals) -> TokenStream {
    let name = row.name.as_ref();
    match (&row.value, &row.node, row.occurrence) {
        (RowValue::Flattened, content, _) => node(content, locals),
        (_, Node::Ordered(ty), _) => {
            let ty = &ty.tokens;
            bind(name, locals, quote!(<#ty as __rt::Ordered>::read_all(input)))
        }
        (RowValue::Flag, ..) => {
            let (read, seen) = (occurrence(row), bind(name, locals, quote!(true)));
            quote!(#read #seen)
        }
        (_, _, Occurrence::Repeated { .. }) => keep(&local(name), row, occurrence(row), false),
        (_, content, _) if row.is_its_own_holder() => {
            let read = node(content, Locals::New);
            bind(name, locals, quote!({ #read value }))
        }
        _ => bind(name, locals, occurrence(row)),
    }
}

/// An expression for one occurrence, which is `None` after a fault; for a flag, statements.
fn occurrence(row: &RowPlan) -> TokenStream {
    let read = node(&row.node, Locals::New);
    match &row.value {
        RowValue::Typed(ty) => {
            let ty = &ty.tokens;
            quote!(input.part::<#ty>())
        }
        RowValue::Bare(field, _) if field.wrap == Wrap::Plain => quote!({ #read value }),
        RowValue::Bare(..) => quote!({ #read __rt::Some(value) }),
        RowValue::Flag | RowValue::Flattened => read,
    }
}

fn keep(list: &Ident, row: &RowPlan, repeat: TokenStream, is_variant: bool) -> TokenStream {
    let keep = if row.unique.is_empty() {
        quote!(input.keep(&mut #list, repeat);)
    } else {
        let codes = unique_codes(row, is_variant);
        quote! {
            if let __rt::Some(repeat) = repeat {
                #list.push(repeat);
                #(input.check_unique(&#list, #codes);)*
            }
        }
    };
    quote!(let repeat = #repeat; #keep)
}

/// For each `unique` rule of a row, a closure that gives a repeat's code.
pub fn unique_codes(row: &RowPlan, is_variant: bool) -> impl Iterator<Item = TokenStream> {
    row.unique.iter().map(move |field| {
        let field = field.as_ref().map_or(quote!(repeat), |field| quote!(&repeat.#field));
        let (variant, code) = (&row.name, quote!(__rt::Coded::coded(#field)));
        if is_variant {
            quote!(|repeat| {
                #[allow(unreachable_patterns)]
                match repeat { Self::#variant(repeat) => #code, _ => __rt::None }
            })
        } else {
            quote!(|repeat| #code)
        }
    })
}

fn segment(segment: &Segment, locals: Locals) -> TokenStream {
    let (id, tail) = (&segment.id, in_shadow(&segment.script.tail));
    let steps = steps(segment, &segment.script.steps, locals);
    let rules = segment.only.iter().map(|rule| {
        let (is_broken, slot, codes) = (breaks(segment, rule), number(rule.field), &rule.codes);
        quote!(if #is_broken { input.report_only_with(#slot, &[#(#codes),*]); })
    });
    quote! {
        input.begin(#id.opener);
        #steps
        input.end(#tail);
        #(#rules)*
    }
}

/// Fixed text to match the shadow with. There, `?` stands for many bytes, so text with a release
/// character is made to match nothing, and its segment is read by place.
pub fn in_shadow(text: &str) -> String {
    text.replace('?', "\0")
}

/// Whether the locals of a segment break one of its `only` rules.
pub fn breaks(segment: &Segment, rule: &Only) -> TokenStream {
    let (field, with) = (segment.field(rule.field), local(segment.field(rule.with).name.as_ref()));
    let (has_value, codes) = (has_value(field, local(field.name.as_ref())), &rule.codes);
    quote!(#has_value && !::core::matches!(__rt::Coded::coded(&#with), __rt::Some(#(#codes)|*)))
}

/// Whether the optional `field`, which `place` holds, has a value.
pub fn has_value(field: &FieldPlan, place: impl quote::ToTokens) -> TokenStream {
    if field.wrap == Wrap::List { quote!(!#place.is_empty()) } else { quote!(#place.is_some()) }
}

fn steps(segment: &Segment, script: &[Step], locals: Locals) -> TokenStream {
    let field = |method: TokenStream, lead: &str, slot: usize| {
        let (field, slot) = (segment.field(slot), number(slot));
        let (ty, lead) = (&field.ty.tokens, in_shadow(lead));
        bind(field.name.as_ref(), locals, quote!(input.#method::<#ty>(#lead, #slot)))
    };
    let statements = script.iter().map(|step| match step {
        Step::Literal(text) => {
            let text = in_shadow(text);
            quote!(input.literal(#text);)
        }
        Step::Required { lead, slot } => field(quote!(required), lead, *slot),
        Step::Optional { lead, slot } => field(quote!(optional), lead, *slot),
        Step::List { lead, slot } => field(quote!(list), lead, *slot),
        Step::Composite { element, gap, steps: inner } => {
            let fields = segment.fields().filter(|(slot, _)| slot.element == *element);
            let members = fields.map(|(_, field)| field.member(false));
            let declarations = (locals == Locals::New).then(|| declare(members));
            let (element, inner) = (number(*element), steps(segment, inner, Locals::Declared));
            quote!(#declarations if input.has_element(#gap, #element) { #inner })
        }
        Step::TrimElement | Step::TrimSegment => TokenStream::new(),
    });
    statements.collect()
}
