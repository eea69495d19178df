//! Messages that hold several transactions.

use edimig_messages::acknowledge::{Rejection, RejectionCode};

use crate::support::edited;
use crate::{answers, assert_answer, file, message, receive};

const HEAD: &str = "BGM+E35+D1'DTM+137:202611301000?+00:303'\
    NAD+MS+9900259000002::293'NAD+MR+9900357000004::293'";

/// A notice of termination, use case 55016.
fn notice(number: &str, location: &str) -> String {
    format!(
        "IDE+24+{number}'DTM+93:202612312300?+00:303'STS+7++E03+ZW4'LOC+Z16+{location}'RFF+Z13:55016'"
    )
}

/// Three transactions, of which the second has a wrong check digit.
fn notices(edits: &[(&str, &str)]) -> String {
    let notices = [("T1", "41373559241"), ("T2", "41373559242"), ("T3", "24000000000")];
    let body = HEAD.to_owned() + &notices.map(|(number, id)| notice(number, id)).concat();
    file(&[message("M1", "UTILMD:D:11A:UN:S2.2", &edited(&body, edits))])
}

#[test]
fn one_faulty_transaction_leaves_the_others_accepted() {
    let inbound = receive(&notices(&[]));
    let accepted = inbound.accepted().map(|it| {
        (it.transaction_index(), it.transaction_number(), it.use_case(), it.location_id())
    });
    assert!(accepted.eq([
        (Some(0), Some("T1"), Some("55016"), Some("41373559241")),
        (Some(2), Some("T3"), Some("55016"), Some("24000000000")),
    ]));

    let [aperak] = &answers(&inbound)[..] else { panic!("not one file") };
    let [_, first, second, third] = aperak.split("UNH+").collect::<Vec<_>>()[..] else {
        panic!("{aperak}")
    };
    assert!(first.contains("BGM+312") && first.contains("RFF+AGO:D1'RFF+TN:T1'NAD"), "{first}");
    assert!(third.contains("BGM+312") && third.contains("RFF+AGO:D1'RFF+TN:T3'NAD"), "{third}");
    let fault = "ERC+Z35'FTX+ABO+++41373559242'RFF+ACW:M1'RFF+AGO:D1'RFF+TN:T2'FTX+AAO+++";
    assert!(second.contains("BGM+313") && second.contains(fault), "{second}");
    assert!(second.contains("'FTX+Z02+++Marktlokation:LOC?+Z16?+41373559242'UNT"), "{second}");
}

#[test]
fn a_faulty_head_rejects_the_message_with_one_aperak() {
    let inbound = receive(&notices(&[("137:2026", "137:2027")]));
    assert_answer(&inbound, &["BGM+313", "ERC+Z41", "UNZ+1+"]);
    let aperak = &answers(&inbound)[0];
    assert!(!aperak.contains("RFF+TN") && !aperak.contains("ERC+Z35"), "{aperak}");
    assert_eq!(inbound.accepted().count(), 0);
}

#[test]
fn a_caller_rejects_one_transaction() {
    let mut inbound = receive(&notices(&[("41373559242", "41373559241")]));
    let unknown = Rejection::new(RejectionCode::UnknownId).with_content("24000000000");
    inbound.accepted_mut().last().unwrap().reject(unknown).unwrap();
    let fault = "ERC+Z10'FTX+ABO+++24000000000'RFF+ACW:M1'RFF+AGO:D1'RFF+TN:T3'UNT";
    assert_answer(&inbound, &[fault, "UNZ+3+"]);
    assert_eq!(inbound.accepted().count(), 2);
}

#[test]
fn a_reference_to_nothing_names_its_segment() {
    let registration = "IDE+24+T1'DTM+92:202612312300?+00:303'STS+7++E01+ZW4'LOC+Z16+41373559241'\
        RFF+Z13:55001'SEQ+Z79+1'PIA+5+9991000002082:Z11'SEQ+ZH0+2'CCI+Z65+++Z01'";
    let body = HEAD.replace("E35", "E01") + registration;
    let aperak = &answers(&receive(&file(&[message("M1", "UTILMD:D:11A:UN:S2.2", &body)])))[0];
    let fault = aperak.split("ERC+").find(|it| it.starts_with("Z21'")).expect(aperak);
    assert!(fault.contains("RFF+TN:T1'") && fault.contains(":SEQ?+ZH0?+2'"), "{fault}");
}

#[test]
fn a_list_is_one_transaction() {
    // Its head is sound, and both of its entries lack what use case 55065 requires.
    let list = "BGM+Z05+D1'DTM+137:202611301000?+00:303'DTM+157:202610:610'RFF+AAV:A1'\
        NAD+MS+9900259000002::293'NAD+MR+9900357000004::293'\
        IDE+Z01+L1'RFF+Z13:55065'IDE+24+T1'IDE+24+T2'";
    let inbound = receive(&file(&[message("M1", "UTILMD:D:11A:UN:S2.2", list)]));
    assert_answer(&inbound, &["BGM+313", "RFF+TN:L1'", "UNZ+1+"]);
    assert!(!answers(&inbound)[0].contains("RFF+TN:T"));
    assert_eq!(inbound.items().len(), 1);
}

#[test]
fn a_second_message_is_an_error_that_rejects_nothing() {
    let utilmd = |reference| {
        message(
            reference,
            "UTILMD:D:11A:UN:S2.2",
            &(HEAD.to_owned() + &notice("T1", "41373559241")),
        )
    };
    let inbound = receive(&file(&[utilmd("1"), utilmd("2")]));
    let [finding] = inbound.findings() else { panic!("{:?}", inbound.findings()) };
    assert!(finding.is_error() && finding.cause().contains("one message"), "{finding}");
    assert_eq!(inbound.accepted().count(), 2);
}
