//! Which data elements a segment has, and which of them are composites.

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use edimig_syntax::Format;

use super::ElementNumber;

/// The data elements of one segment.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SegmentLayout {
    /// The segment's tag.
    pub tag: String,
    /// The elements after the tag.
    pub elements: Vec<ElementLayout>,
}

/// One element of a [`SegmentLayout`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ElementLayout {
    /// Whether it is a composite, which it can be with a single component.
    pub composite: bool,
    /// Its components, or the one value of a simple element.
    pub components: Vec<ElementNumber>,
}

/// What the directory knows about one slot.
#[derive(Debug, Clone, Copy, Default)]
pub struct SlotLayout {
    /// Its data element.
    pub number: Option<ElementNumber>,
    /// Whether it lies in a composite; `None` for an unknown element.
    pub composite: Option<bool>,
}

impl SegmentLayout {
    /// Reads a layout such as `BGM+[1001:1131]+1225`, where brackets mark a composite.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.split('+');
        let tag = parts.next().filter(|tag| edimig_syntax::is_tag(tag.as_bytes()))?;
        let elements = parts.map(|part| {
            let inner = part.strip_prefix('[').and_then(|part| part.strip_suffix(']'));
            let components: Vec<_> = inner
                .unwrap_or(part)
                .split(':')
                .map(ElementNumber::parse)
                .collect::<Option<_>>()?;
            Some(ElementLayout { composite: inner.is_some() || components.len() > 1, components })
        });
        Some(Self { tag: tag.to_owned(), elements: elements.collect::<Option<_>>()? })
    }
}

impl fmt::Display for SegmentLayout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.tag)?;
        self.elements.iter().try_for_each(|element| {
            let numbers: Vec<_> = element.components.iter().map(ToString::to_string).collect();
            let (open, close) = if element.composite { ("[", "]") } else { ("", "") };
            write!(f, "+{open}{}{close}", numbers.join(":"))
        })
    }
}

/// The built-in layouts, with a description's own in front of them.
#[derive(Debug, Clone, Copy, Default)]
pub struct Directory<'a> {
    own: &'a [SegmentLayout],
}

#[derive(Default)]
struct BuiltIn {
    layouts: HashMap<String, SegmentLayout>,
    formats: HashMap<ElementNumber, Format>,
}

static BUILT_IN: LazyLock<BuiltIn> = LazyLock::new(|| {
    let mut built_in = BuiltIn::default();
    let lines = include_str!("directory.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some((format, numbers)) = line.split_once(' ') {
            let format = Format::parse(format).expect("the directory's formats are valid");
            for number in numbers.split(' ') {
                let number = ElementNumber::parse(number).expect("its numbers are valid");
                built_in.formats.insert(number, format);
            }
        } else {
            let layout = SegmentLayout::parse(line).expect("its layouts are valid");
            built_in.layouts.insert(layout.tag.clone(), layout);
        }
    }
    built_in
});

impl<'a> Directory<'a> {
    /// The directory that a guide with these layouts sees.
    pub fn with(own: &'a [SegmentLayout]) -> Self {
        Self { own }
    }

    /// The tags of the built-in layouts, and those that are known without one.
    pub fn tags() -> impl Iterator<Item = &'static str> {
        /// D.96A has the first three, and ISO 9735 the others.
        const WITHOUT_LAYOUT: [&str; 6] = ["GIS", "PAT", "PIT", "TXT", "UGH", "UGT"];
        BUILT_IN.layouts.keys().map(String::as_str).chain(WITHOUT_LAYOUT)
    }

    /// The layout of the segment with this tag.
    pub fn layout(&self, tag: &str) -> Option<&'a SegmentLayout> {
        self.own.iter().find(|layout| layout.tag == tag).or_else(|| BUILT_IN.layouts.get(tag))
    }

    /// Looks up a slot. The tag is element 1, and components count from 1.
    pub fn slot(&self, tag: &str, element: usize, component: usize) -> SlotLayout {
        let layout = self.layout(tag).and_then(|it| it.elements.get(element.checked_sub(2)?));
        SlotLayout {
            number: layout.and_then(|it| it.components.get(component.checked_sub(1)?)).copied(),
            composite: layout.map(|it| it.composite),
        }
    }

    /// The format that the UN gives a data element.
    pub fn format(&self, number: ElementNumber) -> Option<Format> {
        BUILT_IN.formats.get(&number).copied()
    }
}
