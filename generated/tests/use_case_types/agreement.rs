//! A use case's type accepts and writes just what its version's type does under its rules.

use std::fmt::Debug;

use edimig::Message;
use edimig::use_case::Context;
use edimig_messages::{quotes_1_3c, reqote_1_3c};
use fastrand::Rng;

use crate::{recounted, sample};

/// Codes that can stand in each other's place, whether or not a use case allows that.
const RIVALS: [&[&str]; 9] = [
    &["BGM+310", "BGM+311", "BGM+Z29", "BGM+Z57", "BGM+Z74", "BGM+Z82", "BGM+Z93"],
    &["++Z07", "++Z08", "++Z33", "++Z34", "++Z55", "++Z64"],
    &["::293", "::9", "::332"],
    &[":H87", ":DAY"],
    &[":Z01", ":Z09"],
    &["CAL:92.5:", "CAL::", "CAL:40:"],
    &["DTM+76", "DTM+203", "DTM+469", "DTM+472"],
    &["15001", "15002", "15003", "15004", "15005"],
    &["35001", "35002", "35003", "35004", "35005"],
];

/// The samples whose names start so, each as its segments.
fn samples(start: &str) -> Vec<Vec<String>> {
    let rows = include_str!("../../../samples/use-cases.tsv").lines();
    let names = rows.filter(|row| row.starts_with(start)).filter_map(|row| row.split_once(".edi"));
    names.map(|(name, _)| sample(name).split_inclusive('\'').map(Into::into).collect()).collect()
}

fn mutate(segments: &mut Vec<String>, donors: &[Vec<String>], random: &mut Rng) {
    let at = random.usize(2..segments.len() - 1);
    match random.u8(..5) {
        0 => drop(segments.remove(at)),
        1 => {
            // Behind a segment with the tag that precedes it in the donor, it often has a place.
            let donor = random.choice(donors).unwrap();
            let from = random.usize(2..donor.len() - 1);
            let until = (from + random.usize(1..6)).min(donor.len() - 1);
            let before = segments.iter().rposition(|it| it[..3] == donor[from - 1][..3]);
            let at = before.map_or(at, |before| before + 1);
            segments.splice(at..at, donor[from..until].iter().cloned());
        }
        2 => segments.insert(at, random.choice(["IMD++Z09'", &segments[at]]).unwrap().into()),
        3 => {
            let qualifier = random.choice([76, 203, 469, 472]).unwrap();
            segments.insert(2, format!("DTM+{qualifier}:202612312300?+00:303'"));
        }
        _ => {
            let rivals = random.choice(RIVALS).unwrap();
            let (old, new) = (random.choice(rivals).unwrap(), random.choice(rivals).unwrap());
            segments.iter_mut().for_each(|it| *it = it.replace(old, new));
        }
    }
}

fn agree<Whole, Narrow>(id: &str)
where
    Whole: Message + PartialEq + Debug + for<'a> From<&'a Narrow>,
    Narrow: Message + PartialEq + Debug + for<'a> TryFrom<&'a Whole, Error = edimig::Error>,
{
    let (own, donors, mut random) = (samples(id), samples(&id[..2]), Rng::with_seed(7));
    let (incoming, outgoing) = (Context::incoming(), Context::outgoing());
    let [mut written, mut with_surplus, mut refused] = [0; 3];
    for _ in 0..600 {
        let mut segments = random.choice(&own).unwrap().clone();
        (0..random.u8(..4)).for_each(|_| mutate(&mut segments, &donors, &mut random));
        let bytes = recounted(&segments.concat());
        let (text, read) = (String::from_utf8_lossy(&bytes), Narrow::parse(&bytes));
        let whole = match Whole::parse(&bytes) {
            Ok(whole) => whole,
            Err(error) => {
                let findings = read.expect_err(&text);
                assert!(findings.findings().starts_with(error.findings()), "{text}");
                continue;
            }
        };
        let narrow = Narrow::try_from(&whole);
        assert_eq!(read.as_ref().ok(), narrow.as_ref().ok(), "{text}");
        let is_own = whole.use_case() == Some(id);
        let is_received = is_own && whole.check_use_case(&incoming).is_accepted();
        let Ok(narrow) = narrow else {
            assert!(!is_received, "{text}");
            refused += 1;
            continue;
        };
        assert!(is_own, "{text}");
        let back = Whole::from(&narrow);
        assert_eq!(Narrow::try_from(&back).ok().as_ref(), Some(&narrow), "{text}");
        let may_be_sent = |message: &Whole| message.check_use_case(&outgoing).is_accepted();
        let expected = back.to_vec().ok().filter(|_| may_be_sent(&back));
        assert_eq!(narrow.to_vec().ok(), expected, "{text}");
        if may_be_sent(&whole) {
            assert_eq!(back, whole, "{text}");
            written += 1;
        } else if is_received {
            with_surplus += 1;
        }
    }
    assert!(written > 0 && with_surplus > 0 && refused > 0, "{written} {with_surplus} {refused}");
}

macro_rules! agreement {
    ($version:ident::$message:ident: $($module:ident)*) => {$(
        #[test]
        fn $module() {
            let id = stringify!($module).trim_start_matches("use_case_");
            agree::<$version::$message, $version::$module::$message>(id);
        }
    )*};
}
agreement!(quotes_1_3c::Quotes: use_case_15001 use_case_15002 use_case_15003 use_case_15004 use_case_15005);
agreement!(reqote_1_3c::Reqote: use_case_35001 use_case_35002 use_case_35003 use_case_35004 use_case_35005);
