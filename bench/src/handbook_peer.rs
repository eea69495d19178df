//! `edi-energy`, which holds untyped segments against guides and handbooks that it interprets.

use edi_energy::{EdiEnergyMessage, ParseConfig, Parser};

/// Whether each message keeps its guide and use case.
pub fn accepts(bytes: &[u8]) -> bool {
    let day = time::Date::from_calendar_date(2026, time::Month::December, 1).expect("it exists");
    let config = ParseConfig::default().with_reference_date(day);
    Parser::with_config(config).parse_interchange(bytes).all(|message| {
        message.is_ok_and(|it| it.validate_on_date(day).is_ok_and(|report| report.is_valid()))
    })
}
