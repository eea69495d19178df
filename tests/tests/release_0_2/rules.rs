// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Every construct of a rules file, as `inline/` has them, against a few messages.

use std::sync::Arc;

use edimig::market::Sector;
use edimig::use_case::{Context, Facts, Question, Role, Undecided, Violation};
use edimig::{Message, Options, Severity, Transaction};

use crate::{Result, incoming, message, moment};

mod notice {
    edimig::mig!("tests/release_0_2/inline/notice.mig");
}

mod probe {
    edimig::mig!("tests/release_0_2/inline/probe.mig");
}

/// Gives one answer to each question that the two handbooks should ask.
struct Knowing(bool);

impl Facts for Knowing {
    fn sector(&self, party: &str) -> Option<Sector> {
        (party == "1").then_some(if self.0 { Sector::Electricity } else { Sector::Gas })
    }

    fn has_role(&self, party: &str, role: Role) -> Option<bool> {
        (party == "1").then_some(self.0 && [Role::METER_OPERATOR, Role::SUPPLIER].contains(&role))
    }

    fn is_listed(&self, list: &str, key: Option<&str>, value: &str) -> Option<bool> {
        let known = [("smart meters", Some("1"), "M1"), ("locations", None, "41373559241")];
        known.contains(&(list, key, value)).then_some(self.0)
    }

    fn answer(&self, it: &Question<'_>) -> Option<bool> {
        assert_eq!((it.handbook.version(), it.reference), ("1", "1"));
        match (it.condition, it.fact, it.use_case, it.transaction_index) {
            (6, "the customer waits", "1", Some(0)) => assert_eq!(it.path, "transactions[0]"),
            (32, "it was asked for", "tests", None) => {}
            _ => panic!("{it:?}"),
        }
        Some(self.0)
    }
}

fn knowing(answer: bool) -> Context {
    incoming().with_facts(Arc::new(Knowing(answer)))
}

/// Each violation's code and path, sorted.
fn faults<M: Message>(file: &str, context: &Context) -> String {
    let say = |it: &Violation| {
        format!("{} {}", it.aperak_code().map_or("surplus", |it| it.as_str()), it.path())
    };
    let verdict = M::parse(file.as_bytes()).expect(file).check_use_case(context);
    let mut faults: Vec<_> = verdict.violations().iter().map(say).collect();
    faults.sort();
    faults.join(", ").replace("transactions[0].", "")
}

fn notice(head: &str, agency: &str, transactions: &str) -> String {
    let (kind, rest) = head.split_at(3);
    let head = format!("BGM+{kind}'DTM+137:202611301000?+00:303{rest}");
    let parties = format!("NAD+MS+1::{agency}'NAD+MR+2::293");
    message("UTILMD:D:11A:UN:demo", &format!("{head}'{parties}'{transactions}"))
}

/// The kind and what follows the date | the transactions | the faults. `T` begins a transaction.
const NOTICES: &str = "\
    E01 | T'DTM+163:20261201:102'RFF+Z13:1 |
    E02 | T'DTM+163:20261201:102'RFF+Z13:1 | Z39 kind
    E01 | T'DTM+163:20261201:102'RFF+Z13:1'T'RFF+Z13:1 | Z29 transactions[1].start
    E01 | T'DTM+163:20261202:102'RFF+Z13:1 | Z35 start
    E01 | T'DTM+163:202612012300?+00:303'RFF+Z13:1 |
    E01 | T'DTM+163:202612010500?+00:303'RFF+Z13:1 | Z35 start
    E01 | T'DTM+163:20261101:102'DTM+164:202612012300?+00:303'RFF+Z13:1 |
    E01 | T'DTM+163:20261101:102'DTM+164:202612012301?+00:303'RFF+Z13:1 | Z41 end
    E01 | T'DTM+163:20261101:102'DTM+164:202611291159?+00:303'RFF+Z13:1 | Z41 end
    E01 | T'DTM+163:20261201:102'DTM+164:20261130:102'RFF+Z13:1 | Z34 end
    E01'FTX+ACB+++AB:A-002:C | T'RFF+Z13:2'SEQ+Z03'RFF+MG:M1 |
    E01'FTX+ACB+++ABCD:A-1 | T'RFF+Z13:2'SEQ+Z03'RFF+MG:M1 | Z35 remarks[0], Z35 remarks[1]
    E02 | T'RFF+Z13:3'MOA+9:1.5'MOA+9:2'MOA+12:0.25'MOA+77:3.25 |
    E02 | T'RFF+Z13:3'MOA+9:1'MOA+12:3'MOA+77:2 | Z35 amounts[2].value
    E02 | T'RFF+Z13:3'MOA+9:1000'MOA+12:0.001 | Z29 amounts, Z35 amounts[0].value, Z35 amounts[1].value
    E02 | T'RFF+Z13:3'MOA+9:1'MOA+9:1'MOA+9:1'MOA+12:1'MOA+77:2 | Z38 amounts[2].kind, Z40 amounts[4]
    E01 | T'RFF+Z13:2'SEQ+Z99'SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+1'RFF+MG:M1'PIA+5+1-1?:1.8.0:SRW |
    E01 | T'RFF+Z13:2'SEQ+Z99'SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+1'RFF+MG:M1'PIA+5+1-1?:2.8.0:SRW | surplus data[0]
    E01 | T'RFF+Z13:2'SEQ+Z03+1'RFF+MG:M1'SEQ+Z03+2'RFF+MG:M2'SEQ+Z20+1'RFF+MG:M1 | Z29 data.register
    E01 | T'RFF+Z13:2'SEQ+Z03'RFF+MG:M1'SEQ+Z03'RFF+MG:M1 | Z21 data[0].device, Z21 data[1].device
    E01 | T'RFF+Z13:2'SEQ+Z03+100'RFF+MG:M1'SEQ+Z20+100'RFF+MG:M1 | Z35 data[0].period
    E01 | IDE+Z01+L'RFF+Z13:4'IDE+24+1'IDE+24+2 |
    E01 | IDE+Z01+L'RFF+Z13:4'IDE+24+1'IDE+24+9 | Z35 transactions[1].number
    E01 | IDE+Z01+L'RFF+Z13:4'IDE+24+1'IDE+24+2'IDE+24+3 | Z40 transactions[2]";

