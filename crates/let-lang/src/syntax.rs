//! The syntax of LET (section 3.2.1): its tree, its parser, and how each form describes itself.
//!
//! `E` is the type of subexpressions, so that a later stage can put its own forms inside these.

use crate::exercises;
use crate::productions::{CONST, DIFF, IF, IS_ZERO, LET, VAR};
use front::lex::Class;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, number, parenthesized};
use front::{Describe, Form, Identifier, Node, Rebuild, Result, Wanted};
use nom::Parser;
use nom::sequence::{delimited, preceded, separated_pair};
use values::Integer;

/// A form of LET.
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Exp<E: 'static> {
    /// A form that touches no name.
    Plain(Plain<E>),
    /// `x`
    Var(Identifier),
    /// `let var = exp1 in body`
    Let { var: Identifier, exp1: Node<E>, body: Node<E> },
    /// A form that an exercise adds.
    Exercise(Box<exercises::Exp<E>>),
}

/// A form that touches no name, and so means the same in any kind of environment.
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Plain<E: 'static> {
    /// `n`
    Const(Integer),
    /// `-(exp1, exp2)`
    Diff { exp1: Node<E>, exp2: Node<E> },
    /// `zero?(exp1)`
    IsZero { exp1: Node<E> },
    /// `if exp1 then exp2 else exp3`
    If { exp1: Node<E>, exp2: Node<E>, exp3: Node<E> },
    /// A form that an exercise adds.
    Exercise(Box<exercises::Plain<E>>),
}

/// Parses a form of LET.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.token().class {
        _ if let Some(parsed) = exercises::parse(input, Exp::Exercise) => parsed,
        Class::Identifier => identifier.map(Exp::Var).parse(input),
        Class::Keyword("let") => let_exp(input),
        _ => plain.map(Exp::Plain).parse(input),
    }
}

/// Parses a form that touches no name.
pub fn plain<E: Parse>(input: Input<'_>) -> Parsed<'_, Plain<E>> {
    match input.token().class {
        _ if let Some(parsed) = exercises::parse_plain(input, Plain::Exercise) => parsed,
        Class::Number => number.map(Plain::Const).parse(input),
        Class::Keyword("-") => diff_exp(input),
        Class::Keyword("zero?") => is_zero_exp(input),
        Class::Keyword("if") => if_exp(input),
        _ => input.wanted(&[Wanted::Expression]),
    }
}

fn diff_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Plain<E>> {
    preceded(keyword("-"), parenthesized(separated_pair(expression, keyword(","), expression)))
        .map(|(exp1, exp2)| Plain::Diff { exp1, exp2 })
        .parse(input)
}

fn is_zero_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Plain<E>> {
    preceded(keyword("zero?"), parenthesized(expression))
        .map(|exp1| Plain::IsZero { exp1 })
        .parse(input)
}

fn if_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Plain<E>> {
    (keyword("if"), expression, keyword("then"), expression, keyword("else"), expression)
        .map(|(_, exp1, _, exp2, _, exp3)| Plain::If { exp1, exp2, exp3 })
        .parse(input)
}

fn let_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    let (rest, (var, exp1)) = binding(input)?;
    let (rest, body) = expression(rest)?;
    Ok((rest, Exp::Let { var, exp1, body }))
}

/// Kept apart from the body, so that a long chain of `let`s takes little stack.
#[inline(never)]
fn binding<E: Parse>(input: Input<'_>) -> Parsed<'_, (Identifier, Node<E>)> {
    delimited(keyword("let"), separated_pair(identifier, keyword("="), expression), keyword("in"))
        .parse(input)
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Plain(exp) => exp.describe(),
            Exp::Var(var) => Form::new(&VAR).variable(var),
            Exp::Let { var, exp1, body } => {
                Form::new(&LET).name(var).child(exp1).scope([var]).child(body)
            }
            Exp::Exercise(exp) => exp.describe(),
        }
    }
}

impl<E: Describe> Plain<E> {
    /// Its fields.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Plain::Const(num) => Form::new(&CONST).atom(num),
            Plain::Diff { exp1, exp2 } => Form::new(&DIFF).child(exp1).child(exp2),
            Plain::IsZero { exp1 } => Form::new(&IS_ZERO).child(exp1),
            Plain::If { exp1, exp2, exp3 } => Form::new(&IF).child(exp1).child(exp2).child(exp3),
            Plain::Exercise(exp) => exp.describe(),
        }
    }

    /// The same form, round the subexpressions that `f` makes of its own.
    pub fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Plain<F>> {
        Ok(match self {
            Plain::Const(num) => Plain::Const(num.clone()),
            Plain::Diff { exp1, exp2 } => Plain::Diff { exp1: f(exp1)?, exp2: f(exp2)? },
            Plain::IsZero { exp1 } => Plain::IsZero { exp1: f(exp1)? },
            Plain::If { exp1, exp2, exp3 } => {
                Plain::If { exp1: f(exp1)?, exp2: f(exp2)?, exp3: f(exp3)? }
            }
            Plain::Exercise(exp) => Plain::Exercise(Box::new(exp.map(f)?)),
        })
    }
}
