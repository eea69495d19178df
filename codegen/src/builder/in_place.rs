//! Compiles descriptions for `mig!`.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::load_all::{Loaded, load_all};
use super::sources::{Source, rules_beside};
use crate::error::Error;
use crate::{emit, names};

/// The items for the files at `paths`, which start at `root`, and for the rules files beside them.
/// Each fault comes with the index of its path.
pub fn in_place(
    root: &Path,
    paths: &[String],
    serde: bool,
) -> Result<TokenStream, Vec<(usize, String)>> {
    let named = paths.iter().map(PathBuf::from).enumerate();
    let mut files: Vec<(usize, PathBuf)> = named.clone().collect();
    for (index, path) in named {
        for name in rules_beside(&root.join(&path)) {
            let rules = path.with_file_name(name);
            if files.iter().all(|(_, known)| *known != rules) {
                files.push((index, rules));
            }
        }
    }
    let (mut sources, mut indices, mut errors) =
        (Vec::new(), Vec::new(), Vec::<(usize, Error)>::new());
    for (index, path) in &files {
        match Source::read(path.display().to_string(), &root.join(path)) {
            Ok(source) => {
                sources.push(source);
                indices.push(*index);
            }
            Err(error) => errors.push((*index, error)),
        }
    }
    let loaded = load_all(&sources).unwrap_or_else(|faulty| {
        errors.extend(faulty.into_iter().map(|(source, error)| (indices[source], error)));
        Loaded::default()
    });
    if !errors.is_empty() {
        errors.sort_by_key(|(index, _)| *index);
        let faults =
            errors.iter().flat_map(|(index, it)| it.faults().map(|text| (*index, text.into())));
        return Err(faults.collect());
    }
    let (options, mut code) = (emit::Options { serde, ..Default::default() }, TokenStream::new());
    loaded.emit(&options, &mut code);
    let home =
        format_ident!("mig_{}", loaded.guides.first().map(names::module).unwrap_or_default());
    let files = files.iter().map(|(_, path)| root.join(path).display().to_string());
    // Names from globs clash only where they are used, so each invocation can have `AnyMessage`.
    // Including a file is the one stable way to make cargo watch it.
    Ok(quote! {
        mod #home { #code }
        #[allow(unused_imports, ambiguous_glob_reexports, unreachable_pub)]
        pub use #home::*;
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
    })
}
