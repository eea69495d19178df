//! Each fault at its level, code and place.

use edimig::{Options, UntypedMessage};
use edimig_messages::AnyMessage;

use crate::{HEADER, MESSAGE, answer, answer_as, edited, file, verdict};

const UCM: &str = "4'UCM+M1+REQOTE:D:10A:UN:1.1c+4";
const BAD_DATE: (&str, &str) = ("20200101", "20200230");

#[track_caller]
fn assert_verdict(edits: &[(&str, &str)], expected: &str) {
    assert_eq!(verdict(answer(&file(edits))), expected.replace("UCM…", UCM), "{edits:?}");
}

#[test]
fn a_valid_file_is_acknowledged_to_its_sender() {
    assert_eq!(
        answer(&file(&[])).unwrap().to_vec().unwrap(),
        b"UNA:+.? 'UNB+UNOC:3+R:14+S:500+260401:1320+OWN'UNH+1+CONTRL:D:3:UN:2.0b'\
          UCI+REF+S:500+R:14+7'UNT+3+1'UNZ+1+OWN'"
    );
}

#[test]
fn a_test_is_answered_by_a_test() {
    let answer = answer(&file(&[("+REF'", "+REF++++++1'")])).unwrap().to_vec().unwrap();
    assert!(answer.starts_with(b"UNA:+.? 'UNB+UNOC:3+R:14+S:500+260401:1320+OWN++++++1'UNH"));
}

#[test]
fn service_characters_in_repeated_values_are_released() {
    let answer = answer(&file(&[("REF", "A?+?'"), ("REF", "A?+?'")])).unwrap().to_vec().unwrap();
    assert!(String::from_utf8(answer).unwrap().contains("'UCI+A?+?'+S:500+R:14+7'"));
}

#[test]
fn warnings_and_remark_rules_are_left_out() {
    let twice = [("COM+030123:TE'", "COM+1:TE'COM+2:TE'"), ("UNT+14", "UNT+15")];
    assert_verdict(&[("Name", "Jürgen")], "7");
    assert_verdict(&twice, "7");
    assert_verdict(&[twice[0], twice[1], BAD_DATE], "UCM…'UCS+4'UCD+12+2:2");
}

#[test]
fn faults_of_the_envelope_are_in_uci() {
    assert_verdict(&[("UNOC", "UNO3")], "4+2+UNB+2:1");
    assert_verdict(&[("UNOC:3", "UNOC:9")], "4+2+UNB+2:2");
    assert_verdict(&[("260401", "260431")], "4+12+UNB+5:1");
    assert_verdict(&[(":1315", "")], "4+13+UNB+5:2");
    assert_verdict(&[("UNZ+1+REF", "UNZ+1+OTHER")], "4+28+UNZ+3");
    assert_verdict(&[("UNZ+1", "UNZ+2")], "4+29+UNZ+2");
    assert_verdict(&[(MESSAGE, ""), ("UNZ+1", "UNZ+0")], "4+32+UNZ");
}

#[test]
fn a_cut_off_file_lacks_unz_wherever_it_ends() {
    let whole = file(&[BAD_DATE]);
    for length in HEADER.len()..whole.len() {
        assert_eq!(verdict(answer(&whole[..length])), "4+13+UNZ", "{}", &whole[..length]);
    }
}

#[test]
fn faults_of_header_and_trailer_are_in_ucm() {
    assert_verdict(&[("UNT+14", "UNT+13")], "UCM…+29+UNT+2");
    assert_verdict(&[("14+M1", "14+M2")], "UCM…+28+UNT+3");
    assert_verdict(&[("UNT+14+M1'", "")], "UCM…+13+UNT");
    assert_verdict(&[("REQOTE:D", "REQOTE:X")], "UCM…+12+UNH+3:2");
    assert_verdict(&[("1.1c", "9.9")], "4'UCM+M1+REQOTE:D:10A:UN:9.9+4+12+UNH+3:5");
}

#[test]
fn faults_of_segments_are_in_ucs() {
    assert_verdict(&[("BGM+311+A1'", ""), ("UNT+14", "UNT+13")], "UCM…'UCS+1+13");
    assert_verdict(&[("RFF+Z13:35001'", ""), ("UNT+14", "UNT+13")], "UCM…'UCS+4+13");
    assert_verdict(&[("UNS", "XYZ'UNS"), ("UNT+14", "UNT+15")], "UCM…'UCS+13+15");
    assert_verdict(&[("UNS+S'", "UNS+S'UNS+S'"), ("UNT+14", "UNT+15")], "UCM…'UCS+14+35");
    assert_verdict(&[("RFF", "RFF+Z13:35001'RFF"), ("UNT+14", "UNT+15")], "UCM…'UCS+6+36");
}

