//! A guide with all its names looked up, and an ID for each row and slot.

use std::collections::HashMap;
use std::ops::{Deref, Index};

use edimig_syntax::SlotPattern;

use super::place::Definitions;
use super::{Body, CodeList, Directory, Element, ElementNumber, Guide, Label, Place, Row};

/// A row of a [`Resolved`] guide. IDs follow the description's order, so parents come first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RowId(usize);

impl RowId {
    /// Its number among all rows, from 0.
    pub fn index(self) -> usize {
        self.0
    }
}

/// A slot of a [`Resolved`] guide.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SlotId {
    /// Its segment.
    pub row: RowId,
    /// Its index among that row's places.
    pub index: usize,
}

/// A row with its relatives and its resolved slots. It dereferences to the row as written.
#[derive(Debug, Clone)]
pub struct ResolvedRow<'a> {
    /// Its own ID.
    pub id: RowId,
    /// The row as written.
    pub written: &'a Row,
    /// The group or ordered position that it stands in.
    pub parent: Option<RowId>,
    /// The rows of a group, or the variants of an ordered position.
    pub children: Vec<RowId>,
    /// The slots of a segment, in wire order.
    pub places: Vec<Place<'a>>,
}

impl Deref for ResolvedRow<'_> {
    type Target = Row;

    fn deref(&self) -> &Row {
        self.written
    }
}

impl<'a> ResolvedRow<'a> {
    /// The slots of a segment, the unused ones included.
    pub fn slots(&self) -> impl Iterator<Item = (SlotId, &Place<'a>)> {
        self.places.iter().enumerate().map(|(index, place)| (SlotId { row: self.id, index }, place))
    }

    /// The written slot that covers this component. The tag is element 1.
    pub fn slot_at(&self, element: usize, component: usize) -> Option<SlotId> {
        let is_before = |it: &Place<'_>| (it.element, it.component) <= (element, component);
        let index = self.places.partition_point(is_before).checked_sub(1)?;
        let place = &self.places[index];
        (place.element == element && component < place.component + place.slot.width())
            .then_some(SlotId { row: self.id, index })
    }

    /// The place of the field that a rule names.
    pub fn field_named(&self, name: &str) -> Option<&Place<'a>> {
        self.places.iter().find(|place| place.field().is_some_and(|it| it.written_name() == name))
    }

    /// What tells this segment from others with its tag.
    pub fn pattern(&self) -> Vec<SlotPattern<'_>> {
        self.places.iter().filter(|place| place.is_used()).map(Place::pattern).collect()
    }
}

/// The row that a label holds for, if not all; its data element; and its literal.
type LabelKey<'a> = (Option<RowId>, ElementNumber, Option<&'a str>);

/// The one form of a guide that checks, plans, use-case rules and comparisons work on.
///
/// Any guide resolves, a faulty one too. Where a method takes a *scope*, that is a group, an
/// ordered position, or `None` for the message.
#[derive(Debug, Clone)]
pub struct Resolved<'a> {
    /// The guide as written.
    pub guide: &'a Guide,
    rows: Vec<ResolvedRow<'a>>,
    top: Vec<RowId>,
    definitions: Definitions<'a>,
    labels: HashMap<LabelKey<'a>, &'a str>,
}

impl<'a> Resolved<'a> {
    /// Resolves `guide`, in time that is linear in its size.
    pub fn new(guide: &'a Guide) -> Self {
        let (definitions, labels) = (Definitions::of(guide), HashMap::new());
        let mut model = Self { guide, rows: Vec::new(), top: Vec::new(), definitions, labels };
        model.add_labels(None, &guide.labels);
        model.top = model.add_rows(None, &guide.rows);
        model
    }

