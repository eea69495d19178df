//! A valid message of each shipped use case, for tests and as a start for one's own.
//!
//! ```
//! # #[cfg(feature = "reqote-1-3c")] {
//! use edimig::OffsetDateTime;
//! use edimig_messages::{reqote_1_3c::Reqote, sample};
//!
//! let moment: OffsetDateTime = "2026-12-01T12:00Z".parse()?;
//! let request: Reqote = sample::message("35001", moment)?;
//! assert_eq!(request.created, moment);
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The same use case and moment always give the same sample within one release. Its values are
//! invented, and may change in the next.

mod error;
mod stored;
mod times;

use edimig::use_case::{Context, Handbook};
use edimig::{Interchange, Message, Options, Timestamp};

pub use self::error::NoSample;

/// An interchange with one message of this use case, such as `15001`, created at `moment`.
///
/// The message has the version of `M` that is then in force. It is checked as an outgoing one
/// before it is returned. Only INVOIC's 31010 has a fixed day, since it must be dated before 2027.
///
/// # Errors
///
/// If `M` has no such use case at that moment, or there is no valid sample of it.
pub fn interchange<M: Message>(
    use_case: &str,
    moment: impl Into<Timestamp>,
) -> Result<Interchange<M>, NoSample> {
    let moment = moment.into();
    let handbook = handbook_of::<M>(use_case, moment)?;
    let template =
        stored::template(handbook, use_case).ok_or_else(|| NoSample::Missing(use_case.into()))?;
    let text = times::fill(&template, moment).ok_or(NoSample::Moment(moment))?;
    let options = Options::new().with_use_cases(Context::outgoing().at(moment));
    Interchange::parse_with(text.as_bytes(), &options)
        .map_err(|error| NoSample::Invalid(use_case.into(), error))
}

/// The message of [`interchange`] alone.
///
/// # Errors
///
/// As for [`interchange`].
pub fn message<M: Message>(use_case: &str, moment: impl Into<Timestamp>) -> Result<M, NoSample> {
    let mut messages = interchange(use_case, moment)?.messages;
    messages.pop().ok_or_else(|| NoSample::Missing(use_case.into()))
}

fn handbook_of<M: Message>(
    use_case: &str,
    moment: Timestamp,
) -> Result<&'static Handbook, NoSample> {
    let has_it = |handbook: &&Handbook| handbook.use_cases().iter().any(|it| it.id() == use_case);
    let versions = M::versions();
    let in_force = versions.iter().filter(|it| it.is_in_force(moment));
    in_force.filter_map(|it| it.handbook_at(moment)).find(has_it).ok_or_else(|| {
        if versions.iter().flat_map(|it| it.handbooks()).any(|it| has_it(&it)) {
            NoSample::NotInForce(use_case.into(), moment)
        } else {
            NoSample::Unknown(use_case.into())
        }
    })
}
