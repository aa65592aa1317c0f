//! Exercise 4.34: `letref` treats its right side as an operand, so it can make an alias.

use crate::call::Operands;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::{Describe, Form, Identifier, Node, Production};
use implicit_refs::environment::Env;
use language::Exercise;
use machine::{Machine, Next, Step};
use nom::Parser;

pub(super) const EXERCISE: Exercise =
    Exercise::new("4.34", "letref", "`letref`, which can make an alias", |grammar| {
        grammar.add([LETREF]);
    });

const LETREF: Production = Production::new(
    "exercise 4.34",
    "letref-exp",
    "letref Identifier = Expression in Expression",
    "ρ ⊢ letref x = e1 in e2 ⇒ v, where l is what e1 gives as an operand, and [x=l]ρ ⊢ e2 ⇒ v",
);

pub(super) struct LetRef<E: 'static> {
    var: Identifier,
    exp1: Node<E>,
    body: Node<E>,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, LetRef<E>> {
    (identifier, keyword("="), expression, keyword("in"), expression)
        .map(|(var, _, exp1, _, body)| LetRef { var, exp1, body })
        .parse(input.advance())
}

impl<E: Describe> LetRef<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&LETREF).name(&self.var).child(&self.exp1).scope([&self.var]).child(&self.body)
    }

    // clause: letref-exp
    pub(super) fn value_of(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Operands,
    {
        let location = E::value_of_operand(&self.exp1, env, m)?;
        Ok(Next::TailIn(&self.body, env.extend_at(self.var.name, location)))
    }
}
