//! Each construct of the language, on a made-up guide whose rules file lies beside it.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use edimig::market::Sector;
use edimig::use_case::{Context, Facts, Question, Role};
use edimig::{FaultCode, Message};

use crate::{code, findings, incoming, message};

edimig::mig!("tests/use_cases/spec/notice.mig");

const HEAD: &str = "BGM+E01'DTM+137:202611301000?+00:303'NAD+MS+1::293'NAD+MR+2::293";
pub const PERIOD: &str = "IDE+24+A'DTM+163:202611302300?+00:303'RFF+Z13:1";
const METER: &str = "IDE+24+A'RFF+Z13:2'SEQ+Z03'RFF+MG:M1";

pub fn notice(transactions: &str) -> String {
    message("UTILMD:D:11A:UN:demo", &format!("{HEAD}'{transactions}"))
}

/// Each finding's code and path.
fn faults_in(file: &str, context: Context) -> Vec<String> {
    let say = |it: &edimig::Finding| {
        format!("{} {}", code(it), it.violation().map_or("", |it| it.path()))
    };
    findings::<AnyMessage>(file, context).iter().map(say).collect()
}

#[track_caller]
fn check(file: &str, expected: &[&str]) {
    assert_eq!(faults_in(file, incoming()), expected, "{file}");
}

/// `file` with a segment of its head replaced, perhaps by several.
fn edited(file: &str, from: &str, to: &str) -> String {
    let body = file.split_once('\'').unwrap().1.split_once("'UNT").unwrap().0;
    message("UTILMD:D:11A:UN:demo", &body.replace(from, to))
}

#[test]
fn each_transaction_has_its_own_use_case() {
    let file = notice(&format!("{PERIOD}'IDE+24+B'RFF+Z13:1'{METER}"));
    check(&file, &["Z29 transactions[1].start"]);
    let verdict = AnyMessage::parse(file.as_bytes()).unwrap().check_use_case(&incoming());
    assert_eq!(verdict.violations()[0].transaction_index(), Some(1));
}

#[test]
fn the_head_meets_every_use_case_and_is_surplus_only_for_all() {
    let (period, both) = (notice(PERIOD), notice(&format!("{PERIOD}'{METER}")));
    check(&edited(&both, "BGM+E01", "BGM+E02"), &["Z39 kind"]);
    let with_access = |file: &str| file.replace(":demo", ":demo+X");
    check(&with_access(&period), &[]);
    check(&with_access(&both), &[]);
    check(&with_access(&notice(METER)), &["surplus access"]);
}

#[test]
fn a_missing_use_case_is_a_fault_of_syntax_and_an_unknown_one_a_wrong_code() {
    let found = findings::<AnyMessage>(&notice(&format!("{PERIOD}'IDE+24+B")), incoming());
    let [finding] = &found[..] else { panic!("{found:?}") };
    assert_eq!((finding.code(), finding.segment()), (Some(FaultCode::Missing), Some(9)));
    let bare = findings::<AnyMessage>(&message("UTILMD:D:11A:UN:demo", HEAD), incoming());
    assert_eq!(bare.iter().map(|it| it.code()).collect::<Vec<_>>(), [Some(FaultCode::Missing)]);
    check(&notice("IDE+24+A'RFF+Z13:9"), &["Z39 transactions[0].use_case"]);
}

#[test]
fn a_list_lends_its_use_case_to_its_transactions() {
    let list = |transactions| notice(&format!("IDE+Z01+L'RFF+Z13:4{transactions}"));
    check(&list(""), &[]);
    check(&list("'IDE+24+1'IDE+24+2"), &[]);
    // The list may stand anywhere among them, so their positions are unknown.
    check(&list("'IDE+24+1'IDE+24+3"), &[]);
    check(&list("'IDE+24+1'IDE+24+9"), &["Z35 transactions[1].number"]);
    check(&list("'IDE+24+1'IDE+24+2'IDE+24+3"), &["Z40 transactions[2]"]);
}

#[test]
fn conditions_choose_the_format_of_a_date() {
    let start = |date| notice(&format!("IDE+24+A'DTM+163:{date}'RFF+Z13:1"));
    let wrong = ["Z35 transactions[0].start"];
    check(&start("20261201:102"), &[]);
    check(&start("20261202:102"), &wrong);
    check(&start("202612012300?+00:303"), &[]);
    check(&start("202612020000?+01:303"), &wrong);
    let gas = |date| edited(&start(date), "MR+2::293", "MR+2::332");
    check(&gas("202612012300?+00:303"), &wrong);
    check(&gas("202612010500?+00:303"), &[]);
    let either = |date| edited(&start(date), "MR+2::293", "MR+2::9");
    check(&either("202612010500?+00:303"), &[]);
    check(&either("202612010600?+00:303"), &wrong);
}

