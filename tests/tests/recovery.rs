//! One mistake gives one finding: each segment of a full message is deleted, doubled or moved.

use edimig::{FaultCode, Finding, Options};
use edimig_tests::{Draft, Notation, Style, Tested, Version, for_each_version};

for_each_version!(
    #[ignore = "takes a minute for all versions"]
    one_mistake
);

#[derive(Debug, Clone, Copy, PartialEq)]
enum Mistake {
    Deleted,
    Doubled,
    Mistyped,
    Swapped,
    MovedTo(usize),
}

impl Mistake {
    fn make(self, segments: &mut Vec<Vec<u8>>, at: usize) {
        match self {
            Self::Deleted => drop(segments.remove(at)),
            Self::Doubled => segments.insert(at, segments[at].clone()),
            Self::Mistyped => segments[at][2] = b'9',
            Self::Swapped => segments.swap(at - 1, at),
            Self::MovedTo(place) => {
                let segment = segments.remove(at);
                segments.insert(place, segment);
            }
        }
    }
}

/// Among the variants of an ordered position, at the start of some groups, and after a move over
/// several segments, another reading may be as good as the right one. Only there may a mistake
/// give more findings.
fn one_mistake<M: Tested>(version: &Version) {
    let mut full = Draft::new(&version.message, &mut Style::Largest, 0);
    shorten_values(&mut full);
    let segments: Vec<_> = full.segments().iter().map(|it| Notation::DEFAULT.segment(it)).collect();
    let is_ordered: Vec<_> = (full.children.iter())
        .flat_map(|child| vec![child.part.ordered.is_some(); child.segments().len()])
        .collect();
    let is_doubtful = full.open_to_doubt();
    let (last, mut cases, mut cascades) = (segments.len() - 1, 0, 0);
    for (at, is_ordered) in is_ordered.into_iter().enumerate().skip(1) {
        let mut with_unknown = segments.clone();
        with_unknown.insert(at, b"XYZ+1'".to_vec());
        let found: Vec<_> =
            check::<M>(&with_unknown).iter().map(|it| (it.code(), it.segment())).collect();
        assert_eq!(found, [(Some(FaultCode::NotAllowedHere), Some(at as u32 + 1))]);

        let moves = [1, at.saturating_sub(3).max(1), last.min(at + 3), last].map(Mistake::MovedTo);
        let local = [Mistake::Deleted, Mistake::Doubled, Mistake::Mistyped];
        for mistake in local.into_iter().chain((at > 1).then_some(Mistake::Swapped)).chain(moves) {
            let mut faulty = segments.clone();
            mistake.make(&mut faulty, at);
            let findings = check::<M>(&faulty);
            let is_doubtful = is_doubtful[at] || mistake == Mistake::Swapped && is_doubtful[at - 1];
            let is_plain = !is_ordered && !is_doubtful && !moves.contains(&mistake);
            let shown: Vec<_> = findings.iter().map(Finding::to_string).collect();
            assert!(findings.len() <= 1 || !is_plain, "segment {} {mistake:?}: {shown:#?}", at + 1);
            assert!(!findings.is_empty() || mistake != Mistake::Mistyped);
            cases += usize::from(!is_doubtful);
            cascades += usize::from(!is_doubtful && findings.len() > 1);
        }
    }
    println!("{}: {cascades} of {cases} mistakes give several findings", version.key);
    assert!(cascades * 6 <= cases);
}

fn shorten_values(draft: &mut Draft<'_>) {
    draft.values = Style::Smallest.values(draft.part, 0);
    draft.children.iter_mut().for_each(shorten_values);
}

fn check<M: Tested>(segments: &[Vec<u8>]) -> Vec<Finding> {
    let message =
        [segments.concat(), format!("UNT+{}+A'", segments.len() + 1).into_bytes()].concat();
    edimig::check::<M>(&message[..], &Options::new()).unwrap().findings
}

/// Pairing a gap with a misplaced segment must not swallow a gap that is a mistake of its own.
#[test]
fn separate_mistakes_are_all_found() {
    let message = "UNH+A+REQOTE:D:10A:UN:1.1c'LOC+172+L'BGM+311+A'RFF+Z13:35001'NAD+MS+S::7'\
        CTA+IC+:N'NAD+MR+R::9'NAD+DP'XYZ'LIN+x'";
    let segments: Vec<_> = message.split_inclusive('\'').map(Vec::from).collect();
    let findings = check::<edimig_messages::AnyMessage>(&segments);
    let found: Vec<_> =
        findings.iter().map(|it| (it.code().unwrap().number(), it.segment().unwrap())).collect();
    assert_eq!(found, [(15, 2), (13, 3), (12, 5), (13, 6), (15, 9), (13, 10), (37, 10)]);
}
