//! The service segments of ISO 9735.

use super::Element::{Composite, Simple};
use super::{Content, Element, Layout, Slot};
use crate::notation::SyntaxVersion;

const fn text(element: u16, component: u16, format: &str, label: &'static str) -> Slot {
    Slot::new(element, component, format, Content::Text).named(label)
}

const fn count(label: &'static str) -> Slot {
    Slot::new(2, 1, "n..6", Content::Number).named(label)
}

const MESSAGE_REFERENCE: &str = "message reference";

/// As much of UNH as a message without a type is held to.
pub(crate) const UNH: &Layout = &Layout::new(
    "UNH",
    "message header",
    &[Simple, Composite(7)],
    &[
        text(2, 1, "an..14", MESSAGE_REFERENCE),
        text(3, 1, "an..6", "message type"),
        text(3, 2, "an..3", "directory version"),
        text(3, 3, "an..3", "directory release"),
        text(3, 4, "an..3", "controlling agency"),
        text(3, 5, "an..6", "guide version"),
    ],
);

pub(crate) const UNT: &Layout = &Layout::new(
    "UNT",
    "message trailer",
    &[Simple, Simple],
    &[count("number of segments"), text(3, 1, "an..14", MESSAGE_REFERENCE)],
);

pub(crate) const UNE: &Layout = &Layout::new(
    "UNE",
    "group trailer",
    &[Simple, Simple],
    &[count("number of messages"), text(3, 1, "an..14", "group reference")],
);

pub(crate) const UNZ: &Layout = &Layout::new(
    "UNZ",
    "interchange trailer",
    &[Simple, Simple],
    &[count("number of messages or groups"), text(3, 1, "an..14", "interchange reference")],
);

macro_rules! unb {
    (widths: $syntax:literal, $party:literal; internal: $internal:literal; date: $date:literal; $($more:expr),*) => {
        &Layout::new(
            "UNB",
            "interchange header",
            &[
                Composite($syntax), Composite($party), Composite($party), Composite(2), Simple,
                Composite(2), Simple, Simple, Simple, Simple, Simple,
            ],
            &[
                text(2, 1, "a4", "syntax identifier"),
                text(2, 2, "n1", "syntax version"),
                text(3, 1, "an..35", "sender"),
                text(3, 2, "an..4", "sender's qualifier").optional(),
                text(3, 3, $internal, "sender's internal ID").optional(),
                text(4, 1, "an..35", "receiver"),
                text(4, 2, "an..4", "receiver's qualifier").optional(),
                text(4, 3, $internal, "receiver's internal ID").optional(),
                text(5, 1, $date, "date"),
                text(5, 2, "n4", "time"),
                text(6, 1, "an..14", "interchange reference"),
                text(7, 1, "an..14", "receiver's reference or password").with_element(),
                text(7, 2, "an2", "its qualifier").optional(),
                text(8, 1, "an..14", "application reference").optional(),
                text(9, 1, "a1", "priority").optional(),
                text(10, 1, "n1", "acknowledgement request").optional(),
                text(11, 1, "an..35", "agreement").optional(),
                text(12, 1, "n1", "test indicator").optional(),
                $($more.optional()),*
            ],
        )
    };
}

const UNB_3: &Layout = unb!(widths: 2, 3; internal: "an..14"; date: "n6";);
const UNB_4: &Layout = unb!(widths: 5, 4; internal: "an..35"; date: "n8";
    text(2, 3, "an..6", "service code list version"),
    text(2, 4, "an..3", "character encoding"),
    text(2, 5, "an2", "syntax release"),
    text(3, 4, "an..35", "sender's internal sub-ID"),
    text(4, 4, "an..35", "receiver's internal sub-ID")
);

const fn ung_slots(is_version_4: bool) -> [Slot; 13] {
    let mut slots = [
        text(2, 1, "an..6", "message type"),
        text(3, 1, "an..35", "sending application"),
        text(3, 2, "an..4", "sender's qualifier").optional(),
        text(4, 1, "an..35", "receiving application"),
        text(4, 2, "an..4", "receiver's qualifier").optional(),
        text(5, 1, if is_version_4 { "n8" } else { "n6" }, "date"),
        text(5, 2, "n4", "time"),
        text(6, 1, "an..14", "group reference"),
        text(7, 1, if is_version_4 { "an..3" } else { "an..2" }, "controlling agency"),
        text(8, 1, "an..3", "message version"),
        text(8, 2, "an..3", "message release"),
        text(8, 3, "an..6", "association code").optional(),
        text(9, 1, "an..14", "application password").optional(),
    ];
    // Version 4 needs no element but the reference.
    let mut index = 0;
    while is_version_4 && index < slots.len() {
        if !slots[index].choices(slots[index].component).empty && slots[index].element != 6 {
            slots[index] = slots[index].with_element();
        }
        index += 1;
    }
    slots
}

const UNG_ELEMENTS: &[Element] =
    &[Simple, Composite(2), Composite(2), Composite(2), Simple, Simple, Composite(3), Simple];
const UNG_3: &Layout = &Layout::new("UNG", "group header", UNG_ELEMENTS, &ung_slots(false));
const UNG_4: &Layout = &Layout::new("UNG", "group header", UNG_ELEMENTS, &ung_slots(true));

pub(crate) fn unb(version: SyntaxVersion) -> &'static Layout {
    if version == SyntaxVersion::V4 { UNB_4 } else { UNB_3 }
}

pub(crate) fn ung(version: SyntaxVersion) -> &'static Layout {
    if version == SyntaxVersion::V4 { UNG_4 } else { UNG_3 }
}
