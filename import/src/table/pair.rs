//! Finds the rows that are the same thing in two versions of a guide.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use edimig_codegen::__private::Status;

use super::{Code, CodesId, Row, Segment, Value};

/// How many rows with its tag a row is compared with, so that time stays linear.
const MAX_RIVALS: usize = 256;

/// How many codes two lists have in common, for lists that many rows may share.
type Shared = HashMap<[CodesId; 2], usize>;

/// Shorter lists are counted sooner than looked up.
const LONG_LIST: usize = 16;

/// For each new row, the index of its old one.
///
/// Rows are known by their tag and codes, and then by their label and position: those change
/// with the wording and with the UN directory.
pub(crate) fn pair(old: &[Row], new: &[Row]) -> Vec<Option<usize>> {
    let (old_kinds, new_kinds) = (by_kind(old), by_kind(new));
    let (mut candidates, mut shared) = (Vec::new(), Shared::new());
    for (kind, later) in &new_kinds {
        let earlier = old_kinds.get(kind).map_or(&[][..], Vec::as_slice);
        let sole = earlier.len() == 1 && later.len() == 1;
        for (index, &at) in later.iter().enumerate() {
            let first =
                index.saturating_sub(MAX_RIVALS / 2).min(earlier.len().saturating_sub(MAX_RIVALS));
            for &old_at in earlier.iter().skip(first).take(MAX_RIVALS) {
                if let Some(score) = likeness(&old[old_at], &new[at], sole, &mut shared) {
                    candidates.push((Reverse(score), at.abs_diff(old_at), at, old_at));
                }
            }
        }
    }
    candidates.sort_unstable();
    let (mut partners, mut taken) = (vec![None; new.len()], HashSet::new());
    for (_, _, at, old_at) in candidates {
        if partners[at].is_none() && taken.insert(old_at) {
            partners[at] = Some(old_at);
        }
    }
    partners
}

fn by_kind(rows: &[Row]) -> HashMap<(bool, &str), Vec<usize>> {
    let mut kinds = HashMap::<_, Vec<_>>::new();
    for (at, row) in rows.iter().enumerate() {
        kinds.entry((row.is_group(), row.first_segment().tag.as_str())).or_default().push(at);
    }
    kinds
}

/// `None` if they are different things; `sole` if no other row has their tag.
fn likeness(old: &Row, new: &Row, sole: bool, shared: &mut Shared) -> Option<i32> {
    let same_label = !old.label.is_empty() && old.label == new.label;
    let (same_qualifier, score) = compare_codes(old.first_segment(), new.first_segment(), shared);
    let is_frame = sole && old.status == Status::Mandatory && new.status == Status::Mandatory;
    (same_qualifier || same_label || is_frame)
        .then(|| score + 3 * i32::from(same_label) + i32::from(old.position == new.position))
}

/// Whether the first slot with codes can hold the same one in both, and how well all slots agree.
fn compare_codes(old: &Segment, new: &Segment, shared: &mut Shared) -> (bool, i32) {
    let (mut same_qualifier, mut score) = (None, 0);
    for slot in old.slots_with(new) {
        let values = [old, new].map(|segment| segment.used(slot));
        let [old, new] = values.map(|value| value.map(Value::closed_codes));
        let (agrees, points) = match (old, new) {
            (None, None) => (None, 0),
            (Some([]), Some([])) => (None, 1),
            (None, Some([])) | (Some([]), None) => (None, -1),
            (None, Some(_)) | (Some(_), None) => (Some(false), -4),
            (Some([]), Some(_)) | (Some(_), Some([])) => (Some(true), 0),
            (Some(old), Some(new)) => {
                let count = match values {
                    [Some(a), Some(b)] if old.len().max(new.len()) > LONG_LIST => *shared
                        .entry([a.codes.id(), b.codes.id()])
                        .or_insert_with(|| count_shared(old, new)),
                    _ => count_shared(old, new),
                };
                match count {
                    0 => (Some(false), -4),
                    _ if count == old.len() && count == new.len() => (Some(true), 8),
                    _ => (Some(true), 5),
                }
            }
        };
        same_qualifier = same_qualifier.or(agrees);
        score += points;
    }
    (same_qualifier.unwrap_or(true), score)
}

fn count_shared(old: &[Code], new: &[Code]) -> usize {
    if let [only] = old {
        return usize::from(new.iter().any(|code| code.code == only.code));
    }
    let old: HashSet<_> = old.iter().map(|code| &code.code).collect();
    new.iter().filter(|code| old.contains(&code.code)).count()
}
