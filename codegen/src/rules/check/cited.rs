//! Resolves the definitions that a part's lines cite.

use super::Checker;
use super::place::Place;
use crate::diagnostic::Diagnostic;
use crate::model::Span;
use crate::rules::read::read_definition;
use crate::rules::resolved::{Cited, Number, Part, Subject, Test};
use crate::rules::syntax::{
    self, Bound, Citation, ConstraintCode, Expression, Limit, Meaning, Operator, TermKind,
};

/// BDEW's general rules for a time, `[UB1]` to `[UB3]`, each with its English.
pub const TIME_RULES: [(&str, &str); 3] = [
    ("value is day-start", "the time is midnight in Germany, written in UTC"),
    ("value is gas-day-start", "the time is 06:00 in Germany, written in UTC"),
    (
        "(receiver is electricity and value is day-start) or (receiver is gas and value is gas-day-start)",
        "the time is midnight in Germany for a receiver of electricity and 06:00 for one of gas, written in UTC",
    ),
];

impl Checker<'_> {
    pub(super) fn resolve_citations(&mut self, written: &syntax::Part, part: &mut Part) {
        let statuses = written.cells.iter().flat_map(|cell| &cell.statuses).map(|it| (it, false));
        let of_codes = written.codes.iter().map(|codes| (&codes.status, true));
        for (status, is_code) in statuses.chain(of_codes) {
            for (citation, span) in status.expression.iter().flat_map(Expression::citations) {
                let number = Number::from(citation);
                if matches!(number, Number::Package(_)) && !is_code {
                    self.report(Diagnostic::new(span, "a package stands only on a `code` line"));
                } else if !part.cited.contains_key(&number) {
                    let cited = self.cite(number, part.subject, span);
                    let cited = cited.map_err(|fault| self.report(Diagnostic::new(span, fault)));
                    part.cited.insert(number, cited.unwrap_or(Cited::Condition(Test::Unknown)));
                }
            }
        }
    }

    fn cite(&mut self, number: Number, subject: Subject, span: Span) -> Result<Cited, String> {
        let place = match subject {
            Subject::Row(row) => Place::of_row(self.model, Some(row), span),
            Subject::Slot(slot, component) => {
                Place { span, ..Place::of_value(self.model, slot, component) }
            }
        };
        let definition = self.definitions.get(&number).copied();
        let (plain, meaning) = match (number, definition) {
            (Number::Time(_), _) if place.value.is_none() => {
                return Err("a rule for a time stands only on a value".into());
            }
            (Number::Time(index), _) => return Ok(self.time_rule(index, &place)),
            (_, Some(definition)) => (definition.number, &definition.meaning),
            (Number::Plain(number), None) => return Err(format!("[{number}] is not defined")),
            (Number::Package(number), None) => {
                return Err(format!("there is no `package {number}`"));
            }
        };
        self.cited.insert(number);
        Ok(match (meaning, subject) {
            (Meaning::Package(None), _) => Cited::Condition(Test::All(Vec::new())),
            (Meaning::Package(Some(when)), _) => Cited::Condition(self.package(when, &place)),
            (Meaning::Condition(_), _) => Cited::Condition(self.cited_test(plain, span, &place)),
            (Meaning::Constraint(code, _), _) => {
                // A constraint is asked of one repeat, so its selectors look there first.
                let place = Place { nearest: place.cell.clone(), ..place };
                Cited::Constraint(*code, self.cited_test(plain, span, &place))
            }
            (Meaning::Repetition(bounds), Subject::Row(row)) => {
                let place = Place { citing: vec![plain], ..place };
                Cited::Repetition {
                    may_ask_for_none: bounds.iter().any(may_ask_for_none),
                    bounds: bounds.iter().map(|bound| self.bound(bound, row, &place)).collect(),
                }
            }
            (Meaning::Repetition(_), _) => return Err("a repetition stands only on a row".into()),
        })
    }

    fn time_rule(&mut self, index: u8, place: &Place) -> Cited {
        self.cited.insert(Number::Time(index));
        let line =
            format!("condition 0 value is utc and ({})", TIME_RULES[usize::from(index) - 1].0);
        let test = match read_definition(&line).map(|it| it.meaning) {
            Ok(Meaning::Condition(test)) => self.test(&test, place),
            _ => unreachable!("the built-in rules are conditions"),
        };
        Cited::Constraint(ConstraintCode::Format, test)
    }

    fn package(&mut self, when: &Expression, place: &Place) -> Test {
        match when {
            Expression::Cite(Citation::Number(number), span) => {
                self.cited_test(*number, *span, place)
            }
            Expression::Cite(_, span) => {
                self.report(Diagnostic::new(*span, "a package can cite only conditions"));
                Test::Unknown
            }
            Expression::Join(operator, operands) => {
                let tests = operands.iter().map(|it| self.package(it, place)).collect();
                match operator {
                    Operator::And => Test::All(tests),
                    Operator::Or => Test::Any(tests),
                    Operator::Xor => Test::One(tests),
                }
            }
        }
    }
}

fn may_ask_for_none(bound: &Bound) -> bool {
    let Bound::Count(bound) = bound else { return false };
    let is_computed = !matches!(bound.count.kind, TermKind::Literal(_)) || bound.for_each.is_some();
    bound.limit != Limit::AtMost && is_computed
}
