//! What only the caller knows.

use std::fmt;

use super::handbook::Handbook;
use crate::market::Sector;

/// Answers what a message cannot. Each method gives `None`, for unknown, unless you implement it.
///
/// A question may come more than once, and also for a message whose syntax then proves faulty.
///
/// ```
/// use std::sync::Arc;
///
/// use edimig::use_case::{Context, Facts, Role};
///
/// struct Partners;
///
/// impl Facts for Partners {
///     fn has_role(&self, party: &str, role: Role) -> Option<bool> {
///         (party == "9900259000002").then_some(role == Role::SUPPLIER)
///     }
/// }
///
/// let context = Context::incoming().with_facts(Arc::new(Partners));
/// ```
#[allow(unused_variables)]
pub trait Facts: Send + Sync {
    /// The sector of a party whose agency, such as GS1, does not tell it.
    fn sector(&self, party: &str) -> Option<Sector> {
        None
    }

    /// Whether the party with this ID has a role.
    fn has_role(&self, party: &str, role: Role) -> Option<bool> {
        None
    }

    /// Whether a value is in an outside code list, which is named as in the rules file. Where the
    /// list depends on another value of the message, such as the decision tree `E_0472`, that is
    /// the `key`.
    fn is_listed(&self, list: &str, key: Option<&str>, value: &str) -> Option<bool> {
        None
    }

    /// Whether any other outside fact holds.
    fn answer(&self, question: &Question<'_>) -> Option<bool> {
        None
    }
}

/// An `outside` fact that a rule needs.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Question<'a> {
    /// The handbook, within which the number has its meaning.
    pub handbook: &'static Handbook,
    /// BDEW's number for the condition.
    pub condition: u16,
    /// The fact, as the rules file words it.
    pub fact: &'static str,
    /// The use case that is being checked.
    pub use_case: &'static str,
    /// The message's reference in UNH.
    pub reference: &'a str,
    /// The index of the transaction that is being checked, from 0.
    pub transaction_index: Option<usize>,
    /// The innermost repeat around the cell that asks, such as `positions[1]`; empty for the message.
    pub path: &'a str,
}

/// A party's role in the market.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Role(&'static str);

impl Role {
    /// LF
    pub const SUPPLIER: Self = Self("LF");
    /// NB
    pub const GRID_OPERATOR: Self = Self("NB");
    /// MSB
    pub const METER_OPERATOR: Self = Self("MSB");
    /// ÜNB
    pub const TRANSMISSION_OPERATOR: Self = Self("ÜNB");
    /// BKV
    pub const BALANCE_RESPONSIBLE: Self = Self("BKV");
    /// BIKO
    pub const BALANCE_COORDINATOR: Self = Self("BIKO");
    /// ESA
    pub const ENERGY_SERVICE_PROVIDER: Self = Self("ESA");
    /// MGV
    pub const MARKET_AREA_MANAGER: Self = Self("MGV");
    /// KN
    pub const CAPACITY_USER: Self = Self("KN");

    /// The role that rules files abbreviate so.
    pub const fn new(abbreviation: &'static str) -> Self {
        Self(abbreviation)
    }

    /// BDEW's abbreviation, such as `LF`.
    pub const fn as_str(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}
