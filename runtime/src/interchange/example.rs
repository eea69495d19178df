//! The test that each `example` of a description becomes.

use std::fmt::Debug;

use super::{Interchange, Message};

/// Asserts that the message `text` is valid, and reads back equal once it is written.
#[track_caller]
pub fn assert_example<M: Message + Debug + PartialEq>(text: &str) {
    // Descriptions are UTF-8, whatever their messages will be sent in.
    let file = format!("UNB+UNOW:3+A+B+000101:0000+1'{text}UNZ+1+1'");
    let read = Interchange::<M>::parse(file.as_bytes())
        .unwrap_or_else(|error| panic!("{error}\nin {text}"));
    let written = read.to_vec().unwrap_or_else(|error| panic!("{error}\nin {text}"));
    assert_eq!(Interchange::<M>::parse(&written).ok().as_ref(), Some(&read));
}
