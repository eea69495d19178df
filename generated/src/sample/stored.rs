//! The stored samples.
//!
//! A file has blocks with an empty line between them. The first names the guide and the handbook's
//! version. Each other is a use case, and then an interchange with a segment on each line.

use edimig::use_case::Handbook;

const FILES: &[&str] = &[
    include_str!("../../samples/aperak-2.2.1.1.txt"),
    include_str!("../../samples/comdis-1.0g.1.0h.txt"),
    include_str!("../../samples/contrl-2.0b.1.0.txt"),
    include_str!("../../samples/iftsta-2.1.2.1.txt"),
    include_str!("../../samples/insrpt-1.1a.1.1g.txt"),
    include_str!("../../samples/invoic-2.8e.1.0b.txt"),
    include_str!("../../samples/mscons-2.5.3.2.txt"),
    include_str!("../../samples/ordchg-1.2.1.1.txt"),
    include_str!("../../samples/orders-1.4c.1.1b.txt"),
    include_str!("../../samples/ordrsp-1.4c.1.1b.txt"),
    include_str!("../../samples/partin-1.1.1.1.txt"),
    include_str!("../../samples/pricat-2.1.2.1.txt"),
    include_str!("../../samples/quotes-1.3b.1.1.txt"),
    include_str!("../../samples/quotes-1.3c.1.1a.txt"),
    include_str!("../../samples/remadv-2.9e.1.0a.txt"),
    include_str!("../../samples/reqote-1.3c.1.1.txt"),
    include_str!("../../samples/reqote-1.3c.1.2.txt"),
    include_str!("../../samples/utilmd-g1.2.1.2.txt"),
    include_str!("../../samples/utilmd-s2.2.2.2.txt"),
    include_str!("../../samples/utilts-1.1e.1.1.txt"),
];

/// The interchange of a use case, with placeholders for its times.
pub(super) fn template(handbook: &Handbook, use_case: &str) -> Option<String> {
    let head = format!("{} {}", handbook.identifier(), handbook.version());
    let file = FILES.iter().find(|it| it.lines().next() == Some(&head))?;
    let mut lines = file.lines().skip_while(|line| *line != use_case);
    lines.next()?;
    Some(lines.take_while(|line| !line.is_empty()).collect())
}
