//! What an APERAK says.

use edimig::Options;
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::{Inbound, NoRecords, Rejection, RejectionCode};

use crate::{answers, assert_answer, file, message, now, receive, request, us};

#[test]
fn an_acceptance_names_the_file_and_the_document() {
    assert_eq!(
        answers(&receive(&file(&[request("M1", &[])]))),
        ["UNA:+.? 'UNB+UNOC:3+9900357000004:500+9900259000002:500+261201:1200+OWN1'\
        UNH+1+APERAK:D:07B:UN:2.2'BGM+312+OWN1-1'DTM+137:202612011200?+00:303'\
        RFF+ACE:R1'DTM+171:202611301000?+00:303'RFF+AGO:A1'\
        NAD+MS+9900357000004::293'NAD+MR+9900259000002::293'UNT+9+1'UNZ+1+OWN1'"]
    );
}

#[test]
fn each_broken_rule_has_its_code_content_and_segment() {
    let cases = [
        (("DTM+76:202612312300?+00:303'", ""), "ERC+Z29'", "Datum zum geplanten Leistungsbeginn"),
        (
            ("DE00014545768S0000000000000003054", "41373559241"),
            "ERC+Z35'FTX+ABO+++41373559241'",
            "Meldepunkt:LOC?+172?+41373559241",
        ),
        (
            (":EM'", ":EM'COM+b@example.org:EM'"),
            "ERC+Z38'FTX+ABO+++EM'",
            "Kommunikationsverbindung:COM?+b@example.org?:EM",
        ),
        (("BGM+311", "BGM+Z29"), "ERC+Z39'FTX+ABO+++Z29'", "Beginn der Nachricht:BGM?+Z29?+A1"),
        (
            ("137:202611301000", "137:202612011201"),
            "ERC+Z41'FTX+ABO+++202612011201?+00'",
            "Nachrichtendatum:DTM?+137?:202612011201???+00?:303",
        ),
    ];
    for (edit, code_and_content, segment) in cases {
        let head =
            "DTM+171:202611301000?+00:303'NAD+MS+9900357000004::293'NAD+MR+9900259000002::293'";
        let start = format!("{head}{code_and_content}RFF+ACW:M1'RFF+AGO:A1'FTX+AAO+++");
        let end = format!("'FTX+Z02+++{segment}'UNT");
        assert_answer(&receive(&file(&[request("M1", &[edit])])), &["BGM+313", &start, &end]);
    }
}

#[test]
fn a_repeat_too_many_is_quoted() {
    let offer = "BGM+310+Q1'DTM+137:202611301000?+00:303'DTM+76:202612312300?+00:303'IMD++Z07'\
        RFF+AAV:A1'RFF+Z13:15001'CUX+2:EUR:4'NAD+MS+9900259000002::293'CTA+IC+:Team'\
        COM+team@example.org:EM'NAD+MR+9900357000004::293'NAD+DP'\
        LOC+172+DE00014545768S0000000000000003054'LIN+1++9990001000665:Z01'DTM+94:2022:602'\
        CCI+++Z26'CAV+LTE'PRI+CAL:1:::1:H87'PRI+CAL:2:::1:H87'UNS+S'";
    let inbound = receive(&file(&[message("1", "QUOTES:D:10A:UN:1.3c", offer)]));
    assert_answer(&inbound, &["ERC+Z40'", "FTX+Z02+++Preisangaben:PRI?+CAL?:2?:?:?:1?:H87'UNT"]);
}

#[test]
fn a_negative_interval_is_quoted_with_both_ends() {
    let order = "BGM+7+B1'DTM+137:202611301000?+00:303'IMD++Z11'RFF+Z13:17102'\
        NAD+MS+9900259000002::293'NAD+MR+9900357000004::293'NAD+DP'LOC+172+41373559241'\
        LIN+1'DTM+163:202610312300?+00:303'DTM+164:202609302200?+00:303'UNS+S'";
    let inbound = receive(&file(&[message("1", "ORDERS:D:09B:UN:1.4c", order)]));
    let ends = "DTM?+163?:202610312300???+00?:303:DTM?+164?:202609302200???+00?:303";
    assert_answer(&inbound, &[&format!("ERC+Z34'FTX+ABO+++{ends}'")]);
}

