//! Ways to make a message other than reading it: by name, as a reply, and from a wider type.

mod blank;
mod by_name;
mod narrowed;
mod reply;

pub use blank::Blank;
pub use by_name::{AsTarget, Complaint, SetPlain};
pub use narrowed::{Fit, Narrowed, filled, narrow, read_narrowed, write_narrowed};
pub use reply::{Carried, Reply, Request, reply_to};
