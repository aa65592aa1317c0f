//! Exercise 3.13: no booleans. A predicate gives 1 or 0, and any integer but 0 is true.

use crate::productions::{IF, IS_ZERO};
use front::parse::{Input, Parse, Parsed, expression, keyword};
use front::{Describe, Form, Grammar, Node, Production, Rebuild, Result, Span};
use language::Exercise;
use machine::{Eval, Machine};
use nom::Parser;
use values::{Inspect, Value};

/// Exercise 3.13.
pub const EXERCISE: Exercise =
    Exercise::new("3.13", "int-only", "1 and 0 in place of the booleans", |grammar| {
        grammar.add([INT_IS_ZERO, INT_IF]);
    })
    .changing()
    .removing_values(&["booleans"]);

const INT_IS_ZERO: Production = IS_ZERO.restated(
    "exercise 3.13",
    IS_ZERO.text,
    "ρ ⊢ zero?(e) ⇒ 1 if n = 0 and else 0, where ρ ⊢ e ⇒ n",
);

const INT_IF: Production = IF.restated(
    "exercise 3.13",
    IF.text,
    "ρ ⊢ if e1 then e2 else e3 ⇒ v, where ρ ⊢ e1 ⇒ n ≠ 0 and ρ ⊢ e2 ⇒ v, \
     or ρ ⊢ e1 ⇒ 0 and ρ ⊢ e3 ⇒ v",
);

/// Which values stand for true and false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    /// `#t` and `#f`, as in the book.
    Booleans,
    /// Integers.
    Integers,
}

impl Truth {
    /// The choice that the switches of `grammar` make.
    pub fn of(grammar: &Grammar) -> Truth {
        if EXERCISE.is_on(grammar) { Truth::Integers } else { Truth::Booleans }
    }

    /// A predicate's answer.
    pub fn value(self, holds: bool) -> Value {
        match self {
            Truth::Booleans => holds.into(),
            Truth::Integers => i64::from(holds).into(),
        }
    }

    /// Whether the test at `span`, whose value is `val`, holds.
    pub fn holds(self, val: Value, span: Span, m: &Machine) -> Result<bool> {
        match self {
            Truth::Booleans => m.to_bool(val, span),
            Truth::Integers => Ok(!m.to_num(val, span)?.is_zero()),
        }
    }
}

/// An `if` whose test is an integer: the test and the two branches.
pub struct IntIf<E: 'static>(pub [Node<E>; 3]);

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, IntIf<E>> {
    (expression, keyword("then"), expression, keyword("else"), expression)
        .map(|(exp1, _, exp2, _, exp3)| IntIf([exp1, exp2, exp3]))
        .parse(input.advance())
}

impl<E: Describe> IntIf<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        self.0.iter().fold(Form::new(&INT_IF), Form::child)
    }

    pub(super) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<IntIf<F>> {
        let [exp1, exp2, exp3] = &self.0;
        Ok(IntIf([f(exp1)?, f(exp2)?, f(exp3)?]))
    }

    // clause: if-exp (3.13)
    pub(super) fn branch<Env: Inspect + Clone>(
        &self,
        env: &Env,
        m: &mut Machine,
    ) -> Result<&Node<E>>
    where
        E: Eval<Env>,
    {
        let [exp1, exp2, exp3] = &self.0;
        let val1 = m.value_of(exp1, env)?;
        Ok(if Truth::Integers.holds(val1, exp1.span, m)? { exp2 } else { exp3 })
    }
}
