//! A description, with its slots resolved once.

use edimig_codegen::__private::{
    self as model, Body, ElementNumber, Guide, Kind, Place, Position, Resolved, Row, RowId, Span,
    Template, names,
};
use edimig_syntax::{Class, Format};

use crate::Values;

/// One description.
#[derive(Debug)]
pub struct Version {
    /// Its key in JSON.
    pub key: String,
    /// Whether another shipped description has its identifier.
    pub has_editions: bool,
    /// The message, as a group that UNH opens.
    pub message: Part,
}

/// A segment or group. The variants of an ordered position stand directly in their parent.
#[derive(Debug)]
pub struct Part {
    /// Its row.
    pub row: Row,
    /// The name of the ordered position that it is a variant of.
    pub ordered: Option<String>,
    /// What it is in Rust.
    pub shape: model::Shape,
    /// A segment's slots, the unused ones included.
    pub slots: Vec<Slot>,
    /// A group's parts.
    pub children: Vec<Part>,
}

/// One slot of a template.
#[derive(Debug, Clone)]
pub struct Slot {
    /// Its element and first component.
    pub place: (usize, usize),
    /// How many components it spans.
    pub count: usize,
    /// Whether findings name its component.
    pub is_in_composite: bool,
    /// Whether its element stands in brackets.
    pub is_in_optional_composite: bool,
    /// Whether it needs a value where its element has one.
    pub presence: Presence,
    /// The name of its field, which may be `_`.
    pub field: Option<String>,
    /// What it holds.
    pub content: Content,
    /// A field's format.
    pub format: Option<Format>,
}

/// Whether a [`Slot`] needs a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Presence {
    Required,
    Optional,
}

/// What a [`Slot`] holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Content {
    /// One of these: a literal, a closed list, or nothing at all where the slot is unused.
    Closed(Vec<String>),
    /// An open list.
    Open(Vec<String>),
    /// Text.
    Text,
    /// A number.
    Number,
    /// A date type, in the format that the next slot names.
    Date,
    /// Text, in the format that the next slot names.
    DateText,
}

impl Version {
    /// The shipped or own description with this module name.
    pub fn named(module: &str) -> Self {
        let text = match module {
            "orders_all1" => include_str!("../spec/every-construct.mig"),
            "pricat_odd1" => include_str!("../spec/corners.mig"),
            "genral_96a" => include_str!("../spec/empty.mig"),
            _ => {
                let is_it = |name: &str| name.replace(['-', '.'], "_") == format!("{module}_mig");
                edimig_spec::DESCRIPTIONS.iter().find(|it| is_it(it.file_name)).unwrap().text
            }
        };
        let guide = model::load(module, text.as_bytes()).unwrap();
        let mut children = parts(&Resolved::new(&guide), None);
        if children.first().is_none_or(|first| first.tag() != "UNH") {
            let bare = Template { tag: "UNH".into(), elements: Vec::new(), span: Span::default() };
            children.insert(0, Part::implied(Body::Segment(bare)));
        }
        children[0].slots.splice(..0, header_slots(&guide));
        let message =
            Part { children, ..Part::implied(Body::Group { number: None, rows: Vec::new() }) };
        let line = format!("\nmessage {} ", guide.identifier.text);
        let editions = edimig_spec::DESCRIPTIONS.iter().filter(|it| it.text.contains(&line));
        Self { key: names::key(&guide), has_editions: editions.count() > 1, message }
    }

    /// Character sets that have all characters of its identifier and its codes.
    pub fn character_sets(&self) -> &'static [&'static str] {
        let paths = self.paths();
        let slots = paths.iter().flat_map(|path| &path[path.len() - 1].slots);
        let codes: String = slots.flat_map(Slot::codes).map(String::as_str).collect();
        if codes.contains(['#', '_']) {
            &["UNOC", "UNOW", "UNOY"]
        } else if codes.contains(char::is_lowercase) {
            &["UNOB", "UNOC", "UNOC", "UNOW", "UNOY"]
        } else {
            &["UNOA", "UNOB", "UNOC", "UNOW"]
        }
    }

    /// Each part with the groups that lead to it, the message aside.
    pub fn paths(&self) -> Vec<Vec<&Part>> {
        let mut paths: Vec<_> = self.message.children.iter().map(|part| vec![part]).collect();
        let mut next = 0;
        while let Some(path) = paths.get(next).cloned() {
            let children = path[path.len() - 1].children.iter();
            paths.extend(children.map(|child| [&path[..], &[child]].concat()));
            next += 1;
        }
        paths
    }
}

fn parts(model: &Resolved<'_>, scope: Option<RowId>) -> Vec<Part> {
    let of_row = |&row: &RowId| {
        if !model[row].is_ordered() {
            return vec![Part::new(model, row)];
        }
        let ordered = || model[row].name.as_ref().map(|name| name.text.clone());
        parts(model, Some(row)).into_iter().map(|it| Part { ordered: ordered(), ..it }).collect()
    };
    model.children(scope).iter().flat_map(of_row).collect()
}

fn header_slots(guide: &Guide) -> Vec<Slot> {
    let reference = Slot {
        place: (2, 1),
        count: 1,
        is_in_composite: false,
        is_in_optional_composite: false,
        presence: Presence::Required,
        field: Some(names::REFERENCE.into()),
        content: Content::Text,
        format: Format::parse("an..14"),
    };
    let identifier = guide.identifier.text.split(':').zip(1..).map(|(part, component)| Slot {
        place: (3, component),
        is_in_composite: true,
        field: None,
        content: Content::Closed(vec![part.into()]),
        format: None,
        ..reference.clone()
    });
    std::iter::once(reference.clone()).chain(identifier).collect()
}

