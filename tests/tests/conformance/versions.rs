//! Each difference between REQOTE 1.0, 1.1, 1.1b and 1.1c, from the guides' own tables, and
//! what `AnyMessage` makes of editions and of large messages.

use edimig::{Message, Options};
use edimig_messages::AnyMessage;

const VERSIONS: [&str; 4] = ["1.0", "1.1", "1.1b", "1.1c"];

/// For each version, the fault codes of its smallest request with `old` replaced by `new`.
fn codes(old: &str, new: &str) -> [Vec<u8>; 4] {
    VERSIONS.map(|version| {
        let use_case = if version == "1.0" && !old.contains("RFF") { "" } else { "RFF+Z13:35001'" };
        let body = format!(
            "UNH+1+REQOTE:D:10A:UN:{version}'BGM+311+A'DTM+137:202402291315:203'{use_case}\
            NAD+MS+S::293'NAD+MR+R::9'NAD+DP'LOC+172+L'LIN+1'UNS+S'"
        );
        assert!(body.contains(old));
        let body = body.replace(old, new);
        let message = format!("{body}UNT+{}+1'", body.matches('\'').count() + 1);
        let report = edimig::check::<AnyMessage>(message.as_bytes(), &Options::new()).unwrap();
        report.findings.iter().map(|finding| finding.code().unwrap().number()).collect()
    })
}

const OK: &[u8] = &[];

#[test]
fn the_use_case_is_required_from_1_1() {
    assert_eq!(codes("RFF+Z13:35001'", "RFF+Z13:35001'"), [&[15], OK, OK, OK]);
    assert_eq!(codes("RFF+Z13:35001'", ""), [OK, &[13], &[13], &[13]]);
}

#[test]
fn the_use_case_has_a_code_list_from_1_1b() {
    assert_eq!(codes("RFF+Z13:35001", "RFF+Z13:35002"), [&[15], OK, OK, OK]);
    assert_eq!(codes("RFF+Z13:35001", "RFF+Z13:any"), [&[15], OK, &[12], &[12]]);
}

#[test]
fn the_location_is_optional_in_1_0_alone() {
    assert_eq!(codes("NAD+DP'LOC+172+L'", ""), [OK, &[13], &[13], &[13]]);
    assert_eq!(codes("LOC+172+L'", ""), [OK, &[13], &[13], &[13]]);
}

#[test]
fn locations_and_positions_repeat_in_1_0_alone() {
    assert_eq!(codes("LOC+172+L'", &"LOC+172+L'".repeat(99)), [OK, &[35], &[35], &[35]]);
    assert_eq!(codes("LIN+1'", "LIN+1'LIN+2'"), [OK, &[36], &[36], &[36]]);
}

#[test]
fn the_section_marker_has_a_code_list_from_1_1() {
    assert_eq!(codes("UNS+S", "UNS+D"), [OK, &[12], &[12], &[12]]);
}

#[test]
fn the_position_number_is_required_from_1_1b() {
    assert_eq!(codes("LIN+1'", "LIN'"), [OK, OK, &[13], &[13]]);
}

#[test]
fn billing_requests_and_their_date_come_with_1_1b() {
    assert_eq!(codes("BGM+311", "BGM+Z29"), [&[12], &[12], OK, OK]);
    assert_eq!(codes(":203'", ":203'DTM+203:20240301:102'"), [&[12], &[12], OK, OK]);
}

#[test]
fn two_agencies_are_dropped_in_1_1c() {
    for party in ["S::293", "R::9"] {
        assert_eq!(codes(party, "P::305"), [OK, OK, OK, &[12]]);
        assert_eq!(codes(party, "P::321"), [OK, OK, OK, &[12]]);
        assert_eq!(codes(party, "P::332"), [OK, OK, OK, OK]);
    }
}

fn offer_1_3b(contact: &str) -> edimig::Result<AnyMessage> {
    let body = format!(
        "UNH+1+QUOTES:D:10A:UN:1.3b'BGM+310+A'DTM+137:202602011315?+00:303'RFF+Z13:15001'\
        NAD+MS+S::293'{contact}NAD+MR+R::9'NAD+DP'LOC+172+L'UNS+S'"
    );
    AnyMessage::parse(format!("{body}UNT+{}+1'", body.matches('\'').count() + 1).as_bytes())
}

#[test]
fn only_the_reissue_of_quotes_1_3b_does_without_a_contact() {
    assert!(matches!(offer_1_3b("CTA+IC+:N'COM+1:TE'"), Ok(AnyMessage::Quotes1_3b(_))));
    let Ok(AnyMessage::Quotes1_3b_20260130(offer)) = offer_1_3b("") else { panic!() };
    assert_eq!(offer.sender.contact, None);
    // A contact needs a channel in both.
    assert!(offer_1_3b("CTA+IC+:N'").is_err());
}

/// The variants of release 0.1 cannot be boxed, and REQOTE 1.3c is the largest of them.
#[test]
fn larger_messages_are_boxed() {
    let largest = size_of::<edimig_messages::reqote_1_3c::Reqote>();
    assert!(size_of::<AnyMessage>() <= largest + size_of::<usize>());
}

/// In a workspace build, another crate's features would hide a missing one.
#[test]
fn just_the_versions_with_a_handbook_build_the_rules_compiler() {
    let manifest = include_str!("../../../generated/Cargo.toml");
    for description in edimig_spec::DESCRIPTIONS {
        let feature = description.file_name.trim_end_matches(".mig").replace('.', "-");
        let has_handbook = description.rules_files().next().is_some();
        let enabled = if has_handbook { "\"edimig-codegen/rules\"" } else { "" };
        assert!(manifest.lines().any(|it| it == format!("{feature} = [{enabled}]")), "{feature}");
    }
}
