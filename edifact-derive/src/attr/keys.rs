//! The keys of an attribute. Whoever knows what they stand on takes those that apply there.

use edimig_codegen::__private::{ElementNumber, Label, nearest};
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitInt, LitStr, Token, parenthesized};

use crate::context::Context;

pub enum Key {
    /// `serde`, `required`, `ordered` or `fallback`.
    Flag,
    /// `max` or `position`.
    Number(u32),
    /// `label`, `layout`, `example` or `rename`.
    Text(LitStr),
    ElementLabel(Label),
    /// `None` for the value itself.
    Unique(Option<Ident>),
    Only(Ident, Vec<LitStr>),
}

const KNOWN: &str = "example fallback followed_by group label layout max only ordered position \
    preceded_by rename required serde unique";

impl Key {
    pub(super) fn parse(name: &Ident, input: ParseStream<'_>) -> syn::Result<Self> {
        let number = |input| value::<LitInt>(input)?.base10_parse().map(Self::Number);
        let text = |input| value(input).map(Self::Text);
        let (key, form) = match &*name.to_string() {
            "serde" | "required" | "ordered" | "fallback" => (Ok(Self::Flag), ""),
            "max" => (number(input), " = 5"),
            "position" => (number(input), " = 30"),
            "label" if input.peek(syn::token::Paren) => {
                (element_label(input), "(3039) = \"…\"` or `label(3035, \"MS\") = \"…\"")
            }
            "label" | "layout" | "example" | "rename" => (text(input), " = \"…\""),
            "unique" if input.is_empty() => (Ok(Self::Unique(None)), ""),
            "unique" => (value(input).map(|field| Self::Unique(Some(field))), " = field"),
            "only" => (only(input), "(field = \"A\" | \"B\")"),
            _ => {
                let help = match nearest(&name.to_string(), KNOWN.split(' ')) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("the keys are `{}`", KNOWN.replace(' ', "`, `")),
                };
                let message = format!("unknown key `{name}`; {help}");
                return Err(syn::Error::new(name.span(), message));
            }
        };
        let misformed = || syn::Error::new(name.span(), format!("expected `{name}{form}`"));
        key.ok().filter(|_| input.is_empty()).ok_or_else(misformed)
    }
}

fn value<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

fn element_label(input: ParseStream<'_>) -> syn::Result<Key> {
    let inner;
    parenthesized!(inner in input);
    let digits = inner.parse::<LitInt>()?.to_string();
    let element = ElementNumber::parse(&digits).ok_or_else(|| inner.error("four digits"))?;
    let code = inner.parse::<Option<Token![,]>>()?.map(|_| inner.parse::<LitStr>()).transpose()?;
    let (code, text) = (code.map(|it| it.value()), value::<LitStr>(input)?.value());
    Ok(Key::ElementLabel(Label { element, code, text }))
}

fn only(input: ParseStream<'_>) -> syn::Result<Key> {
    let inner;
    parenthesized!(inner in input);
    let with = inner.parse()?;
    inner.parse::<Token![=]>()?;
    let codes = Punctuated::<LitStr, Token![|]>::parse_separated_nonempty(&inner)?;
    Ok(Key::Only(with, codes.into_iter().collect()))
}

/// The keys that nobody has taken yet.
#[derive(Default)]
pub struct Keys(Vec<(Ident, Key)>);

impl Keys {
    pub(super) fn push(&mut self, name: Ident, key: Key) {
        self.0.push((name, key));
    }

    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub fn are_among(&self, names: &[&str]) -> bool {
        self.0.iter().all(|(name, _)| names.iter().any(|it| name == it))
    }

    /// Moves the keys with these names to a set of their own.
    pub fn split_off(&mut self, names: &[&str]) -> Self {
        Self(self.0.extract_if(.., |(name, _)| names.iter().any(|it| name == it)).collect())
    }

    /// Takes each key `name` that `pick` gives a value for.
    pub fn all<T>(&mut self, name: &str, pick: impl Fn(&Key) -> Option<T>) -> Vec<(Span, T)> {
        let taken = self.0.extract_if(.., |(own, key)| own == name && pick(key).is_some());
        taken.filter_map(|(own, key)| Some((own.span(), pick(&key)?))).collect()
    }

    fn one<T>(
        &mut self,
        context: &mut Context,
        name: &str,
        pick: impl Fn(&Key) -> Option<T>,
    ) -> Option<(Span, T)> {
        let mut all = self.all(name, pick).into_iter();
        let first = all.next();
        all.for_each(|(span, _)| context.error(span, format!("`{name}` is given twice")));
        first
    }

    pub fn flag(&mut self, context: &mut Context, name: &str) -> Option<Span> {
        self.one(context, name, |_| Some(())).map(|(span, ())| span)
    }

    pub fn number(&mut self, context: &mut Context, name: &str) -> Option<(Span, u32)> {
        self.one(context, name, |key| if let Key::Number(it) = key { Some(*it) } else { None })
    }

    pub fn text(&mut self, context: &mut Context, name: &str) -> Option<String> {
        self.one(context, name, text).map(|(_, text)| text.value())
    }

    pub fn texts(&mut self, name: &str) -> Vec<LitStr> {
        self.all(name, text).into_iter().map(|(_, text)| text).collect()
    }

    pub fn element_labels(&mut self, context: &mut Context) -> Vec<Label> {
        let pick =
            |key: &Key| if let Key::ElementLabel(it) = key { Some(it.clone()) } else { None };
        let mut labels: Vec<Label> = Vec::new();
        for (span, label) in self.all("label", pick) {
            if labels.iter().any(|it| (it.element, &it.code) == (label.element, &label.code)) {
                context.error(span, format!("this label for {} is given twice", label.element));
            }
            labels.push(label);
        }
        labels
    }

    /// Reports the keys that are left. `place` says what they stand on.
    pub fn finish(self, context: &mut Context, place: &str) {
        for (name, key) in self.0 {
            let arguments = if matches!(key, Key::ElementLabel(_)) { "(…)" } else { "" };
            context.error(name.span(), format!("`{name}{arguments}` does not apply to {place}"));
        }
    }
}

fn text(key: &Key) -> Option<LitStr> {
    if let Key::Text(text) = key { Some(text.clone()) } else { None }
}