impl Part {
    fn new(model: &Resolved<'_>, row: RowId) -> Self {
        let places = &model[row].places;
        let slots = places.iter().enumerate().map(|(at, it)| Slot::new(it, places.get(at + 1)));
        let (shape, children) = (model.shape(row), parts(model, Some(row)));
        let row = model[row].written.clone();
        Self { row, ordered: None, shape, slots: slots.collect(), children }
    }

    /// A part for which a description has no row.
    fn implied(body: Body) -> Self {
        let (row, shape) = (Row::new(body, Span::default()), model::Shape::Fieldless);
        Self { row, ordered: None, shape, slots: Vec::new(), children: Vec::new() }
    }

    /// The slot of the `{_}` that it or a row marked `-` in it has.
    pub fn bare_slot(&self) -> Option<&Slot> {
        let mut flattened = self.children.iter().filter(|child| child.row.name.is_none());
        let own = self.slots.iter().find(|slot| slot.field.as_deref() == Some("_"));
        own.or_else(|| flattened.find_map(Self::bare_slot))
    }

    /// Whether it is a segment.
    pub fn is_segment(&self) -> bool {
        self.children.is_empty()
    }

    /// Its first segment.
    pub fn first_segment(&self) -> &Self {
        self.children.first().unwrap_or(self)
    }

    /// The tag of its first segment.
    pub fn tag(&self) -> &str {
        &self.first_segment().row.first_template().unwrap().tag
    }

    /// Its position, which variants share.
    pub fn position(&self) -> Option<Position> {
        self.row.position
    }

    /// Whether both are the same row of the description.
    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    /// The slot of a field that a rule names.
    pub fn slot_named(&self, name: &str) -> &Slot {
        self.slots.iter().find(|slot| slot.field.as_deref() == Some(name)).unwrap()
    }

    /// The slot that covers a place.
    pub fn slot_at(&self, (element, component): (usize, usize)) -> Option<&Slot> {
        self.slots.iter().find(|Slot { place, count, .. }| {
            place.0 == element && (place.1..place.1 + count).contains(&component)
        })
    }

    /// The slot in which no two repeats may agree.
    pub fn unique_slot(&self) -> Option<&Slot> {
        self.row.rules.iter().find_map(|rule| match rule {
            model::Rule::Unique(field) => Some(self.slot_named(&field.text)),
            _ => None,
        })
    }

    /// How often it can occur in a valid message.
    pub fn most(&self) -> usize {
        let max = self.row.max as usize;
        self.unique_slot().map_or(max, |slot| slot.codes().len().min(max))
    }

    /// Whether a place may have this value or none, formats aside.
    pub fn takes(&self, place: (usize, usize), value: Option<&String>) -> bool {
        match (self.slot_at(place), value) {
            (Some(Slot { content: Content::Closed(codes), .. }), Some(value)) => {
                codes.contains(value)
            }
            (slot, Some(_)) => slot.is_some(),
            (slot, None) => slot.is_none_or(|slot| {
                slot.presence == Presence::Optional
                    || slot.is_in_optional_composite
                    || slot.place != place
            }),
        }
    }

    /// Whether a segment has its literals, closed codes and empty slots.
    pub fn fits(&self, values: &Values) -> bool {
        let mut places = self.slots.iter().map(|slot| &slot.place).chain(values.keys());
        places.all(|place| self.takes(*place, values.get(place)))
    }
}

impl Slot {
    fn new(place: &Place<'_>, next: Option<&Place<'_>>) -> Self {
        let is_dated = place.number == Some(ElementNumber::DATE)
            && next.is_some_and(|next| next.number == Some(ElementNumber::DATE_FORMAT));
        let content = match (place.slot, &place.kind) {
            (model::Slot::Unused, _) => Content::Closed(Vec::new()),
            (model::Slot::Literal(codes), _) => {
                Content::Closed(codes.iter().map(|it| it.text.clone()).collect())
            }
            (_, Some(Kind::Code(list))) => {
                let codes = list.codes.iter().map(|it| it.code.text.clone()).collect();
                if list.open { Content::Open(codes) } else { Content::Closed(codes) }
            }
            (_, Some(Kind::Date(_) | Kind::AnyDate(_))) => Content::Date,
            _ if is_dated => Content::DateText,
            (_, Some(Kind::Number)) => Content::Number,
            _ => Content::Text,
        };
        let is_optional = matches!(place.slot, model::Slot::Unused)
            || place.field().is_some_and(|it| it.optional);
        Self {
            place: (place.element, place.component),
            count: place.slot.width(),
            is_in_composite: place.composite,
            is_in_optional_composite: place.in_optional_composite,
            presence: if is_optional { Presence::Optional } else { Presence::Required },
            field: place.field().map(|field| field.written_name().to_owned()),
            content,
            format: place.format.filter(|_| place.field().is_some()),
        }
    }

    /// The codes that it lists.
    pub fn codes(&self) -> &[String] {
        match &self.content {
            Content::Closed(codes) | Content::Open(codes) => codes,
            _ => &[],
        }
    }

    /// Whether its values are numbers, with the decimal mark that UNA declares.
    pub fn is_numeric(&self) -> bool {
        self.content == Content::Number || self.format.is_some_and(|it| it.class == Class::Numeric)
    }

    /// The place after it, where a date has its format code.
    pub fn next_place(&self) -> (usize, usize) {
        (self.place.0, self.place.1 + self.count)
    }
}
