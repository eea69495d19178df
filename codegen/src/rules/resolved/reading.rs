//! What the numbers in a cell say of its status, and what of its value or its count.

use super::{Cited, Number, Part};
use crate::model::Span;
use crate::rules::syntax::{CellStatus, Citation, ConstraintCode, Expression, Operator};

/// What a citation can ask for, besides deciding whether its cell holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Duty {
    /// That the value satisfies a constraint with this code.
    Constraint(ConstraintCode),
    /// That the row, or the code, stands a number of times.
    Count,
}

/// Where the citations in a cell stand.
#[derive(Debug, Clone, Copy)]
pub struct Reading<'a> {
    /// The part that has resolved them.
    pub part: &'a Part,
    /// Whether the cell is a `code` line, where a constraint is a condition of that code.
    pub is_code: bool,
}

impl Reading<'_> {
    /// What a citation asks for. A package does so besides being a condition.
    pub fn duty(self, citation: Citation) -> Option<Duty> {
        match (citation, self.part.cited.get(&Number::from(citation))?) {
            (Citation::Package { .. }, _) | (_, Cited::Repetition { .. }) => Some(Duty::Count),
            (_, Cited::Constraint(code, _)) if !self.is_code => Some(Duty::Constraint(*code)),
            _ => None,
        }
    }

    /// Whether a citation in `expression` asks for `duty`.
    pub fn asks(self, expression: &Expression, duty: Duty) -> bool {
        expression.citations().iter().any(|(citation, _)| self.duty(*citation) == Some(duty))
    }

    /// When any of the statuses holds, with the citations that ask for `kept` left in. `None`
    /// stands for always.
    pub fn any_of<'s>(
        self,
        statuses: impl IntoIterator<Item = &'s CellStatus>,
        kept: Option<Duty>,
    ) -> Option<Expression> {
        let each =
            statuses.into_iter().map(|status| self.keeping(status.expression.as_ref()?, kept));
        each.collect::<Option<_>>().map(|operands| join(Operator::Or, operands))
    }

    /// The conditions of `expression`, and the citations that ask for `kept`. All others count as
    /// true, and `None` stands for that.
    pub fn keeping(self, expression: &Expression, kept: Option<Duty>) -> Option<Expression> {
        match expression {
            Expression::Cite(citation, _) => {
                let duty = self.duty(*citation);
                let is_kept =
                    duty.is_none() || duty == kept || matches!(citation, Citation::Package { .. });
                // Without its place, the same rule is equal wherever it stands.
                is_kept.then_some(Expression::Cite(*citation, Span::default()))
            }
            Expression::Join(Operator::And, operands) => {
                let operands: Vec<_> =
                    operands.iter().filter_map(|it| self.keeping(it, kept)).collect();
                (!operands.is_empty()).then(|| join(Operator::And, operands))
            }
            Expression::Join(operator, operands) => {
                // Of alternatives that ask for something, any one may fit.
                let asks = expression.citations().iter().any(|(it, _)| self.duty(*it).is_some());
                let operands =
                    operands.iter().map(|it| self.keeping(it, kept)).collect::<Option<_>>()?;
                Some(join(if asks { Operator::Or } else { *operator }, operands))
            }
        }
    }
}

fn join(operator: Operator, operands: Vec<Expression>) -> Expression {
    let mut distinct = Vec::new();
    for operand in operands {
        if operator == Operator::Xor || !distinct.contains(&operand) {
            distinct.push(operand);
        }
    }
    if distinct.len() == 1 { distinct.remove(0) } else { Expression::Join(operator, distinct) }
}
