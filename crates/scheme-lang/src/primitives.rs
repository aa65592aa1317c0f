//! The primitives: procedures that the global variables start with. A new one is one more row.

use crate::arity::Arity::{self, AtLeast, Exactly};
use crate::data::{self, Str, Symbol, is_true, void};
use crate::level::Level::{self, L1, L3};
use crate::notation::DISPLAY;
use crate::number::Number;
use crate::number::arithmetic::Operation;
use crate::syntax::Exp;
use front::{Error, Node, Result};
use machine::{Machine, Output};
use std::cmp::Ordering;
use values::{Pair, Procedure, Value};

#[rustfmt::skip]
pub(crate) static ALL: [Primitive; 25] = [
    row(L1, "+", AtLeast(0), |a| a.fold(Operation::Add, 0)),
    row(L1, "-", AtLeast(1), |a| a.fold(Operation::Subtract, 0)),
    row(L1, "*", AtLeast(0), |a| a.fold(Operation::Multiply, 1)),
    row(L1, "/", AtLeast(1), |a| a.fold(Operation::Divide, 1)),
    row(L1, "<", AtLeast(1), |a| a.are_in_order(Ordering::Less)),
    row(L1, ">", AtLeast(1), |a| a.are_in_order(Ordering::Greater)),
    row(L1, "=", AtLeast(1), |a| a.are_in_order(Ordering::Equal)),
    row(L1, "not", Exactly(1), |a| answer(!is_true(&a.values[0]))),
    row(L3, "cons", Exactly(2), |a| Ok(Value::cons(a.values[0].clone(), a.values[1].clone()))),
    row(L3, "car", Exactly(1), |a| Ok(a.pair(0)?.car().clone())),
    row(L3, "cdr", Exactly(1), |a| Ok(a.pair(0)?.cdr().clone())),
    row(L3, "list", AtLeast(0), |a| Ok(Value::list(a.values.iter().cloned()))),
    row(L3, "pair?", Exactly(1), |a| answer(matches!(a.values[0], Value::Pair(_)))),
    row(L3, "list?", Exactly(1), |a| answer(a.values[0].is_list())),
    row(L3, "empty?", Exactly(1), |a| answer(matches!(a.values[0], Value::Empty))),
    row(L3, "null?", Exactly(1), |a| answer(matches!(a.values[0], Value::Empty))),
    row(L3, "equal?", Exactly(2), |a| answer(data::is_equal(&a.values[0], &a.values[1])?)),
    row(L3, "eq?", Exactly(2), |a| answer(data::is_eq(&a.values[0], &a.values[1]))),
    row(L3, "number?", Exactly(1), |a| answer(Number::of(&a.values[0]).is_some())),
    row(L3, "boolean?", Exactly(1), |a| answer(matches!(a.values[0], Value::Bool(_)))),
    row(L3, "symbol?", Exactly(1), |a| answer(a.values[0].datum::<Symbol>().is_some())),
    row(L3, "string?", Exactly(1), |a| answer(a.values[0].datum::<Str>().is_some())),
    row(L3, "string=?", AtLeast(1), |a| a.all_neighbours(Arguments::string, |a, b| a == b)),
    row(L3, "display", Exactly(1), |a| a.output(&DISPLAY.show(&a.values[0])?)),
    row(L3, "newline", Exactly(0), |a| a.output("\n")),
];

pub(crate) struct Primitive {
    pub(crate) level: Level,
    pub(crate) name: &'static str,
    pub(crate) arity: Arity,
    rule: Rule,
}

type Rule = fn(&mut Arguments<'_>) -> Result<Value>;

const fn row(level: Level, name: &'static str, arity: Arity, rule: Rule) -> Primitive {
    Primitive { level, name, arity, rule }
}

pub(crate) fn named(name: &str) -> Option<&'static Primitive> {
    ALL.iter().find(|primitive| primitive.name == name)
}

impl Procedure for &'static Primitive {
    fn name(&self) -> Option<&'static str> {
        Some(self.name)
    }
}

impl Primitive {
    pub(crate) fn of(value: &Value) -> Option<&'static Primitive> {
        if let Value::Proc(procedure) = value { procedure.downcast().copied() } else { None }
    }

    /// Its value for the right number of `values`, which came from `rands`.
    pub(crate) fn apply(
        &self,
        values: &[Value],
        rands: &[Node<Exp>],
        m: &mut Machine,
    ) -> Result<Value> {
        (self.rule)(&mut Arguments { name: self.name, values, rands, m })
    }
}

fn answer(holds: bool) -> Result<Value> {
    Ok(holds.into())
}

/// What a row's rule works with.
struct Arguments<'a> {
    name: &'static str,
    values: &'a [Value],
    rands: &'a [Node<Exp>],
    m: &'a mut Machine,
}

impl<'a> Arguments<'a> {
    #[cold]
    fn mismatch(&self, expected: &str, index: usize) -> Error {
        let error = self.m.mismatch(expected, &self.values[index], self.rands[index].span);
        let message = format!("`{}` {}", self.name, error.message());
        error.with_message(message)
    }

    fn number(&self, index: usize) -> Result<Number> {
        Number::of(&self.values[index]).ok_or_else(|| self.mismatch("a number", index))
    }

    fn string(&self, index: usize) -> Result<&'a str> {
        let Str(text) =
            self.values[index].datum().ok_or_else(|| self.mismatch("a string", index))?;
        Ok(text)
    }

    fn pair(&self, index: usize) -> Result<&'a Pair> {
        let Value::Pair(pair) = &self.values[index] else {
            return Err(self.mismatch("a pair", index));
        };
        Ok(pair)
    }

    /// `(- a b c)` is `a - b - c`. With fewer than two arguments `identity` comes first.
    fn fold(&self, operation: Operation, identity: i64) -> Result<Value> {
        let (mut result, rest) = match self.values.len() {
            0 | 1 => (Number::Integer(identity.into()), 0..self.values.len()),
            count => (self.number(0)?, 1..count),
        };
        for index in rest {
            result = operation.apply(result, self.number(index)?)?;
        }
        Ok(result.into())
    }

    fn are_in_order(&self, order: Ordering) -> Result<Value> {
        self.all_neighbours(Self::number, |a, b| a.compare(b) == Some(order))
    }

    /// Every argument is checked, even once the answer is known.
    fn all_neighbours<T>(
        &self,
        argument: impl Fn(&Self, usize) -> Result<T>,
        related: impl Fn(&T, &T) -> bool,
    ) -> Result<Value> {
        let (mut before, mut holds) = (argument(self, 0)?, true);
        for index in 1..self.values.len() {
            let next = argument(self, index)?;
            holds = holds && related(&before, &next);
            before = next;
        }
        answer(holds)
    }

    /// A line may be left unfinished, so it is flushed.
    fn output(&mut self, text: &str) -> Result<Value> {
        self.m.write(text)?;
        if let Output::Stream(stream) = &mut self.m.output {
            stream.flush()?;
        }
        Ok(void())
    }
}
