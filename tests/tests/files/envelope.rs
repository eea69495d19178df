//! UNA, UNB and UNZ, UNG and UNE, UNH and UNT.

use edimig::{FaultCode, Message, Reader, UntypedMessage, Writer};

use crate::*;

const UNG: &str = "UNG+REQOTE+A:500+B+260401:1315+G1+UN+D:10A:1.1c'";

fn grouped() -> String {
    let second = UNG.replace("G1", "G2");
    [UNA, UNB, UNG, MESSAGE, MESSAGE, "UNE+2+G1'", &second, MESSAGE, "UNE+1+G2'UNZ+2+R1'"].concat()
}

#[test]
fn faults_in_the_envelope_have_their_code_and_place() {
    for (old, new, expected) in [
        (UNA, "UNA::.? '", "20 UNA"),
        (UNA, "UNA:+.A '", "20 UNA"),
        ("UNOC", "UNO3", "2 UNB:2:1"),
        ("UNOC:3", "UNOC:5", "2 UNB:2:2"),
        ("UNOC:3", "UNOC", "13 UNB:2:2"),
        ("+A:500", "+:500", "13 UNB:3:1"),
        ("B:500", "B:50000", "39 UNB:4:2"),
        ("260401", "260431", "12 UNB:5:1"),
        ("260401", "20260401", "39 UNB:5:1"),
        ("1315+R1", "2400+R1", "12 UNB:5:2"),
        ("1315+R1", "1315", "13 UNB:6"),
        ("UNZ+1", "UNZ+2", "29 UNZ:2"),
        ("UNZ+1", "UNZ+x", "37 UNZ:2"),
        ("UNZ+1+R1", "UNZ+1+R2", "28 UNZ:3"),
        ("UNZ+1+R1", "UNZ+1+R1+x", "16 UNZ:4"),
        (MESSAGE, "", "32 UNZ"),
        (UNB, "", "13 UNB"),
        ("UNZ", "BGM+1'UNZ", "15 BGM"),
        ("UNT+13", "UNT+12", "29 UNT:2"),
        ("UNT+13+1", "UNT+13+2", "28 UNT:3"),
        ("UNT+13+1", "UNT+13", "13 UNT:3"),
        ("UNT+13+1'", "", "13 UNT"),
        ("UNH+1+REQOTE:D:10A:UN:1.1c'", "", "15 BGM"),
        ("REQOTE", "DESADV", "12 UNH:3:1"),
        ("1.1c", "9.9", "12 UNH:3:5"),
        ("+REQOTE", "+", "13 UNH:3:1"),
    ] {
        assert_eq!(fault(&edited(old, new)), expected, "{old} as {new}");
    }
}

#[test]
fn an_unknown_version_names_the_known_ones() {
    let finding = only_finding(&edited("1.1c", "9.9"), &Options::new());
    let expected = finding.expected().unwrap();
    assert!(expected.contains("REQOTE:D:10A:UN:1.3c") && !expected.contains("QUOTES"));
}

#[test]
fn a_decimal_comma_hides_no_wrong_count_or_date() {
    let with_comma = |old, new| latin1(&file().replace(UNA, "UNA:+,? '").replace(old, new));
    assert_eq!(fault(&with_comma("UNT+13", "UNT+1,5")), "29 UNT:2");
    assert_eq!(fault(&with_comma("UNZ+1", "UNZ+1,5")), "29 UNZ:2");
    assert_eq!(fault(&with_comma("260401", "2604,01")), "12 UNB:5:1");
}

#[test]
fn all_of_unb_is_kept() {
    for header in [
        "UNB+UNOC:3+A:1:a+B:2:b+680401:1315+R1+P:AA+APP+A+1+DEAL+1'",
        "UNB+UNOC:4:40101:8:01+A?*:1:a:aa+B:2:b:bb+21000401:1315+R1+P:AA+APP+A+1+DEAL+1'",
    ] {
        let saved = latin1(&[header, MESSAGE, UNZ].concat());
        assert_eq!(parse(&saved).to_vec().unwrap(), saved);
    }
}

#[test]
fn version_4_releases_its_repetition_separator_and_refuses_repeats_by_name() {
    let header = "UNB+UNOC:4+A+B+20260401:1315+R?*1'";
    let read = parse(&latin1(&[header, MESSAGE, "UNZ+1+R?*1'"].concat()));
    assert_eq!(read.envelope.unwrap().reference, "R*1");
    let repeated = [header, &MESSAGE.replace("N1", "N*1"), "UNZ+1+R?*1'"].concat();
    assert_names(&latin1(&repeated), "repeated data elements");
}

#[test]
fn nesting_indicators_are_refused_by_name() {
    assert_names(&edited("LIN+1", "LIN:1+1"), "nesting indicators");
}