/// The segments before the sender | its channels | the faults.
const CELLS: &str = "\
    DTM+1:202611302300?+00:303'DTM+3:20261201:102'STS+7++A01+B02 | COM+a@b:EM'COM+c@d:EM |
    DTM+2:202612010500?+00:303'DTM+3:202612010500?+00:303'LOC+172+L'MOA+9:1 | COM+?+4930:TE |
    DTM+1:202612010500?+00:303'DTM+2:202611302300?+00:303 | COM+a@b:EM | Z29 amounts, Z35 gas_day, Z35 power_day
    DTM+3:202612010500?+00:303'LOC+172+L | COM+a@b:EM | Z39 due, Z39 location
    STS+7++A03+B01 | COM+a@b:EM | Z39 status.first, Z39 status.second
    RFF+A:1'RFF+A:2 | COM+a@b:EM | Z40 ids[1]
    RFF+A:1'RFF+A:2 | COM+a:EM'COM+a:TE | Z34 sender.channels[1].address, Z35 sender.channels[0].address";

fn rows(table: &str) -> impl Iterator<Item = [&str; 3]> {
    table.lines().map(|it| it.split('|').map(str::trim).collect::<Vec<_>>().try_into().unwrap())
}

#[test]
fn each_transaction_is_judged_by_its_use_case() {
    for [head, transactions, expected] in rows(NOTICES) {
        let file = notice(head, "293", &transactions.replace("T'", "IDE+24+A'"));
        assert_eq!(faults::<notice::AnyMessage>(&file, &incoming()), expected, "{file}");
    }
}

#[test]
fn a_use_case_without_a_number_has_its_cells() {
    for [head, channels, expected] in rows(CELLS) {
        let parties = format!("NAD+MS+1::293'{channels}'NAD+MR+2::293");
        let segments = format!("BGM+1'DTM+137:202611301000?+00:303'{head}'{parties}");
        let file = message("GENRAL:D:10A:UN:P1", &segments);
        assert_eq!(faults::<probe::AnyMessage>(&file, &incoming()), expected, "{file}");
    }
}

#[test]
fn each_test_is_true_false_or_unknown() -> Result {
    let all_true = "BGM+2'DTM+137:202611302300?+00:303'RFF+A:41373559241'\
        RFF+B:DE00014545768S0000000000000003054'RFF+C:E1688117482'RFF+D:C816417ST77'\
        RFF+E:D417MLM8164'RFF+F:a b'RFF+G:1-08-5'STS+7++A01+B02'MOA+9:-1'MOA+9:3'\
        NAD+MS+1::293'NAD+MR+2::293";
    let all_false = "BGM+3'DTM+137:202612021000?+01:303'RFF+A:41373559242'RFF+B:x'RFF+C:x'RFF+D:x'\
        RFF+E:x'RFF+F:ab'RFF+G:1-09-5'RFF+H:x'STS+7++B01+A01'MOA+9:0.5'NAD+MS+1::332'NAD+MR+1::332";
    // The numbers of the conditions that are false, and of those that are unknown.
    let ask = |segments: &str, context| -> Result<[Vec<u8>; 2]> {
        let probes = (10..=33).map(|number| format!("'GEI+{number}")).collect::<Vec<_>>().concat();
        let file = message("GENRAL:D:10A:UN:P1", &format!("{segments}{probes}"));
        let verdict = probe::AnyMessage::parse(file.as_bytes())?.check_use_case(&context);
        let paths: [Vec<_>; 2] = [
            verdict.violations().iter().map(Violation::path).collect(),
            verdict.undecided().iter().map(Undecided::path).collect(),
        ];
        let number =
            |path| (10..=33).find(|it| path == format!("probes[{}]", it - 10)).expect(path);
        Ok(paths.map(|paths| paths.into_iter().map(number).collect()))
    };
    assert_eq!(ask(all_true, incoming())?, [vec![], vec![30, 31, 32, 33]]);
    assert_eq!(ask(all_true, knowing(true))?, [vec![], vec![33]]);
    assert_eq!(ask(all_true, knowing(false))?, [vec![30, 31, 32], vec![33]]);
    assert_eq!(ask(all_false, incoming())?, [(10..=29).collect(), vec![30, 31, 32, 33]]);

    let handbook = &probe::AnyMessage::versions()[0].handbooks()[0];
    assert_eq!(handbook.first_day(), Some("2026-10-01".parse()?));
    assert_eq!(handbook.last_day(), Some("2027-03-31".parse()?));
    assert!(handbook.is_in_force(moment()));
    Ok(())
}

