// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Every generated name of `names.txt` is still generated.

use std::collections::{BTreeMap, BTreeSet};

use edimig_codegen::Builder;
use quote::ToTokens;
use syn::{Fields, FnArg, ImplItem, Item, UseTree, Visibility};

use crate::Result;

/// For a module and a type in it, that type's fields, variants and functions.
type Names = BTreeMap<[String; 2], BTreeSet<String>>;

#[test]
fn every_name_is_still_generated() -> Result {
    let generated = generated()?;
    let mut lost = Vec::new();
    for line in include_str!("names.txt").lines().filter(|line| !line.starts_with('#')) {
        let [owner, modules, members] = line.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let members: Vec<_> = members.split("; ").flat_map(with_setter).collect();
        for module in modules.split(' ') {
            let found = generated.get(&[module, owner].map(String::from));
            let missing = members.iter().filter(|it| !found.is_some_and(|all| all.contains(*it)));
            lost.extend(missing.map(|member| format!("{module} | {owner} | {member}")));
        }
    }
    assert!(lost.is_empty(), "{lost:#?}");
    Ok(())
}

/// `+name: Type` stands for that field and `with_name`.
fn with_setter(member: &str) -> Vec<String> {
    match member.strip_prefix('+') {
        Some(field) => vec![field.into(), format!("with_{}()", field.split(':').next().unwrap())],
        None => vec![member.into()],
    }
}

fn generated() -> Result<Names> {
    let mut builder = Builder::new();
    for description in edimig_spec::DESCRIPTIONS {
        builder = builder.source(description.file_name, description.text);
    }
    // Only the use-case types need rules, and the others' would take long to compile.
    for (guide, first) in [("quotes-1.3c.", 15001), ("reqote-1.3c.", 35001)] {
        for file in edimig_spec::RULES_FILES.iter().filter(|it| it.file_name.starts_with(guide)) {
            builder = builder.source(file.file_name, file.text);
        }
        let module = guide.trim_end_matches('.').replace(['-', '.'], "_");
        for number in first..first + 5 {
            builder = builder.use_case(&module, number.to_string());
        }
    }
    let mut names = Names::new();
    collect("crate", &syn::parse_file(&builder.generate()?)?.items, &mut names);
    Ok(names)
}

fn collect(module: &str, items: &[Item], names: &mut Names) {
    for (owner, members) in items.iter().filter_map(|item| members(item, true)) {
        names.entry([module.into(), owner]).or_default().extend(members);
    }
    for item in items {
        let Item::Mod(inner) = item else { continue };
        let (Visibility::Public(_), Some((_, content))) = (&inner.vis, &inner.content) else {
            continue;
        };
        match inner.ident.to_string().strip_prefix("use_case_") {
            Some(number) => collect_use_case(&format!("{module}/{number}"), content, items, names),
            None => collect(&inner.ident.to_string(), content, names),
        }
    }
}

/// A later handbook may change a field's type, or make a type the version's own. The names stay.
fn collect_use_case(module: &str, own: &[Item], version: &[Item], names: &mut Names) {
    let mut shared = Vec::new();
    for item in own {
        if let Item::Use(it) = item {
            add_used(&it.tree, &mut shared);
        }
    }
    let bare = |item| members(item, false);
    let used = version.iter().filter_map(bare).filter(|(owner, _)| shared.contains(owner));
    for (owner, members) in own.iter().filter_map(bare).chain(used) {
        names.entry([module.into(), owner]).or_default().extend(members);
    }
}

fn add_used(tree: &UseTree, names: &mut Vec<String>) {
    match tree {
        UseTree::Path(path) => add_used(&path.tree, names),
        UseTree::Group(group) => group.items.iter().for_each(|it| add_used(it, names)),
        last => names.push(short(last)),
    }
}

/// A public type's name and members. Without `in_full`, these are only fields' and variants' names.
fn members(item: &Item, in_full: bool) -> Option<(String, Vec<String>)> {
    let is_public = |visibility: &Visibility| matches!(visibility, Visibility::Public(_));
    let field = |it: &syn::Field| match in_full {
        true => format!("{}: {}", short(&it.ident), short(&it.ty)),
        false => short(&it.ident),
    };
    let variant = |it: &syn::Variant| match &it.fields {
        fields @ Fields::Unnamed(_) if in_full => short(&it.ident) + &short(fields),
        _ => short(&it.ident),
    };
    let function = |it: &ImplItem| match it {
        ImplItem::Fn(it) if is_public(&it.vis) => Some(signature(&it.sig)),
        _ => None,
    };
    Some(match item {
        Item::Struct(it) if is_public(&it.vis) => (
            short(&it.ident),
            it.fields.iter().filter(|it| is_public(&it.vis)).map(field).collect(),
        ),
        Item::Enum(it) if is_public(&it.vis) => {
            (short(&it.ident), it.variants.iter().map(variant).collect())
        }
        Item::Impl(it) if in_full && it.trait_.is_none() => {
            (short(&it.self_ty), it.items.iter().filter_map(function).collect())
        }
        _ => return None,
    })
}

/// Only a constructor has its parameters, by name. Their types follow from those of the fields.
fn signature(signature: &syn::Signature) -> String {
    let parameters = signature.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(it) if signature.ident == "new" => Some(short(&it.pat)),
        _ => None,
    });
    format!("{}({})", signature.ident, parameters.collect::<Vec<_>>().join(", "))
}

/// The tokens without blanks, and without the paths of types from elsewhere.
fn short(tokens: &impl ToTokens) -> String {
    let paths = "::edimig:: ::core::option:: ::core::primitive:: ::std::vec:: ::std::boxed::";
    let text = tokens.to_token_stream().to_string().replace(' ', "");
    paths
        .split(' ')
        .fold(text, |text, path| text.replace(path, ""))
        .replace(",>", ">")
        .replace(",)", ")")
}
