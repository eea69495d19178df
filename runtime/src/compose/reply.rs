//! Starts a message from the one that it answers.

use std::fmt::Display;
use std::str::FromStr;

use super::blank::Blank;
use crate::interchange::Message;
use crate::value::ValueError;

/// Builds the answer to a message, with its sender and receiver swapped.
///
/// An offer to a request, an order to an offer and a confirmation to an order also get the answered
/// message's document number as their reference, and its location if their type always has one. All
/// else is named as for [`new!`](crate::new), and a path adds to a party or overrides what was
/// carried.
///
/// ```text
/// let offer = reply!(&request => Quotes { document_number: "Q-1", sender.contact: contact, … })?;
/// ```
///
/// The answered message may be of any version, use case or [`Message`] type.
///
/// # Errors
/// A [`ValueError`] if it has another message type than the answer is for, lacks a value that is
/// needed, or has one that the answer's type does not allow, such as a party's agency.
#[macro_export]
macro_rules! reply {
    ($request:expr => $ty:path { $($($field:ident).+ $(: $value:expr)?),* $(,)? }) => {{
        $crate::__named!([<$ty as $crate::__private::Reply>::LEFT] $([$($field)+])*);
        match $crate::__private::reply_to::<$ty>($request) {
            ::core::result::Result::Ok(mut made) => {
                $($crate::__set!(made, $($field).+ $(: $value)?);)*
                ::core::result::Result::Ok(made)
            }
            refused => refused,
        }
    }};
}

/// A message type that answers another.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no reply",
    note = "a reply is a generated message that requires one NAD+MS and one NAD+MR"
)]
pub trait Reply: Blank {
    /// The message types that it answers, or none if it answers any. It refers to the first.
    const ANSWERS: &'static [&'static str];

    /// The paths of the required values that are not carried over.
    const LEFT: &'static [&'static str];

    /// Takes all that is.
    fn carry(&mut self, request: &Request<'_>) -> Result<(), ValueError>;
}

/// A value of the answered message.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs)]
pub enum Carried {
    SenderId,
    SenderAgency,
    ReceiverId,
    ReceiverAgency,
    LocationId,
    DocumentNumber,
}

/// The values of the answered message, in the order of [`Carried`], each with its name.
#[derive(Debug)]
pub struct Request<'a> {
    message_type: &'a str,
    values: [(&'static str, Option<&'a str>); 6],
}

/// The blank with all that is carried over.
pub fn reply_to<R: Reply>(message: &impl Message) -> Result<R, ValueError> {
    let (message_type, sender, receiver) =
        (message.message_type(), message.sender(), message.receiver());
    if !R::ANSWERS.is_empty() && !R::ANSWERS.contains(&message_type) {
        let (expected, found) = (R::ANSWERS.join(" or "), edimig_syntax::Escaped(message_type));
        return Err(ValueError::new(format!("this reply answers {expected}, not {found}")));
    }
    let is_referred_to = R::ANSWERS.first() == Some(&message_type);
    let values = [
        ("sender", sender.map(|it| it.id)),
        ("sender's agency", sender.and_then(|it| it.agency)),
        ("receiver", receiver.map(|it| it.id)),
        ("receiver's agency", receiver.and_then(|it| it.agency)),
        ("location", message.location_id()),
        ("document number", message.document_number().filter(|_| is_referred_to)),
    ];
    let mut reply = R::blank();
    reply.carry(&Request { message_type, values })?;
    Ok(reply)
}

impl Request<'_> {
    /// The value for an optional field.
    pub fn optional<T: FromStr<Err: Display>>(
        &self,
        key: Carried,
    ) -> Result<Option<T>, ValueError> {
        let value = self.values[key as usize].1;
        value.map(str::parse).transpose().map_err(|error| self.refuse(key, error))
    }

    /// The value for a required field.
    pub fn required<T: FromStr<Err: Display>>(&self, key: Carried) -> Result<T, ValueError> {
        self.optional(key)?.ok_or_else(|| self.refuse(key, "it is missing"))
    }

    /// Checks a value for which the reply has a literal.
    pub fn fixed(&self, key: Carried, code: &str) -> Result<(), ValueError> {
        let is_same = self.required::<String>(key)? == code;
        if is_same { Ok(()) } else { Err(self.refuse(key, format!("only {code} is allowed"))) }
    }

    fn refuse(&self, key: Carried, cause: impl Display) -> ValueError {
        let (name, message_type) = (self.values[key as usize].0, self.message_type);
        ValueError::new(format!(
            "the reply cannot take the {name} from the {message_type}: {cause}"
        ))
    }
}
