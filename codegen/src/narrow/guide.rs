//! Writes a narrowing down as a guide, with a name for each type that is left.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Brackets, Narrowing, Value};
use crate::model::{
    Body, CodeList, Element, Field, FieldType, Guide, Kind, Row, RowId, Slot, SlotId, Status,
    Template, Word,
};
use crate::names;

/// The guide of one use case, and how its types relate to those of the whole guide.
#[derive(Debug, Default)]
pub struct NarrowGuide {
    pub guide: Guide,
    /// The type of each row of the whole guide that has one here.
    pub row_types: HashMap<RowId, String>,
    /// The code list of each slot of the whole guide that has one here.
    pub code_lists: HashMap<SlotId, String>,
    /// Where each type comes from, by its name.
    pub origins: BTreeMap<String, Origin>,
}

/// The whole guide's type that another was made of.
#[derive(Debug)]
pub struct Origin {
    pub name: String,
    /// Whether that type serves as it is.
    pub is_same: bool,
}

struct Writer<'n, 'a> {
    narrowing: &'n Narrowing<'a>,
    narrow: NarrowGuide,
    /// The name for each type of the whole guide and each way in which it is narrowed.
    given: HashMap<(String, String), String>,
    /// The names of the whole guide's types.
    reserved: HashSet<String>,
}

impl NarrowGuide {
    pub fn new(narrowing: &Narrowing<'_>) -> Self {
        let (model, whole) = (narrowing.model, narrowing.model.guide);
        let reserved = (model.rows().iter().filter_map(|row| names::type_name(row)))
            .chain(whole.code_lists.iter().map(|list| list.name.text.clone()))
            .chain([names::message_struct(whole)])
            .collect();
        let guide = Guide { code_lists: Vec::new(), ..whole.clone() };
        let narrow = Self { guide, ..Self::default() };
        let mut writer = Writer { narrowing, narrow, given: HashMap::new(), reserved };
        writer.narrow.guide.rows = writer.rows(None);
        writer.narrow
    }
}

impl Writer<'_, '_> {
    fn rows(&mut self, scope: Option<RowId>) -> Vec<Row> {
        let model = self.narrowing.model;
        model.children(scope).iter().filter_map(|row| self.row(*row)).collect()
    }

    fn row(&mut self, id: RowId) -> Option<Row> {
        let model = self.narrowing.model;
        let (kept, whole) = (self.narrowing.rows.get(&id)?, model[id].written);
        let has_type = !kept.is_fieldless && model.shape(id).is_type();
        let type_name = names::type_name(whole).filter(|_| has_type).map(|original| {
            let name = self.name(original, self.content(id), kept.is_same, model[id].parent);
            self.narrow.row_types.insert(id, name.clone());
            Word::new(name)
        });
        let body = match &whole.body {
            Body::Segment(template) => Body::Segment(self.template(id, template)),
            Body::Group { number, .. } => {
                Body::Group { number: *number, rows: self.rows(Some(id)) }
            }
            Body::Ordered(_) => Body::Ordered(self.rows(Some(id))),
            Body::Foreign(_) => whole.body.clone(),
        };
        let is_newly_required = kept.is_required && !whole.status.is_required();
        Some(Row {
            status: if is_newly_required { Status::Required } else { whole.status },
            max: kept.max,
            name: whole.name.clone().filter(|_| !kept.is_implied),
            type_name,
            body,
            examples: Vec::new(),
            ..whole.clone()
        })
    }

    fn template(&mut self, row: RowId, whole: &Template) -> Template {
        let mut indices = 0..;
        let elements = (whole.first_element()..).zip(&whole.elements).map(|(number, element)| {
            let brackets = self.narrowing.brackets.get(&(row, number));
            let optional = element.optional && brackets.is_none();
            let mut slots = Vec::new();
            for (slot, index) in element.slots.iter().zip(&mut indices) {
                let narrow = match slot {
                    _ if brackets == Some(&Brackets::Dropped) => Slot::Unused,
                    Slot::Field(field) => self.field(SlotId { row, index }, field),
                    other => other.clone(),
                };
                let times = slot.width() / narrow.width();
                slots.extend(std::iter::repeat_n(narrow, times));
            }
            Element { optional, slots }
        });
        Template { elements: elements.collect(), ..whole.clone() }
    }

    fn field(&mut self, slot: SlotId, whole: &Field) -> Slot {
        let (may_be_empty, codes) = match &self.narrowing.slots[&slot] {
            Value::Unused => return Slot::Unused,
            Value::Fixed(code) => return Slot::Literal(vec![Word::new(code)]),
            Value::Field { may_be_empty, codes } => (*may_be_empty, codes),
        };
        let mut field = Field { optional: whole.optional && may_be_empty, ..whole.clone() };
        if let Some(Kind::Code(list)) = self.narrowing.model[slot].kind {
            let (original, known) = (list.name.text.clone(), self.given.len());
            let name = self.name(original, format!("{codes:?}"), codes.is_none(), Some(slot.row));
            if self.given.len() > known {
                let mut list = CodeList { name: Word::new(&name), ..list.clone() };
                if let Some(codes) = codes {
                    list.codes.retain(|entry| codes.contains(&entry.code.text));
                    list.open = false;
                }
                self.narrow.guide.code_lists.push(list);
            }
            field.ty = FieldType::Named(Word::new(&name));
            self.narrow.code_lists.insert(slot, name);
        }
        Slot::Field(field)
    }

    /// Tells apart the ways in which rows that share a type are narrowed.
    fn content(&self, row: RowId) -> String {
        let Narrowing { model, rows, slots, .. } = self.narrowing;
        let values: Vec<_> = model[row].slots().map(|(slot, _)| slots.get(&slot)).collect();
        let child =
            |row: &RowId| rows.get(row).map(|kept| format!("{kept:?}{}", self.content(*row)));
        let children = model[row].children.iter().map(|row| child(row).unwrap_or_default());
        format!("{values:?}({})", children.collect::<Vec<_>>().join(","))
    }

    /// The first form of a type keeps its name. Any other has that of the row around it in front.
    fn name(&mut self, original: String, form: String, is_same: bool, at: Option<RowId>) -> String {
        let (model, origins) = (self.narrowing.model, &mut self.narrow.origins);
        let reserved = &self.reserved;
        let choose = || {
            let mut around = at.into_iter().flat_map(|row| model.ancestors(row));
            let prefix =
                around.find_map(|row| names::variant_name(&model[row])).unwrap_or_default();
            let (mut name, mut count) = (original.clone(), 0);
            while origins.contains_key(&name) || (count > 0 && reserved.contains(&name)) {
                count += 1;
                name = format!("{prefix}{original}");
                name.extend((count > 1).then(|| count.to_string()));
            }
            origins.insert(name.clone(), Origin { name: original.clone(), is_same });
            name
        };
        self.given.entry((original.clone(), form)).or_insert_with(choose).clone()
    }
}
