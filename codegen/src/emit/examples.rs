//! A test for each `example`: the smallest message with that segment is read, written and read again.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::model::{Guide, Row};
use crate::{names, sample};

pub fn tests(guide: &Guide, message: &Ident) -> Option<TokenStream> {
    let mut tests = Vec::new();
    collect(guide, &guide.rows, &mut Vec::new(), &mut tests);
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

fn collect<'a>(
    guide: &'a Guide,
    rows: &'a [Row],
    path: &mut Vec<&'a Row>,
    tests: &mut Vec<TokenStream>,
) {
    for row in rows {
        path.push(row);
        for example in &row.examples {
            let name = path.iter().rev().find_map(|row| row.name.as_ref());
            let name = name.map_or("message", |name| names::unraw(&name.text));
            let name = format_ident!("example_{}_{name}", tests.len() + 1);
            let text = sample::message_with(guide, path, &example.text);
            tests.push(quote! {
                #[test]
                fn #name() {
                    check(#text);
                }
            });
        }
        collect(guide, row.children(), path, tests);
        path.pop();
    }
}
