//! The code that tells which row of a group the current segment opens.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::number;
use crate::model::separators;
use crate::plan::{Decision, Group, Route};

/// Up to so many codes are compared one by one.
const COMPARED_CODES: usize = 3;

pub fn closure(group: &Group) -> TokenStream {
    match &group.route {
        _ if group.rows.is_empty() => quote!(|_, _| __rt::None),
        Route::Decided(tags) => decided(group, tags),
        Route::Probed => probed(group),
    }
}

fn decided(group: &Group, tags: &[(String, Vec<(u16, Decision)>)]) -> TokenStream {
    let constants: Vec<_> = tags.iter().map(|(tag, _)| format_ident!("TAG_{tag}")).collect();
    let letters = tags.iter().map(|(tag, _)| tag);
    let arms = tags.iter().map(|(_, positions)| match positions.as_slice() {
        [(_, only)] => decision(group, only),
        _ => {
            let tries = positions.iter().map(|(rank, at_rank)| {
                let (rank, row) = (Literal::u16_unsuffixed(*rank), decision(group, at_rank));
                quote!(.or_else(|| if rank <= #rank { #row } else { __rt::None }))
            });
            quote!(__rt::None #(#tries)*)
        }
    });
    let rank = if tags.iter().any(|(_, positions)| positions.len() > 1) {
        quote!(rank)
    } else {
        quote!(_)
    };
    quote! {
        |input, #rank| {
            #(const #constants: __rt::Tag = __rt::Tag::new(#letters);)*
            match input.tag() { #(#constants => #arms,)* _ => __rt::None }
        }
    }
}

fn decision(group: &Group, choice: &Decision) -> TokenStream {
    match choice {
        Decision::NoRow => quote!(__rt::None),
        Decision::Row(index) => {
            let index = number(*index);
            quote!(__rt::Some(#index))
        }
        Decision::IfFits(index, otherwise) => {
            let outline = super::outline::of(&group.rows[*index].node);
            let (index, otherwise) = (number(*index), decision(group, otherwise));
            quote!(if input.fits(#outline.opener) { __rt::Some(#index) } else { #otherwise })
        }
        Decision::Slot { element, component, arms, otherwise, .. } => {
            let (element, component) = (number(*element), number(*component));
            let arms = arms.iter().map(|(values, next)| {
                let values = values.iter().map(|value| Literal::byte_string(value.as_bytes()));
                let next = decision(group, next);
                quote!(#(#values)|* => #next,)
            });
            let otherwise = decision(group, otherwise);
            quote!(match input.peek(#element, #component) { #(#arms)* _ => #otherwise })
        }
    }
}

fn probed(group: &Group) -> TokenStream {
    let id = &group.id;
    let mut order: Vec<_> = (0..group.rows.len()).collect();
    order.sort_by_key(|index| group.rows[*index].is_fallback);
    let indices = order.into_iter().map(number);
    quote! {
        |input, rank| {
            #(if (const { __rt::Probe::new(#id.rows, #indices) }).matches(input, rank) {
                return __rt::Some(#indices);
            })*
            __rt::None
        }
    }
}

/// A test that the route chooses row `index` for a quick parser's next segment. It may miss.
pub fn quick_test(group: &Group, index: usize) -> TokenStream {
    let (id, row) = (&group.id, number(index));
    let path = match &group.route {
        _ if group.rows[index].is_fallback => None,
        Route::Decided(tags) => tags.iter().find_map(|(tag, positions)| {
            positions.iter().find_map(|(_, choice)| path_to(index, tag, choice))
        }),
        Route::Probed => {
            return quote!((const { __rt::Probe::new(#id.rows, #row) }).matches_valid(input.next()));
        }
    };
    let Some(Path { conditions, checks_tag }) = path else {
        return quote!(input.is_routed_to(#id, #row));
    };
    let tag = (!checks_tag).then(|| vec![quote!(input.has_tag_of(#id, #row))]);
    let conditions: Vec<_> = tag.into_iter().chain(conditions).collect();
    // Parentheses that are not needed would be a warning in the user's crate.
    let is_joined = conditions.len() > 1;
    let conditions = conditions.iter().map(|tests| {
        let any = quote!(#(#tests)||*);
        if is_joined && tests.len() > 1 { quote!((#any)) } else { any }
    });
    quote!(#(#conditions)&&*)
}

#[derive(Default)]
struct Path {
    /// Each holds if one of its tests does.
    conditions: Vec<Vec<TokenStream>>,
    checks_tag: bool,
}

/// The conditions under which listed values lead to row `index`.
fn path_to(index: usize, tag: &str, choice: &Decision) -> Option<Path> {
    let Decision::Slot { element, component, is_leading, arms, .. } = choice else {
        return (*choice == Decision::Row(index)).then(Path::default);
    };
    let (values, mut path) =
        arms.iter().find_map(|(values, next)| Some((values, path_to(index, tag, next)?)))?;
    let condition = if *is_leading && values.len() <= COMPARED_CODES && !values[0].is_empty() {
        let lead = separators((1, 1), (*element, *component));
        let heads = values.iter().map(|value| format!("{tag}{lead}{value}"));
        path.checks_tag = true;
        heads.map(|head| quote!(input.opens_with(#head))).collect()
    } else {
        let (element, component) = (number(*element), number(*component));
        let values = values.iter().map(|value| Literal::byte_string(value.as_bytes()));
        vec![quote!(::core::matches!(input.next().peek(#element, #component), #(#values)|*))]
    };
    path.conditions.insert(0, condition);
    Some(path)
}
