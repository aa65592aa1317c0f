//! The syntax that EXPLICIT-REFS adds (section 4.2).

use crate::productions::{BEGIN, DEREF, NEWREF, SETREF};
use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized, until};
use front::{Describe, Form, Node, Rebuild, Result};
use nom::Parser;
use nom::sequence::{preceded, separated_pair};

/// A form of EXPLICIT-REFS.
pub enum Exp<E: 'static> {
    /// A form of LETREC.
    Letrec(letrec_lang::syntax::Exp<E>),
    /// A form of this stage.
    Effect(Effect<E>),
}

/// A form that is there for the sake of the store. It touches no name.
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Effect<E: 'static> {
    /// `newref(exp1)`
    Newref { exp1: Node<E> },
    /// `deref(exp1)`
    Deref { exp1: Node<E> },
    /// `setref(exp1, exp2)`
    Setref { exp1: Node<E>, exp2: Node<E> },
    /// `begin exp1; exp ... end`
    Begin { exp1: Node<E>, exps: Box<[Node<E>]> },
}

/// Parses a form of EXPLICIT-REFS.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match effect(input) {
        Some(parsed) => parsed.map(|(rest, exp)| (rest, Exp::Effect(exp))),
        None => letrec_lang::syntax::parse.map(Exp::Letrec).parse(input),
    }
}

/// Parses a form of this stage, if one comes next.
pub fn effect<E: Parse>(input: Input<'_>) -> Option<Parsed<'_, Effect<E>>> {
    Some(match input.keyword() {
        "newref" => {
            parenthesized(expression).map(|exp1| Effect::Newref { exp1 }).parse(input.advance())
        }
        "deref" => {
            parenthesized(expression).map(|exp1| Effect::Deref { exp1 }).parse(input.advance())
        }
        "setref" => parenthesized(separated_pair(expression, keyword(","), expression))
            .map(|(exp1, exp2)| Effect::Setref { exp1, exp2 })
            .parse(input.advance()),
        "begin" => (expression, until("end", "`;`", preceded(keyword(";"), expression)))
            .map(|(exp1, exps)| Effect::Begin { exp1, exps: exps.into() })
            .parse(input.advance()),
        _ => return None,
    })
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Letrec(exp) => exp.describe(),
            Exp::Effect(exp) => exp.describe(),
        }
    }
}

impl<E: Describe> Effect<E> {
    /// Its fields.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Effect::Newref { exp1 } => Form::new(&NEWREF).child(exp1),
            Effect::Deref { exp1 } => Form::new(&DEREF).child(exp1),
            Effect::Setref { exp1, exp2 } => Form::new(&SETREF).child(exp1).child(exp2),
            Effect::Begin { exp1, exps } => Form::new(&BEGIN).child(exp1).repeat(exps, Form::child),
        }
    }

    /// The same form, round the subexpressions that `f` makes of its own.
    pub fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Effect<F>> {
        Ok(match self {
            Effect::Newref { exp1 } => Effect::Newref { exp1: f(exp1)? },
            Effect::Deref { exp1 } => Effect::Deref { exp1: f(exp1)? },
            Effect::Setref { exp1, exp2 } => Effect::Setref { exp1: f(exp1)?, exp2: f(exp2)? },
            Effect::Begin { exp1, exps } => {
                Effect::Begin { exp1: f(exp1)?, exps: exps.iter().map(f).collect::<Result<_>>()? }
            }
        })
    }
}
