//! Exercise 3.22: the operators are procedures of the initial environment: `(- x 1)`.

use super::multi_arg;
use front::{Grammar, Name, Production, Result, Span};
use language::{Exercise, Globals};
use let_lang::exercises::bool_exp;
use let_lang::exercises::int_only::Truth;
use let_lang::exercises::operators::{self, Operator};
use machine::Machine;
use values::{Procedure, Value};

/// Exercise 3.22.
pub const EXERCISE: Exercise =
    Exercise::new("3.22", "prefix-calls", "operators as procedures, called as `(- x 1)`", amend)
        .changing()
        .binding(bind)
        .against(
            bool_exp::EXERCISE.number,
            "one makes the predicates procedures, and the other makes them syntax",
        );

const CALL: Production = multi_arg::CALL.restated(
    "exercise 3.22",
    multi_arg::CALL.text,
    "ρ ⊢ (e0 e1 ... en) ⇒ v, where each ρ ⊢ ei ⇒ vi, \
     and the procedure or operator v0 gives v for v1 ... vn",
);

/// `emptylist` takes no operands, and so stays a word of the syntax.
fn operators(grammar: &Grammar) -> impl Iterator<Item = &'static Operator> + use<> {
    operators::in_force(grammar).filter(|operator| operator.arity() != Some(0))
}

fn amend(grammar: &mut Grammar) {
    for operator in operators(grammar) {
        grammar.remove(operator.production.name);
        grammar.symbolic_names.push(operator.name());
    }
    grammar.add([CALL]);
}

fn bind(grammar: &Grammar, globals: &mut Globals) {
    for operator in operators(grammar) {
        let primitive = Primitive { operator, arity: operator.arity(), truth: Truth::of(grammar) };
        globals.bind(Name::new(operator.name()), Value::procedure(primitive));
    }
}

/// An operator as a value.
#[derive(Clone, Copy)]
pub struct Primitive {
    /// Its row of the table.
    pub operator: &'static Operator,
    /// How it answers, if it is a predicate.
    pub truth: Truth,
    arity: Option<usize>,
}

impl Procedure for Primitive {}

impl Primitive {
    /// Fails unless it takes `count` arguments.
    pub fn check_arity(&self, count: usize, m: &Machine) -> Result<()> {
        m.check_arity(self.arity.unwrap_or(count), count)
    }

    /// Its value for `args`. `span` says where the operand with an index stands.
    pub fn apply(
        &self,
        args: &[Value],
        span: &dyn Fn(usize) -> Span,
        m: &mut Machine,
    ) -> Result<Value> {
        self.check_arity(args.len(), m)?;
        self.operator.apply(args, span, self.truth, m)
    }
}
