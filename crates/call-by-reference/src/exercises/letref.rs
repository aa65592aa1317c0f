//! Exercise 4.34: `letref` treats its right side as an operand, so it can make an alias.

use super::value_result;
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
    /// Whether operands are passed by value-result.
    copies: bool,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, LetRef<E>> {
    let (rest, (var, _, exp1)) = (identifier, keyword("="), expression).parse(input.advance())?;
    let copies = value_result::EXERCISE.is_on(input.grammar());
    if copies {
        value_result::require_variable(&exp1)?;
    }
    let (rest, (_, body)) = (keyword("in"), expression).parse(rest)?;
    Ok((rest, LetRef { var, exp1, body, copies }))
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
        if self.copies {
            let (original, copy) = value_result::copy_of(&self.exp1, env, m)?;
            let result = m.value_of(&self.body, &env.extend_at(self.var.name, copy.clone()))?;
            original.set(copy.deref()?);
            return Ok(Next::Done(result));
        }
        let location = E::value_of_operand(&self.exp1, env, m)?;
        Ok(Next::TailIn(&self.body, env.extend_at(self.var.name, location)))
    }
}
