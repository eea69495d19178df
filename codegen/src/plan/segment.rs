//! One segment's slots and rules.

use edimig_syntax::Format;
use proc_macro2::Ident;
use quote::quote;

use super::well_known::{self, WellKnown};
use super::{About, Origin, Planner, Script, Type, ident};
use crate::model::{
    Element, Field, FieldType, Kind, Place, RowId, Rule, Slot, Span, Word, separators,
};
use crate::names;

/// The format of a message's reference in UNH.
const REFERENCE_FORMAT: &str = "an..14";
const ASSOCIATION_CODE_FORMAT: &str = "an..6";

#[derive(Debug, Clone)]
pub struct Segment {
    /// The constant that holds its outline.
    pub id: Ident,
    pub tag: String,
    pub label: String,
    /// The number of components of each composite, and `None` for simple elements.
    pub elements: Vec<Option<usize>>,
    /// The slots that are used.
    pub slots: Vec<SlotPlan>,
    pub script: Script,
    pub only: Vec<Only>,
    pub well_known: Vec<WellKnown>,
}

#[derive(Debug, Clone)]
pub struct SlotPlan {
    pub element: usize,
    pub component: usize,
    pub label: String,
    pub presence: Presence,
    pub in_optional_composite: bool,
    pub content: SlotContent,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    /// Required once its optional composite has any value.
    WithElement,
    Optional,
}

#[derive(Debug, Clone)]
pub enum SlotContent {
    /// One literal or a choice of date formats, each with its label.
    Literal(Vec<(String, String)>),
    Field(Box<FieldPlan>),
}

#[derive(Debug, Clone)]
pub struct FieldPlan {
    /// `None` for `{_}`.
    pub name: Option<Ident>,
    pub ty: Type,
    pub wrap: Wrap,
    pub format: Format,
    pub count: usize,
    /// Whether the next slot holds the code of its date format.
    pub is_dated: bool,
    /// Whether its type is known to check that format itself.
    pub has_date_type: bool,
    pub about: About,
}

/// How a field holds its type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wrap {
    Plain,
    Option,
    List,
}

/// The slot `field` may have a value only where the slot `with` has one of `codes`.
#[derive(Debug, Clone)]
pub struct Only {
    pub field: usize,
    pub with: usize,
    pub codes: Vec<String>,
    /// Where a derive's errors about it belong.
    pub span: proc_macro2::Span,
}

impl Segment {
    pub fn fields(&self) -> impl Iterator<Item = (&SlotPlan, &FieldPlan)> {
        self.slots.iter().filter_map(|slot| Some((slot, slot.field()?)))
    }

    /// The field in a slot that a step or rule names.
    pub fn field(&self, slot: usize) -> &FieldPlan {
        self.slots[slot].field().expect("steps and rules name fields")
    }

    /// The tag with the literal that follows it, such as `NAD+MS` or `CCI+++E13`.
    pub fn signature(&self) -> String {
        match self.slots.first().map(|slot| (slot, slot.literal())) {
            Some((slot, Some(code))) => {
                let before = separators((1, 1), (slot.element, slot.component));
                format!("{}{before}{code}", self.tag)
            }
            _ => self.tag.clone(),
        }
    }
}

impl SlotPlan {
    pub fn field(&self) -> Option<&FieldPlan> {
        match &self.content {
            SlotContent::Field(field) => Some(field),
            SlotContent::Literal(_) => None,
        }
    }

    /// Its one fixed value.
    pub fn literal(&self) -> Option<&str> {
        match &self.content {
            SlotContent::Literal(codes) if codes.len() == 1 => Some(&codes[0].0),
            _ => None,
        }
    }
}

