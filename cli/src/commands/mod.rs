//! The subcommands, each with its arguments and its help.

#[cfg(feature = "acknowledge")]
mod acknowledge;
mod check;
mod completions;
#[cfg(feature = "contrl")]
mod contrl;
#[cfg(feature = "descriptions")]
mod descriptions;
mod explain;
#[cfg(feature = "descriptions")]
mod format;
mod from_json;
#[cfg(feature = "descriptions")]
mod handbooks;
mod list;
#[cfg(feature = "sample")]
mod sample;
mod to_json;
mod versions;

#[cfg(feature = "acknowledge")]
pub(crate) use self::acknowledge::Acknowledge;
pub(crate) use self::check::Check;
pub(crate) use self::completions::Completions;
#[cfg(feature = "contrl")]
pub(crate) use self::contrl::Contrl;
#[cfg(feature = "descriptions")]
pub(crate) use self::descriptions::{Diff, Generate, Import};
pub(crate) use self::explain::Explain;
#[cfg(feature = "descriptions")]
pub(crate) use self::format::Format;
pub(crate) use self::from_json::FromJson;
pub(crate) use self::list::List;
#[cfg(feature = "sample")]
pub(crate) use self::sample::Sample;
pub(crate) use self::to_json::ToJson;
pub(crate) use self::versions::Versions;
