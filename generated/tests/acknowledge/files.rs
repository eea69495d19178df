//! The market's rules for a file, and each level of CONTRL.

use edimig::{FindingKind, Options};
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::{NoRecords, Records, Unanswerable};

use crate::support::edited;
use crate::{
    HEADER, REQUEST, answers, assert_answer, file, for_gas, message, now, receive, request, us,
};

fn sound() -> String {
    file(&[request("1", &[])])
}

#[test]
fn each_fault_is_reported_at_its_level() {
    let cases = [
        (("UNA:+.? '", "UNA++.? '"), "+4+20+UNA'UNT"),
        (("UNZ+1+R1", "UNZ+1+R2"), "+4+28+UNZ+3'UNT"),
        (("UNT+14", "UNT+15"), "+4'UCM+1+REQOTE:D:10A:UN:1.3c+4+29+UNT+2'UNT"),
        (("UNS+S", "UNS+S+X"), "+4'UCM+1+REQOTE:D:10A:UN:1.3c+4'UCS+13+16'UNT"),
        (("BGM+311", "BGM+999"), "+4'UCM+1+REQOTE:D:10A:UN:1.3c+4'UCS+2'UCD+12+2:1'UNT"),
    ];
    for (edit, verdict) in cases {
        assert_answer(&receive(&edited(&sound(), &[edit])), &[verdict]);
    }
}

#[test]
fn what_only_the_market_forbids_rejects_the_file() {
    let one = request("1", &[]);
    let older = REQUEST.replace("?+00:303", ":203").replace("2300:203", ":102");
    let order = message(
        "2",
        "ORDERS:D:09B:UN:1.4c",
        "BGM+Z10+B1'DTM+137:202611301000?+00:303'\
        RFF+Z13:17001'NAD+MS+9900259000002::293'NAD+MR+9900357000004::293'UNS+S'",
    );
    let group = format!("{HEADER}UNG+REQOTE+A+B+261130:1000+G+UN+D:10A'{one}UNE+1+G'UNZ+1+R1'");
    let cases = [
        (file(&[message("1", "REQOTE:D:10A:UN:1.1c", &older)]), "1.1c+4+12+UNH+3:5'"),
        (file(&[one.clone(), order]), "+4'UCM+2+ORDERS:D:09B:UN:1.4c+4+12+UNH+3:1'"),
        (file(&[one.clone(), one]), "+4'UCM+1+REQOTE:D:10A:UN:1.3c+4+26+UNH+2'"),
        (group, ":500+4+16+UNB'"),
        (
            sound() + &sound().replace("R1", "R2"),
            "UCI+R1+9900259000002:500+9900357000004:500+4+16+UNB'",
        ),
        (sound().replace("UNOC", "UNOW"), "+4+2+UNB+2:1'"),
        (sound().replace("UNOC:3", "UNOC:2"), "+4+2+UNB+2:2'"),
        (sound().replace("2:500", "2:500:DESK"), "+4+12+UNB+3:3'"),
        (sound().replace("4:500", "4:500:DESK"), "+4+12+UNB+4:3'"),
        (sound().replace("1000+R1", "1000+R1+SECRET"), "+4+12+UNB+7:1'"),
        (sound().replace("1000+R1", "1000+R1+++A"), "+4+12+UNB+9'"),
        (sound().replace("1000+R1", "1000+R1++++1"), "+4+12+UNB+10'"),
        (sound().replace("1000+R1", "1000+R1+++++DEAL"), "+4+12+UNB+11'"),
    ];
    for (file, verdict) in cases {
        let plain = edimig::check::<AnyMessage>(file.as_bytes(), &Options::new()).unwrap();
        assert!(plain.is_valid(), "{file}: {:?}", plain.findings);
        let inbound = receive(&file);
        assert_answer(&inbound, &[verdict]);
        assert!(inbound.items().is_empty());
    }
}

#[test]
fn errors_without_a_code_reject_nothing() {
    let order = |reference, kind: &str| {
        let body = format!(
            "{kind}DTM+137:202611301000?+00:303'RFF+Z13:17001'\
            NAD+MS+9900259000002::293'NAD+MR+9900357000004::293'UNS+S'"
        );
        message(reference, "ORDERS:D:09B:UN:1.4c", &body)
    };
    let cases = [
        (file(&[request("1", &[("MS+9900259000002", "MS+9900259000003")])]), "sender"),
        (file(&[request("1", &[("MR+9900357000004", "MR+9900357000005")])]), "receiver"),
        (file(&[order("1", "BGM+Z10+B1'"), order("2", "BGM+7+B2'")]), "kind"),
    ];
    for (file, cause) in cases {
        let inbound = receive(&file);
        let mut of_file = inbound.findings().iter().filter(|it| it.violation().is_none());
        let finding = of_file.next().expect(cause);
        assert!(finding.is_error() && finding.cause().contains(cause), "{finding}");
        assert_eq!(
            (finding.kind(), finding.aperak_code(), of_file.next()),
            (FindingKind::UseCase, None, None)
        );
        assert!(answers(&inbound)[0].contains("+APERAK:"));
    }
}

