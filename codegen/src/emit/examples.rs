//! A test for each `example`: the smallest message with that segment is read, written and read again.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::model::{Resolved, RowId, Word};
use crate::{names, sample};

pub fn tests(model: &Resolved<'_>, message: &Ident) -> Option<TokenStream> {
    let tests = tests_of(model);
    (!tests.is_empty()).then(|| {
        quote! {
            #[cfg(test)]
            mod examples {
                #[track_caller]
                fn check(text: &str) {
                    ::edimig::__private::assert_example::<super::#message>(text);
                }
                #(#tests)*
            }
        }
    })
}

fn tests_of(model: &Resolved<'_>) -> Vec<TokenStream> {
    let examples = model.rows().iter().flat_map(|row| row.examples.iter().map(|it| (row.id, it)));
    let test = |(number, (row, example)): (usize, (RowId, &Word))| {
        let name = model.ancestors(row).find_map(|row| model[row].name.as_ref());
        let name = name.map_or("message", |name| names::unraw(&name.text));
        let name = format_ident!("example_{number}_{name}");
        let text = sample::message_with(model, row, &example.text);
        quote! {
            #[test]
            fn #name() {
                check(#text);
            }
        }
    };
    (1..).zip(examples).map(test).collect()
}
