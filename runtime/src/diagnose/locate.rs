//! Finds the segments that paths through a message's structs lead to.

use std::collections::HashMap;
use std::sync::Arc;

use super::explain::Visit;
use super::groups::Groups;
use super::message::diagnose_with;
use crate::finding::{Findings, MessageHeader, Place};
use crate::guide::{Catalog, Coordinates, OutlineKind, Row};
use crate::notation::show;
use crate::scan::{HeldMessage, Window};

/// One level of a path: the index of a row in its group's `Outline`, and which repeat of it, from
/// 0. For an ordered position, that counts the repeats of all variants. The path of a group is that
/// of its first segment, so UNH has the empty one.
pub(crate) type Step = (u16, u32);

/// Where a path leads.
#[derive(Debug, Clone)]
pub(crate) struct Located {
    /// The value or segment; for an absent row, the last segment before its place.
    pub(crate) place: Place,
    /// The segment as it stands in the input, without its terminator; `None` for an absent row.
    pub(crate) text: Option<String>,
}

/// What the walk has seen of a group that a path goes through.
#[derive(Default)]
struct Sighting {
    first: Option<Visit>,
    /// The last segment at each position that has any, in their order.
    last_at: Vec<(u16, Visit)>,
    rows: &'static [Row],
}

/// Finds each path, with the value that it may name, in a message without faults of syntax.
pub(crate) fn locate(
    window: Window<'_>,
    message: &HeldMessage,
    header: &MessageHeader,
    guide: &Catalog,
    paths: &[(&[Step], Option<Coordinates>)],
) -> Vec<Located> {
    let prefixes =
        paths.iter().flat_map(|(path, _)| (0..=path.len()).map(|length| &path[..length]));
    let mut seen: HashMap<Vec<Step>, Sighting> =
        prefixes.map(|prefix| (prefix.to_vec(), Sighting::default())).collect();
    let mut path = Vec::new();
    let mut observe = |visit: Visit, groups: &Groups| {
        path.clear();
        for (step, position) in steps(groups) {
            let Some(Sighting { last_at, .. }) = seen.get_mut(&path) else { return };
            last_at.pop_if(|(last, _)| *last == position);
            last_at.push((position, visit));
            path.push(step);
        }
        if let Some(sighting) = seen.get_mut(&path).filter(|it| it.first.is_none()) {
            sighting.first = Some(visit);
            sighting.rows = match (visit.row, guide) {
                (Some(row), _) => row.outline.rows,
                (None, Catalog::One(_, outline)) => outline.rows,
                (None, _) => &[],
            };
        }
    };
    diagnose_with(window, message, header, guide, &mut Findings::new(0, true), &mut observe);

    let message = Some(Arc::new(header.clone()));
    let find = |(path, at): &(&[Step], Option<Coordinates>)| {
        let length = (0..=path.len()).rfind(|length| seen[&path[..*length]].first.is_some())?;
        let sighting = &seen[&path[..length]];
        let absent = path.get(length).and_then(|(row, _)| sighting.rows.get(usize::from(*row)));
        let before =
            absent.and_then(|row| sighting.last_at.iter().rfind(|it| it.0 <= row.position));
        let visit = before.map(|(_, visit)| *visit).or(sighting.first)?;
        let (segment, is_there) = (visit.segment(window), length == path.len());
        let subject = visit.subject(&segment);
        let place = match at.filter(|_| is_there) {
            Some(at) => subject.place_of_value(at, window),
            None => subject.place(window),
        };
        let text = || show(&window.bytes()[segment.range.start..segment.range.end - 1]);
        Some((place, is_there.then(text)))
    };
    let located = paths.iter().map(|path| find(path).unwrap_or_default());
    located
        .map(|(place, text)| Located { place: Place { message: message.clone(), ..place }, text })
        .collect()
}

/// The path of the current segment, with the position of each step.
fn steps(groups: &Groups) -> impl Iterator<Item = (Step, u16)> {
    let frames = groups.frames.iter().enumerate();
    frames.filter(|(_, it)| it.outline.kind != OutlineKind::Ordered).filter_map(|(depth, frame)| {
        let index = frame.row?;
        let count = match groups.frames.get(depth + 1) {
            Some(inner) if inner.outline.kind == OutlineKind::Ordered => {
                groups.counts[inner.first_count..][..inner.outline.rows.len()].iter().sum()
            }
            _ => groups.counts[frame.first_count + index],
        };
        Some(((index as u16, count.saturating_sub(1)), frame.position))
    })
}
