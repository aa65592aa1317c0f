//! The exercises of section 3.4. They widen the syntax; the one clause serves them all.

pub mod letrec_args;
pub mod mutual;

use crate::declaration::{Declaration, LetrecExp};
use front::parse::{Input, Parse, Parsed, expression, keyword};
use front::{Describe, Node};
use language::Exercise;
use nom::Parser;

pub(crate) const ALL: [Exercise; 3] =
    [letrec_args::EXERCISE, mutual::EXERCISE, letrec_args::WITH_MUTUAL];

/// Parses a `letrec` as an exercise has it, if one comes next, and gives it to `wrap`.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<LetrecExp<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let is_widened = || ALL.iter().any(|exercise| exercise.is_on(input.grammar()));
    (input.keyword() == "letrec" && is_widened()).then(|| letrec_exp.map(wrap).parse(input))
}

/// Parses a `letrec`, as wide as the exercises in force allow.
pub fn letrec_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Box<LetrecExp<E>>> {
    let is_mutual = mutual::EXERCISE.is_on(input.grammar());
    let (rest, procs) = if is_mutual {
        mutual::declarations(letrec_args::declaration, input.advance())?
    } else {
        (letrec_args::declaration, keyword("in"))
            .map(|(proc, _)| vec![proc])
            .parse(input.advance())?
    };
    let (rest, body) = expression(rest)?;
    Ok((rest, widened(procs, body, is_mutual)))
}

/// A `letrec` of `procs`, which is shown by the narrowest production that reads it.
pub fn widened<E: Describe>(
    procs: Vec<Declaration<E>>,
    body: Node<E>,
    is_mutual: bool,
) -> Box<LetrecExp<E>> {
    let mut letrec = LetrecExp::new(procs, body);
    let has_args = letrec.procs.iter().any(|proc| proc.lambda.vars.len() != 1);
    match (has_args, is_mutual) {
        (false, false) => {}
        (false, true) => letrec.written = mutual::describe,
        (true, false) => letrec.written = letrec_args::describe,
        (true, true) => letrec.written = letrec_args::describe_mutual,
    }
    letrec
}
