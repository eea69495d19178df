//! The macros of [edimig](https://docs.rs/edimig). Use them through its `derive` feature.

// A derive reads its item (`ast`) and the attributes (`attr`) into the compiler's model (`lower`).
// From there on it takes the same way as a description.
mod ast;
mod attr;
mod context;
mod expand;
mod lower;
mod mig;

use proc_macro::TokenStream;
use syn::parse_macro_input;

/// Makes a message of a struct, or of an enum of messages.
///
/// A struct states its identifier, and has a field `reference` for that of UNH. Its other fields
/// are rows, as in a [`Group`]. An enum reads each message as its first variant that knows it.
///
/// ```
/// use edimig::{DateTime, Message, Text, UntypedMessage};
///
/// #[derive(Message)]
/// #[edifact("ORDERS:D:96A:UN", followed_by("UNS+S"))]
/// struct Order {
///     reference: Text,
///     #[edifact("BGM+220+{_: an..35}")]
///     number: Text,
///     #[edifact("DTM+137:{_}:203")]
///     created: Option<DateTime>,
/// }
///
/// #[derive(Message)]
/// enum Inbound {
///     Order(Order),
///     Other(UntypedMessage),
/// }
///
/// let message = Inbound::parse(b"UNH+1+ORDERS:D:96A:UN'BGM+220+B10001'UNS+S'UNT+4+1'")?;
/// assert!(matches!(message, Inbound::Order(order) if order.number == "B10001"));
/// # Ok::<(), edimig::Error>(())
/// ```
#[proc_macro_derive(Message, attributes(edifact))]
pub fn derive_message(input: TokenStream) -> TokenStream {
    expand::message(&parse_macro_input!(input)).into()
}

/// Makes a segment group of a struct, or an ordered position of an enum.
///
/// Templates on the struct come first, and their slots name its fields. Each other field is a row:
/// a segment or group type, or a value with a template of its own. `T` is required, `Option<T>`
/// and `bool` are optional, and `Vec<T>` repeats.
///
/// ```
/// use edimig::{Group, Number, Text};
///
/// #[derive(Group)]
/// #[edifact("LIN+{line: n..6}")]
/// struct Article {
///     line: u32,
///     #[edifact("QTY+21:{_}")]
///     quantity: Number,
///     #[edifact("FTX+AAI+++{_}", max = 5)]
///     remarks: Vec<Text>,
/// }
///
/// /// For a field `#[edifact(ordered)] positions: Vec<Position>`.
/// #[derive(Group)]
/// enum Position {
///     #[edifact(max = 999, required)]
///     Article(Article),
///     #[edifact(group("LIN+1+Z66"))]
///     Delivery,
/// }
/// ```
///
/// | Key | Meaning |
/// |---|---|
/// | `max = 5`, `required` | The maximum and status of a `Vec` or a variant. |
/// | `ordered` | The `Vec` holds the enum of an ordered position. |
/// | `group("NAD+DP", "LOC+172+{_}")` | In place of a template: a group without a type of its own. |
/// | `preceded_by("UNS+D")`, `followed_by("UNS+S")` | Further rows, which need no field. |
/// | `position = 30` | Neighbours with one tag come in any order, unless their positions differ. |
/// | `fallback` | This variant takes the segments that fit no other. |
/// | `unique = kind`, `unique` | No two repeats have the same code in `kind`, or in `{_}`. |
///
/// The keys of a [`Segment`] apply too.
#[proc_macro_derive(Group, attributes(edifact))]
pub fn derive_group(input: TokenStream) -> TokenStream {
    expand::group(&parse_macro_input!(input)).into()
}

/// Makes a segment of a struct, whose fields the template's slots name.
///
/// A field is `Text`, `Number`, a date, a [`Code`] or an `edimig::Value`. An `Option` may be
/// empty, and a `Vec` takes like components, as in `{lines*5}`.
///
/// ```
/// use edimig::{Segment, Text};
///
/// #[derive(Segment)]
/// #[edifact("NAD+BY+{id: an..35}::{agency}", label = "Buyer")]
/// struct Buyer {
///     id: Text,
///     agency: Option<Text>,
/// }
/// ```
///
/// | Key | Meaning |
/// |---|---|
/// | `label = "…"` | The guide's name for a row or field, shown in findings. |
/// | `label(3039) = "…"`, `label(3035, "BY") = "…"` | The same for a data element, or a literal in it. |
/// | `only(kind = "A" \| "B")` | On an optional field: it is allowed only beside these codes. |
/// | `example = "NAD+BY+1"` | A segment that must fit the template. |
/// | `layout = "AJT+4465+[1082:1131]"` | On the type: a segment that the directory lacks. |
/// | `serde` | On the type: implements serde's traits, as for generated types. |
#[proc_macro_derive(Segment, attributes(edifact))]
pub fn derive_segment(input: TokenStream) -> TokenStream {
    expand::segment(&parse_macro_input!(input)).into()
}

/// Makes a code list of an enum.
///
/// A variant's code is its name, unless it states one. `Other(UnlistedCode)` opens the list. The
/// enum gets `code`, `label`, `from_code`, `all`, `FromStr` and `Display`.
///
/// ```
/// #[derive(edimig::Code)]
/// enum Agency {
///     #[edifact("9", label = "GS1")]
///     Gs1,
///     Z01,
///     Other(edimig::UnlistedCode),
/// }
///
/// assert_eq!(Agency::Gs1.code(), "9");
/// ```
#[proc_macro_derive(Code, attributes(edifact))]
pub fn derive_code(input: TokenStream) -> TokenStream {
    expand::code(&parse_macro_input!(input)).into()
}

/// Compiles descriptions in place, with no `build.rs`.
///
/// `mig!("spec/a.mig", "spec/b.mig", serde)` defines a module for each file, and `AnyMessage` over
/// them. Paths start at the crate's manifest, and the crate is built again when a file changes.
/// `serde` is optional.
///
/// Where a module has several invocations, `AnyMessage` is ambiguous: name the files in one, or
/// derive [`Message`] on an enum.
#[proc_macro]
pub fn mig(input: TokenStream) -> TokenStream {
    parse_macro_input!(input as mig::Invocation).expand().into()
}