    fn add_rows(&mut self, parent: Option<RowId>, rows: &'a [Row]) -> Vec<RowId> {
        let add = |written: &'a Row| {
            let id = RowId(self.rows.len());
            let places = match &written.body {
                Body::Segment(it) => {
                    self.definitions.places(&it.tag, it.first_element(), &it.elements)
                }
                _ => Vec::new(),
            };
            self.rows.push(ResolvedRow { id, written, parent, children: Vec::new(), places });
            self.add_labels(Some(id), &written.labels);
            self.rows[id.0].children = self.add_rows(Some(id), written.children());
            id
        };
        rows.iter().map(add).collect()
    }

    fn add_labels(&mut self, row: Option<RowId>, labels: &'a [Label]) {
        for Label { element, code, text } in labels {
            self.labels.entry((row, *element, code.as_deref())).or_insert(text);
        }
    }

    /// Every row, in the order of the IDs.
    pub fn rows(&self) -> &[ResolvedRow<'a>] {
        &self.rows
    }

    /// The rows that stand directly in `scope`.
    pub fn children(&self, scope: Option<RowId>) -> &[RowId] {
        scope.map_or(&self.top, |row| &self[row].children)
    }

    /// Cuts sibling rows into those of each position.
    pub fn positions<'r>(&self, rows: &'r [RowId]) -> impl DoubleEndedIterator<Item = &'r [RowId]> {
        rows.chunk_by(|left, right| self[*left].shares_position(&self[*right]))
    }

    /// The segments and groups of a position, whether it is ordered or not.
    pub fn variants(&self, position: &[RowId]) -> impl Iterator<Item = &ResolvedRow<'a>> + Clone {
        let rows = position.iter().flat_map(|row| match &self[*row] {
            ordered if ordered.is_ordered() => &ordered.children[..],
            plain => std::slice::from_ref(&plain.id),
        });
        rows.map(|row| &self[*row])
    }

    /// Whether a row repeats by the thousand and has no variants, as the values of a profile do.
    pub fn is_bulk(&self, row: RowId) -> bool {
        let siblings = self.children(self[row].parent).iter();
        self[row].max > 999
            && siblings.filter(|it| self[**it].shares_position(&self[row])).count() == 1
    }

    /// The row, and then each that it lies in.
    pub fn ancestors(&self, row: RowId) -> impl Iterator<Item = RowId> {
        std::iter::successors(Some(row), |row| self[*row].parent)
    }

    /// The segment that a row begins with, unless that is of a foreign type.
    pub fn first_segment(&self, row: RowId) -> Option<RowId> {
        match self[row].body {
            Body::Segment(_) => Some(row),
            _ => self.first_segment(*self[row].children.first()?),
        }
    }

    /// The row of UNH, which a message has only for elements after the identifier.
    pub fn header(&self) -> Option<RowId> {
        self.top.first().copied().filter(|row| self[*row].tag() == Some("UNH"))
    }

    /// The code list with this name.
    pub fn code_list(&self, name: &str) -> Option<&'a CodeList> {
        self.definitions.code_list(name)
    }

    /// The directory that segments with this tag are looked up in.
    pub fn directory(&self, tag: &str) -> Directory<'a> {
        self.definitions.directory(tag)
    }

    /// The guide's name for a slot's data element, or for a literal `code` in it.
    pub fn label(&self, slot: SlotId, code: Option<&str>) -> Option<&'a str> {
        self.label_in(Some(slot.row), self[slot].number?, code)
    }

    /// As [`label`](Self::label), for any data element. The row's own labels come first.
    pub fn label_in(
        &self,
        row: Option<RowId>,
        element: ElementNumber,
        code: Option<&str>,
    ) -> Option<&'a str> {
        let labels: &HashMap<LabelKey<'_>, &'a str> = &self.labels;
        [row, None].into_iter().find_map(|row| labels.get(&(row, element, code))).copied()
    }

    /// The places of UNH with these elements after its tag, of which a description implies two.
    pub(crate) fn header_places(&self, elements: &'a [Element]) -> Vec<Place<'a>> {
        self.definitions.places("UNH", 2, elements)
    }
}

impl<'a> Index<RowId> for Resolved<'a> {
    type Output = ResolvedRow<'a>;

    fn index(&self, row: RowId) -> &ResolvedRow<'a> {
        &self.rows[row.0]
    }
}

impl<'a> Index<SlotId> for Resolved<'a> {
    type Output = Place<'a>;

    fn index(&self, slot: SlotId) -> &Place<'a> {
        &self[slot.row].places[slot.index]
    }
}
