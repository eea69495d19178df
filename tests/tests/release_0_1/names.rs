// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! Every generated name of `names.txt` is still generated.

use std::collections::BTreeSet;

use edimig_codegen::Builder;
use quote::ToTokens;
use syn::{Fields, FnArg, ImplItem, Item, Visibility};

use crate::{FOLDER, Result};

/// A module, a type in it, and a field, variant or function of that.
type Name = [String; 3];

#[test]
fn every_name_is_still_generated() -> Result {
    let generated = generated()?;
    let mut lost = Vec::new();
    for line in include_str!("names.txt").lines().filter(|line| !line.starts_with('#')) {
        let [owner, modules, members] = line.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        for module in modules.split(' ') {
            let names = members.split("; ").map(|member| [module, owner, member].map(String::from));
            lost.extend(names.filter(|name| !generated.contains(name)));
        }
    }
    assert!(lost.is_empty(), "{lost:#?}");
    Ok(())
}

fn generated() -> Result<BTreeSet<Name>> {
    let shipped = concat!(env!("CARGO_MANIFEST_DIR"), "/../spec");
    let code = Builder::new().dir(shipped).dir(format!("{FOLDER}/spec")).generate()?;
    let mut names = BTreeSet::new();
    collect("crate", &syn::parse_file(&code)?.items, &mut names);
    Ok(names)
}

fn collect(module: &str, items: &[Item], names: &mut BTreeSet<Name>) {
    for item in items {
        let (owner, members): (_, Vec<_>) = match item {
            Item::Mod(it) if is_public(&it.vis) => {
                if let Some((_, items)) = &it.content {
                    collect(&it.ident.to_string(), items, names);
                }
                continue;
            }
            Item::Struct(it) if is_public(&it.vis) => {
                let fields = it.fields.iter().filter(|field| is_public(&field.vis));
                let field = |it: &syn::Field| format!("{}: {}", short(&it.ident), short(&it.ty));
                (short(&it.ident), fields.map(field).collect())
            }
            Item::Enum(it) if is_public(&it.vis) => {
                (short(&it.ident), it.variants.iter().map(variant).collect())
            }
            Item::Impl(it) if it.trait_.is_none() => {
                (short(&it.self_ty), it.items.iter().filter_map(function).collect())
            }
            _ => continue,
        };
        names.extend(members.into_iter().map(|member| [module.into(), owner.clone(), member]));
    }
}

fn variant(variant: &syn::Variant) -> String {
    match &variant.fields {
        Fields::Unit => short(&variant.ident),
        fields => short(&variant.ident) + &short(fields),
    }
}

/// A constructor has its parameters' names too, since many have the same type.
fn function(item: &ImplItem) -> Option<String> {
    let ImplItem::Fn(function) = item else { return None };
    let name = short(&function.sig.ident);
    let parameters = function.sig.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(it) if name == "new" => Some(format!("{}: {}", short(&it.pat), short(&it.ty))),
        FnArg::Typed(it) => Some(short(&it.ty)),
        FnArg::Receiver(_) => None,
    });
    let parameters = parameters.collect::<Vec<_>>().join(", ");
    is_public(&function.vis).then(|| format!("{name}({parameters})"))
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// The tokens without blanks, and without the paths of types from elsewhere.
fn short(tokens: &impl ToTokens) -> String {
    let paths = "::edimig:: ::core::option:: ::core::convert:: ::core::iter:: ::core::primitive:: \
        ::std::vec:: ::std::boxed::";
    let text = tokens.to_token_stream().to_string().replace("impl ", "impl~").replace(' ', "");
    let text = paths.split(' ').fold(text, |text, path| text.replace(path, ""));
    text.replace("::<", "<").replace(",>", ">").replace(",)", ")").replace('~', " ")
}
