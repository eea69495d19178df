//! Builds a generated struct from named values.

/// Builds a generated struct from its values by name, in any order.
///
/// It reads like a struct literal, in which optional fields may be left out. Values convert as they
/// do for the struct's `new` and `with_` methods, and an optional field takes an `Option` too. A
/// required field that is missing is a compile error.
///
/// ```text
/// let price = new!(Price { amount, per: 1, unit: PriceUnit::Piece });
/// ```
///
/// After `..` stands a value that gives all other fields. A path reaches into its structs.
///
/// ```text
/// let other = new!(Quotes { document_number: "Q-2", sender.id: "9900357000004", ..offer });
/// ```
#[macro_export]
macro_rules! new {
    ($ty:path { $($($field:ident).+ $(: $value:expr)?,)* ..$base:expr }) => {{
        $crate::__named!([] $([$($field)+])*);
        let mut made: $ty = $base;
        $($crate::__set!(made, $($field).+ $(: $value)?);)*
        made
    }};
    ($ty:path { $($($field:ident).+ $(: $value:expr)?),* $(,)? }) => {{
        $crate::__named!([<$ty as $crate::__private::Blank>::REQUIRED] $([$($field)+])*);
        #[allow(unused_mut)]
        let mut made = <$ty as $crate::__private::Blank>::blank();
        $($crate::__set!(made, $($field).+ $(: $value)?);)*
        made
    }};
}

/// Fails to compile unless the paths name all that is required, and nothing twice.
#[doc(hidden)]
#[macro_export]
macro_rules! __named {
    ([] $($paths:tt)*) => { $crate::__named!([&[]] $($paths)*) };
    ([$required:expr] $([$($field:ident)+])*) => {
        const _: () = {
            let named = &[$(::core::concat!($(::core::stringify!($field), "."),+)),*];
            let complaint = $crate::__private::Complaint::about($required, named);
            ::core::assert!(complaint.text().is_empty(), "{}", complaint.text());
        };
    };
}

/// Gives one field its value, or that of the variable with its name.
#[doc(hidden)]
#[macro_export]
macro_rules! __set {
    ($made:ident, $field:ident) => { $crate::__set!($made, $field: $field) };
    ($made:ident, $($field:ident).+ : $value:expr) => {{
        #[allow(unused_imports)]
        use $crate::__private::{AsTarget as _, SetPlain as _};
        $made.$($field).+.__as_target().set($value);
    }};
}

/// A field that is being set. Rust prefers its own methods, so [`SetPlain`] gets only what is
/// neither an `Option` nor a `Vec`.
#[derive(Debug)]
pub struct Target<'a, T>(&'a mut T);

/// Makes a `Target` by a method, since rustc says no more of one on a field that does not exist.
pub trait AsTarget: Sized {
    /// This field.
    fn __as_target(&mut self) -> Target<'_, Self> {
        Target(self)
    }
}

impl<T> AsTarget for T {}

impl<T> Target<'_, Option<T>> {
    /// Takes a value, or an `Option` of the field's own type.
    pub fn set<const IS_OPTION: bool>(self, value: impl IntoOptional<T, IS_OPTION>) {
        *self.0 = value.into_optional();
    }
}

impl<T> Target<'_, Vec<T>> {
    /// Takes all repeats.
    pub fn set(self, values: impl IntoIterator<Item = impl Into<T>>) {
        *self.0 = values.into_iter().map(Into::into).collect();
    }
}

/// Sets a field that always has one value.
pub trait SetPlain<T> {
    /// Takes that value.
    fn set(self, value: impl Into<T>);
}

impl<T> SetPlain<T> for Target<'_, T> {
    fn set(self, value: impl Into<T>) {
        *self.0 = value.into();
    }
}

/// The constant keeps the two impls apart, and is inferred.
#[diagnostic::on_unimplemented(message = "an optional `{T}` cannot be made of `{Self}`")]
pub trait IntoOptional<T, const IS_OPTION: bool> {
    fn into_optional(self) -> Option<T>;
}

impl<T, V: Into<T>> IntoOptional<T, false> for V {
    fn into_optional(self) -> Option<T> {
        Some(self.into())
    }
}

impl<T> IntoOptional<T, true> for Option<T> {
    fn into_optional(self) -> Self {
        self
    }
}

/// The text of a compile error.
#[derive(Debug)]
pub struct Complaint {
    bytes: [u8; 1024],
    length: usize,
}

impl Complaint {
    /// What is wrong with the `named` paths, each of which ends in a dot. Empty if nothing is.
    pub const fn about(mut required: &[&str], named: &[&str]) -> Self {
        let mut complaint = Self { bytes: [0; 1024], length: 0 };
        while let [path, rest @ ..] = required {
            if !lies_in_any(path.as_bytes(), named) {
                complaint.add(if complaint.length == 0 { b"missing `" } else { b", `" });
                complaint.add(path.as_bytes());
                complaint.add(b"`");
            }
            required = rest;
        }
        let mut named = named;
        while let ([first, later @ ..], 0) = (named, complaint.length) {
            if let [path @ .., _] = first.as_bytes()
                && lies_in_any(path, later)
            {
                complaint.add(b"`");
                complaint.add(path);
                complaint.add(b"` is set twice");
            }
            named = later;
        }
        complaint
    }

    /// As much of it as there is room for.
    pub const fn text(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "a field is missing or set twice",
        }
    }

    const fn add(&mut self, mut text: &[u8]) {
        while let ([byte, rest @ ..], true) = (text, self.length < self.bytes.len()) {
            self.bytes[self.length] = *byte;
            self.length += 1;
            text = rest;
        }
    }
}

/// Whether one of the `named` paths is `path`, or a struct around it.
const fn lies_in_any(path: &[u8], mut named: &[&str]) -> bool {
    while let [name, rest @ ..] = named {
        let (mut name, mut path) = (name.as_bytes(), path);
        while let ([left, more_name @ ..], [right, more_path @ ..]) = (name, path)
            && *left == *right
        {
            (name, path) = (more_name, more_path);
        }
        if matches!((name, path), ([], _) | ([b'.'], [])) {
            return true;
        }
        named = rest;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::Complaint;

    #[test]
    fn a_path_is_named_by_itself_or_by_a_struct_around_it() {
        let text = |named| Complaint::about(&["id", "sender.contact"], named).text().to_owned();
        assert_eq!(text(&["sender.contact.", "id."]), "");
        assert_eq!(text(&["id.", "sender.", "sender.id."]), "");
        assert_eq!(
            text(&["i.", "id_kind.", "sender.contact.name."]),
            "missing `id`, `sender.contact`"
        );
        assert_eq!(text(&["id.", "sender.", "id."]), "`id` is set twice");
        assert_eq!(text(&["id.", "sender.id.", "sender."]), "`sender.id` is set twice");
    }
}
