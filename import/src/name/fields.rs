//! Names the fields of each struct, and the variants of each ordered position.

use edimig_codegen::__private::names::REFERENCE;

use super::row_words;
use super::scope::{Scope, Wish};
use super::words::Words;
use crate::table::{Binding, Content, Holder, Row, Value};

pub(super) fn name_fields(rows: &mut [Row]) {
    let mut message = Scope::default();
    message.claim(REFERENCE);
    let mut wishes = Vec::new();
    gather(rows, &mut wishes);
    message.grant(wishes);
    name_inside(rows);
}

fn name_inside(rows: &mut [Row]) {
    for variants in rows.chunk_by_mut(|a, b| a.position == b.position) {
        let ordered = variants.iter_mut().filter(|row| row.order.is_some());
        Scope::folded().grant(ordered.filter_map(row_wish).collect());
    }
    for row in rows {
        if row.holder != Holder::Parent {
            let mut wishes = Vec::new();
            gather_content(row, &mut wishes);
            Scope::default().grant(wishes);
        }
        name_inside(row.rows_mut());
    }
}

/// Collects the fields that these rows give their parent.
fn gather<'a>(rows: &'a mut [Row], wishes: &mut Vec<Wish<'a>>) {
    for variants in rows.chunk_by_mut(|a, b| a.position == b.position) {
        if variants[0].order.is_some() {
            let (stem, position) = ("positionen", variants[0].position);
            let candidates = vec![stem.to_owned(), format!("{stem}_{position}")];
            let order = variants[0].order.as_mut();
            wishes.extend(order.map(|order| Wish { name: &mut order.name, candidates }));
            continue;
        }
        for row in variants {
            if row.holder == Holder::Parent {
                gather_content(row, wishes);
            } else {
                wishes.extend(row_wish(row));
            }
        }
    }
}

fn gather_content<'a>(row: &'a mut Row, wishes: &mut Vec<Wish<'a>>) {
    let (owner, title) = (row_words(row), Words::full(&row.first_segment().title()));
    match &mut row.content {
        Content::Group { rows, .. } => gather(rows, wishes),
        Content::Segment(segment) => {
            for element in &mut segment.elements {
                let head = element.values.first().map(|first| Words::element(&first.label));
                let owners = [&head.unwrap_or_default(), &owner];
                let values = element.values.iter_mut();
                wishes.extend(values.filter_map(|value| value_wish(value, owners, &title)));
            }
        }
    }
}

fn row_wish(row: &mut Row) -> Option<Wish<'_>> {
    let (short, segment) = (row_words(row), row.first_segment());
    let first = row.rows().first().map(row_words).unwrap_or_default();
    let (code, meaning) = segment.qualifier().map_or(("", ""), |(_, it)| (&it.code, &it.label));
    let candidates = [
        short.clone(),
        short.and(&first),
        short.and(&Words::full(&row.label)),
        short.and(&Words::short(meaning)),
        short.and(&Words::full(code)),
        short.and(&Words::full(&segment.title())),
        short.and(&Words::full(&format!("{} {}", segment.title(), row.position))),
    ];
    let candidates = candidates.iter().map(Words::snake).collect();
    match &mut row.holder {
        Holder::Field(name) => Some(Wish { name, candidates }),
        Holder::Parent | Holder::Undecided => None,
    }
}

/// `owners` name the value's composite and its row.
fn value_wish<'a>(value: &'a mut Value, owners: [&Words; 2], title: &Words) -> Option<Wish<'a>> {
    let number = Words::full(&value.number.map(|it| format!("de {it}")).unwrap_or_default());
    let short = Words::element(&value.label).or(|| number.clone());
    let candidates = [
        short.clone(),
        short.and(&Words::short(&value.label)),
        short.and(&Words::full(&value.label)),
        owners[0].and(&short),
        owners[1].and(&short),
        short.and(&number),
        short.and(title),
    ];
    let candidates = candidates.iter().map(Words::snake).collect();
    match &mut value.binding {
        Binding::Field(name) => Some(Wish { name, candidates }),
        _ => None,
    }
}
