//! The syntax that EXPLICIT-REFS adds (section 4.2).

use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized, until};
use front::{Describe, Form, Node, Production, Rebuild, Result};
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

pub(crate) const PRODUCTIONS: [Production; 4] = [NEWREF, DEREF, SETREF, BEGIN];

const NEWREF: Production = Production::new(
    "section 4.2",
    "newref-exp",
    "newref(Expression)",
    "ρ, σ0 ⊢ newref(e) ⇒ l, [l=v]σ1, where ρ, σ0 ⊢ e ⇒ v, σ1 and l is new",
);

const DEREF: Production = Production::new(
    "section 4.2",
    "deref-exp",
    "deref(Expression)",
    "ρ, σ0 ⊢ deref(e) ⇒ σ1(l), σ1, where ρ, σ0 ⊢ e ⇒ l, σ1",
);

const SETREF: Production = Production::new(
    "section 4.2",
    "setref-exp",
    "setref(Expression, Expression)",
    "ρ, σ0 ⊢ setref(e1, e2) ⇒ 23, [l=v]σ2, where ρ, σ0 ⊢ e1 ⇒ l, σ1 and ρ, σ1 ⊢ e2 ⇒ v, σ2",
);

const BEGIN: Production = Production::new(
    "section 4.2",
    "begin-exp",
    "begin Expression {; Expression}* end",
    "ρ, σ0 ⊢ begin e1; ...; en end ⇒ vn, σn, where each ρ, σ(i-1) ⊢ ei ⇒ vi, σi",
);

/// Parses a form of EXPLICIT-REFS.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match effect(input) {
        Some(parsed) => parsed.map(|(rest, exp)| (rest, Exp::Effect(exp))),
        None => letrec_lang::syntax::parse.map(Exp::Letrec).parse(input),
    }
}

/// Parses a form of this stage, if one comes next.
pub(crate) fn effect<E: Parse>(input: Input<'_>) -> Option<Parsed<'_, Effect<E>>> {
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
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Effect::Newref { exp1 } => Form::new(&NEWREF).child(exp1),
            Effect::Deref { exp1 } => Form::new(&DEREF).child(exp1),
            Effect::Setref { exp1, exp2 } => Form::new(&SETREF).child(exp1).child(exp2),
            Effect::Begin { exp1, exps } => Form::new(&BEGIN).child(exp1).repeat(exps, Form::child),
        }
    }

    pub(crate) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Effect<F>> {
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
