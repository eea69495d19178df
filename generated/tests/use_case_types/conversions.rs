//! What a use case's type ignores, and how it names what it refuses.

use edimig::use_case::AperakCode;
use edimig::{Message, Options};
use edimig_messages::quotes_1_3c::{self, use_case_15001, use_case_15002};
use edimig_messages::reqote_1_3c::use_case_35001::Reqote;

use crate::{read, recounted, sample};

#[test]
fn surplus_is_ignored() {
    assert_eq!(read::<Reqote>("35001-with-remarks"), read("35001"));
}

#[test]
fn a_part_that_its_condition_makes_surplus_need_not_fit() {
    let text = sample("15001-not-offered").replace("IMD++Z09'", "IMD++Z09'PRI+CAL::::1:H87'");
    assert_eq!(
        use_case_15001::Quotes::parse(&recounted(&text)).unwrap(),
        read("15001-not-offered")
    );
}

#[test]
fn a_missing_value_is_named_with_its_place() {
    let bytes = recounted(&sample("15001").replace("CAL:40:", "CAL::"));
    let error = use_case_15001::Quotes::parse(&bytes).unwrap_err();
    let [finding] = error.findings() else { panic!("{error}") };
    assert_eq!(finding.violation().unwrap().path(), "positions[1].prices[0].amount");
    assert_eq!(finding.aperak_code(), Some(AperakCode::Z29));
    assert!(finding.to_string().contains("segment 31 PRI"), "{finding}");

    let check = |it: &[u8]| edimig::check::<use_case_15001::Quotes>(it, &Options::new()).unwrap();
    assert_eq!(check(&bytes).findings.len(), 1);
    assert_eq!(check(sample("15001").as_bytes()).findings, []);
}

#[test]
fn another_use_case_is_refused() {
    let cause = "the message has another use case: found \"15001\", expected 15002";
    let whole: quotes_1_3c::Quotes = read("15001");
    let converted = use_case_15002::Quotes::try_from(whole).unwrap_err().to_string();
    let parsed = use_case_15002::Quotes::parse(sample("15001").as_bytes()).unwrap_err().to_string();
    assert!(converted.ends_with(cause) && parsed.ends_with(cause), "{converted}\n{parsed}");
}

#[test]
fn writing_checks_the_conditional_rules() {
    let offer: use_case_15001::Quotes = read("15001-no-build-year");
    let error = offer.to_vec().unwrap_err();
    assert_eq!(error.finding().unwrap().violation().unwrap().path(), "positions[0].build_year");
    assert!(quotes_1_3c::Quotes::from(offer).to_vec().is_ok());
}
