//! A segment's values as text, whatever their faults.

use std::ops::Range;

use crate::guide::{Coordinates, Layout, Tag};
use crate::notation::{Notation, TextVerdict};

/// A segment, split and decoded.
#[derive(Debug, Clone)]
pub(crate) struct Segment {
    /// Its bytes in the input, with the terminator.
    pub(crate) range: Range<usize>,
    pub(crate) tag: Tag,
    /// The texts of all its values, one after the other.
    texts: String,
    /// Those that are not empty, with the tag.
    values: Vec<Value>,
}

/// A value that is not empty.
#[derive(Debug, Clone)]
pub(crate) struct Value {
    pub(crate) at: Coordinates,
    /// Its bytes in the input.
    pub(crate) range: Range<usize>,
    pub(crate) verdict: TextVerdict,
    text: Range<usize>,
}

impl Segment {
    /// Splits `bytes`, which begin at the index `start`.
    pub(crate) fn new(bytes: &[u8], start: usize, notation: &Notation) -> Self {
        let (mut texts, mut values) = (String::new(), Vec::new());
        for (at, range) in split(bytes, notation).filter(|(_, range)| !range.is_empty()) {
            let from = texts.len();
            let verdict = notation.decode(&bytes[range.clone()], &mut texts);
            let range = start + range.start..start + range.end;
            values.push(Value { at, range, verdict, text: from..texts.len() });
        }
        Self {
            range: start..start + bytes.len(),
            tag: Self::tag_of(bytes, notation),
            texts,
            values,
        }
    }

    #[inline]
    pub(super) fn tag_of(bytes: &[u8], notation: &Notation) -> Tag {
        match bytes.split_at_checked(3) {
            Some((letters, [next, ..]))
                if (*next == notation.element || *next == notation.terminator)
                    && edimig_syntax::is_tag(letters) =>
            {
                Tag::from_bytes(letters)
            }
            _ => Tag::MALFORMED,
        }
    }

    /// Its values that are not empty, the tag aside.
    pub(crate) fn values(&self) -> impl Iterator<Item = (&Value, &str)> {
        let values = self.values.iter().skip_while(|value| value.at == (1, 1));
        values.map(|value| (value, &self.texts[value.text.clone()]))
    }

    pub(crate) fn value(&self, at: Coordinates) -> Option<&Value> {
        Some(&self.values[self.values.binary_search_by_key(&at, |value| value.at).ok()?])
    }

    /// Empty for a place that the segment stops short of.
    pub(crate) fn text(&self, element: u16, component: u16) -> &str {
        self.value((element, component)).map_or("", |value| &self.texts[value.text.clone()])
    }

    /// Its tag as it is written.
    pub(crate) fn written_tag(&self) -> &str {
        self.text(1, 1)
    }

    pub(crate) fn has_element(&self, element: u16) -> bool {
        let index = self.values.partition_point(|value| value.at.0 < element);
        self.values.get(index).is_some_and(|value| value.at.0 == element)
    }

    /// Whether it is nothing but a terminator.
    pub(crate) fn is_empty(&self) -> bool {
        self.range.len() == 1
    }

    /// Where a value lies in `input`; for one that is absent, the empty range where it would.
    pub(crate) fn range_of(
        &self,
        at: Coordinates,
        input: &[u8],
        notation: &Notation,
    ) -> Range<usize> {
        if let Some(value) = self.value(at) {
            return value.range.clone();
        }
        let before = split(&input[self.range.clone()], notation).take_while(|it| it.0 <= at);
        let end = self.range.start + before.last().map_or(0, |(_, range)| range.end);
        end..end
    }

    pub(crate) fn is_accepted(&self, layout: &Layout, (element, component): Coordinates) -> bool {
        layout.choices(element, component).accepts(self.text(element, component))
    }

    /// Whether all literals, codes and empty slots are as `layout` has them.
    pub(crate) fn fits(&self, layout: &Layout) -> bool {
        layout.fits(self.values().map(|(value, text)| (value.at, text)), |text, code| *text == code)
    }

    /// Whether it carries one of the codes that say what `layout` is about.
    pub(crate) fn has_qualifier(&self, layout: &Layout) -> bool {
        layout.qualifier().is_some_and(|slot| {
            let value = self.text(slot.element, slot.component);
            slot.entries().any(|(code, _)| code == value)
        })
    }

    /// Whether nothing says that it is about something else than `layout`.
    pub(crate) fn may_be(&self, layout: &Layout) -> bool {
        layout.qualifier().is_none_or(|it| self.is_accepted(layout, (it.element, it.component)))
    }
}

/// The place and range of each value, empty ones and the tag included.
fn split(bytes: &[u8], notation: &Notation) -> impl Iterator<Item = (Coordinates, Range<usize>)> {
    let mut next = Some(((1u16, 1u16), 0));
    std::iter::from_fn(move || {
        let ((element, component), from) = next?;
        let end = from + notation.value_length(&bytes[from..]);
        next = match bytes.get(end) {
            Some(it) if *it == notation.component => Some((element, component.saturating_add(1))),
            Some(it) if *it == notation.element => Some((element.saturating_add(1), 1)),
            _ => None,
        }
        .map(|at| (at, end + 1));
        Some(((element, component), from..end))
    })
}
