//! Holds the compiled rules of every handbook against a plain reading of its rules file.
//!
//! The reading works on a message's segments, and shares no code with the compiler's selectors, the
//! generated rules or the runtime's helpers. Messages are drawn until each cell without conditions
//! has been broken, and each condition has been both true and false.

mod coverage;
mod drawing;
mod reading;

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use edimig::use_case::{Context, Facts, Question, Role};
use edimig::{Finding, FindingKind, Message, OffsetDateTime, Options};
use edimig_codegen::__private::rules::resolved::Handbook;
use edimig_codegen::__private::rules::{RulesFile, load_handbook};
use edimig_codegen::__private::{Resolved, RowId, load};
use edimig_messages::AnyMessage;
use edimig_tests::{Draft, Notation, Part, Version};
use fastrand::Rng;

use self::coverage::Coverage;
use self::drawing::{Drawer, Plan};
use crate::code;

/// A guide with one of its handbooks.
struct Rules<'a> {
    model: Resolved<'a>,
    version: &'a Version,
    file: RulesFile,
    handbook: Handbook,
    /// Rows by where they start in the description.
    rows: HashMap<usize, RowId>,
    /// The moment of the check, which is one at which the handbook is in force.
    now: OffsetDateTime,
}

impl Rules<'_> {
    /// `None` for the message, and for a UNH that the description implies.
    fn row(&self, part: &Part) -> Option<RowId> {
        self.rows.get(&part.row.span.start).copied().filter(|_| part.row.span.end > 0)
    }
}

/// Answers by chance, but the same each time it is asked.
struct Dice(u64);

impl Dice {
    fn says(&self, question: &str) -> Option<bool> {
        let seed =
            question.bytes().fold(self.0, |seed, byte| seed.wrapping_mul(257) ^ u64::from(byte));
        [None, Some(false), Some(true), Some(true), Some(true)][Rng::with_seed(seed).usize(..5)]
    }
}

impl Facts for Dice {
    fn has_role(&self, party: &str, role: Role) -> Option<bool> {
        self.says(&format!("{party} {role}"))
    }

    fn is_listed(&self, list: &str, key: Option<&str>, value: &str) -> Option<bool> {
        self.says(&format!("{list} {key:?} {value}"))
    }

    fn answer(&self, question: &Question<'_>) -> Option<bool> {
        self.says(question.fact)
    }
}

/// Reads and checks one message, and gives the rows whose content was judged.
fn compare(
    rules: &Rules<'_>,
    ghost: &Draft<'_>,
    message: &Draft<'_>,
    dice: Dice,
    coverage: &mut Coverage,
) -> Vec<RowId> {
    let expected = reading::read(rules, ghost, message, &dice, coverage);
    let bytes = Notation::DEFAULT.message(&message.segments());
    let context = Context::incoming().at(rules.now).with_facts(Arc::new(dice));
    let options = Options::new().with_use_cases(context);
    let mut findings = edimig::check::<AnyMessage>(&bytes[..], &options).unwrap().findings;
    findings.retain(|it| it.kind() != FindingKind::Remark);
    let place =
        |it: &Finding| (code(it), it.segment().unwrap() as usize, it.element().map(usize::from));
    let found: BTreeSet<_> = findings.iter().map(place).collect();
    let missed: Vec<_> = expected.due.difference(&found).collect();
    let wrong = findings.iter().filter(|it| !expected.allows(&place(it)));
    let wrong: Vec<_> = wrong.map(ToString::to_string).collect();
    if !missed.is_empty() || !wrong.is_empty() {
        let text = String::from_utf8_lossy(&bytes);
        let lines: String =
            (1..).zip(text.split('\'')).map(|(at, it)| format!("{at} {it}\n")).collect();
        panic!("missed {missed:?}\nwrong {wrong:#?}\n{lines}");
    }
    expected.reached
}