impl Planner<'_> {
    /// `label` stands in for the row's own.
    pub(super) fn segment(&mut self, row: RowId, tag: &str, label: &str) -> Segment {
        self.segment_of(Some(row), tag, &self.model[row].places, label)
    }

    /// UNH, with the reference in the field `reference`, and the further elements of `row`.
    pub(super) fn header(&mut self, row: Option<RowId>, reference: &str) -> Segment {
        let field = |name: &str, optional, format, ty| {
            let (name, format, span) =
                (Some(Word::new(name)), Format::parse(format), Span::default());
            Slot::Field(Field {
                name,
                optional,
                count: 1,
                number: None,
                format,
                ty,
                label: None,
                span,
            })
        };
        let reference = field(reference, false, REFERENCE_FORMAT, self.reference_type.clone());
        let association_code = self.guide.takes_any_association_code().then(|| {
            field(names::ASSOCIATION_CODE, true, ASSOCIATION_CODE_FORMAT, FieldType::Inferred)
        });
        let literal = |part: &str| match part {
            "" => Slot::Unused,
            _ => Slot::Literal(vec![Word::new(part)]),
        };
        let fixed = self.guide.fixed_identifier().split(':').map(literal);
        let identifier = fixed.chain(association_code).collect();
        let own = [vec![reference], identifier].map(|slots| Element { optional: false, slots });
        let template = row.and_then(|row| self.model[row].first_template());
        let further = template.into_iter().flat_map(|template| template.elements.clone());
        let elements: Vec<_> = own.into_iter().chain(further).collect();
        let places = self.model.header_places(&elements);
        self.segment_of(row, "UNH", &places, "message header")
    }

    fn segment_of(
        &mut self,
        row: Option<RowId>,
        tag: &str,
        places: &[Place<'_>],
        label: &str,
    ) -> Segment {
        let written = row.map(|row| self.model[row].written);
        let elements = places.chunk_by(|left, right| left.element == right.element);
        let width = |element: &[Place<'_>]| element.iter().map(|place| place.slot.width()).sum();
        let used: Vec<_> = places.iter().filter(|it| it.is_used()).collect();
        let slots: Vec<_> = (used.iter().enumerate())
            .map(|(index, place)| self.slot(row, place, used.get(index + 1).copied()))
            .collect();
        let index_of = |name: &Word| {
            used.iter()
                .position(|place| place.field().is_some_and(|it| it.written_name() == name.text))
        };
        let only = written.iter().flat_map(|row| &row.rules).filter_map(|rule| match rule {
            Rule::Only { field, with, codes } => Some(Only {
                field: index_of(field)?,
                with: index_of(with)?,
                codes: codes.iter().map(|code| code.text.clone()).collect(),
                span: self.token(with.span),
            }),
            Rule::Unique(_) | Rule::Fallback(_) => None,
        });
        let only = only.collect();
        let mut segment = Segment {
            id: self.constant(tag),
            tag: tag.to_owned(),
            label: written.and_then(|row| row.label.as_deref()).unwrap_or(label).to_owned(),
            elements: elements.map(|it| it[0].composite.then(|| width(it))).collect(),
            script: Script::new(tag, &slots),
            only,
            well_known: well_known::in_segment(tag, &used),
            slots,
        };
        let signature = segment.signature();
        for slot in &mut segment.slots {
            if let SlotContent::Field(field) = &mut slot.content {
                field.about.segment = Some(signature.clone());
            }
        }
        segment
    }

    fn slot(&self, row: Option<RowId>, place: &Place<'_>, next: Option<&Place<'_>>) -> SlotPlan {
        let label_of = |code| self.model.label_in(row, place.number?, code);
        let name = place.field().and_then(|field| field.name.as_ref());
        let content = match place.slot {
            Slot::Field(field) => {
                SlotContent::Field(Box::new(plan_field(field, place, next, label_of(None))))
            }
            Slot::Literal(codes) => {
                let entry = |code: &Word| {
                    let label =
                        place.number.and_then(|it| self.model.label_in(row, it, Some(&code.text)));
                    (code.text.clone(), label.unwrap_or_default().to_owned())
                };
                SlotContent::Literal(codes.iter().map(entry).collect())
            }
            Slot::Unused => SlotContent::Literal(Vec::new()),
        };
        SlotPlan {
            element: place.element,
            component: place.component,
            label: (place.field().and_then(|field| field.label.as_deref()))
                .or(label_of(None))
                .or(name.map(|it| names::unraw(&it.text)))
                .unwrap_or_default()
                .to_owned(),
            presence: match place.field() {
                Some(field) if field.optional => Presence::Optional,
                _ if place.in_optional_composite => Presence::WithElement,
                _ => Presence::Required,
            },
            in_optional_composite: place.in_optional_composite,
            content,
        }
    }
}

fn plan_field(
    field: &Field,
    place: &Place<'_>,
    next: Option<&Place<'_>>,
    label: Option<&str>,
) -> FieldPlan {
    let format = place.format.expect("a checked field has a format");
    let formats = match &place.kind {
        Some(Kind::Date(format)) => vec![format.code()],
        Some(Kind::AnyDate(formats)) => formats.iter().map(|format| format.code()).collect(),
        _ => Vec::new(),
    };
    let facts = [
        place.number.map(|number| format!("data element {number}")),
        Some(if formats.is_empty() {
            format.to_string()
        } else {
            format!("format {}", formats.join(" or "))
        }),
        (field.count > 1).then(|| format!("up to {} components", field.count)),
    ];
    FieldPlan {
        name: field.name.as_ref().map(|name| ident(&name.text)),
        ty: value_type(field, place.kind.as_ref()),
        wrap: match field.count {
            2.. => Wrap::List,
            _ if place.may_be_empty() => Wrap::Option,
            _ => Wrap::Plain,
        },
        format,
        count: field.count.into(),
        is_dated: next.is_some_and(|next| next.names_format_of(place)),
        has_date_type: !formats.is_empty(),
        about: About {
            label: label.map(str::to_owned),
            facts: facts.into_iter().flatten().collect(),
            ..About::default()
        },
    }
}

fn value_type(field: &Field, kind: Option<&Kind<'_>>) -> Type {
    let (tokens, origin) = match (&field.ty, kind) {
        (FieldType::Foreign(ty), _) => return Type::foreign(ty, "AsField"),
        (_, Some(Kind::Number)) => (quote!(::edimig::Number), Origin::Convertible),
        (_, Some(Kind::AnyDate(_))) => (quote!(::edimig::AnyDate), Origin::Convertible),
        (_, Some(Kind::DateText)) => (quote!(::edimig::DateText), Origin::Convertible),
        (_, Some(Kind::Date(format))) => {
            let name = ident(format.type_name());
            (quote!(::edimig::#name), Origin::Known)
        }
        (_, Some(Kind::Code(list))) => {
            let name = ident(&list.name.text);
            (quote!(#name), Origin::Known)
        }
        (_, Some(Kind::Text | Kind::Foreign) | None) => {
            (quote!(::edimig::Text), Origin::Convertible)
        }
    };
    Type { tokens, origin }
}
