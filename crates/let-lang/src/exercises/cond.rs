//! Exercise 3.12: `cond`.

use super::int_only::Truth;
use front::parse::{Input, Parse, Parsed, expression, keyword, until};
use front::{Describe, Error, ErrorKind, Form, Node, Production, Rebuild, Result};
use language::Exercise;
use machine::{Eval, Machine};
use nom::Parser;
use nom::sequence::{preceded, separated_pair};
use values::Inspect;

pub(super) const EXERCISE: Exercise =
    Exercise::new("3.12", "cond", "`cond`, with any number of tests", |grammar| {
        grammar.add([COND])
    });

pub(super) const COND: Production = Production::new(
    "exercise 3.12",
    "cond-exp",
    "cond {Expression ==> Expression}* end",
    "ρ ⊢ cond t1 ==> e1 ... end ⇒ v, where ti is the first test that holds and ρ ⊢ ei ⇒ v",
);

/// `cond test ==> result ... end`
pub struct Cond<E: 'static> {
    /// Each test and its result.
    pub clauses: Vec<(Node<E>, Node<E>)>,
    /// What a test must give.
    pub truth: Truth,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Cond<E>> {
    let clause = separated_pair(expression, keyword("==>"), expression);
    preceded(keyword("cond"), until("end", "a test", clause))
        .map(|clauses| Cond { clauses, truth: Truth::of(input.grammar()) })
        .parse(input)
}

/// The error of a `cond` that runs out of tests.
pub fn no_test_holds() -> Error {
    Error::new(ErrorKind::Runtime, "no test of this `cond` holds")
}

impl<E: Describe> Cond<E> {
    pub(super) fn describe(&self) -> Form<'_> {
        Form::new(&COND)
            .repeat(&self.clauses, |form, (test, result)| form.child(test).child(result))
    }

    pub(super) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Cond<F>> {
        let clauses = self.clauses.iter().map(|(test, result)| Ok((f(test)?, f(result)?)));
        Ok(Cond { clauses: clauses.collect::<Result<_>>()?, truth: self.truth })
    }

    // clause: cond-exp
    pub(super) fn branch<Env: Inspect + Clone>(
        &self,
        env: &Env,
        m: &mut Machine,
    ) -> Result<&Node<E>>
    where
        E: Eval<Env>,
    {
        for (test, result) in &self.clauses {
            let val = m.value_of(test, env)?;
            if self.truth.holds(val, test.span, m)? {
                return Ok(result);
            }
        }
        Err(no_test_holds())
    }
}
