//! A segment's values as text, to hold against layouts.

use super::Layout;

/// Elements of components; the tag is the first element.
#[derive(Debug, Clone, Default)]
pub(crate) struct Values(pub(crate) Vec<Vec<String>>);

impl Values {
    /// Empty for a place that the segment stops short of.
    pub(crate) fn get(&self, element: u16, component: u16) -> &str {
        let element = self.0.get(usize::from(element) - 1);
        element.and_then(|it| it.get(usize::from(component) - 1)).map_or("", String::as_str)
    }

    /// The element, component and text of each value that is not empty, the tag aside.
    pub(crate) fn filled(&self) -> impl Iterator<Item = (u16, u16, &str)> {
        (self.0.iter().zip(1..=u16::MAX).skip(1))
            .flat_map(|(values, element)| {
                let values = values.iter().zip(1..=u16::MAX);
                values.map(move |(value, component)| (element, component, value.as_str()))
            })
            .filter(|(_, _, value)| !value.is_empty())
    }

    pub(crate) fn is_accepted(&self, layout: &Layout, (element, component): (u16, u16)) -> bool {
        layout.choices(element, component).accepts(self.get(element, component))
    }

    /// Whether all literals, codes and empty slots are as `layout` has them.
    pub(crate) fn fits(&self, layout: &Layout) -> bool {
        let filled = self.filled().map(|(element, component, _)| (element, component));
        layout.places().chain(filled).all(|place| self.is_accepted(layout, place))
    }

    /// Whether it carries one of the codes that say what `layout` is about.
    pub(crate) fn has_qualifier(&self, layout: &Layout) -> bool {
        layout.qualifier().is_some_and(|slot| {
            let value = self.get(slot.element, slot.component);
            slot.entries().any(|(code, _)| code == value)
        })
    }

    /// Whether nothing says that it is about something else than `layout`.
    pub(crate) fn may_be(&self, layout: &Layout) -> bool {
        layout
            .qualifier()
            .is_none_or(|slot| self.is_accepted(layout, (slot.element, slot.component)))
    }
}
