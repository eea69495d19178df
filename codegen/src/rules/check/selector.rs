//! Turns a selector into the walks that find what it means.

use super::Checker;
use super::place::{Place, Repeat, group_around, is_named};
use crate::diagnostic::Diagnostic;
use crate::model::{Body, ElementNumber, Member, RowId, Slot};
use crate::rules::resolved::{Binding, Search, SlotAt, Test, Walk};
use crate::rules::syntax::{SegmentPattern, Selector, Start, Step, Target};

/// Makes the moves that follow once a selector has found a repeat, and perhaps values in it.
pub type Arrive<'f, 'a> = &'f dyn Fn(&mut Checker<'a>, &Place, &Repeat, Option<SlotAt>) -> Search;

/// Makes the moves that follow in a repeat that a search has come to.
type Then<'f, 'a> = &'f dyn Fn(&mut Checker<'a>, &Place, &Repeat) -> Search;

/// What is left of a selector.
#[derive(Clone, Copy)]
struct Rest<'f, 'a> {
    steps: &'f [Step],
    element: Option<(ElementNumber, Option<u16>)>,
    arrive: Arrive<'f, 'a>,
}

impl<'a> Checker<'a> {
    /// As [`search`](Self::search), and notes what a selector of the file finds.
    pub(super) fn select(
        &mut self,
        selector: &Selector,
        place: &Place,
        arrive: Arrive<'_, 'a>,
    ) -> Search {
        self.found.entry(selector.span).or_default();
        self.search(selector, place, &|this, place, repeat, slot| {
            let model = this.model;
            let field = slot.and_then(|at| model.name_of(Member::Slot(at.slot)));
            let row =
                super::holder(model, repeat.row).and_then(|row| model.name_of(Member::Row(row)));
            let is_own = slot.map_or_else(
                // A row marked `-` has no name to go by, unless it opens its group.
                || {
                    super::holder(model, repeat.row).and_then(|it| model.first_segment(it))
                        == repeat.row.and_then(|it| model.first_segment(it))
                },
                |at| model[at.slot].field().is_some(),
            );
            let name = field.or(row).filter(|_| is_own).map_or("", |name| &name.text);
            this.found.entry(selector.span).or_default().insert(name);
            arrive(this, place, repeat, slot)
        })
    }

    pub(super) fn search(
        &mut self,
        selector: &Selector,
        place: &Place,
        arrive: Arrive<'_, 'a>,
    ) -> Search {
        let model = self.model;
        let rest = Rest { steps: &selector.steps, element: selector.element, arrive };
        let starts: Vec<Repeat> = match (selector.start, &place.tested[..]) {
            (Start::This | Start::Other, _) => return self.search_around(selector, place, rest),
            (Start::Message, _) => vec![Repeat::around_cell(model, None)],
            (Start::Nearest, []) => place.nearest.outwards(model).collect(),
            (Start::Nearest, [.., tested]) | (Start::That, [.., tested, _]) => {
                vec![tested.clone(), tested.group(model)]
            }
            (Start::That, _) => {
                let message = "`that` stands only inside two of `where`, `has` and `for each`";
                self.report(Diagnostic::new(selector.span, message));
                return Search::new();
            }
        };
        let from = |start: &Repeat| from(start, self.steps(start, place, rest));
        starts.iter().map(from).find(|search| !search.is_empty()).unwrap_or_default()
    }