#[test]
fn faults_of_values_are_in_ucd() {
    assert_verdict(&[BAD_DATE], "UCM…'UCS+4'UCD+12+2:2");
    assert_verdict(&[("9900259000002::293", "::305")], "UCM…'UCS+6'UCD+13+3:1'UCD+12+3:3");
    assert_verdict(&[("LIN+1", "LIN+1234567")], "UCM…'UCS+12'UCD+39+2");
    assert_verdict(&[("Name", "Na\tme")], "UCM…'UCS+7'UCD+21+3:2");
    assert_verdict(
        &[BAD_DATE, ("RFF+Z13:35001'", ""), ("UNT+14", "UNT+13")],
        "UCM…'UCS+4'UCD+12+2:2'UCS+4+13",
    );
}

#[test]
fn higher_faults_hide_lower_ones() {
    let count = ("UNT+14", "UNT+13");
    assert_verdict(&[BAD_DATE, count], "UCM…+29+UNT+2");
    assert_verdict(&[BAD_DATE, count, ("UNZ+1", "UNZ+2")], "4+29+UNZ+2");
}

#[test]
fn each_faulty_message_has_its_ucm() {
    let first = edited(MESSAGE, &[("UNT+14", "UNT+13")]);
    let nameless = edited(MESSAGE, &[("REQOTE", "NOSUCH")]);
    let last = edited(MESSAGE, &[BAD_DATE]).replace("M1", "M4");
    assert_eq!(
        verdict(answer(&format!("{HEADER}{first}{MESSAGE}{nameless}{last}UNZ+4+REF'"))),
        format!("{UCM}+29+UNT+2'UCM+M4+REQOTE:D:10A:UN:1.1c+4'UCS+4'UCD+12+2:2")
    );
}

#[test]
fn a_code_that_its_level_lacks_becomes_the_nearest() {
    assert_verdict(&[("1315", "13")], "4+12+UNB+5:2");
    assert_verdict(&[("+REF'", "+REF++?A'")], "4+21+UNB+8");
    assert_verdict(&[("UNZ", "FTX'UNZ")], "4+16");
    assert_verdict(&[("UNZ+1+REF'", "UNZ+1+REF'UNB+UNOC:3'")], "4+16");
    assert_verdict(&[("UNT+14", "UNT+X")], "UCM…+12+UNT+2");
    assert_verdict(&[("UNS", "X\nYZ'UNS"), ("UNT+14", "UNT+15")], "UCM…'UCS+13+15");
}

fn untyped(messages: &[String]) -> String {
    let message = |body: &String| {
        format!("UNH+M1+ORDERS:D:09B:UN:1.4'{body}UNT+{}+M1'", body.matches('\'').count() + 2)
    };
    let (count, messages) = (messages.len(), messages.iter().map(message).collect::<String>());
    let file = format!("{HEADER}{messages}UNZ+{count}+REF'");
    verdict(answer_as::<UntypedMessage>(
        file.as_bytes(),
        &Options::new().with_max_findings(1 << 21),
    ))
}

#[test]
fn contrls_own_maxima_hold() {
    assert_eq!(untyped(&["FTX+\t'".repeat(1000)]).matches("UCS").count(), 999);
    assert_eq!(untyped(&[format!("FTX{}'", "+\t".repeat(100))]).matches("UCD").count(), 99);
    assert!(untyped(&[format!("FTX{}\t'", "+".repeat(998))]).ends_with("UCS+2'UCD+21+999"));
    assert!(untyped(&[format!("FTX{}\t'", "+".repeat(999))]).ends_with("UCS+2+15"));
    assert!(untyped(&[format!("FTX+{}\t'", ":".repeat(999))]).ends_with("UCS+2'UCD+21+2"));
}

#[test]
fn unt_can_count_the_answer() {
    // Each message takes a UCM and 999 pairs of UCS and UCD, so 500 of them fit.
    assert_eq!(untyped(&vec!["FTX+\t'".repeat(999); 501]).matches("UCM").count(), 500);
}

#[test]
fn a_fault_before_a_limit_is_reported() {
    let options = Options::new().with_max_segments(10);
    let answer = answer_as::<AnyMessage>(file(&[BAD_DATE]).as_bytes(), &options);
    assert_eq!(verdict(answer), format!("{UCM}'UCS+4'UCD+12+2:2"));
}
