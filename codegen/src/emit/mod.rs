//! The last stage: from checked guides to Rust. It emits nothing yet.

use proc_macro2::TokenStream;

use crate::model::Guide;

/// What a build adds to the generated types.
#[expect(dead_code)]
pub struct Options {
    pub serde: bool,
    pub derives: Vec<syn::Path>,
}

/// A module for each guide, and `AnyMessage`.
pub fn messages(_guides: &[Guide], _options: &Options) -> TokenStream {
    TokenStream::new()
}
