//! Spells the numbers in a cell.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::test::{Site, chain, join};
use crate::rules::resolved::{Duty, Number, Part, Reading};
use crate::rules::syntax::{Citation, Expression, Operator};

/// Gives the `Tally` of a citation that asks for a count.
pub type Count<'f, 'a> = &'f dyn Fn(&mut Emitter<'a>, Citation) -> TokenStream;

/// The conditions as a violation quotes them.
pub fn quoted(expression: Option<&Expression>) -> String {
    expression.map(Expression::to_string).unwrap_or_default()
}

/// The same for a cell that asks for something, with the conditions of each demand after it.
pub fn quoted_demand(reading: Reading<'_>, expression: &Expression) -> String {
    let Expression::Join(operator, operands) = expression else { return expression.to_string() };
    let asks = |it: &&Expression| it.citations().iter().any(|(it, _)| reading.duty(*it).is_some());
    let join = |operands: Vec<&Expression>| {
        let operands = operands.into_iter().map(|it| match it {
            Expression::Cite(..) => it.to_string(),
            Expression::Join(..) => format!("({})", quoted_demand(reading, it)),
        });
        operands.collect::<Vec<_>>().join(&format!(" {} ", operator.word()))
    };
    match operands.iter().partition::<Vec<_>, _>(asks) {
        (demands, conditions)
            if *operator == Operator::And && !demands.is_empty() && !conditions.is_empty() =>
        {
            format!("{} where {}", join(demands), join(conditions))
        }
        _ => join(operands.iter().collect()),
    }
}

impl<'a> Emitter<'a> {
    /// Whether `expression` holds, which it always does if there is none.
    pub(super) fn truth(
        &mut self,
        part: &Part,
        expression: Option<&Expression>,
        site: Site,
    ) -> TokenStream {
        match expression {
            None => quote!(Yes),
            Some(Expression::Cite(citation, _)) => self.cited(part, *citation, site),
            Some(Expression::Join(operator, operands)) => {
                let truths: Vec<_> =
                    operands.iter().map(|it| self.truth(part, Some(it), site)).collect();
                join(*operator, &truths)
            }
        }
    }

    pub(super) fn cited(&mut self, part: &Part, citation: Citation, site: Site) -> TokenStream {
        let number = Number::from(citation);
        self.call(number, &part.cited[&number], site)
    }

    /// What the counts in `expression` say, each under the conditions beside it.
    pub(super) fn tally(
        &mut self,
        reading: Reading<'_>,
        expression: &Expression,
        site: Site,
        count: Count<'_, 'a>,
    ) -> TokenStream {
        match expression {
            _ if !reading.asks(expression, Duty::Count) => {
                let truth = self.truth(reading.part, Some(expression), site);
                quote!(Tally::of(#truth))
            }
            Expression::Cite(citation, _) => count(self, *citation),
            Expression::Join(Operator::And, operands) => {
                let (counts, conditions): (Vec<_>, Vec<_>) =
                    operands.iter().partition(|it| reading.asks(it, Duty::Count));
                let tallies =
                    counts.iter().map(|it| self.tally(reading, it, site, count)).collect();
                let truths: Vec<_> =
                    conditions.iter().map(|it| self.truth(reading.part, Some(it), site)).collect();
                let tally = chain(tallies, "and", quote!());
                let holds = join(Operator::And, &truths);
                quote!(#tally.given(#holds))
            }
            Expression::Join(_, operands) => {
                let tallies =
                    operands.iter().map(|it| self.tally(reading, it, site, count)).collect();
                chain(tallies, "or", quote!())
            }
        }
    }

    /// `body` where `when` can hold.
    pub(super) fn where_it_can_hold(
        &mut self,
        part: &Part,
        when: Option<&Expression>,
        site: Site,
        body: TokenStream,
    ) -> TokenStream {
        if when.is_none() || body.is_empty() {
            return body;
        }
        let truth = self.truth(part, when, site);
        quote!(if #truth.can_hold() { #body })
    }

    /// Runs the code that `spell` gives for the use case that applies. It is called once for each
    /// different key, and an empty result is no code.
    pub(super) fn by_use_case<K: PartialEq>(
        &mut self,
        key: impl Fn(usize) -> K,
        mut spell: impl FnMut(&mut Self, usize) -> Arm,
    ) -> Choice {
        let (mut keys, mut arms) = (Vec::<(K, u8)>::new(), Vec::<(String, TokenStream)>::new());
        let mut letters = Vec::new();
        for use_case in 0..self.handbook.use_cases.len() {
            let key = key(use_case);
            let letter = keys.iter().find(|(known, _)| *known == key).map(|it| it.1);
            letters.push(letter.unwrap_or_else(|| {
                let letter = match spell(self, use_case) {
                    Arm::Plain(letter) => letter,
                    Arm::Code(code) if code.is_empty() => b'-',
                    Arm::Code(code) => {
                        let text = code.to_string();
                        let index = arms.iter().position(|it| it.0 == text).unwrap_or(arms.len());
                        if index == arms.len() {
                            arms.push((text, code));
                        }
                        arm_letter(index)
                    }
                };
                keys.push((key, letter));
                letter
            }));
        }
        Choice { letters, arms: arms.into_iter().map(|(_, code)| code).collect() }
    }

    /// The code of a choice. `plain` spells what the letters without an arm stand for.
    pub(super) fn choose(
        &mut self,
        Choice { letters, arms }: &Choice,
        plain: impl Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        if let ([only], true) = (&arms[..], letters.iter().all(|it| *it == arm_letter(0))) {
            return only.clone();
        } else if arms.is_empty() && plain(quote!(letter)).is_empty() {
            return quote!();
        }
        let pick = self.pick(letters);
        if arms.is_empty() {
            return plain(pick);
        }
        let (names, plain) = (
            (0..arms.len()).map(arm_letter).map(proc_macro2::Literal::byte_character),
            plain(quote!(letter)),
        );
        quote!(match #pick { #(#names => { #arms })* letter => { #plain } })
    }
}

/// What a use case does at one part.
#[derive(Debug)]
pub enum Arm {
    /// `m`, `o` or `-`, as the runtime's `plain` takes them.
    Plain(u8),
    Code(TokenStream),
}

/// A letter for each use case, and the code for each letter that is not plain.
#[derive(Debug)]
pub struct Choice {
    pub letters: Vec<u8>,
    pub arms: Vec<TokenStream>,
}

fn arm_letter(index: usize) -> u8 {
    let letters = (b'A'..=u8::MAX).chain(0..b'A').filter(|it| !matches!(it, b'm' | b'o' | b'-'));
    letters.into_iter().nth(index).expect("the checker limits the different cells of a part")
}
