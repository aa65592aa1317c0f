//! Exercise 4.19: each `letrec` procedure gets one closure and one location, so `set` on it lasts.

use crate::cycles;
use crate::environment::Env;
use crate::store::{Content, Location};
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Production};
use language::Exercise;
use letrec_lang::syntax::Exp;
use machine::Next;
use nom::Parser;
use proc_lang::procedure::{Closure, Record};
use values::Value;

pub(crate) const EXERCISE: Exercise =
    Exercise::new("4.19", "letrec-once", "one location for each `letrec` procedure", |grammar| {
        grammar.restate([LETREC]);
    })
    .changing();

const LETREC: Production = Production::new(
    "exercise 4.19",
    "letrec-exp",
    "",
    "ρ ⊢ letrec f1(x1) = e1 ... in e ⇒ v, where ρ' = [f1=l1,...]ρ, \
     each li is new and holds (procedure xi ei ρ'), and ρ' ⊢ e ⇒ v",
);

pub(super) struct LetrecOnce<E: 'static>(pub(super) Exp<E>);

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, LetrecOnce<E>> {
    letrec_lang::syntax::parse.map(LetrecOnce).parse(input)
}

impl<E: Describe> LetrecOnce<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        self.0.describe()
    }

    // clause: letrec-exp (4.19)
    pub(super) fn value_of(&self, env: &Env) -> Next<'_, E, Env> {
        let Exp::Letrec(letrec) = &self.0 else { unreachable!("it starts with `letrec`") };
        let places: Vec<_> =
            letrec.procs.iter().map(|proc| (proc, Location::holding(Content::empty()))).collect();
        // Of two equal names, the first wins.
        let env = places.iter().rfold(env.clone(), |env, (proc, location)| {
            env.extend_at(proc.p_name.name, location.clone())
        });
        for (proc, location) in places {
            location.set(Value::procedure(Record::new(proc.lambda.clone(), env.clone())));
        }
        cycles::remember::<E>(&env, letrec.procs.len());
        Next::TailIn(&letrec.body, env)
    }
}
