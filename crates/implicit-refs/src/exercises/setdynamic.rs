//! Exercise 4.21: an assignment that lasts only while one expression is evaluated.

use crate::environment::{Env, Variables};
use crate::store::Content;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::{Describe, Form, Identifier, Node, Production, Result};
use language::Exercise;
use machine::Machine;
use nom::Parser;
use values::Value;

pub(super) const EXERCISE: Exercise =
    Exercise::new("4.21", "setdynamic", "`setdynamic`, an assignment for a while", |grammar| {
        grammar.add([SETDYNAMIC]);
    });

const SETDYNAMIC: Production = Production::new(
    "exercise 4.21",
    "setdynamic-exp",
    "setdynamic Identifier = Expression during Expression",
    "setdynamic x = e1 during e2 is the value of e2 while x holds that of e1; then x is as it was",
);

pub(super) struct SetDynamic<E: 'static> {
    var: Identifier,
    exp1: Node<E>,
    body: Node<E>,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, SetDynamic<E>> {
    (identifier, keyword("="), expression, keyword("during"), expression)
        .map(|(var, _, exp1, _, body)| SetDynamic { var, exp1, body })
        .parse(input.advance())
}

impl<E: Describe> SetDynamic<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&SETDYNAMIC).variable(&self.var).child(&self.exp1).child(&self.body)
    }

    // clause: setdynamic-exp
    pub(super) fn value_of(&self, env: &Env, m: &mut Machine) -> Result<Value>
    where
        E: Variables,
    {
        let location = env.assignable(&self.var)?;
        let old = location.replace(Content::Value(m.value_of(&self.exp1, env)?));
        let result = m.value_of(&self.body, env);
        location.replace(old);
        result
    }
}