    /// Resolves `this` and `other`, whose first step names something around the cell.
    fn search_around(&mut self, selector: &Selector, place: &Place, rest: Rest<'_, 'a>) -> Search {
        let (model, Some(first)) = (self.model, rest.steps.first()) else { return Search::new() };
        let own = place.cell.outwards(model).find_map(|repeat| {
            let row = match first.target {
                Target::Group(_) => repeat.row,
                Target::Segment(_) => model.first_segment(repeat.row?),
            };
            self.is_of_kind(row?, &first.target).then(|| repeat.moved_to(model, row))
        });
        let Some(own) = own else {
            let message = "a cell that cites this lies in no such group or segment";
            self.report(Diagnostic::new(first.span, message).related(place.span, "that cell"));
            return Search::new();
        };
        if selector.start == Start::This {
            return from(&own, self.try_step(&own, place, rest));
        }
        // A group's first segment repeats with its group.
        let opened =
            own.outer(model).filter(|it| it.row.and_then(|it| model.first_segment(it)) == own.row);
        let own = opened.unwrap_or(own);
        let (Some(row), Some(outer)) = (own.row, own.outer(model)) else { return Search::new() };
        let mut search = Search::new();
        for sibling in self.rows_in(outer.row) {
            let repeats = model[sibling].max > 1;
            if sibling != row || repeats {
                let except = (sibling == row).then(|| own.binding());
                search.extend(self.enter(
                    &outer,
                    sibling,
                    except,
                    place,
                    &|this, place, repeat| {
                        let segment = repeat.moved_to(model, model.first_segment(sibling));
                        let is_group = matches!(first.target, Target::Group(_));
                        this.try_step(if is_group { repeat } else { &segment }, place, rest)
                    },
                ));
            }
        }
        from(&own, search)
    }

    /// The segments and groups that stand directly in a group, with the variants of ordered lists.
    pub(super) fn rows_in(&self, group: Option<RowId>) -> Vec<RowId> {
        let rows = self.model.children(group).iter().flat_map(|row| match &self.model[*row] {
            ordered if ordered.is_ordered() => &ordered.children[..],
            _ => std::slice::from_ref(row),
        });
        rows.copied().collect()
    }

    /// Goes from a group into each repeat of one of its rows.
    pub(super) fn enter(
        &mut self,
        group: &Repeat,
        row: RowId,
        except: Option<Binding>,
        place: &Place,
        then: Then<'_, 'a>,
    ) -> Search {
        let mut repeat = Repeat { row: Some(row), bindings: group.bindings.clone() };
        if !is_named(self.model, row) {
            return then(self, place, &repeat);
        }
        let to = Binding::Found(place.entered);
        repeat.bindings.push(to);
        let inside = Place { entered: place.entered + 1, ..place.clone() };
        let then = self.nested(place.span, |this| then(this, &inside, &repeat)).unwrap_or_default();
        if then.is_empty() {
            self.size -= 1;
            return then;
        }
        vec![Walk::Enter { from: group.binding(), row, to, except, then }]
    }

    /// Looks for the next step in `start` and all inside it, or arrives if there is none.
    fn steps(&mut self, start: &Repeat, place: &Place, rest: Rest<'_, 'a>) -> Search {
        let Some(step) = rest.steps.first() else { return self.arrive(start, place, rest) };
        let mut search = self.try_step(start, place, rest);
        for row in self.rows_in(start.row) {
            if self.holds(row, &step.target) {
                let then: Then<'_, 'a> = &|this, place, repeat| this.steps(repeat, place, rest);
                search.extend(self.enter(start, row, None, place, then));
            }
        }
        search
    }

    /// Whether a row is, or has inside it, something that can fit `target`.
    fn holds(&mut self, row: RowId, target: &Target) -> bool {
        self.looks += 1;
        let model = self.model;
        let fits = self.is_of_kind(row, target)
            && match target {
                Target::Group(_) => true,
                Target::Segment(pattern) => {
                    self.codes_to_test(row, pattern, Binding::Cell(0)).is_some()
                }
            };
        fits || !self.is_too_large() && model[row].children.iter().any(|it| self.holds(*it, target))
    }

    fn is_of_kind(&self, row: RowId, target: &Target) -> bool {
        match (&self.model[row].body, target) {
            (Body::Group { number, .. }, Target::Group(wanted)) => *number == Some(*wanted),
            (Body::Segment(template), Target::Segment(pattern)) => template.tag == pattern.tag,
            _ => false,
        }
    }

