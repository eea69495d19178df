//! The code that tells which variant of a position the next segment opens.

use edimig_syntax::release;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{number, tables};
use crate::plan::{Decision, Group};

/// So many codes are tried in turn faster than a value's end is found.
const FEW_CODES: usize = 8;

/// What a parser does with a segment of one row.
pub struct Arm {
    pub row: usize,
    /// Whether the row may still come, unless it always may.
    pub has_room: Option<TokenStream>,
    /// An expression that reads the row and keeps it.
    pub take: TokenStream,
}

/// A `match` that runs the arm of the next segment's row, and leaves its loop if there is none.
pub fn dispatch(group: &Group, choice: &Decision, arms: &[Arm]) -> TokenStream {
    let Some((element, component, cases)) = by_one_value(choice, arms) else {
        return dispatch_by_index(index(group, choice), arms);
    };
    let is_plain = |code: &String| !code.is_empty() && release(code) == *code;
    let mut all = cases.iter().copied().flatten();
    if all.clone().count() > FEW_CODES || !all.all(is_plain) {
        return match_arms(peek(element, component), cases.into_iter().map(codes).collect(), arms);
    }
    let (element, component) = (number(element), number(component));
    let arms = arms.iter().zip(cases).map(|(Arm { has_room, take, .. }, codes)| {
        let tests = codes.iter().map(|code| quote!(input.has_code(#element, #component, #code)));
        let test = if codes.len() > 1 { quote!((#(#tests)||*)) } else { quote!(#(#tests)*) };
        let has_room = has_room.iter();
        quote!(() if #(#has_room &&)* #test => #take,)
    });
    quote!(match () { #(#arms)* () => break })
}

/// Such a `match` on `index`, an expression that gives the index of the next segment's row.
pub fn dispatch_by_index(index: TokenStream, arms: &[Arm]) -> TokenStream {
    let patterns = arms.iter().map(|arm| number(arm.row)).map(|row| quote!(__rt::Some(#row)));
    let choice = match_arms(quote!(row), patterns.collect(), arms);
    quote!(let row = #index; #choice)
}

fn match_arms(value: TokenStream, patterns: Vec<TokenStream>, arms: &[Arm]) -> TokenStream {
    let guards = arms.iter().map(|arm| arm.has_room.as_ref().map(|test| quote!(if #test)));
    let takes = arms.iter().map(|arm| &arm.take);
    quote!(match #value { #(#patterns #guards => #takes,)* _ => break })
}

/// The element, the component and the codes of each arm, if one slot decides it all.
fn by_one_value<'a>(
    choice: &'a Decision,
    arms: &[Arm],
) -> Option<(usize, usize, Vec<&'a [String]>)> {
    let Decision::Slot { element, component, arms: cases, otherwise } = choice else { return None };
    if **otherwise != Decision::NoRow || cases.len() != arms.len() {
        return None;
    }
    // Cases and arms are both in the order of their rows.
    let cases = cases.iter().zip(arms);
    let codes =
        cases.map(|((codes, next), arm)| (*next == Decision::Row(arm.row)).then_some(&codes[..]));
    Some((*element, *component, codes.collect::<Option<_>>()?))
}

/// Whether a segment with the position's tag is that of its one row, if that needs a test.
pub fn lone_test(group: &Group, choice: &Decision) -> Option<TokenStream> {
    let Decision::IfFits(rows, _) = choice else { return None };
    rows.first().map(|row| fits(group, *row))
}

/// An expression for the index of the next segment's row, if it has one.
fn index(group: &Group, choice: &Decision) -> TokenStream {
    match choice {
        Decision::NoRow => quote!(__rt::None),
        Decision::Row(row) => {
            let row = number(*row);
            quote!(__rt::Some(#row))
        }
        Decision::IfFits(rows, otherwise) => {
            let tests = rows.iter().map(|row| (fits(group, *row), *row));
            first_that_holds(tests, index(group, otherwise))
        }
        Decision::Slot { element, component, arms, otherwise } => {
            let (value, otherwise) = (peek(*element, *component), index(group, otherwise));
            let patterns = arms.iter().map(|(values, _)| codes(values));
            let rows = arms.iter().map(|(_, next)| index(group, next));
            quote!(match #value { #(#patterns => #rows,)* _ => #otherwise })
        }
    }
}

/// An expression for the first row whose test holds.
pub fn first_that_holds(
    tests: impl Iterator<Item = (TokenStream, usize)>,
    otherwise: TokenStream,
) -> TokenStream {
    // A chain of `else if` would nest as deep as there are variants.
    let (tests, rows): (Vec<_>, Vec<_>) = tests.map(|(test, row)| (test, number(row))).unzip();
    quote!(match () { #(() if #tests => __rt::Some(#rows),)* () => #otherwise })
}

/// The test that `const` code works out for a row of a derived type.
pub fn derived_test(group: &Group, row: usize) -> TokenStream {
    let (id, row) = (&group.id, number(row));
    quote!(const { __rt::VariantTest::new(#id.rows, #row) })
}

fn fits(group: &Group, row: usize) -> TokenStream {
    let outline = tables::outline(&group.rows[row].node);
    quote!(input.fits(#outline.first))
}

fn peek(element: usize, component: usize) -> TokenStream {
    let (element, component) = (number(element), number(component));
    quote!(input.peek(#element, #component))
}

fn codes(values: &[String]) -> TokenStream {
    let values = values.iter().map(|value| Literal::byte_string(release(value).as_bytes()));
    quote!(#(#values)|*)
}
