//! Finds the values that `Message` offers for every type, such as the use case and the parties.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::plan::{Node, Occurrence, RowValue, Segment, Type, Wrap, ident};

/// The key, the segment's signature or tag, the element and the component.
const WELL_KNOWN: [(&str, &str, usize, usize); 7] = [
    ("DocumentNumber", "BGM", 3, 1),
    ("UseCase", "RFF+Z13", 2, 2),
    ("SenderId", "NAD+MS", 3, 1),
    ("SenderAgency", "NAD+MS", 3, 3),
    ("ReceiverId", "NAD+MR", 3, 1),
    ("ReceiverAgency", "NAD+MR", 3, 3),
    ("LocationId", "LOC+172", 3, 1),
];

#[derive(Default)]
struct Sources {
    /// The expression for each key that the type holds itself.
    own: Vec<(&'static str, TokenStream)>,
    /// The calls that ask its parts for the others.
    parts: Vec<TokenStream>,
}

/// `Part::lookup`, for a type that may hold such a value.
pub fn method(node: &Node) -> Option<TokenStream> {
    let mut sources = Sources::default();
    sources.search(node, None);
    let Sources { own, parts } = sources;
    if own.is_empty() && parts.is_empty() {
        return None;
    }
    let keys = own.iter().map(|(key, _)| ident(key));
    let values = own.iter().map(|(_, value)| value);
    Some(quote! {
        #[allow(unreachable_patterns)]
        fn lookup(&self, key: __rt::Key) -> __rt::Option<&str> {
            match key {
                #(__rt::Key::#keys => #values,)*
                _ => __rt::None #(.or_else(|| #parts))*,
            }
        }
    })
}

impl Sources {
    /// `bare` is the field of the row that a `{_}` in `node` stands for.
    fn search(&mut self, node: &Node, bare: Option<&Ident>) {
        let group = match node {
            Node::Segment(segment) => return self.search_segment(segment, bare),
            Node::Group(group) => group,
            Node::Part(_) | Node::Ordered(_) => return,
        };
        for row in group.all_rows() {
            let name = &row.name;
            match (&row.value, row.occurrence) {
                (RowValue::Flattened, _) => self.search(&row.node, bare),
                (RowValue::Bare(field, _), Occurrence::Once | Occurrence::Optional)
                    if field.wrap == Wrap::Plain =>
                {
                    self.search(&row.node, name.as_ref());
                }
                (RowValue::Typed(Type { tokens, .. }), Occurrence::Once)
                    if row.may_be_well_known =>
                {
                    self.parts.push(quote!(<#tokens as __rt::Part>::lookup(&self.#name, key)));
                }
                (RowValue::Typed(Type { tokens, .. }), Occurrence::Optional)
                    if row.may_be_well_known =>
                {
                    self.parts
                        .push(quote!(<#tokens as __rt::Part>::lookup(self.#name.as_ref()?, key)));
                }
                _ => {}
            }
        }
    }

    fn search_segment(&mut self, segment: &Segment, bare: Option<&Ident>) {
        for (key, signature, element, component) in WELL_KNOWN {
            let is_new = !self.own.iter().any(|(known, _)| *known == key);
            let slot =
                segment.slots.iter().find(|it| (it.element, it.component) == (element, component));
            let Some(slot) = slot.filter(|_| {
                is_new && (segment.tag == signature || segment.signature() == signature)
            }) else {
                continue;
            };
            if let Some(literal) = slot.literal() {
                self.own.push((key, quote!(__rt::Some(#literal))));
            } else if let Some(field) = slot.field().filter(|field| field.wrap != Wrap::List) {
                let name = field.name.as_ref().or(bare);
                self.own.push((key, quote!(__rt::Coded::coded(&self.#name))));
            }
        }
    }
}
