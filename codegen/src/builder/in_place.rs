//! Compiles descriptions for `mig!`.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Claims;
use super::sources::Source;
use crate::load::load;
use crate::{emit, names};

/// The items for the files at `paths`, which start at `root`. Each fault comes with the index of
/// its file.
pub fn in_place(
    root: &Path,
    paths: &[String],
    serde: bool,
) -> Result<TokenStream, Vec<(usize, String)>> {
    let (mut guides, mut faults, mut claims) = (Vec::new(), Vec::new(), Claims::default());
    for (index, path) in paths.iter().enumerate() {
        let guide = Source::read(path.clone(), &root.join(path))
            .and_then(|source| claims.add(&source, load(path, &source.bytes)?));
        match guide {
            Ok(guide) => guides.push(guide),
            Err(error) => faults.extend(error.faults().map(|text| (index, text.to_owned()))),
        }
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    guides.sort_by_cached_key(names::module);
    let code = emit::messages(&guides, &emit::Options { serde, derives: Vec::new() });
    let home = format_ident!("mig_{}", guides.first().map(names::module).unwrap_or_default());
    // Names from globs clash only where they are used, so each invocation can have `AnyMessage`.
    Ok(quote! {
        mod #home { #code }
        #[allow(unused_imports, ambiguous_glob_reexports, unreachable_pub)]
        pub use #home::*;
    })
}
