//! The row that a field or an enum's variant stands for.

use edimig_codegen::__private::{Body, Row, Rule, RustType, Status, Word};
use proc_macro2::{Ident, Span};

use super::slots::bind_type;
use super::template::{self, OpenSlot};
use crate::ast::{Holder, Type};
use crate::attr::{Attributes, Key, Keys};
use crate::context::Context;

/// A row that has all but its status, maximum and type.
pub struct Draft<'a> {
    row: Row,
    /// Whether the body is its own template or group, and not yet to come from its type.
    has_template: bool,
    keys: Keys,
    is_faulty: bool,
    /// The type that is being derived.
    parent: &'a Ident,
}

/// How often a row occurs, and the type of one occurrence, if it has any.
struct Occurrence<'a> {
    is_required: bool,
    max: u32,
    ty: Option<Type<'a>>,
}

/// What the `{_}` of a template takes.
#[derive(Clone, Copy, Default)]
struct Value {
    is_list: bool,
    may_be_empty: bool,
}

type Fault = (Span, &'static str);

impl<'a> Draft<'a> {
    pub fn new(
        context: &mut Context,
        parent: &'a Ident,
        name: &Ident,
        body: Option<Body>,
        attributes: Attributes,
    ) -> Self {
        let (name, has_template) = (context.name(name), body.is_some());
        let row = Row::new(body.unwrap_or_else(Body::unreadable), name.span);
        let is_faulty = attributes.is_faulty || (has_template && !template::is_readable(&row));
        let row = Row { name: Some(name), ..row };
        Self { row, has_template, keys: attributes.keys, is_faulty, parent }
    }

    pub fn field(mut self, context: &mut Context, ty: Type<'_>) -> Option<Row> {
        if self.is_faulty {
            return None;
        }
        if let Some(key) = self.keys.flag(context, "ordered") {
            return self.ordered(context, key, ty);
        }
        let value = self.value();
        let occurrence = self.occurrence(context, ty, value);
        let place = match ty.holder() {
            Holder::Vec(_) => "this field",
            _ => "a field that is no `Vec`",
        };
        let result = occurrence.and_then(|it| self.complete(context, it));
        self.finish(context, result, place)
    }

    pub fn variant(mut self, context: &mut Context, ty: Option<Type<'_>>) -> Option<Row> {
        if self.is_faulty {
            return None;
        }
        let is_required = self.keys.flag(context, "required").is_some();
        let max = self.keys.number(context, "max").map_or(1, |(_, max)| max);
        self.keys
            .split_off(&["position"])
            .finish(context, "a variant; give it to the field that holds the enum");
        let result = self.complete(context, Occurrence { is_required, max, ty });
        self.finish(context, result, "a variant")
    }

    fn ordered(mut self, context: &mut Context, key: Span, ty: Type<'_>) -> Option<Row> {
        let result = match ty.holder() {
            _ if self.has_template => {
                Err((key, "an ordered position has its templates in its enum"))
            }
            Holder::Vec(inner) => {
                self.row.body = Body::Foreign(RustType { ordered: true, ..inner.foreign() });
                Ok(())
            }
            _ => Err((ty.span(), "an ordered position is a `Vec` of an enum")),
        };
        let place = "an ordered position; its variants have their own keys";
        self.keys.split_off(&["fallback", "unique"]).finish(context, place);
        self.finish(context, result, place)
    }

    fn value(&mut self) -> Value {
        let value = |OpenSlot { field, in_brackets }| Value {
            is_list: field.count > 1,
            may_be_empty: field.optional || in_brackets,
        };
        template::all_slots(&mut self.row).into_iter().next().map(value).unwrap_or_default()
    }

    fn occurrence<'t>(
        &mut self,
        context: &mut Context,
        ty: Type<'t>,
        value: Value,
    ) -> Result<Occurrence<'t>, Fault> {
        let once = |is_required, ty| Ok(Occurrence { is_required, max: 1, ty });
        match ty.holder() {
            Holder::Bool => once(false, None),
            Holder::Plain => once(true, Some(ty)),
            Holder::Option(_) if value.is_list => {
                Err((ty.span(), "like components need a plain `Vec`, which is empty without them"))
            }
            Holder::Option(_) if value.may_be_empty => once(true, Some(ty)),
            Holder::Option(inner) => once(false, Some(inner)),
            Holder::Vec(inner) => {
                let is_required = self.keys.flag(context, "required").is_some();
                let holds_components = value.is_list && !matches!(inner.holder(), Holder::Vec(_));
                match self.keys.number(context, "max") {
                    None if holds_components => once(is_required || value.may_be_empty, Some(ty)),
                    None => {
                        Err((ty.span(), "a `Vec` needs its maximum, as in `max = 5`, or `ordered`"))
                    }
                    Some((key, _)) if holds_components => {
                        Err((key, "repeats of like components need a `Vec<Vec<_>>`"))
                    }
                    Some((key, 0 | 1)) => Err((key, "the maximum of a `Vec` is at least 2")),
                    Some((_, max)) => Ok(Occurrence { is_required, max, ty: Some(inner) }),
                }
            }
        }
    }

    fn complete(&mut self, context: &mut Context, occurrence: Occurrence<'_>) -> Result<(), Fault> {
        let Occurrence { is_required, max, ty } = occurrence;
        let name = context.spans.token(self.row.span);
        self.row.status = if is_required { Status::Required } else { Status::Optional };
        self.row.max = max;
        if !self.has_template {
            let ty =
                ty.ok_or((name, "a row without a value needs a template, such as `\"IMD++Z08\"`"))?;
            self.row.body = Body::Foreign(self.part(ty)?);
            return Ok(());
        }
        let mut slots = template::all_slots(&mut self.row);
        let token = |slot: &OpenSlot<'_>| context.spans.token(slot.field.span);
        if let Some(named) = slots.iter().find(|slot| slot.field.name.is_some()) {
            return Err((
                token(named),
                "this template has one slot, `{_}`; for more, derive `Segment`",
            ));
        }
        match (slots.pop(), ty) {
            (Some(slot), _) if !slots.is_empty() => {
                Err((token(&slot), "`{_}` stands twice; for several values, derive `Segment`"))
            }
            (Some(slot), Some(ty)) => {
                if matches!(ty.holder(), Holder::Option(_))
                    && !(slot.field.optional || slot.in_brackets)
                {
                    return Err((ty.span(), "the value of this row cannot be an `Option`"));
                }
                bind_type(context, slot, ty);
                Ok(())
            }
            (Some(slot), None) => {
                Err((token(&slot), "a `bool` or unit variant holds no value for `{_}`"))
            }
            (None, Some(ty)) => Err((
                ty.span(),
                "the template has no `{_}` for this value; a segment without one is a `bool` or \
                unit variant, or stands in `preceded_by(…)` or `followed_by(…)`",
            )),
            (None, None) => Ok(()),
        }
    }

    fn part(&self, ty: Type<'_>) -> Result<RustType, Fault> {
        match ty.holder() {
            _ if ty.is_own(self.parent) => Err((ty.span(), "a group cannot contain itself")),
            Holder::Plain => Ok(ty.foreign()),
            _ => Err((ty.span(), "expected a segment or group, since the row has no template")),
        }
    }

    fn finish(
        mut self,
        context: &mut Context,
        result: Result<(), Fault>,
        place: &str,
    ) -> Option<Row> {
        result.map_err(|(span, message)| context.error(span, message)).ok()?;
        let unique = |key: &Key| if let Key::Unique(it) = key { Some(it.clone()) } else { None };
        let unique = if self.row.max > 1 { self.keys.all("unique", unique) } else { Vec::new() };
        for (key, field) in unique {
            let field = match field {
                Some(field) => context.name(&field),
                None if self.has_template => Word { text: "_".into(), span: context.place(key) },
                None => {
                    context.error(key, "name the segment's field, as in `unique = kind`");
                    continue;
                }
            };
            self.row.rules.push(Rule::Unique(field));
        }
        self.keys.split_off(&["unique"]).finish(context, "a row that does not repeat");
        template::apply_keys(context, &mut self.row, &mut self.keys);
        self.keys.finish(context, place);
        Some(self.row)
    }
}

/// Stands in for the row of a faulty field or variant.
pub fn unreadable(context: &mut Context, name: &Ident) -> Row {
    let name = context.name(name);
    Row { name: Some(name.clone()), ..Row::new(Body::unreadable(), name.span) }
}
