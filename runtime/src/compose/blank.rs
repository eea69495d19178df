//! What `new!` starts from.

use crate::value::{self, AnyDate, Date, DateText, Dated, Number, Text, with_date_types};

/// A type with a stand-in value. No user sees it, since the macros compile only if they overwrite
/// all that is required.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a struct that was generated from a description",
    note = "a derived struct takes Rust's own literal"
)]
pub trait Blank {
    /// The fields of a struct that its constructor asks for.
    const REQUIRED: &'static [&'static str] = &[];

    /// The stand-in, in which all that is optional is absent.
    fn blank() -> Self;
}

macro_rules! blanks {
    ($($name:ident = $value:expr),*) => {$(
        impl Blank for $name {
            fn blank() -> Self {
                $value.into()
            }
        }
    )*};
}
blanks!(Text = "", DateText = "", Number = 0, AnyDate = Date::blank());

macro_rules! blank_dates {
    ($($date:ident),*) => {
        $(impl Blank for value::$date {
            fn blank() -> Self {
                let example = Self::FORMAT.example().as_bytes();
                Self::from_wire(example).expect("the example of a format is valid")
            }
        })*

        #[test]
        fn every_date_type_has_a_blank() {
            $(assert_eq!(AnyDate::from(value::$date::blank()).format(), value::$date::FORMAT);)*
        }
    };
}
with_date_types!(blank_dates);
