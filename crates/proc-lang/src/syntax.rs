//! The syntax that PROC adds (section 3.3).

pub use crate::procedure::Lambda;

use crate::exercises;
use crate::productions::{CALL, PROC};
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Node, Rebuild, Result};
use nom::Parser;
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

/// A call. It touches no name.
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Call<E: 'static> {
    /// `(rator rand)`
    One { rator: Node<E>, rand: Node<E> },
    /// A call as the exercises have it: any number of operands, and any kind of procedure.
    Any(Box<exercises::Call<E>>),
}

/// Parses a form of PROC.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.keyword() {
        _ if let Some(parsed) = exercises::parse(input, Exp::Exercise, Exp::Proc) => parsed,
        "proc" => proc_exp.map(Exp::Proc).parse(input),
        _ if starts_call(input) => call_exp.map(Exp::Call).parse(input),
        _ => let_lang::syntax::parse.map(Exp::Let).parse(input),
    }
}

fn proc_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Rc<Lambda<E>>> {
    (keyword("proc"), parenthesized(identifier), expression)
        .map(|(_, var, body)| Rc::new(Lambda { vars: vec![var], body }))
        .parse(input)
}

/// Whether a call comes next. Other forms reserve `(` too, so the grammar is asked.
pub fn starts_call(input: Input<'_>) -> bool {
    input.keyword() == "(" && input.grammar().production(CALL.name).is_some()
}

/// Parses a call.
pub fn call_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Call<E>> {
    exercises::parse_call(input, Call::Any).unwrap_or_else(|| {
        parenthesized((expression, expression))
            .map(|(rator, rand)| Call::One { rator, rand })
            .parse(input)
    })
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Let(exp) => exp.describe(),
            Exp::Proc(lambda) => match &lambda.vars[..] {
                [var] => Form::new(&PROC).name(var).body([var], &lambda.body),
                _ => exercises::describe_proc(lambda),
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

// Only keeps a released path working.
#[doc(hidden)]
pub use crate::exercises::multi_arg::parameters_under as parameters;
