//! The syntax that PROC adds (section 3.3).

use crate::exercises::{self, multi_arg};
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Identifier, Node, Production, Rebuild, Result};
use nom::Parser;
use nom::sequence::preceded;
use std::rc::Rc;

/// A form of PROC.
pub enum Exp<E: 'static> {
    /// A form of LET.
    Let(let_lang::syntax::Exp<E>),
    /// `proc (var) body`
    Proc(Rc<Lambda<E>>),
    /// A call.
    Call(Call<E>),
    /// A form that an exercise adds.
    Exercise(Box<exercises::Exp<E>>),
}

/// The text of a procedure.
pub struct Lambda<E: 'static> {
    /// Its parameters: just one, until exercise 3.21.
    pub vars: Vec<Identifier>,
    /// Its body.
    pub body: Node<E>,
}

/// A call. It touches no name.
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Call<E: 'static> {
    /// `(rator rand)`
    One { rator: Node<E>, rand: Node<E> },
    /// A call as the exercises have it: any number of operands, and any kind of procedure.
    Any(Box<multi_arg::Call<E>>),
}

pub(crate) const PRODUCTIONS: [Production; 2] = [PROC, CALL];

/// Parses a form of PROC.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    if let Some(exercise) = exercises::parser(input) {
        return exercise.map(|exp| Exp::Exercise(Box::new(exp))).parse(input);
    }
    match input.keyword() {
        "proc" => preceded(keyword("proc"), lambda).map(Exp::Proc).parse(input),
        _ if starts_call(input) => call_exp.map(Exp::Call).parse(input),
        _ => let_lang::syntax::parse.map(Exp::Let).parse(input),
    }
}

pub(crate) const PROC: Production = Production::new(
    "section 3.3",
    "proc-exp",
    "proc (Identifier) Expression",
    "ρ ⊢ proc (x) e ⇒ (procedure x e ρ)",
);

pub(crate) fn lambda<E: Parse>(input: Input<'_>) -> Parsed<'_, Rc<Lambda<E>>> {
    let vars = |input| parameters(input, "3.21");
    (vars, expression).map(|(vars, body)| Rc::new(Lambda { vars, body })).parse(input)
}

/// `(var)`, or any number of parameters if the exercise `switch` is on.
pub fn parameters<'a>(input: Input<'a>, switch: &str) -> Parsed<'a, Vec<Identifier>> {
    if input.grammar().has(switch) {
        return multi_arg::parameters(input);
    }
    parenthesized(identifier).map(|var| vec![var]).parse(input)
}

pub(crate) const CALL: Production = Production::new(
    "section 3.3",
    "call-exp",
    "(Expression Expression)",
    "ρ ⊢ (e1 e2) ⇒ v, where ρ ⊢ e1 ⇒ (procedure x e ρ'), ρ ⊢ e2 ⇒ v2 and [x=v2]ρ' ⊢ e ⇒ v",
);

/// Whether a call comes next. Other forms reserve `(` too, so the grammar is asked.
#[inline]
pub fn starts_call(input: Input<'_>) -> bool {
    input.keyword() == "(" && input.grammar().production(CALL.name).is_some()
}

/// Parses a call.
pub fn call_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Call<E>> {
    if exercises::generalize_calls(input.grammar()) {
        return multi_arg::call.map(|call| Call::Any(Box::new(call))).parse(input);
    }
    parenthesized((expression, expression))
        .map(|(rator, rand)| Call::One { rator, rand })
        .parse(input)
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Let(exp) => exp.describe(),
            Exp::Proc(lambda) => match &lambda.vars[..] {
                [var] => Form::new(&PROC).name(var).body([var], &lambda.body),
                _ => multi_arg::describe(Form::new(&multi_arg::PROC), lambda),
            },
            Exp::Call(call) => call.describe(),
            Exp::Exercise(exp) => exp.describe(),
        }
    }
}

impl<E: Describe> Call<E> {
    /// Its operator and its operands.
    pub fn parts(&self) -> (&Node<E>, &[Node<E>]) {
        match self {
            Call::One { rator, rand } => (rator, std::slice::from_ref(rand)),
            Call::Any(call) => (&call.rator, &call.rands),
        }
    }

    /// Its fields.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Call::One { rator, rand } => Form::new(&CALL).child(rator).child(rand),
            Call::Any(call) => call.describe(),
        }
    }

    /// The same form, round the subexpressions that `f` makes of its own.
    pub fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Call<F>> {
        Ok(match self {
            Call::One { rator, rand } => Call::One { rator: f(rator)?, rand: f(rand)? },
            Call::Any(call) => Call::Any(Box::new(call.map(f)?)),
        })
    }
}