#[test]
fn times_add_and_intervals_are_not_empty() {
    let period = |start, end| notice(&format!("IDE+24+A'DTM+163:{start}'DTM+164:{end}'RFF+Z13:1"));
    let early = "202610312300?+00:303";
    check(&period(early, "202612012300?+00:303"), &[]);
    check(&period(early, "202612012301?+00:303"), &["Z41 transactions[0].end"]);
    check(&period(early, "202611291200?+00:303"), &[]);
    check(&period(early, "202611291159?+00:303"), &["Z41 transactions[0].end"]);
    check(&period("20261201:102", "20261201:102"), &[]);
    check(&period("20261201:102", "20261130:102"), &["Z34 transactions[0].end"]);
    let empty = period("202611302300?+00:303", "202612010000?+01:303");
    let [finding] = &findings::<AnyMessage>(&empty, incoming())[..] else { panic!() };
    let violation = finding.violation().unwrap();
    assert_eq!(violation.interval_start_text(), Some("DTM+163:202611302300?+00:303"));
    assert_eq!(violation.segment_text(), Some("DTM+164:202612010000?+01:303"));
}

#[test]
fn components_have_rules_of_their_own() {
    let remarks = |texts| edited(&notice(METER), "NAD+MS", &format!("FTX+ACB+++{texts}'NAD+MS"));
    check(&remarks("AB:A-002:C"), &[]);
    check(&remarks("AB::c"), &["Z35 remarks[2]"]);
    check(&remarks("ABCD:A-1"), &["Z35 remarks[0]", "Z35 remarks[1]"]);
    for wrong in ["A:B-2", "A:A-20", "A:A2"] {
        check(&remarks(wrong), &["Z35 remarks[1]"]);
    }
}

#[test]
fn packages_count_and_numbers_add_up() {
    let amounts =
        |kind, amounts| edited(&notice(&format!("IDE+24+1'RFF+Z13:3'{amounts}")), "E01", kind);
    check(&amounts("E02", "MOA+9:1.5'MOA+9:2'MOA+12:0.25'MOA+77:3.25"), &[]);
    check(&amounts("E02", "MOA+9:1'MOA+12:3'MOA+77:2"), &["Z35 transactions[0].amounts[2].value"]);
    check(
        &amounts("E02", "MOA+9:1000'MOA+12:0.001"),
        &[
            "Z35 transactions[0].amounts[0].value",
            "Z29 transactions[0].amounts",
            "Z35 transactions[0].amounts[1].value",
        ],
    );
    check(
        &amounts("E02", "MOA+9:1'MOA+9:1'MOA+9:1'MOA+12:1'MOA+77:2"),
        &["Z38 transactions[0].amounts[2].kind", "Z40 transactions[0].amounts[4]"],
    );
    check(&amounts("E01", "MOA+9:1"), &["Z39 kind", "Z29 transactions[0].amounts"]);
}

#[test]
fn repeats_refer_to_each_other() {
    let data = |data: &str| notice(&format!("IDE+24+A'RFF+Z13:2'{data}"));
    check(&data("SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+1'RFF+MG:M1"), &[]);
    check(&data("SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+2'RFF+MG:M1"), &["surplus transactions[0].data[1]"]);
    let unmatched = "SEQ+Z03+1'RFF+MG:M1'SEQ+Z03+2'RFF+MG:M2'SEQ+Z20+1'RFF+MG:M1";
    check(&data(unmatched), &["Z29 transactions[0].data.register"]);
    let two_meters = "SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+1'RFF+MG:M1'SEQ+Z03'RFF+MG:M2";
    check(
        &data(&format!("{two_meters}'SEQ+Z20+2'RFF+MG:M2")),
        &["Z21 transactions[0].data[3].period"],
    );
    check(&data(&format!("{two_meters}'SEQ+Z20+1'RFF+MG:M2")), &["Z40 transactions[0].data[3]"]);
    check(&data(&format!("{two_meters}'SEQ+Z03'RFF+MG:M3")), &["Z40 transactions[0].data[3]"]);
    check(
        &data("SEQ+Z03'RFF+MG:M1'SEQ+Z03'RFF+MG:M1"),
        &["Z21 transactions[0].data[0].device", "Z21 transactions[0].data[1].device"],
    );
    check(
        &data("SEQ+Z03+100'RFF+MG:M1'SEQ+Z20+100'RFF+MG:M1"),
        &["Z35 transactions[0].data[0].period"],
    );
    let marked = |rest| data(&format!("SEQ+Z99'SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+1'RFF+MG:{rest}"));
    check(&marked("M1'PIA+5+1-1?:1.8.0:SRW"), &[]);
    check(&marked("M1'PIA+5+1-1?:2.8.0:SRW"), &["surplus transactions[0].data[0]"]);
    check(&marked("M2'PIA+5+1-1?:1.8.0:SRW"), &["surplus transactions[0].data[0]"]);
}

