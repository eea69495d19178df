//! Carries an older description's names, shapes and remark rules over to a new guide.
//!
//! What is copied here is a wish: naming grants it wherever the new guide allows.

use std::collections::{HashMap, HashSet};

use edimig_codegen::__private::ElementNumber;

use crate::diff::own_rules_differ;
use crate::report::{Notices, Place};
use crate::table::{Age, Binding, Only, Row, Segment, Table, Value, pair, walk, walk_mut};

pub(crate) fn carry_over(file: &Place, old: &Table, new: &mut Table, notices: &mut Notices) {
    let [old_type, new_type] = [old, &*new].map(|it| it.identifier.split(':').next().unwrap_or(""));
    if old_type != new_type {
        notices.warn(file, format!("it describes {old_type}, but the guide {new_type}"));
    }
    rows(&old.rows, &mut new.rows, notices);
    name_known_codes(old, new);
    new.notes = old.notes.clone();
    new.boxed = old.boxed;
}

fn rows(old: &[Row], new: &mut [Row], notices: &mut Notices) {
    let partners = pair(old, new);
    let mut gone = vec![true; old.len()];
    for (new, at) in new.iter_mut().zip(&partners).filter_map(|(new, at)| Some((new, (*at)?))) {
        gone[at] = false;
        let old = &old[at];
        new.holder = old.holder.clone();
        new.type_name = old.type_name.clone();
        new.order = old.order.clone();
        let repeats = new.max > 1;
        if let (Some(before), Some(after)) = (old.segment(), new.segment_mut()) {
            segment(&old.place, before, after, notices);
            remark_rules(&old.place, before, after, repeats, notices);
        }
        let differs = own_rules_differ(old, new);
        if !differs {
            new.notes = old.notes.clone();
        } else if !old.notes.is_empty() {
            notices.warn(&old.place, "its rules have changed, so its notes are not carried over");
        }
        rows(old.rows(), new.rows_mut(), notices);
        let same_rows = old.rows().len() == new.rows().len()
            && new.rows().iter().all(|row| row.age == Age::Unchanged);
        new.age = if same_rows && !differs { Age::Unchanged } else { Age::Changed };
    }
    for (row, _) in old.iter().zip(gone).filter(|(_, gone)| *gone) {
        notices.warn(&row.place, "the guide has no such row");
    }
    keep_order(new, &partners);
}

/// Gives the variants of each position their older order. A constructor's arguments follow it, so
/// that a sender and a receiver of one type would otherwise change places unnoticed.
fn keep_order(rows: &mut [Row], mut partners: &[Option<usize>]) {
    for variants in rows.chunk_by_mut(|a, b| a.position == b.position) {
        let own;
        (own, partners) = partners.split_at(variants.len());
        let known = variants.iter_mut().zip(own).filter_map(|(row, at)| Some(((*at)?, row)));
        let slots: Vec<_> = known.collect();
        let mut sorted: Vec<_> = slots.iter().map(|(at, row)| (*at, Row::clone(row))).collect();
        sorted.sort_by_key(|(at, _)| *at);
        slots.into_iter().zip(sorted).for_each(|((_, slot), (_, row))| *slot = row);
    }
}

fn segment(place: &Place, old: &Segment, new: &mut Segment, notices: &mut Notices) {
    for (slot, before) in old.slots().filter_map(|slot| Some((slot, old.used(slot)?))) {
        let is_same = |after: &&mut Value| before.number.is_none() || before.number == after.number;
        if let Some(after) = new.used_mut(slot).filter(is_same) {
            let is_listed = !after.codes.is_empty();
            value(before, after);
            let [old_class, new_class] = [before, &*after].map(|it| it.format.map(|it| it.class));
            if after.narrows_to_numbers() && old_class != new_class {
                after.type_name = None;
                let name = before.field_name().unwrap_or_default();
                notices.warn(place, format!("`{name}` may now be text, so it is no `Number`"));
            }
            if before.open && is_listed {
                let (list, state) = (
                    before.type_name.as_deref(),
                    if after.open { "stays" } else { "is no longer" },
                );
                let text = format!(
                    "the guide lists the codes of `{}`, which {state} open",
                    list.unwrap_or_default()
                );
                notices.warn(place, text);
            }
        } else if let Some(name) = before.field_name() {
            notices.warn(place, format!("the guide no longer uses the field `{name}`"));
        }
    }
}

fn remark_rules(
    place: &Place,
    old: &Segment,
    new: &mut Segment,
    repeats: bool,
    notices: &mut Notices,
) {
    for (slot, before) in old.slots().filter_map(|slot| Some((slot, old.used(slot)?))) {
        let may_be_empty = new.may_be_empty(slot);
        let only = before.only.iter().filter(|only| may_be_empty && has_codes(new, only));
        let only: Vec<_> = only.cloned().collect();
        let kept = new.used_mut(slot).filter(|after| after.field_name().is_some()).map(|after| {
            (after.unique, after.only) =
                (before.unique && repeats && !after.codes.is_empty(), only);
            (after.unique, after.only.len())
        });
        if kept.unwrap_or_default() != (before.unique, before.only.len()) {
            let field = before.field_name().unwrap_or_default();
            notices.warn(place, format!("a rule on `{field}` no longer fits, and is left out"));
        }
    }
}

fn has_codes(segment: &Segment, only: &Only) -> bool {
    let with = segment.used(only.with).filter(|with| with.field_name().is_some());
    with.is_some_and(|with| only.codes.iter().all(|code| with.code(code).is_some()))
}

fn value(old: &Value, new: &mut Value) {
    new.binding = old.binding.clone();
    // That a list is open is read from a remark, or from there being no list.
    if old.open && (new.codes.is_empty() || old.sorted_codes() == new.sorted_codes()) {
        new.open = true;
        if new.codes.is_empty() {
            new.codes = old.codes.clone();
        }
    }
    if old.codes.is_empty() == new.codes.is_empty() && old.binding != Binding::Fixed {
        new.type_name = old.type_name.clone();
        new.list_label = old.list_label.clone();
        new.inherited_codes = old.sorted_codes() == new.sorted_codes();
    }
    if new.codes.is_empty() || new.codes.id() == old.codes.id() {
        return;
    }
    let names: HashMap<_, _> = old.codes.iter().map(|code| (&code.code, &code.name)).collect();
    for code in new.codes.iter_mut() {
        code.name = names.get(&code.code).and_then(|name| (*name).clone());
    }
}

/// Gives a code that is new in one place the name that it has in another.
fn name_known_codes(old: &Table, new: &mut Table) {
    let mut known = HashMap::<(Option<ElementNumber>, &str, &str), &str>::new();
    let mut seen = HashSet::new();
    walk(&old.rows, &mut |row| {
        let values = row.segment().into_iter().flat_map(Segment::values);
        for value in values.filter(|value| seen.insert((value.number, value.codes.id()))) {
            for code in &value.codes {
                if let Some(name) = &code.name {
                    known.entry((value.number, &code.code, &code.label)).or_insert(name);
                }
            }
        }
    });
    walk_mut(&mut new.rows, &mut |row| {
        for value in row.segment_mut().into_iter().flat_map(Segment::values_mut) {
            for at in 0..value.codes.len() {
                let code = &value.codes[at];
                let name = known.get(&(value.number, &code.code, &code.label)).copied();
                let is_free = || value.codes.iter().all(|other| other.name.as_deref() != name);
                if code.name.is_none() && name.is_some() && is_free() {
                    value.codes[at].name = name.map(str::to_owned);
                }
            }
        }
    });
}
