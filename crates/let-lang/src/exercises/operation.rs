//! Exercise 3.11: one form for every operator. It evaluates its operands and applies its row.

use super::int_only::Truth;
use super::operators::Operator;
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

pub(super) fn parse<E: Parse>(
    operator: &'static Operator,
) -> impl Fn(Input<'_>) -> Parsed<'_, Operation<E>> {
    move |input| {
        let (rest, operands) = match operator.arity() {
            Some(0) => (input.advance(), Vec::new()),
            Some(count) => exactly(count, input.advance())?,
            None => comma_list(expression)(input.advance())?,
        };
        Ok((rest, Operation { operator, operands, truth: Truth::of(input.grammar()) }))
    }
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

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::borrowed::operation as form;