#[test]
fn too_few_are_no_fault_under_a_condition_that_is_unknown() {
    let file = notice("IDE+24+A'DTM+163:20261201:102'IMD++Z01'RFF+Z13:1'MOA+9:1");
    check(&file, &[]);
    let knowing = incoming().with_facts(Arc::new(Knowing(true)));
    assert_eq!(faults_in(&file, knowing), ["Z29 transactions[0].amounts"]);
}

struct Knowing(bool);

impl Facts for Knowing {
    fn sector(&self, party: &str) -> Option<Sector> {
        (party == "1").then_some(if self.0 { Sector::Electricity } else { Sector::Gas })
    }

    fn has_role(&self, party: &str, role: Role) -> Option<bool> {
        Some(self.0 && party == "1" && role == Role::METER_OPERATOR)
    }

    fn is_listed(&self, list: &str, key: Option<&str>, value: &str) -> Option<bool> {
        Some(self.0 && (list, key, value) == ("smart meters", Some("1"), "M1"))
    }

    fn answer(&self, question: &Question<'_>) -> Option<bool> {
        assert_eq!((question.condition, question.fact), (6, "the customer waits"));
        assert_eq!(
            (question.use_case, question.reference, question.transaction_index),
            ("1", "1", Some(0))
        );
        assert_eq!(question.path, "transactions[0]");
        Some(self.0)
    }
}

#[test]
fn what_is_unknown_is_undecided_until_the_caller_answers() {
    let register = format!("{PERIOD}'IDE+24+B'RFF+Z13:2'SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+1'RFF+MG:M1");
    let file = edited(&notice(&register), "MS+1::293", "MS+1::9");
    let parsed = AnyMessage::parse(file.as_bytes()).unwrap();
    let verdict = parsed.check_use_case(&incoming());
    let undecided: Vec<_> =
        verdict.undecided().iter().map(|it| (it.path(), it.conditions())).collect();
    assert_eq!(verdict.violations(), []);
    assert_eq!(
        undecided,
        [
            ("transactions[0].is_urgent", vec!["6"]),
            ("transactions[1].data[1].codes", vec!["10"]),
            ("sender.id", vec!["2"]),
        ]
    );
    assert_eq!(verdict.undecided()[0].rule(), "required in use case 1, if the customer waits [6]");

    let knowing = |answer| incoming().with_facts(Arc::new(Knowing(answer)));
    assert_eq!(
        faults_in(&file, knowing(true)),
        ["Z29 transactions[0].is_urgent", "Z29 transactions[1].data[1].codes"]
    );
    assert_eq!(faults_in(&file, knowing(false)), ["Z39 sender.id"]);
    assert_eq!(parsed.check_use_case(&knowing(false)).undecided(), []);
}

#[derive(Default)]
struct Counting(AtomicUsize);

impl Facts for Counting {
    fn sector(&self, party: &str) -> Option<Sector> {
        self.0.fetch_add(1, Ordering::Relaxed);
        Some(if party == "3" { Sector::Gas } else { Sector::Electricity })
    }

    fn answer(&self, _: &Question<'_>) -> Option<bool> {
        Some(false)
    }
}

#[test]
fn a_condition_on_the_head_is_decided_once_for_each_message() {
    let file = notice(&["IDE+24+A'IMD++Z01'RFF+Z13:1"; 3].join("'"));
    let facts = Arc::new(Counting::default());
    let context = incoming().with_facts(facts.clone());
    let surplus = |receiver| {
        let faults = faults_in(&edited(&file, "MR+2::293", receiver), context.clone());
        faults.iter().filter(|it| it.ends_with("is_urgent")).count()
    };
    // Only a receiver of gas may be told that it is urgent.
    assert_eq!([surplus("MR+3::9"), surplus("MR+4::9")], [0, 3]);
    assert_eq!(facts.0.load(Ordering::Relaxed), 2);
}