    /// Takes `repeat` itself as the next step, if it can be that.
    fn try_step(&mut self, repeat: &Repeat, place: &Place, rest: Rest<'_, 'a>) -> Search {
        let (Some(row), [step, steps @ ..]) = (repeat.row, rest.steps) else {
            return Search::new();
        };
        let tests = match &step.target {
            target if !self.is_of_kind(row, target) => None,
            Target::Group(_) => Some(Vec::new()),
            Target::Segment(pattern) => self.codes_to_test(row, pattern, repeat.binding()),
        };
        let Some(mut tests) = tests else { return Search::new() };
        let next = if steps.is_empty() { repeat.clone() } else { repeat.group(self.model) };
        let then = self.nested(step.span, |this| this.steps(&next, place, Rest { steps, ..rest }));
        let Some(then) = then.filter(|then| !then.is_empty()) else { return Search::new() };
        tests.extend(step.filter.iter().map(|test| self.test(test, &place.testing(repeat))));
        tests.into_iter().rfold(then, |then, test| vec![Walk::Where(test, then)])
    }

    /// What is left to test once the description has had its say; `None` if it rules out a fit.
    fn codes_to_test(
        &self,
        row: RowId,
        pattern: &SegmentPattern,
        holder: Binding,
    ) -> Option<Vec<Test>> {
        let mut tests = Vec::new();
        for (element, components) in (2..).zip(&pattern.elements) {
            for (component, codes) in (1..).zip(components).filter(|it| !it.1.is_empty()) {
                let slot = self.model[row].slot_at(element, component)?;
                let known = &self.model[slot];
                let fits = |code: &&str| codes.iter().any(|it| edimig_syntax::fits(code, it));
                match known.codes() {
                    Some(listed) if !listed.iter().any(fits) => return None,
                    Some(listed) if listed.iter().all(fits) && !known.may_be_empty() => {}
                    _ => {
                        let component =
                            (known.slot.width() > 1).then(|| component - known.component);
                        tests
                            .push(Test::HasCode(SlotAt { holder, slot, component }, codes.clone()));
                    }
                }
            }
        }
        Some(tests)
    }

    fn arrive(&mut self, repeat: &Repeat, place: &Place, rest: Rest<'_, 'a>) -> Search {
        let (model, Some(element)) = (self.model, rest.element) else {
            return (rest.arrive)(self, place, repeat, None);
        };
        let segment = repeat.moved_to(model, repeat.row.and_then(|row| model.first_segment(row)));
        let own = self.values_in(&segment, element);
        if !own.is_empty() {
            let arrive = |slot| (rest.arrive)(self, place, &segment, Some(slot));
            return own.into_iter().flat_map(arrive).collect();
        }
        // Only a group's first segment stands for the group.
        let opens =
            |row| group_around(model, row).and_then(|it| model.first_segment(it)) == Some(row);
        if repeat.is_segment(model) && !repeat.row.is_some_and(opens) {
            return Search::new();
        }
        self.all_values(&repeat.group(model), place, rest)
    }

    fn all_values(&mut self, repeat: &Repeat, place: &Place, rest: Rest<'_, 'a>) -> Search {
        let mut search = Search::new();
        for slot in rest.element.map(|it| self.values_in(repeat, it)).unwrap_or_default() {
            search.extend((rest.arrive)(self, place, repeat, Some(slot)));
        }
        for row in self.rows_in(repeat.row) {
            self.looks += 1;
            let then: Then<'_, 'a> = &|this, place, repeat| this.all_values(repeat, place, rest);
            search.extend(self.enter(repeat, row, None, place, then));
        }
        search
    }

    /// The slots of a segment that hold a data element, or the one at its numbered place.
    fn values_in(
        &self,
        segment: &Repeat,
        (number, at): (ElementNumber, Option<u16>),
    ) -> Vec<SlotAt> {
        let slots = segment.row.into_iter().flat_map(|row| self.model[row].slots());
        let slots = slots.filter(|(_, known)| known.number == Some(number));
        let Some(at) = at else {
            let used = slots.filter(|(_, known)| known.is_used());
            return used.map(|(slot, _)| segment.slot(slot, None)).collect();
        };
        let mut components = slots.flat_map(|(slot, known)| {
            let width = known.slot.width();
            (0..width).map(move |index| (slot, (width > 1).then_some(index), known.slot))
        });
        let found = components.nth(usize::from(at) - 1).filter(|it| !matches!(it.2, Slot::Unused));
        found.map(|(slot, component, _)| segment.slot(slot, component)).into_iter().collect()
    }
}

fn from(start: &Repeat, search: Search) -> Search {
    if search.is_empty() { search } else { vec![Walk::From(start.binding(), search)] }
}