/// BDEW's general rules sort requests for data by the codes Z10 to Z13 and Z35 in IMD, and all other
/// orders by BGM alone.
#[test]
fn requests_for_data_in_one_file_ask_for_one_kind_of_values() {
    let mixed = |kind: &str, details: [&str; 2]| {
        let orders = [("1", details[0]), ("2", details[1])].map(|(reference, imd)| {
            let body = format!(
                "BGM+{kind}+B1'DTM+137:202611301000?+00:303'{imd}RFF+Z13:17102'\
                NAD+MS+9900259000002::293'NAD+MR+9900357000004::293'UNS+S'"
            );
            message(reference, "ORDERS:D:09B:UN:1.4c", &body)
        });
        let inbound = receive(&file(&orders));
        assert_eq!(inbound.items().len(), 2, "{:?}", inbound.findings());
        let of_file = inbound.findings().iter().filter(|it| it.violation().is_none());
        Vec::from_iter(of_file.map(|it| (it.message().unwrap().number, it.to_string())))
    };
    let codes = ["Z10", "Z11", "Z12", "Z13", "Z35"];
    for (first, second) in codes.into_iter().zip(codes.into_iter().cycle().skip(1)) {
        let [one, other] = [first, second].map(|code| format!("IMD++{code}'"));
        let [(2, text)] = &mixed("7", [&one, &other])[..] else { panic!("{first}, {second}") };
        assert!(text.contains(first) && text.contains(second), "{text}");
        assert_eq!(mixed("7", [&one, &one]), []);
        assert_eq!(mixed("Z10", [&one, &other]), []);
    }
    assert_eq!(mixed("7", ["IMD++Z01'IMD++Z11'", "IMD++Z02'IMD++Z11'"]), []);
    assert_eq!(mixed("7", ["IMD++Z01'IMD++Z11'", "IMD++Z01'IMD++Z12'"]).len(), 1);
}

#[test]
fn a_file_for_another_is_rejected_in_our_own_name() {
    let stray = sound().replace("357000004", "000000001");
    let parts =
        ["UNB+UNOC:3+9900357000004:500+9900259000002:500+", "+9900000000001:500+4+7+UNB+4:1'"];
    assert_answer(&receive(&stray), &parts);
    assert_answer(&receive(&for_gas(&stray)), &["UNB+UNOC:3+9800357000004:502+", "+4+7+UNB"]);
}

#[test]
fn records_reject_strangers_and_duplicates() {
    struct Books;

    impl Records for Books {
        fn knows_partner(&self, sender: &str) -> bool {
            sender == "9900259000002"
        }

        fn has_received(&self, sender: &str, reference: &str) -> bool {
            (sender, reference) == ("9900259000002", "R0")
        }
    }

    let receive = |file: &str| us().receive::<AnyMessage>(file.as_bytes(), now(), &Books).unwrap();
    assert_answer(&receive(&sound()), &["BGM+312"]);
    assert_answer(&receive(&sound().replace("259000002", "000000001")), &["+4+23+UNB+3:1'"]);
    let duplicate = sound().replace("R1", "R0");
    assert_answer(&receive(&duplicate), &["+4+26+UNB+6'"]);
    assert!(receive(&duplicate).items().is_empty());
}

#[test]
fn answers_have_bdews_file_names_whatever_the_partner_sent() {
    let name = |file: &str| receive(file).answers(now(), || "OWN/1").unwrap()[0].file_name();
    assert_eq!(name(&sound()), "APERAK__9900357000004_9900259000002_20261201_OWN-1.txt");
    let hostile = sound().replacen("9900259000002", "../..\\x_?:ä", 1).replace("UNZ+1", "UNZ+2");
    assert_eq!(name(&hostile), "CONTRL__9900357000004_------x---_20261201_OWN-1.txt");
}

#[test]
fn a_test_is_answered_by_tests() {
    let test =
        for_gas(&file(&[request("1", &[("LIN+1", "LIN+2")])])).replace("1000+R1", "1000+R1++++++1");
    let answers = answers(&receive(&test));
    assert!(answers[0].contains("+OWN1++++++1'") && answers[1].contains("+OWN2++++++1'"));
}

#[test]
fn nothing_is_processed_that_cannot_be_judged() {
    let bare = receive(&request("1", &[]));
    assert!(matches!(bare.answers(now(), || "OWN"), Err(Unanswerable::NoEnvelope)));

    let limited = us().with_options(Options::new().with_max_segments(14));
    let long = file(&[request("1", &[]), request("2", &[("COM", "COM+?+4930:TE'COM")])]);
    let stopped = limited.receive::<AnyMessage>(long.as_bytes(), now(), &NoRecords).unwrap();
    assert!(matches!(stopped.answers(now(), || "OWN"), Err(Unanswerable::Limit)));
    assert!(bare.items().is_empty() && stopped.items().is_empty());
}
