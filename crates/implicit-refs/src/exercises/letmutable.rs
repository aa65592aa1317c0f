//! Exercise 4.20: `let` binds constants, and `letmutable` binds variables that can change.

use crate::environment::{Env, Variables};
use crate::store::Location;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::{Describe, Form, Grammar, Production};
use language::Exercise;
use let_lang::exercises::multi_let::{self, Bindings};
use machine::{Machine, Next, Step};
use nom::Parser;

pub(super) const EXERCISE: Exercise =
    Exercise::new("4.20", "letmutable", "`let` binds constants, and `letmutable` variables", amend)
        .changing();

fn amend(grammar: &mut Grammar) {
    grammar.add([if multi_let::EXERCISE.is_on(grammar) { MULTI_LETMUTABLE } else { LETMUTABLE }]);
    grammar.add_alias("letmut", "letmutable");
    grammar.restate([LET]);
}

const LET: Production = Production::new(
    "exercise 4.20",
    "let-exp",
    "",
    "as letmutable, but to assign to x is an error",
);

const LETMUTABLE: Production = Production::new(
    "exercise 4.20",
    "letmutable-exp",
    "letmutable Identifier = Expression in Expression",
    "ρ ⊢ letmutable x = e1 in e2 ⇒ v, where l is new and holds the value of e1, and [x=l]ρ ⊢ e2 ⇒ v",
);

const MULTI_LETMUTABLE: Production = LETMUTABLE.restated(
    LETMUTABLE.origin,
    "letmutable {Identifier = Expression}* in Expression",
    LETMUTABLE.rule,
);

pub(super) struct Let<E: 'static> {
    is_mutable: bool,
    bindings: Bindings<E>,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Let<E>> {
    let (rest, bindings) = if multi_let::EXERCISE.is_on(input.grammar()) {
        multi_let::parse(input)?
    } else {
        (identifier, keyword("="), expression, keyword("in"), expression)
            .map(|(var, _, exp1, _, body)| Bindings { vars: vec![var], exps: vec![exp1], body })
            .parse(input.advance())?
    };
    Ok((rest, Let { is_mutable: input.keyword() != "let", bindings }))
}

impl<E: Describe> Let<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        let form = multi_let::describe(&self.bindings);
        match (self.is_mutable, self.bindings.vars.len()) {
            (false, _) => form,
            (true, 1) => form.written_as(&LETMUTABLE),
            (true, _) => form.written_as(&MULTI_LETMUTABLE),
        }
    }

    // clause: let-exp, letmutable-exp (4.20)
    pub(super) fn value_of(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Variables,
    {
        let Bindings { vars, exps, body } = &self.bindings;
        let mut new_env = env.clone();
        for (var, val) in vars.iter().zip(m.values_of(exps, env)?) {
            let location = Location::new(val);
            let location = if self.is_mutable { location } else { location.made_constant() };
            new_env = new_env.extend_at(var.name, location);
        }
        Ok(Next::TailIn(body, new_env))
    }
}