#[test]
fn all_faults_of_a_message_stand_in_one_aperak() {
    let faulty = request("1", &[("BGM+311", "BGM+Z29"), ("LIN+1", "LIN+2")]);
    assert_answer(&receive(&file(&[faulty])), &["ERC+Z39", "ERC+Z35", "UNZ+1+"]);
}

#[test]
fn surplus_is_accepted() {
    let inbound = receive(&file(&[request("1", &[("RFF", "FTX+ACB+++Hello'RFF")])]));
    assert_eq!(inbound.findings().len(), 1);
    assert_answer(&inbound, &["BGM+312"]);
}

#[test]
fn the_budget_of_findings_lets_no_faulty_message_pass() {
    let faulty = (1..=9).map(|it| request(&it.to_string(), &[("LIN+1", "LIN+2")]));
    let file = file(&faulty.chain([request("10", &[])]).collect::<Vec<_>>());
    let us = us().with_options(Options::new().with_max_findings(2));
    let inbound = us.receive::<AnyMessage>(file.as_bytes(), now(), &NoRecords).unwrap();
    let aperak = &answers(&inbound)[0];
    assert_eq!((aperak.matches("BGM+313").count(), aperak.matches("BGM+312").count()), (9, 1));
    assert!(inbound.findings().len() < 9);
}

fn rejected(rejection: Rejection) -> Inbound<AnyMessage> {
    let mut inbound = receive(&file(&[request("1", &[])]));
    inbound.accepted_mut().next().unwrap().reject(rejection).unwrap();
    assert_eq!(inbound.accepted().count(), 0);
    inbound
}

#[test]
fn a_caller_rejects_for_reasons_of_its_own() {
    let unknown = Rejection::new(RejectionCode::UnknownId).with_content("41373559241");
    assert_answer(&rejected(unknown), &["ERC+Z10'FTX+ABO+++41373559241'RFF+ACW:1'RFF+AGO:A1'UNT"]);

    // Whatever a caller gives, the APERAK has just what the code allows.
    for code in RejectionCode::all() {
        let rejection =
            (Rejection::new(*code).with_content("41373559241").with_time("202701010500"))
                .with_description("Moved")
                .with_segment_name("Meldepunkt")
                .with_next_grid_operator("9900000000001".parse().unwrap());
        let aperak = &answers(&rejected(rejection))[0];
        assert_eq!(aperak.contains("RFF+Z08:9900000000001'"), code.code() == "Z16");
    }
}

#[test]
fn an_incomplete_rejection_is_refused() {
    let mut inbound = receive(&file(&[request("1", &[])]));
    let item = inbound.accepted_mut().next().unwrap();
    for (code, field) in
        [(RejectionCode::Missing, "segment_name"), (RejectionCode::ObjectLeftGridArea, "next_grid")]
    {
        assert!(item.reject(Rejection::new(code)).unwrap_err().to_string().contains(field));
    }
    assert!(item.is_accepted());
}

#[test]
fn texts_keep_within_aperaks_limits() {
    let rejection = Rejection::new(RejectionCode::InvalidFormat)
        .with_content("ä".repeat(600))
        .with_description(format!("{}Łódź\n'x'", "a".repeat(512)))
        .with_segment_name("Name")
        .with_segment_text("b".repeat(2000));
    let parts = [
        format!("ABO+++{}'", "ä".repeat(512)),
        format!("AAO+++{}:??ód?? ?'x?''", "a".repeat(512)),
        format!("Z02+++Name:{}'", "b".repeat(512)),
    ];
    assert_answer(&rejected(rejection), &parts.each_ref().map(String::as_str));
}