#[test]
fn each_character_set_holds_its_own_characters_when_read_and_written() {
    for (set, inside, outside) in [
        ("UNOA", "A-1", "a"),
        ("UNOB", "a", "@"),
        ("UNOC", "@", "€"),
        ("UNOW", "€", "\t"),
        ("UNOY", "😀", "\u{85}"),
    ] {
        let with =
            |text| format!("UNB+{set}:3+A+B+260401:1315+R1'UNH+1+X'FTX+{text}'UNT+3+1'{UNZ}");
        let mut read = Interchange::<UntypedMessage>::parse(with(inside).as_bytes()).unwrap();
        assert_eq!(read.to_vec().unwrap(), with(inside).as_bytes());
        read.messages[0].segments[0].elements[0][0] = outside.into();
        let refused = Interchange::<UntypedMessage>::parse(with(outside).as_bytes()).unwrap_err();
        for error in [refused, read.to_vec().unwrap_err()] {
            let finding = error.finding().unwrap();
            assert_eq!(finding.code(), Some(FaultCode::InvalidCharacter), "{set}");
            assert_eq!((finding.segment(), finding.element()), (Some(2), Some(2)));
        }
    }
    assert_eq!(fault(&edited("UNOC", "UNOW")), "21 CTA:3:2");
}

#[test]
fn without_a_release_character_a_separator_cannot_be_written() {
    let mut interchange = parse(&latin1(&file()));
    interchange.service_characters = Some(":+.  '".parse().unwrap());
    let error = interchange.to_vec().unwrap_err();
    assert_eq!(error.finding().map(|it| (it.tag(), it.element())), Some((Some("COM"), Some(2))));
}

#[test]
fn groups_are_read_and_written() {
    let saved = latin1(&grouped());
    let read = parse(&saved);
    assert_eq!(read.groups.iter().map(|it| it.message_count).collect::<Vec<_>>(), [2, 1]);
    assert_eq!(read.to_vec().unwrap(), saved);
    let json = serde_json::to_string(&read).unwrap();
    assert_eq!(serde_json::from_str::<Interchange<AnyMessage>>(&json).unwrap(), read);

    let mut writer = Writer::new(Vec::new(), read.envelope.as_ref().unwrap()).unwrap();
    for (group, messages) in read.groups.iter().zip([&read.messages[..2], &read.messages[2..]]) {
        writer.start_group(&group.header).unwrap();
        messages.iter().for_each(|message| writer.write(message).unwrap());
    }
    assert_eq!(writer.finish().unwrap(), saved);
}

#[test]
fn faults_in_groups_have_their_code_and_place() {
    let empty = format!("{UNG}UNE+0+G1'UNZ+3");
    let ungrouped = format!("{MESSAGE}{MESSAGE}UNZ+2");
    for (old, new, expected) in [
        ("UNE+2", "UNE+3", "29 UNE:2"),
        ("UNE+2+G1", "UNE+2+G2", "28 UNE:3"),
        ("UNE+2+G1'", "", "13 UNE"),
        ("UNE+1+G2'", "", "13 UNE"),
        ("UNZ+2", "UNZ+3", "29 UNZ:2"),
        ("UNZ+2", "UNE+1+G2'UNZ+2", "15 UNE"),
        ("UNZ+2", &empty, "32 UNE"),
        ("UNZ+2", &ungrouped, "15 UNH"),
        ("G1+UN", "G1+", "13 UNG:7"),
    ] {
        assert_eq!(fault(&latin1(&grouped().replacen(old, new, 1))), expected, "{old} as {new}");
    }
}

#[test]
fn groups_that_do_not_fit_the_messages_are_not_written() {
    for counts in [[2, 2], [1, 1], [3, 0]] {
        let mut interchange = parse(&latin1(&grouped()));
        (interchange.groups[0].message_count, interchange.groups[1].message_count) = counts.into();
        assert!(interchange.to_vec().is_err(), "{counts:?}");
    }
}

#[test]
fn reading_goes_on_after_a_faulty_or_unknown_message() {
    let faulty = [("311", "999"), ("1.1c", "9.9"), ("UNT+13+1'", "")]
        .map(|(old, new)| MESSAGE.replace(old, new));
    let saved = latin1(&[UNB, &faulty.join(MESSAGE), MESSAGE, "UNZ+6+R1'"].concat());
    let read = Reader::new(&saved[..]).unwrap().messages::<AnyMessage>();
    let numbers =
        read.map(|it| it.err().map(|error| error.finding().unwrap().message().unwrap().number));
    assert_eq!(numbers.collect::<Vec<_>>(), [Some(1), None, Some(3), None, Some(5), None]);
}

#[test]
fn a_message_with_a_broken_remark_rule_is_an_error_but_can_be_read() {
    let saved = latin1(&file().replace("COM+", "COM+1:TE'COM+").replace("UNT+13", "UNT+14"));
    assert!(AnyMessage::parse(&saved).is_err());
    let outcome =
        Reader::new(&saved[..]).unwrap().outcomes::<AnyMessage>().next().unwrap().unwrap();
    assert!(outcome.message.is_some() && outcome.findings[0].code().is_none());
}

#[test]
fn one_message_means_one() {
    assert!(AnyMessage::parse(&latin1(&file())).is_ok());
    let in_two_groups = grouped().replacen(MESSAGE, "", 1).replace("UNE+2", "UNE+1");
    for several in [MESSAGE.repeat(2), in_two_groups] {
        let error = AnyMessage::parse(&latin1(&several)).unwrap_err();
        assert!(error.to_string().contains("there is a second"), "{error}");
    }
}

#[test]
fn an_untyped_message_needs_a_type_in_its_identifier() {
    let error = UntypedMessage::parse(b"UNH+1+:D:96A'UNT+2+1'").unwrap_err();
    assert_eq!(error.finding().unwrap().code(), Some(FaultCode::Missing));
}
