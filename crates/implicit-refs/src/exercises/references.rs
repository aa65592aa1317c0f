//! Exercise 4.35: `ref x` makes a value of a variable's location, for `deref` and `setref`.

use crate::environment::{Env, Variables};
use crate::store::Location;
use explicit_refs::eval::SETREF_VALUE;
use explicit_refs::productions::{DEREF, SETREF};
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form, Identifier, Node, Production, Result};
use language::Exercise;
use machine::Machine;
use nom::Parser;
use nom::sequence::separated_pair;
use std::fmt;
use values::{Datum, Value};

pub(super) const EXERCISE: Exercise =
    Exercise::new("4.35", "ref", "`ref x`, with `deref` and `setref`", |grammar| {
        grammar.add([REF, DEREF, SETREF]);
    })
    .adding_values(&["references"]);

const REF: Production =
    Production::new("exercise 4.35", "ref-exp", "ref Identifier", "ρ ⊢ ref x ⇒ ρ(x)");

pub(super) enum Exp<E: 'static> {
    Ref(Identifier),
    Deref(Node<E>),
    Setref(Node<E>, Node<E>),
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.keyword() {
        "ref" => identifier.map(Exp::Ref).parse(input.advance()),
        "deref" => parenthesized(expression).map(Exp::Deref).parse(input.advance()),
        _ => parenthesized(separated_pair(expression, keyword(","), expression))
            .map(|(exp1, exp2)| Exp::Setref(exp1, exp2))
            .parse(input.advance()),
    }
}

impl<E: Describe> Exp<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        match self {
            Exp::Ref(var) => Form::new(&REF).variable(var),
            Exp::Deref(exp1) => Form::new(&DEREF).child(exp1),
            Exp::Setref(exp1, exp2) => Form::new(&SETREF).child(exp1).child(exp2),
        }
    }

    pub(super) fn value_of(&self, env: &Env, m: &mut Machine) -> Result<Value>
    where
        E: Variables,
    {
        match self {
            // clause: ref-exp
            Exp::Ref(var) => Ok(Value::from_datum(Ref(env.assignable(var)?))),
            // clause: deref-exp (4.35)
            Exp::Deref(exp1) => E::value_at(&location(exp1, env, m)?, m),
            // clause: setref-exp (4.35)
            Exp::Setref(exp1, exp2) => {
                location(exp1, env, m)?.set(m.value_of(exp2, env)?);
                Ok(SETREF_VALUE.into())
            }
        }
    }
}

fn location<E: Variables>(exp: &Node<E>, env: &Env, m: &mut Machine) -> Result<Location> {
    let val = m.value_of(exp, env)?;
    Ok(m.to_datum::<Ref>(&val, "a reference", exp.span)?.0.clone())
}

struct Ref(Location);

impl Datum for Ref {
    fn kind(&self) -> &'static str {
        "reference"
    }

    fn references(&self) -> Vec<values::Reference> {
        vec![values::Reference(self.0.number())]
    }
}

impl fmt::Display for Ref {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#<ref {}>", self.0.number())
    }
}
