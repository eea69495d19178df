//! Which slots hold the values that `Message` offers for every type, such as the use case.

use edimig_syntax::{KEY_PLACES, Key, KeyPlace};

use crate::model::{Body, Kind, Place, Resolved, RowId, Slot};

/// A slot that holds a well-known value. Slots count among those that their segment uses.
#[derive(Debug, Clone)]
pub struct WellKnown {
    pub key: Key,
    pub slot: usize,
    /// Where the qualifier is a field, in the first slot: the codes of which it must hold one.
    pub qualifiers: Option<&'static [&'static str]>,
}

/// Those of a segment, whose `used` slots are given.
pub fn in_segment(tag: &str, used: &[&Place<'_>]) -> Vec<WellKnown> {
    let find =
        |place: (usize, usize)| used.iter().position(|it| (it.element, it.component) == place);
    let source = |&KeyPlace { key, qualifiers, element, component, .. }: &KeyPlace| {
        let slot = find((element, component)).filter(|slot| used[*slot].slot.width() == 1)?;
        let is_typed_date =
            || matches!(used[slot - 1].kind, Some(Kind::Date(_) | Kind::AnyDate(_)));
        if key == Key::CreatedFormat && (slot == 0 || is_typed_date()) {
            return None;
        } else if qualifiers.is_empty() {
            return Some(WellKnown { key, slot, qualifiers: None });
        }
        let qualifier = Some(used[find((2, 1))?]).filter(|it| it.slot.width() == 1)?;
        let may_fit = qualifiers.iter().any(|code| qualifier.pattern().choices.accepts(code));
        let qualifiers = matches!(qualifier.slot, Slot::Field(_)).then_some(qualifiers);
        may_fit.then_some(WellKnown { key, slot, qualifiers })
    };
    KEY_PLACES.iter().filter(|place| place.tag == tag).filter_map(source).collect()
}

/// Whether one may lie anywhere in the row.
pub fn may_lie_in(model: &Resolved<'_>, row: RowId) -> bool {
    let row = &model[row];
    match &row.body {
        Body::Segment(template) => {
            let used: Vec<_> = row.places.iter().filter(|place| place.is_used()).collect();
            !in_segment(&template.tag, &used).is_empty()
        }
        Body::Foreign(_) => true,
        Body::Group { .. } | Body::Ordered(_) => {
            row.children.iter().any(|it| may_lie_in(model, *it))
        }
    }
}