/// Draws messages of each use case by plan, and then up to `more` that aim at what is left to show.
fn explore(version: &Version, description: &str, rules_file: &str, more: usize) -> Coverage {
    let guide = load("guide", description.as_bytes()).unwrap();
    let model = Resolved::new(&guide);
    let (file, handbook) = load_handbook("rules", rules_file.as_bytes(), &model).unwrap();
    let rows = model.rows().iter().map(|row| (row.span.start, row.id)).collect();
    let first_day = handbook.in_force.from.map_or("2026-10-01".into(), |day| day.to_string());
    let now = format!("{first_day}T12:00Z").parse().unwrap();
    let rules = Rules { model, version, file, handbook, rows, now };
    let (mut coverage, mut drawer) = (Coverage::of(&rules), Drawer::new(&rules));
    let (ghost, mut random) = (reading::ghost(&version.message), Rng::with_seed(1));
    let use_cases = rules.handbook.use_cases.len();
    let planned = use_cases * drawing::PLANS.len();
    // The last message of each use case that has got into a row, with its dice.
    let mut reaching = HashMap::<_, (Rc<Draft<'_>>, u64)>::new();
    for number in 0..planned + more {
        let (use_case, (message, seed)) = if number < planned {
            let use_case = number % use_cases;
            (
                use_case,
                (drawer.message(use_case, drawing::PLANS[number / use_cases]), random.u64(..)),
            )
        } else {
            let Some((use_case, row)) = coverage.aim(&mut random) else { break };
            let mut around = row.into_iter().flat_map(|row| rules.model.ancestors(row));
            let known = around.find_map(|row| Some((row, reaching.get(&(use_case, row))?)));
            (
                use_case,
                match known.filter(|_| random.bool()) {
                    Some((row, (message, seed))) => (drawer.redrawn(use_case, message, row), *seed),
                    None => (drawer.message(use_case, Plan::Towards(row)), random.u64(..)),
                },
            )
        };
        let reached = compare(&rules, &ghost, &message, Dice(seed), &mut coverage);
        let message = Rc::new(message);
        reaching.extend(reached.into_iter().map(|row| ((use_case, row), (message.clone(), seed))));
    }
    coverage
}

/// The same for each shipped handbook whose file's name starts so.
fn explore_shipped(starts: &str, more: usize) -> Vec<(&'static str, Coverage)> {
    let mut results = Vec::new();
    for description in edimig_spec::DESCRIPTIONS {
        let name = description.file_name.trim_end_matches(".mig");
        // A message of an edition is read as one of the first edition where it can be.
        let is_meant = starts.split(' ').any(|it| name.starts_with(it))
            && !description.text.contains("\nedition ");
        for rules in description.rules_files().filter(|_| is_meant) {
            let version = Version::named(&name.replace(['-', '.'], "_"));
            let coverage = explore(&version, description.text, rules.text, more);
            println!("{}: {coverage}", rules.file_name);
            results.push((rules.file_name, coverage));
        }
    }
    assert!(results.len() >= starts.split(' ').count());
    results
}

fn assert_all_is_shown(starts: &str) {
    for (name, coverage) in explore_shipped(starts, 6000) {
        assert_eq!(coverage.gaps(), [""; 0], "{name}");
    }
}

/// Chance does not reach all that lies under conditions on several repeats.
fn assert_all_outside_conditions_is_shown(starts: &str) {
    for (name, coverage) in explore_shipped(starts, 400) {
        assert_eq!(coverage.gaps_outside_conditions(), [""; 0], "{name}");
    }
}

#[test]
fn requests() {
    assert_all_is_shown("reqote");
}

#[test]
fn offers() {
    assert_all_is_shown("quotes");
}

/// Each of the other handbooks whose guide is among the enabled ones, a `share` of them at a time.
fn assert_others(share: usize) {
    let is_enabled = |text: &str| {
        AnyMessage::versions()
            .iter()
            .any(|it| text.contains(&format!("\nmessage {} ", it.identifier())))
    };
    let others = edimig_spec::DESCRIPTIONS.iter().filter(|it| {
        let is_request_or_offer =
            ["reqote", "quotes"].iter().any(|start| it.file_name.starts_with(start));
        !is_request_or_offer && it.rules_files().next().is_some() && is_enabled(it.text)
    });
    let names: Vec<_> =
        others.skip(share).step_by(2).map(|it| it.file_name.trim_end_matches(".mig")).collect();
    assert_all_outside_conditions_is_shown(&names.join(" "));
}

#[test]
#[ignore = "takes a minute"]
fn one_half_of_the_others() {
    assert_others(0);
}

#[test]
#[ignore = "takes a minute"]
fn the_other_half() {
    assert_others(1);
}
