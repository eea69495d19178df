//! The generated parser takes every valid spelling, and agrees with the diagnosis on any input.

use edimig::__private::verdicts;
use edimig::{Interchange, Options};
use edimig_tests::{Draft, Notation, Tested, Version, for_each_version};
use fastrand::Rng;

use crate::{any_messages, any_notation, any_options, mutate, seeds};

for_each_version!(valid_input_never_reaches_the_diagnosis);

fn valid_input_never_reaches_the_diagnosis<M: Tested>(version: &Version) {
    let strict = Options::new().with_strict(true);
    for mut random in seeds(version, 80) {
        let notation = any_notation(&mut random, version);
        let mut message = any_messages(&mut random, version, &notation).remove(0);
        let clean =
            Interchange::<M>::parse_with(&notation.interchange(&[message.clone()]), &strict);
        shuffle_variants(&mut random, &mut message);
        let file = loosened(&mut random, &notation, &notation.interchange(&[message]));
        let context = file.escape_ascii();

        let [verdict] = &verdicts::<M>(&file, &strict)[..] else { panic!("{context}") };
        assert!(verdict.is_parsed && !verdict.asks_for_diagnosis, "{verdict:?}\n{context}");
        assert_eq!(verdict.findings, [], "{context}");
        assert_eq!(Interchange::parse_with(&file, &strict).unwrap(), clean.unwrap(), "{context}");
    }
}

/// Mixes the variants of each position, and keeps the repeats of each in their order.
fn shuffle_variants(random: &mut Rng, draft: &mut Draft<'_>) {
    let are_variants = |left: &Draft<'_>, right: &Draft<'_>| {
        left.part.ordered.is_none()
            && right.part.ordered.is_none()
            && left.part.row.position == right.part.row.position
    };
    let rows = draft.children.get_mut(1..).unwrap_or_default();
    for position in rows.chunk_by_mut(are_variants) {
        for _ in 0..position.len() * 3 {
            let at = random.usize(..position.len());
            if at > 0 && !position[at - 1].part.is(position[at].part) {
                position.swap(at - 1, at);
            }
        }
    }
    draft.children.iter_mut().for_each(|child| shuffle_variants(random, child));
}

/// Adds empty components after elements, empty elements after segments, and blanks between them.
fn loosened(random: &mut Rng, notation: &Notation, file: &[u8]) -> Vec<u8> {
    let [component, element, _, release, _, terminator] = notation.una;
    let (una, body) = file.split_at("UNA:+.? '".len());
    let (mut loose, mut is_released, mut length) = (una.to_vec(), false, 0);
    let rarity = random.u8(1..6);
    for &byte in body {
        let mut now_and_then = |choices: &[&[u8]]| match random.u8(..rarity) {
            0 => random.choice(choices).unwrap().to_vec(),
            _ => Vec::new(),
        };
        let ends = |separator| byte == separator && !is_released;
        if (ends(element) || ends(terminator)) && length > "TAG".len() {
            loose.extend(now_and_then(&[&[component], &[component; 3]]));
        }
        if ends(terminator) {
            loose.extend(now_and_then(&[&[element], &[element, component, element, element]]));
        }
        loose.push(byte);
        length += 1;
        if ends(terminator) {
            loose.extend(now_and_then(&[b"\n", b"\r\n", b" \t\r\n"]));
            length = 0;
        }
        is_released = byte == release && !is_released;
    }
    loose
}

for_each_version!(parser_and_diagnosis_agree);

fn parser_and_diagnosis_agree<M: Tested>(version: &Version) {
    let mut parsed = [0; 2];
    for mut random in seeds(version, 60) {
        let notation = any_notation(&mut random, version);
        let message = any_messages(&mut random, version, &notation).remove(0);
        let valid: Vec<_> = message.segments().iter().map(|it| notation.segment(it)).collect();
        let whole = notation.interchange(std::slice::from_ref(&message));
        let header = whole.windows(valid[0].len()).position(|it| it == valid[0]).unwrap();
        for _ in 0..6 {
            let mut segments = valid.clone();
            for _ in 0..random.usize(..3) {
                change(&mut random, &notation, &mut segments);
            }
            let trailer = notation.trailer(segments.len() + 1, &message);
            let mut file = [&whole[..header], &segments.concat(), &trailer].concat();
            if random.u8(..3) == 0 {
                mutate(&mut random, &mut file);
            }
            let options = any_options(&mut random, file.len());
            for verdict in verdicts::<M>(&file, &options) {
                assert!(verdict.agree(), "{verdict:#?}\n{options:?}\n{}", file.escape_ascii());
                parsed[usize::from(verdict.is_parsed)] += 1;
            }
        }
    }
    assert!(!parsed.contains(&0), "both verdicts must occur");
}

/// Many of these changes leave a message valid.
fn change(random: &mut Rng, notation: &Notation, segments: &mut Vec<Vec<u8>>) {
    if segments.len() < 2 {
        return;
    }
    let [component, element, .., terminator] = notation.una;
    let [at, other] = [(); 2].map(|()| random.usize(1..segments.len()));
    let segment = &mut segments[at];
    let is_separator = |at: &usize| [component, element, terminator].contains(&segment[*at]);
    let separators: Vec<_> = (0..segment.len()).filter(is_separator).collect();
    let separator = random.usize(..separators.len());
    match random.u8(..7) {
        0 => drop(segments.remove(at)),
        1 => segments.insert(other, segments[at].clone()),
        2 => segments.insert(at, segments[at].clone()),
        3 => segments.swap(at, at.max(2) - 1),
        4 => segment.insert(separators[separator], random.choice([component, element]).unwrap()),
        5 => drop(segment.drain(separators[separator]..segment.len() - 1)),
        _ => {
            let from = (separators[separator] + 1).min(segment.len() - 1);
            segment.drain(from..separators.get(separator + 1).copied().unwrap_or(from));
        }
    }
}
