//! The macros' output beside a user's own names, and under strict lints.
#![deny(missing_docs, unused, clippy::pedantic, rust_2018_idioms)]

use ::edimig::Message as _;

::edimig::mig!("tests/derives/own_names.mig", serde);
::edimig::mig!("tests/derives/same_tags.mig", "tests/derives/every_construct.mig");

/// Declares a segment as a user's own macro would.
macro_rules! segment {
    ($($name:ident $template:literal { $($field:ident: $ty:ty),* })*) => {$(
        #[derive(::edimig::Segment)]
        #[edifact($template, serde)]
        struct $name { $($field: $ty),* }
    )*};
}

segment! {
    Option "FTX+AAI+++{input}:{output}:{value}" {
        input: ::std::string::String,
        output: ::core::option::Option<::edimig::Text>,
        value: ::core::option::Option<u8>
    }
    Row "RFF+{row}:{repeat}" { row: String, repeat: ::edimig::Text }
}

#[derive(::edimig::Code)]
#[edifact(serde)]
enum String {
    #[edifact("ON")]
    Some,
    Other(::edimig::UnlistedCode),
}

#[derive(::edimig::Segment)]
#[edifact("LIN+1+Z01", serde)]
struct Some;

#[derive(::edimig::Segment)]
#[edifact("LIN+1+Z02", serde)]
struct None;

#[derive(::edimig::Group)]
#[edifact(serde)]
enum Vec {
    #[edifact(max = 2)]
    Ok(Some),
    Err(None),
}

macro_rules! message {
    ($name:ident, $identifier:expr, { $($(#[$attribute:meta])* $field:ident: $ty:ty,)* }) => {
        #[derive(::edimig::Message)]
        #[edifact($identifier, serde)]
        struct $name { reference: ::edimig::Text, $($(#[$attribute])* $field: $ty),* }
    };
}

message!(Result, "RESULT:D:96A:UN", {
    value: Option,
    #[edifact(max = 2, unique = row)]
    row: ::std::vec::Vec<Row>,
    #[edifact(ordered)]
    input: ::std::vec::Vec<Vec>,
});

#[derive(::edimig::Message)]
#[edifact(serde)]
enum Error {
    Ok(Result),
    Err(::edimig::UntypedMessage),
}

#[test]
fn own_names_change_nothing() {
    let text = b"UNH+1+RESULT:D:96A:UN'FTX+AAI+++a:b:1'RFF+ON:1'LIN+1+Z02'LIN+1+Z01'UNT+6+1'";
    let derived = Error::parse(text).unwrap();
    ::std::assert!(::std::matches!(derived, Error::Ok(_)));
    ::std::assert_eq!(derived.to_vec().unwrap(), text);
    ::std::assert_eq!(result_96a::Result::parse(text).unwrap().to_vec().unwrap(), text);
}
