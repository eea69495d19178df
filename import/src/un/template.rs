//! Turns a segment of the directory into a template with a field for every value.

use edimig_codegen::__private::{
    self as model, Directory, ElementLayout, ElementNumber, Field, FieldType, SegmentLayout, Slot,
    Span, Template, Word,
};
use edimig_syntax::Class;

use super::names::{Name, choose};
use super::segments::{Element, Value};
use crate::name::dates::DATE_TEXT;
use crate::name::scope::Scope;

/// The code list of UNS, which no partner can extend.
pub(super) const SECTION: &str = "Section";
const SECTION_ELEMENT: ElementNumber = ElementNumber(81);
/// These two speak of the code before them.
const CODE_LIST: ElementNumber = ElementNumber(1131);
const AGENCY: ElementNumber = ElementNumber(3055);

/// Names the fields so that they differ from all that `scope` has.
pub(super) fn template(tag: &str, elements: &[Element], scope: &mut Scope, span: Span) -> Template {
    let mut names = choose(scope, candidates(elements)).into_iter();
    let elements = elements.iter().map(|element| {
        let has_required = element.values.iter().any(|value| value.required);
        // A lone value needs no brackets to be optional.
        let optional = !element.required && has_required && element.values.len() > 1;
        let slots = fields(element).zip(&mut names).map(|(like, name)| {
            let value = &like[0];
            Slot::Field(Field {
                name: Some(Word::new(name)),
                optional: !(value.required && (element.required || optional)),
                count: u16::try_from(like.len()).unwrap_or(u16::MAX),
                number: Some(value.number),
                format: Some(value.format),
                ty: type_name(value, element)
                    .map_or(FieldType::Inferred, |it| FieldType::Named(Word::new(it))),
                label: None,
                span,
            })
        });
        model::Element { optional, slots: slots.collect() }
    });
    Template { tag: tag.to_owned(), elements: elements.collect(), span }
}

/// The `segment` line for a segment that the built-in directory lacks or has otherwise.
pub(super) fn layout(tag: &str, elements: &[Element]) -> Option<SegmentLayout> {
    let elements = elements.iter().map(|element| ElementLayout {
        composite: element.composite,
        components: element.values.iter().map(|value| value.number).collect(),
    });
    let layout = SegmentLayout { tag: tag.to_owned(), elements: elements.collect() };
    (tag != "UNH" && Directory::default().layout(tag) != Some(&layout)).then_some(layout)
}

/// The values of each field. Like text components make one list.
fn fields(element: &Element) -> impl Iterator<Item = &[Value]> {
    element.values.chunk_by(|value, next| {
        (value.number, value.format) == (next.number, next.format)
            && !next.required
            && value.format.class != Class::Numeric
    })
}

fn type_name(value: &Value, element: &Element) -> Option<&'static str> {
    let format = value.format;
    let mut pairs = element.values.windows(2).map(|pair| (pair[0].number, pair[1].number));
    match value.number {
        ElementNumber::DATE if pairs.any(|it| it == (value.number, ElementNumber::DATE_FORMAT)) => {
            Some(DATE_TEXT)
        }
        SECTION_ELEMENT => Some(SECTION),
        // A fixed count of digits is an ID, whose leading zeros count.
        _ if format.class == Class::Numeric && format.exact && format.length > 1 => Some("Text"),
        _ => None,
    }
}

/// The names of each field, from the plainest to the most telling.
fn candidates(elements: &[Element]) -> Vec<Vec<String>> {
    let mut candidates = Vec::new();
    for (at, element) in elements.iter().enumerate() {
        let owner = Name::of_composite(&element.label);
        let repeat = elements[..=at].iter().filter(|earlier| earlier.id == element.id).count();
        let is_repeated = repeat > 1 || elements[at + 1..].iter().any(|it| it.id == element.id);
        let mut subject = owner.clone();
        for like in fields(element) {
            let Value { number, label, .. } = &like[0];
            let own = Name::of_element(*number, label);
            if !matches!(*number, CODE_LIST | AGENCY) {
                subject = own.without_kind();
            }
            let is_qualifier = candidates.is_empty() && !is_repeated && own.is_qualifier();
            let plain = if is_qualifier { Name::new("qualifier") } else { own.clone() };
            let names = [plain, owner.before(&own), subject.before(&own)];
            let numbered = names.map(|name| if repeat > 1 { name.then(repeat) } else { name });
            candidates.push(numbered.iter().map(Name::snake).collect());
        }
    }
    candidates
}
