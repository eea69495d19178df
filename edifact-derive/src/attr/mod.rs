//! Reads `#[edifact(…)]`: templates and groups, each followed by the keys that apply to it.

mod keys;

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Ident, LitStr, Meta, parenthesized};

pub use self::keys::{Key, Keys};
use crate::context::Context;

/// All attributes of one type, field or variant.
#[derive(Default)]
pub struct Attributes {
    /// The keys that follow no template in their attribute.
    pub keys: Keys,
    pub entries: Vec<Entry>,
    pub preceded_by: Vec<Entry>,
    pub followed_by: Vec<Entry>,
    /// Whether a part was unreadable, so that what seems to be missing may have been meant there.
    pub is_faulty: bool,
}

pub struct Entry {
    pub content: Content,
    pub keys: Keys,
}

pub enum Content {
    /// A template, a message's identifier or a code.
    Text(LitStr),
    Group(Span, Vec<Entry>),
}

enum Item {
    Text(LitStr),
    /// One of [`LISTS`], with what stands in its parentheses.
    List(Ident, TokenStream),
    Key(Ident, Key),
}

const LISTS: [&str; 3] = ["group", "preceded_by", "followed_by"];

impl Attributes {
    pub fn read(context: &mut Context, attributes: &[Attribute]) -> Self {
        let (mut all, errors_before) = (Self::default(), context.error_count());
        for attribute in attributes.iter().filter(|it| it.path().is_ident("edifact")) {
            match &attribute.meta {
                Meta::List(list) => all.add(context, list.tokens.clone()),
                _ => context.error(attribute.path().span(), "expected `#[edifact(…)]`"),
            }
        }
        all.is_faulty = context.error_count() > errors_before;
        all
    }

    /// Takes the one template, group or code, and moves its keys to the item's own.
    pub fn take_content(&mut self, context: &mut Context, excess: &str) -> Option<Content> {
        let mut entries = std::mem::take(&mut self.entries).into_iter();
        let first = entries.next()?;
        self.keys.append(first.keys);
        for entry in entries {
            context.error(entry.content.span(), excess);
            self.is_faulty = true;
        }
        Some(first.content)
    }

    /// Reports all that has not been taken. `place` says what the attributes stand on.
    pub fn finish(self, context: &mut Context, place: &str) {
        for entry in [self.entries, self.preceded_by, self.followed_by].into_iter().flatten() {
            context.error(entry.content.span(), format!("a segment cannot stand here, on {place}"));
        }
        self.keys.finish(context, place);
    }

    fn add(&mut self, context: &mut Context, tokens: TokenStream) {
        let first_own = self.entries.len();
        // Each item is parsed alone, so that an error does not hide the next.
        for tokens in split_at_commas(tokens) {
            match context.ok(item.parse2(tokens)) {
                None => {}
                Some(Item::Key(name, key)) => {
                    let last = self.entries[first_own..].last_mut();
                    last.map_or(&mut self.keys, |entry| &mut entry.keys).push(name, key);
                }
                Some(Item::Text(text)) => self.entries.push(Content::Text(text).into()),
                Some(Item::List(name, tokens)) => {
                    let entries = list(context, &name, tokens);
                    match &*name.to_string() {
                        "preceded_by" => self.preceded_by.extend(entries),
                        "followed_by" => self.followed_by.extend(entries),
                        _ => self.entries.push(Content::Group(name.span(), entries).into()),
                    }
                }
            }
        }
    }
}

impl Content {
    pub fn span(&self) -> Span {
        match self {
            Self::Text(text) => text.span(),
            Self::Group(span, _) => *span,
        }
    }
}

impl From<Content> for Entry {
    fn from(content: Content) -> Self {
        Self { content, keys: Keys::default() }
    }
}

fn list(context: &mut Context, name: &Ident, tokens: TokenStream) -> Vec<Entry> {
    if tokens.is_empty() {
        context.error(name.span(), format!("`{name}` needs at least one template"));
    }
    let mut inner = Attributes::default();
    inner.add(context, tokens);
    let entries = std::mem::take(&mut inner.entries);
    inner.finish(context, &format!("the list of `{name}`"));
    entries
}

fn item(input: ParseStream<'_>) -> syn::Result<Item> {
    let item = if input.peek(LitStr) {
        Item::Text(input.parse()?)
    } else if input.peek(Ident::peek_any) {
        let name = Ident::parse_any(input)?;
        if !LISTS.iter().any(|list| name == list) {
            let key = Key::parse(&name, input)?;
            Item::Key(name, key)
        } else if input.peek(syn::token::Paren) {
            let inner;
            parenthesized!(inner in input);
            Item::List(name, inner.parse()?)
        } else {
            let message = format!("expected templates in parentheses, as in `{name}(\"UNS+S\")`");
            return Err(syn::Error::new(name.span(), message));
        }
    } else {
        return Err(input.error("expected a string or a key"));
    };
    if input.is_empty() { Ok(item) } else { Err(input.error("expected `,`")) }
}

fn split_at_commas(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let items = tokens.split(|token| matches!(token, TokenTree::Punct(it) if it.as_char() == ','));
    items.filter(|item| !item.is_empty()).map(|item| item.iter().cloned().collect()).collect()
}
