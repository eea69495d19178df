//! A segment as a sentence quotes it, such as `CCI+++E13` or `AJT+A01/A02+E_0505`.

use edimig_codegen::__private::rules::SegmentPattern;
use edimig_codegen::__private::{ElementNumber, Place, Resolved, RowId};

use crate::handbook::find::tag;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Quote {
    /// The number of the group that the sentence names before it.
    pub group: Option<u16>,
    pub tag: String,
    values: Vec<Quoted>,
}

/// The values that a quote allows in one place. The tag is element 1.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Quoted {
    element: usize,
    component: usize,
    codes: Vec<String>,
}

impl Quote {
    /// A word without `+` is a quote only if `is_tag` says so, since codes look like tags.
    pub fn parse(word: &str, group: Option<u16>, is_tag: impl Fn(&str) -> bool) -> Option<Self> {
        // A released colon, as in an OBIS code, is text.
        let word = word.replace("?:", ";");
        let mut elements = word.split('+');
        let tag = elements.next().filter(|tag| is_tag(tag))?.to_owned();
        let mut values = Vec::new();
        for (element, text) in (2..).zip(elements) {
            for (component, text) in (1..).zip(text.split(':')) {
                if !text.is_empty() && !text.eq_ignore_ascii_case("xxx") {
                    values.push(Quoted { element, component, codes: codes(text)? });
                }
            }
        }
        Some(Self { group, tag, values })
    }

    pub fn in_any_group(&self) -> Self {
        Self { group: None, ..self.clone() }
    }

    /// A bare quote with these codes in a data element, if a code list holds them in one place.
    pub fn with_codes(
        &self,
        model: &Resolved,
        element: ElementNumber,
        codes: &[String],
    ) -> Option<Self> {
        let places = model
            .rows()
            .iter()
            .filter(|row| row.tag() == Some(&self.tag))
            .flat_map(|row| &row.places);
        let mut places = places.filter(|place| place.is_used() && place.number == Some(element));
        let first = places.next().filter(|first| self.is_bare() && first.codes().is_some())?;
        let (element, component) = (first.element, first.component);
        let is_unique = places
            .all(|it| it.codes().is_some() && (it.element, it.component) == (element, component));
        is_unique.then(|| Self {
            values: vec![Quoted { element, component, codes: codes.to_vec() }],
            ..self.clone()
        })
    }

    pub fn is_bare(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether a segment of this row can be as quoted.
    pub fn fits(&self, model: &Resolved, row: RowId) -> bool {
        let takes = |value: &Quoted| {
            let place = model[row].slot_at(value.element, value.component).map(|slot| &model[slot]);
            place.is_some_and(|place| value.codes.iter().any(|code| accepts(place, code)))
        };
        tag(model, row) == self.tag && self.values.iter().all(takes)
    }

    /// The quote as it would stand in a segment of this row. Sentences often drop a `+`, and then
    /// a code is known by the list that has it.
    pub fn respelled(&self, model: &Resolved, row: RowId) -> Option<Self> {
        let mut places = model[row].places.iter();
        let moved = self.values.iter().map(|value| {
            let lists = |place: &&Place| {
                place
                    .codes()
                    .is_some_and(|all| value.codes.iter().any(|it| all.contains(&it.as_str())))
            };
            let place = places.find(lists)?;
            Some(Quoted {
                element: place.element,
                component: place.component,
                codes: value.codes.clone(),
            })
        });
        let values = moved.collect::<Option<_>>().filter(|_| tag(model, row) == self.tag)?;
        Some(Self { values, ..self.clone() })
    }

    /// The quote as a step of a selector, without the codes that the guide never has there.
    pub fn pattern(&self, model: &Resolved) -> SegmentPattern {
        let rows: Vec<_> = model.rows().iter().filter(|row| self.fits(model, row.id)).collect();
        let mut elements: Vec<Vec<Vec<String>>> = Vec::new();
        for value in &self.values {
            let slots = rows.iter().filter_map(|row| row.slot_at(value.element, value.component));
            let is_possible =
                |code: &&String| slots.clone().any(|slot| accepts(&model[slot], code));
            elements.resize(value.element - 1, Vec::new());
            let components = &mut elements[value.element - 2];
            components.resize(value.component - 1, Vec::new());
            components.push(value.codes.iter().filter(is_possible).cloned().collect());
        }
        SegmentPattern { tag: self.tag.clone(), elements }
    }
}

pub(super) fn accepts(place: &Place, code: &str) -> bool {
    place.codes().is_none_or(|codes| codes.contains(&code))
}

/// Reads `Z01/Z02`. A code that is cut short, as in `1-02-0-002/003`, is not understood.
pub(super) fn codes(word: &str) -> Option<Vec<String>> {
    // Letters in an article ID, as in `1-08-3-AGS`, stand for digits.
    let is_code = |code: &str| {
        let fits = |it: u8| {
            it.is_ascii_digit()
                || if code.contains('-') {
                    it == b'-'
                } else {
                    it.is_ascii_uppercase() || it == b'_'
                }
        };
        !code.is_empty() && code.bytes().all(fits)
    };
    let parts = |code: &str| code.split('-').count();
    let first = word.split('/').next()?;
    let read = |code: &str| if is_code(code) { Some(code.to_owned()) } else { obis_pattern(code) };
    word.split('/').map(|code| read(code).filter(|_| parts(code) == parts(first))).collect()
}

/// Reads `1-b;1.8.e`, where `b` stands for any channel and `e` for any tariff.
fn obis_pattern(code: &str) -> Option<String> {
    let fields: Vec<_> = code.split(['-', ';', '.']).collect();
    let is_field = |field: &&str| matches!(*field, "b" | "e") || field.parse::<u8>().is_ok();
    (fields.len() == 5 && code.contains(';') && fields.iter().all(is_field))
        .then(|| code.replace(';', ":").replace(['b', 'e'], "*"))
}
