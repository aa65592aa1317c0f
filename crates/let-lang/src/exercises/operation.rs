//! Exercise 3.11: one form for every operator. It evaluates its operands and applies its row.

use super::Plain;
use super::int_only::Truth;
use super::operators::{self, Operator};
use front::parse::{Input, Parse, Parsed, comma_list, expression, keyword};
use front::{Describe, Form, Node, Rebuild, Result};
use machine::{Eval, Machine};
use nom::Parser;
use nom::sequence::preceded;
use values::{Inspect, Value};

/// `operator(operand, ...)`
pub struct Operation<E: 'static> {
    /// Its row of the table.
    pub operator: &'static Operator,
    /// Its operands.
    pub operands: Vec<Node<E>>,
    /// How it answers, if it is a predicate.
    pub truth: Truth,
}

/// The form `operator(operand, ...)`, for a language that writes it another way. There is none if
/// the table has no such operator, or it takes another number of operands.
pub fn form<E>(operator: &str, operands: Vec<Node<E>>) -> Option<crate::syntax::Plain<E>> {
    let operator = operators::named(operator)?;
    let fits = operator.arity().is_none_or(|count| count == operands.len());
    let operation = Plain::Operation(Operation { operator, operands, truth: Truth::Booleans });
    fits.then(|| crate::syntax::Plain::Exercise(Box::new(operation)))
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Plain<E>> {
    let Some(operator) = operators::named(input.keyword()) else {
        return input.expected("an operator");
    };
    let (rest, operands) = match operator.arity() {
        Some(0) => (input.advance(), Vec::new()),
        Some(count) => exactly(count, input.advance())?,
        None => comma_list(expression)(input.advance())?,
    };
    Ok((
        rest,
        Plain::Operation(Operation { operator, operands, truth: Truth::of(input.grammar()) }),
    ))
}

fn exactly<E: Parse>(count: usize, mut input: Input<'_>) -> Parsed<'_, Vec<Node<E>>> {
    let mut operands = Vec::with_capacity(count);
    for index in 0..count {
        let before = keyword(if index == 0 { "(" } else { "," });
        let (rest, operand) = preceded(before, expression).parse(input)?;
        operands.push(operand);
        input = rest;
    }
    Ok((keyword(")")(input)?.0, operands))
}

impl<E: Describe> Operation<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        let form = Form::new(&self.operator.production);
        match self.operator.arity() {
            Some(_) => self.operands.iter().fold(form, Form::child),
            None => form.repeat(&self.operands, Form::child),
        }
    }

    pub(super) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Operation<F>> {
        let operands = self.operands.iter().map(f).collect::<Result<_>>()?;
        Ok(Operation { operator: self.operator, operands, truth: self.truth })
    }

    pub(super) fn value_of<Env: Inspect + Clone>(&self, env: &Env, m: &mut Machine) -> Result<Value>
    where
        E: Eval<Env>,
    {
        let vals = m.values_of(&self.operands, env)?;
        self.operator.apply(&vals, &|index| self.operands[index].span, self.truth, m)
    }
}
