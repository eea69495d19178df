//! `edi-energy`, which holds untyped segments against guides and handbooks that it interprets.

use edi_energy::{EdiEnergyMessage, ParseConfig, Parser};

/// Checks each message against its guide and use case, all of which must be valid.
pub fn check(bytes: &[u8]) {
    let day = time::Date::from_calendar_date(2026, time::Month::December, 1).expect("it exists");
    let config = ParseConfig::default().with_reference_date(day);
    for message in Parser::with_config(config).parse_interchange(bytes) {
        let message = message.expect("the message can be read");
        let report = message.validate_on_date(day).expect("the message is known");
        assert!(report.is_valid(), "edi-energy refuses a message: {:?}", report.errors().first());
    }
}