#[test]
fn what_is_unknown_waits_for_the_caller() -> Result {
    let transactions = "IDE+24+A'DTM+163:20261201:102'RFF+Z13:1'\
        IDE+24+B'RFF+Z13:2'SEQ+Z03+1'RFF+MG:M1'SEQ+Z20+1'RFF+MG:M1";
    let file = notice("E01", "9", transactions);
    let read = notice::AnyMessage::parse(file.as_bytes())?;
    let parts =
        |it: Transaction<'_>| format!("{} {:?} {:?}", it.number, it.use_case, it.location_id);
    let listed: Vec<_> = read.transactions().into_iter().map(parts).collect();
    assert_eq!(listed, [r#"A Some("1") None"#, r#"B Some("2") None"#]);

    let verdict = read.check_use_case(&incoming());
    assert!(verdict.is_accepted());
    let open = verdict.undecided().iter().find(|it| it.path() == "transactions[0].is_urgent");
    let open = open.ok_or("decided")?;
    assert_eq!((open.conditions(), open.transaction_index()), (vec!["6"], Some(0)));
    assert!(open.rule().contains("the customer waits"), "{}: {open}", open.label());

    let faults = |answer| faults::<notice::AnyMessage>(&file, &knowing(answer));
    assert_eq!(faults(true), "Z29 is_urgent, Z29 transactions[1].data[1].codes");
    assert_eq!(faults(false), "Z39 sender.id");
    Ok(())
}

#[test]
fn surplus_is_an_error_only_for_the_sender() -> Result {
    let file = notice("E01", "293", "IDE+24+A'IMD++Z01'RFF+Z13:2'SEQ+Z03'RFF+MG:M1");
    let read = notice::AnyMessage::parse(file.as_bytes())?;
    for (context, severity) in
        [(incoming(), Severity::Warning), (Context::outgoing().at(moment()), Severity::Error)]
    {
        let verdict = read.check_use_case(&context);
        let violation = &verdict.violations()[0];
        assert_eq!((violation.is_surplus(), violation.severity()), (true, severity));
        assert_eq!(verdict.is_accepted(), severity == Severity::Warning);
    }
    Ok(())
}

#[test]
fn an_interval_s_violation_has_both_ends() -> Result {
    let file = notice("E01", "293", "IDE+24+A'DTM+163:20261201:102'DTM+164:20261130:102'RFF+Z13:1");
    let options = Options::new().with_use_cases(incoming());
    let finding = &edimig::check::<notice::AnyMessage>(file.as_bytes(), &options)?.findings[0];
    let violation = finding.violation().ok_or("no violation")?;
    assert_eq!(violation.interval_start_text(), Some("DTM+163:20261201:102"));
    assert_eq!(violation.segment_text(), Some("DTM+164:20261130:102"));
    assert_eq!(serde_json::to_value(finding)?["transaction"], 1);
    Ok(())
}

#[test]
fn roles_have_their_abbreviations() {
    for (role, abbreviation) in [
        (Role::SUPPLIER, "LF"),
        (Role::GRID_OPERATOR, "NB"),
        (Role::METER_OPERATOR, "MSB"),
        (Role::TRANSMISSION_OPERATOR, "ÜNB"),
        (Role::BALANCE_RESPONSIBLE, "BKV"),
        (Role::BALANCE_COORDINATOR, "BIKO"),
        (Role::ENERGY_SERVICE_PROVIDER, "ESA"),
        (Role::MARKET_AREA_MANAGER, "MGV"),
        (Role::CAPACITY_USER, "KN"),
    ] {
        assert_eq!((role, role.as_str()), (Role::new(abbreviation), abbreviation));
    }
}
