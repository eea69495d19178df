//! `edifact-rs`'s derives, with a `String` for each value that edimig keeps.

use edifact_rs::EdifactDeserialize;

use crate::agree::values;

/// Derives segments whose fields are given with their element and component.
macro_rules! segments {
    ($($name:ident $tag:tt {
        $($field:ident $element:tt $component:tt: $ty:ident $(<$inner:ident>)?),*
    })*) => {$(
        #[derive(EdifactDeserialize)]
        #[edifact(segment = $tag)]
        struct $name {
            $(#[edifact(element = $element, component = $component)] $field: $ty $(<$inner>)?,)*
        }

        values!($name: $($field),*);
    )*};
}

segments! {
    Header "UNH" { reference 0 0: String }
    RequestDocument "BGM" { kind 0 0: String, number 1 0: String }
    OfferDocument "BGM" { number 1 0: String }
    Date "DTM" { value 0 1: String }
    Reference "RFF" { value 0 1: String }
    Party "NAD" { id 1 0: String, agency 1 2: String }
    Contact "CTA" { name 1 1: String }
    Channel "COM" { address 0 0: String, kind 0 1: String }
    Location "LOC" { id 1 0: String }
    RequestLine "LIN" { number 0 0: String }
    OfferLine "LIN" { number 0 0: String, article 2 0: String }
    Description "IMD" { code 1 0: String }
    Currency "CUX" { code 0 1: String }
    Quantity "QTY" { value 0 1: String }
    BuildYear "DTM" { kind 0 0: String, year 0 1: String }
    Serial "GIN" { number 1 0: String }
    Characteristic "CCI" { code 2 0: String }
    CharacteristicValue "CAV" { kind 0 0: Option<String>, detail 0 3: Option<String> }
    Amount "MOA" { value 0 1: String }
    Price "PRI" { value 0 1: String }
    PriceListEntry "RFF" { catalog 0 1: String, line 0 2: String, version 0 3: String }
    Remarks "FTX" {
        first 3 0: String,
        second 3 1: Option<String>,
        third 3 2: Option<String>,
        fourth 3 3: Option<String>,
        fifth 3 4: Option<String>
    }
}

#[derive(EdifactDeserialize)]
pub struct Request {
    header: Header,
    document: RequestDocument,
    #[edifact(qualifier = "137")]
    created: Date,
    #[edifact(qualifier = "76")]
    planned_start: Option<Date>,
    #[edifact(qualifier = "203")]
    execution_date: Option<Date>,
    #[edifact(qualifier = "Z13")]
    use_case: Reference,
    #[edifact(qualifier = "MS")]
    sender: Party,
    contact: Option<Contact>,
    channels: Vec<Channel>,
    #[edifact(qualifier = "MR")]
    receiver: Party,
    location: Location,
    line: RequestLine,
}

values! {
    Request: header, document, created, planned_start, execution_date, use_case, sender,
        contact, channels, receiver, location, line
}

/// An offer up to its first LIN.
#[derive(EdifactDeserialize)]
pub struct OfferHead {
    header: Header,
    document: OfferDocument,
    #[edifact(qualifier = "137")]
    created: Date,
    #[edifact(qualifier = "76")]
    planned_start: Date,
    kind: Option<Description>,
    #[edifact(qualifier = "AAV")]
    requests: Vec<Reference>,
    #[edifact(qualifier = "171")]
    request_dates: Vec<Date>,
    #[edifact(qualifier = "Z13")]
    use_case: Reference,
    currency: Currency,
    #[edifact(qualifier = "MS")]
    sender: Party,
    contact: Option<Contact>,
    channels: Vec<Channel>,
    #[edifact(qualifier = "MR")]
    receiver: Party,
    location: Location,
}

values! {
    OfferHead: header, document, created, planned_start, kind, requests, request_dates,
        use_case, currency, sender, contact, channels, receiver, location
}

#[derive(EdifactDeserialize)]
pub struct Position {
    line: OfferLine,
    not_offered: Option<Description>,
    quantity: Option<Quantity>,
    #[edifact(qualifier = "94")]
    build_year: Option<BuildYear>,
    #[edifact(qualifier = "Z04")]
    calibrated_until: Option<Date>,
    serials: Vec<Serial>,
    remarks: Option<Remarks>,
    characteristics: Vec<Characteristic>,
    characteristic_values: Vec<CharacteristicValue>,
    amount: Option<Amount>,
    price: Option<Price>,
    #[edifact(qualifier = "Z09")]
    devices: Vec<Reference>,
    #[edifact(qualifier = "APF")]
    price_list: Vec<PriceListEntry>,
}

values! {
    Position: line, not_offered, quantity, build_year, calibrated_until, serials, remarks,
        characteristics, characteristic_values, amount, price, devices, price_list
}

/// An offer from UNS on.
#[derive(EdifactDeserialize)]
pub struct OfferTail {
    total: Amount,
}

values! {
    OfferTail: total
}
