//! `mig!`, which compiles descriptions in place.

use std::env;
use std::path::PathBuf;

use edimig_codegen::__private::in_place;
use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token};

syn::custom_keyword!(serde);

pub struct Invocation {
    paths: Vec<LitStr>,
    serde: bool,
}

impl Parse for Invocation {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut invocation = Self { paths: Vec::new(), serde: false };
        while !input.is_empty() {
            if input.peek(LitStr) {
                invocation.paths.push(input.parse()?);
            } else if input.parse::<serde>().is_ok() {
                invocation.serde = true;
            } else {
                return Err(input.error("expected the path of a description in quotes, or `serde`"));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        if invocation.paths.is_empty() {
            let message = "expected the path of a description, as in `mig!(\"spec/own.mig\")`";
            return Err(syn::Error::new(input.span(), message));
        }
        Ok(invocation)
    }
}

impl Invocation {
    pub fn expand(&self) -> TokenStream {
        let root = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
        let paths: Vec<_> = self.paths.iter().map(LitStr::value).collect();
        match in_place(&root, &paths, self.serde) {
            Ok(code) => code,
            Err(faults) => (faults.into_iter())
                .map(|(file, text)| {
                    syn::Error::new(self.paths[file].span(), text).to_compile_error()
                })
                .collect(),
        }
    }
}
