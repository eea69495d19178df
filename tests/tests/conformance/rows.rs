//! Statuses, maxima, the order of variants, and `unique`.

use edimig::{FaultCode, FindingKind};
use edimig_codegen::__private::Shape;
use edimig_syntax::MAX_SEGMENTS;
use edimig_tests::{Draft, Part, Presence, Style, Tested, Version, for_each_version};

use crate::verdict::{Fault, Guard, Judge};

/// Maxima up to this are tried in every run.
const QUICK: u32 = 100;

for_each_version!(rows);
for_each_version!(
    #[ignore = "slow without --release"]
    large_maxima
);

fn rows<M: Tested>(version: &Version) {
    let mut judge = Judge::<M>::new(version);
    let full = Draft::new(&version.message, &mut Style::Largest, 0);
    judge.accepts("every row", &version.message, &full);
    variants_in_reverse::<M>(&full);
    for path in paths_without_first_segments(version) {
        let part = path[path.len() - 1];
        if part.row.status.is_required() {
            missing(&mut judge, version, &path);
        }
        if part.row.max <= QUICK {
            maximum(&mut judge, version, &path);
        } else {
            judge.accepts("three repeats", part, &repeated(version, &path, 3));
        }
        if part.unique_slot().is_some() {
            same_code_twice(&mut judge, version, &path);
        }
    }
    judge.finish();
}

fn large_maxima<M: Tested>(version: &Version) {
    let mut judge = Judge::<M>::new(version);
    for path in paths_without_first_segments(version) {
        let part = path[path.len() - 1];
        let length = Draft::new(part, &mut Style::Smallest, 0).segments().len() as u64;
        // Some maxima lie beyond what UNT can count.
        let is_reachable = u64::from(part.row.max) * length + 100 < u64::from(MAX_SEGMENTS);
        if part.row.max > QUICK && is_reachable {
            maximum(&mut judge, version, &path);
        }
    }
    judge.finish();
}

/// A first segment occurs just as often as its group.
fn paths_without_first_segments(version: &Version) -> Vec<Vec<&Part>> {
    let is_first_segment = |path: &[&Part]| match path {
        [.., parent, part] => parent.first_segment().is(part),
        _ => version.message.first_segment().is(path[0]),
    };
    version.paths().into_iter().filter(|path| !is_first_segment(path)).collect()
}

fn repeated<'v>(version: &'v Version, path: &[&'v Part], count: usize) -> Draft<'v> {
    let (part, parents) = path.split_last().unwrap();
    let mut draft = Draft::smallest_with(version, parents);
    draft.at(parents).set_count(part, count);
    draft
}

fn missing<'v, M: Tested>(judge: &mut Judge<'_, M>, version: &'v Version, path: &[&'v Part]) {
    let (part, parents) = path.split_last().unwrap();
    let mut draft = repeated(version, path, 0);
    let parent = draft.at(parents).clone();
    let up_to_position = parent.children.iter().filter(|it| it.part.position() <= part.position());
    let before: usize = up_to_position.map(|child| child.segments().len()).sum();
    let fault = Fault::in_segment(FaultCode::Missing, draft.number_of(parent.part) + before - 1);
    let guard = match part.shape {
        _ if part.row.max > 1 || part.ordered.is_some() => Guard::SerializerAnywhere,
        _ if part.row.name.is_none() => Guard::Shape,
        Shape::Struct(_) => Guard::Type,
        _ if part.bare_slot().is_some_and(|it| it.presence == Presence::Required) => Guard::Type,
        _ => Guard::Shape,
    };
    judge.refuses("missing", part, &draft, fault, guard);
}

fn maximum<'v, M: Tested>(judge: &mut Judge<'_, M>, version: &'v Version, path: &[&'v Part]) {
    let (part, max) = (path[path.len() - 1], path[path.len() - 1].row.max as usize);
    judge.accepts("at the maximum", part, &repeated(version, path, part.most()));
    if part.most() < max {
        return;
    }
    let draft = repeated(version, path, max + 1);
    let length = Draft::new(part, &mut Style::Smallest, 0).segments().len();
    let code =
        if part.is_segment() { FaultCode::TooManySegments } else { FaultCode::TooManyGroups };
    let fault = Fault::in_segment(code, draft.number_of(part) + max * length);
    let guard = if max > 1 || part.ordered.is_some() { Guard::Serializer } else { Guard::Shape };
    judge.refuses("past the maximum", part, &draft, fault, guard);
}

fn same_code_twice<'v, M: Tested>(
    judge: &mut Judge<'_, M>,
    version: &'v Version,
    path: &[&'v Part],
) {
    let (part, parents) = path.split_last().unwrap();
    let (slot, mut draft) = (part.unique_slot().unwrap(), repeated(version, path, part.most()));
    let last = draft.at(parents).children.iter_mut().rfind(|it| it.part.is(part)).unwrap();
    last.values.insert(slot.place, slot.codes()[0].clone());
    let fault = Fault {
        kind: FindingKind::Remark,
        segment: draft.number_of(part) + part.most() - 1,
        element: Some(slot.place.0),
        component: slot.is_in_composite.then_some(slot.place.1),
    };
    judge.refuses("not unique", part, &draft, fault, Guard::Serializer);
}

/// Variants may come in any order, and are written in the guide's unless they are `ordered`.
fn variants_in_reverse<M: Tested>(full: &Draft<'_>) {
    fn reverse(draft: &mut Draft<'_>, is_wanted: fn(&Part) -> bool) {
        let positions = draft.children.chunk_by_mut(|a, b| a.part.position() == b.part.position());
        positions.filter(|it| is_wanted(it[0].part)).for_each(<[_]>::reverse);
        draft.children.iter_mut().for_each(|child| reverse(child, is_wanted));
    }
    let spell = |is_wanted| {
        let mut draft = full.clone();
        reverse(&mut draft, is_wanted);
        edimig_tests::Notation::DEFAULT.message(&draft.segments())
    };
    let written = M::parse(&spell(|_| true)).unwrap().to_vec().unwrap();
    let expected = spell(|part| part.ordered.is_some());
    assert_eq!(written.escape_ascii().to_string(), expected.escape_ascii().to_string());
}
