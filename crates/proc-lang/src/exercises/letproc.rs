//! Exercise 3.19: a procedure is made and named at once, and `proc` is gone.

use super::multi_arg::{self, parameters};
use crate::procedure::{Lambda, Procedures, procedure};
use crate::productions::PROC;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::{Describe, Form, Identifier, Node, Production};
use language::Exercise;
use machine::Next;
use nom::Parser;
use std::rc::Rc;
use values::Value;

pub(crate) const EXERCISE: Exercise =
    Exercise::new("3.19", "letproc", "`letproc` in place of `proc`", |grammar| {
        grammar.remove(PROC.name);
        grammar.add([if multi_arg::EXERCISE.is_on(grammar) { MULTI_LETPROC } else { LETPROC }]);
    })
    .changing();

const LETPROC: Production = Production::new(
    "exercise 3.19",
    "letproc-exp",
    "letproc Identifier(Identifier) = Expression in Expression",
    "ρ ⊢ letproc f(x) = e1 in e2 ⇒ v, where [f=(procedure x e1 ρ)]ρ ⊢ e2 ⇒ v",
);

const MULTI_LETPROC: Production = LETPROC.restated(
    LETPROC.origin,
    "letproc Identifier({Identifier}*(,)) = Expression in Expression",
    LETPROC.rule,
);

/// `letproc name(var) = exp1 in body`
pub struct LetProc<E: 'static> {
    /// The procedure's name.
    pub name: Identifier,
    /// The procedure.
    pub lambda: Rc<Lambda<E>>,
    /// The body.
    pub body: Node<E>,
}

pub(super) fn parse<'a, E: Parse>(input: Input<'a>) -> Parsed<'a, LetProc<E>> {
    // Readers also write `f = (x) e` and `f(x) e`.
    let header = |input: Input<'a>| match input.keyword() {
        "=" => parameters(input.advance()),
        _ => parameters(input)
            .map(|(rest, vars)| (if rest.keyword() == "=" { rest.advance() } else { rest }, vars)),
    };
    (identifier, header, expression, keyword("in"), expression)
        .map(|(name, vars, exp1, _, body)| LetProc {
            name,
            lambda: Rc::new(Lambda { vars, body: exp1 }),
            body,
        })
        .parse(input.advance())
}

impl<E: Describe> LetProc<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        let LetProc { name, lambda, body } = self;
        let form = match &lambda.vars[..] {
            [var] => Form::new(&LETPROC).name(name).name(var).body([var], &lambda.body),
            _ => multi_arg::describe(Form::new(&MULTI_LETPROC).name(name), lambda),
        };
        form.scope([name]).child(body)
    }

    // clause: letproc-exp
    pub(super) fn value_of<Env: Procedures<E>>(&self, env: &Env) -> Next<'_, E, Env> {
        let proc = Value::Proc(procedure(&self.lambda, env));
        Next::TailIn(&self.body, env.extend(self.name.name, proc))
    }
}
