//! A party as an answer names it.

use edimig::market::Sector;
use edimig::{Address, Text};

use crate::aperak_2_2::Agency;
use crate::contrl_2_0b::PartyQualifier;

/// A market partner's ID with the agency that gave it.
#[derive(Debug, Clone)]
pub(super) struct Party {
    pub id: Text,
    pub agency: Agency,
}

impl Party {
    /// UNB may leave out the qualifier. BDEW's IDs start with 99, and DVGW's with 98.
    pub fn new(id: &str, qualifier: Option<&str>) -> Self {
        let agency = match (qualifier, id.get(..2)) {
            (Some("14"), _) => Agency::Gs1,
            (Some("500"), _) => Agency::Bdew,
            (Some("502"), _) => Agency::Dvgw,
            (_, Some("99")) => Agency::Bdew,
            (_, Some("98")) => Agency::Dvgw,
            _ => Agency::Gs1,
        };
        Self { id: id.into(), agency }
    }

    pub fn of(address: &Address) -> Self {
        Self::new(&address.id, address.qualifier.as_deref())
    }

    pub fn sector(&self) -> Option<Sector> {
        Sector::of_agency(self.agency.code())
    }

    /// The agency's code in UNB, which differs from that in NAD.
    pub fn qualifier(&self) -> PartyQualifier {
        match self.agency {
            Agency::Gs1 => PartyQualifier::Gs1,
            Agency::Bdew => PartyQualifier::Bdew,
            Agency::Dvgw => PartyQualifier::Dvgw,
        }
    }

    pub fn address(&self) -> Address {
        Address::new(&self.id).with_qualifier(self.qualifier().code())
    }
}
