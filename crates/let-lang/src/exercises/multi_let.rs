//! Exercise 3.16: a `let` with any number of bindings.

use crate::productions::LET;
use front::parse::{Input, Parse, Parsed, distinct, expression, identifier, keyword, until};
use front::{Describe, Form, Identifier, Node, Production, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use nom::Parser;
use nom::sequence::separated_pair;
use values::Environment;

/// Exercise 3.16.
pub const EXERCISE: Exercise =
    Exercise::new("3.16", "multi-let", "a `let` with any number of bindings", |grammar| {
        grammar.add([MULTI_LET]);
    });

const MULTI_LET: Production = LET.restated(
    "exercise 3.16",
    "let {Identifier = Expression}* in Expression",
    "ρ ⊢ let x1 = e1 ... in e ⇒ v, where each ρ ⊢ ei ⇒ vi and [x1=v1,...]ρ ⊢ e ⇒ v",
);

/// `var = exp ... in body`
pub struct Bindings<E: 'static> {
    /// The left sides.
    pub vars: Vec<Identifier>,
    /// The right sides.
    pub exps: Vec<Node<E>>,
    /// The body.
    pub body: Node<E>,
}

pub(super) fn bindings<E: Parse>(input: Input<'_>) -> Parsed<'_, Bindings<E>> {
    let binding = separated_pair(identifier, keyword("="), expression);
    let (rest, (bindings, body)) = (until("in", "a binding", binding), expression).parse(input)?;
    let (vars, exps) = bindings.into_iter().unzip();
    Ok((rest, Bindings { vars, exps, body }))
}

/// Parses the bindings after a first word, and the body.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Bindings<E>> {
    let (rest, exp) = bindings(input.advance())?;
    distinct(&exp.vars)?;
    Ok((rest, exp))
}

/// Its fields, as a `let`.
pub fn describe<E: Describe>(Bindings { vars, exps, body }: &Bindings<E>) -> Form<'_> {
    let form = match (&vars[..], &exps[..]) {
        ([var], [exp1]) => Form::new(&LET).name(var).child(exp1),
        _ => Form::new(&MULTI_LET)
            .repeat(vars.iter().zip(exps), |form, (var, exp)| form.name(var).child(exp)),
    };
    form.scope(vars).child(body)
}

// clause: let-exp (3.16)
pub(super) fn value_of<'e, E: Eval<Env>, Env: Environment>(
    Bindings { vars, exps, body }: &'e Bindings<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Next<'e, E, Env>> {
    let vals = m.values_of(exps, env)?;
    Ok(Next::TailIn(body, env.extend_all(vars, vals.into_iter())))
}
