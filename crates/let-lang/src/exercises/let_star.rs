//! Exercise 3.17: `let*`, whose right sides see the bindings before them.

use super::multi_let::Bindings;
use front::{Describe, Form, Production, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use values::Environment;

/// Exercise 3.17.
pub const EXERCISE: Exercise =
    Exercise::new("3.17", "let-star", "`let*`, which binds in sequence", |grammar| {
        grammar.add([LET_STAR]);
    });

const LET_STAR: Production = Production::new(
    "exercise 3.17",
    "let*-exp",
    "let* {Identifier = Expression}* in Expression",
    "let* x1 = e1 x2 = e2 ... in e means let x1 = e1 in let x2 = e2 in ... e",
);

pub(super) fn describe<E: Describe>(Bindings { vars, exps, body }: &Bindings<E>) -> Form<'_> {
    Form::new(&LET_STAR)
        .repeat(vars.iter().zip(exps), |form, (var, exp)| form.name(var).child(exp).scope([var]))
        .child(body)
}

// clause: let*-exp
pub(super) fn value_of<'e, E: Eval<Env>, Env: Environment>(
    Bindings { vars, exps, body }: &'e Bindings<E>,
    env: &Env,
    m: &mut Machine,
) -> Result<Next<'e, E, Env>> {
    let mut env = env.clone();
    for (var, exp) in vars.iter().zip(exps) {
        env = env.extend(var.name, m.value_of(exp, &env)?);
    }
    Ok(Next::TailIn(body, env))
}
