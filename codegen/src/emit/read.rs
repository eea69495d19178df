//! Parsers. They read each field into a local, and give up at the first fault.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::choice::{self, Arm};
use super::number;
use super::read_segment::{local, segment};
use super::remarks::unique_codes;
use crate::plan::{Group, Holder, Node, Occurrence, PositionPlan, Route, RowPlan, RowValue, Type};

/// The body of `Part::read`.
pub fn structure(content: &Node) -> TokenStream {
    let statements = node(content);
    let fields = content.members().into_iter().map(|member| {
        let (field, local) = (&member.name, local(member.name.as_ref()));
        match member.holder {
            // Repeats that become their list only here are copied once less.
            Holder::Vec => quote!(#field: __rt::From::from(#local)),
            _ => quote!(#field: #local),
        }
    });
    quote! {
        let attempt = __rt::Attempt;
        #statements
        attempt.succeed();
        if !to.make_room(input) { return to.pass(); }
        __rt::Some(to.put(Self { #(#fields),* }))
    }
}

/// The body of `Ordered::read_all`.
pub fn ordered(group: &Group) -> TokenStream {
    let id = &group.id;
    let arms = group.rows.iter().enumerate().map(|(index, row)| {
        let (variant, codes, at) = (&row.name, unique_codes(row, true), number(index));
        let max = number(row.occurrence.max() as usize);
        let repeat = match (&row.value, occurrence(row)) {
            (RowValue::Flag, read) => quote!({ #read Self::#variant }),
            (_, value) => quote!(Self::#variant(#value)),
        };
        let take = quote!({
            counts[#at] += 1;
            repeats.another_variant(input, #id).keep(#repeat, input);
            #(repeats.check_unique(input, #codes);)*
        });
        Arm { row: index, has_room: Some(quote!(counts[#at] < #max)), take }
    });
    let arms: Vec<_> = arms.collect();
    let read = match &group.route {
        Route::Decided(positions) => {
            positions.iter().map(|it| variants(group, it, &arms)).collect()
        }
        Route::Derived => {
            let test = |row| choice::derived_test(group, row);
            let tests = (0..arms.len()).map(|row| (test(row), row));
            let tests = tests.map(|(test, row)| (quote!((#test).matches_variant(input)), row));
            let index = choice::first_that_holds(tests, quote!(__rt::None));
            let dispatch = choice::dispatch_by_index(index, &arms);
            quote!(loop { #dispatch })
        }
    };
    let required = group.rows.iter().enumerate().filter(|(_, row)| row.occurrence.is_required());
    let required = required.map(|(index, _)| number(index));
    let (length, repeats) = (number(arms.len()), new_repeats(&group.rows));
    quote! {
        let (attempt, mut repeats, mut counts) = (__rt::Attempt, #repeats, [0u32; #length]);
        #read
        #(if counts[#required] == 0 { return __rt::None; })*
        attempt.succeed();
        __rt::Some(__rt::From::from(repeats))
    }
}

/// Statements that give each of its fields a local.
fn node(content: &Node) -> TokenStream {
    match content {
        Node::Segment(content) => segment(content),
        Node::Group(group) => {
            let first = group.first.as_deref().map(once);
            let rows = match &group.route {
                Route::Decided(positions) => {
                    positions.iter().map(|it| position(group, it)).collect()
                }
                Route::Derived => derived_rows(group),
            };
            quote!(#first #rows)
        }
        Node::Part(_) | Node::Ordered(_) => TokenStream::new(),
    }
}

fn position(group: &Group, position: &PositionPlan) -> TokenStream {
    if position.rows.len() > 1 {
        let collectors = position.rows.clone().map(|index| Collector::new(group, index));
        let (start, arms, finish) = split(collectors);
        let read = variants(group, position, &arms);
        return quote!(#start #read #finish);
    }
    let (index, tag) = (position.rows.start, &position.tag);
    let (row, fits) =
        (&group.rows[index], choice::lone_test(group, &position.decision).into_iter());
    let (local, test) = (local(row.name.as_ref()), quote!(input.has_tag(#tag) #(&& #fits)*));
    match (&row.node, &row.value, row.occurrence) {
        (Node::Ordered(_), ..) | (_, _, Occurrence::Once) => once(row),
        (_, RowValue::Flag, _) => {
            let read = occurrence(row);
            quote!(let #local = #test; if #local { #read })
        }
        (_, _, Occurrence::Optional) if !row.is_its_own_holder() => {
            let value = occurrence(row);
            quote!(let #local = if #test { __rt::Some(#value) } else { __rt::None };)
        }
        _ => {
            let Collector { start, arm, finish } = Collector::new(group, index);
            let read = take_while(&arm, test);
            quote!(#start #read #finish)
        }
    }
}

/// Reads the variants of a position in whatever order they come.
fn variants(group: &Group, position: &PositionPlan, arms: &[Arm]) -> TokenStream {
    let (tag, dispatch) = (&position.tag, choice::dispatch(group, &position.decision, arms));
    quote!(while input.has_tag(#tag) { #dispatch })
}

/// A derive cannot see which rows are variants, so the runtime's `RowOrder` leads it through them.
fn derived_rows(group: &Group) -> TokenStream {
    if group.rows.is_empty() {
        return TokenStream::new();
    }
    let (start, arms, finish) =
        split((0..group.rows.len()).map(|index| Collector::new(group, index)));
    let rows = arms.iter().zip(&group.rows).map(|(arm, row)| {
        let (index, test) = (number(arm.row), choice::derived_test(group, arm.row));
        let read = match (&row.node, &arm.take) {
            (Node::Ordered(_), take) => quote!(#take;),
            _ => take_while(arm, quote!(test.matches(input))),
        };
        quote! {
            if order.is_due(#index) {
                let test = &#test;
                #read
                if order.goes_back(test, input) { continue; }
            }
        }
    });
    quote! {
        #start
        let mut order = __rt::RowOrder::new();
        loop { #(#rows)* break; }
        #finish
    }
}

/// Takes the repeats of one row while `test` holds.
fn take_while(Arm { has_room, take, .. }: &Arm, test: TokenStream) -> TokenStream {
    match has_room {
        Some(has_room) => quote!(if #has_room && #test { #take; }),
        None => quote!(while #test #take),
    }
}

/// How a parser gathers a row that may come at any turn of a loop.
struct Collector {
    /// Statements before the loop.
    start: TokenStream,
    arm: Arm,
    /// Statements after it, which leave each field in its local.
    finish: TokenStream,
}

impl Collector {
    fn new(group: &Group, index: usize) -> Self {
        let (row, id, at) = (&group.rows[index], &group.id, number(index));
        let (local, value) = (local(row.name.as_ref()), occurrence(row));
        let single = |holder: &Ident, value: TokenStream, finish: TokenStream| Self {
            start: quote!(let mut #holder = __rt::None;),
            arm: Arm {
                row: index,
                has_room: Some(quote!(#holder.is_none())),
                take: quote!(__rt::fill(&mut #holder, #value)),
            },
            finish,
        };
        match (&row.node, &row.value, row.occurrence) {
            (_, RowValue::Flattened, _) => {
                let holder = format_ident!("row_{index}");
                let locals = row.members().into_iter().map(|it| self::local(it.name.as_ref()));
                let locals: Vec<_> = locals.collect();
                let fields = quote!((#(#locals,)*));
                single(&holder, quote!({ #value #fields }), quote!(let #fields = #holder?;))
            }
            (Node::Ordered(_), ..) | (_, _, Occurrence::Once) => {
                single(&local, value, quote!(let #local = #local?;))
            }
            (_, RowValue::Flag, _) => {
                single(&local, quote!({ #value }), quote!(let #local = #local.is_some();))
            }
            (_, _, Occurrence::Optional) if row.is_its_own_holder() => {
                single(&local, value, quote!(let #local = #local.unwrap_or_default();))
            }
            (_, _, Occurrence::Optional) => single(&local, value, TokenStream::new()),
            (_, _, Occurrence::Repeated { is_required, .. }) => {
                let (repeats, codes) = (new_repeats([row]), unique_codes(row, false));
                let next = quote!(#local.another(input, #id, #at)?);
                let read = match &row.value {
                    RowValue::Typed(Type { tokens, .. }) => quote!(input.repeat::<#tokens>(#next)?),
                    _ => quote!(#next.keep(#value, input)),
                };
                let take = quote!({
                    #read;
                    #(#local.check_unique(input, #codes);)*
                });
                Self {
                    start: quote!(let mut #local = #repeats;),
                    arm: Arm { row: index, has_room: None, take },
                    finish: if is_required { quote!(#local.at_least_one()?;) } else { quote!() },
                }
            }
        }
    }
}

fn split(collectors: impl Iterator<Item = Collector>) -> (TokenStream, Vec<Arm>, TokenStream) {
    collectors.map(|Collector { start, arm, finish }| (start, arm, finish)).collect()
}

fn new_repeats<'a>(rows: impl IntoIterator<Item = &'a RowPlan>) -> TokenStream {
    if rows.into_iter().all(|row| row.unique.is_empty()) {
        quote!(__rt::Repeats::empty())
    } else {
        quote!(__rt::Repeats::compared())
    }
}

/// Statements for a row that is read just once, whatever comes next.
fn once(row: &RowPlan) -> TokenStream {
    let (local, value) = (local(row.name.as_ref()), occurrence(row));
    if matches!(row.value, RowValue::Flattened) { value } else { quote!(let #local = #value;) }
}

/// An expression for one occurrence; statements if it has no value of its own.
fn occurrence(row: &RowPlan) -> TokenStream {
    let read = node(&row.node);
    match (&row.value, &row.node) {
        (_, Node::Ordered(ty)) => {
            let ty = &ty.tokens;
            quote!(input.ordered::<#ty>()?)
        }
        (RowValue::Typed(ty), _) => {
            let ty = &ty.tokens;
            quote!(input.part::<#ty>()?)
        }
        (RowValue::Bare(..), _) => quote!({ #read value }),
        (RowValue::Flag | RowValue::Flattened, _) => read,
    }
}
