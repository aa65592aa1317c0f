//! Exercises 3.38, 3.39 and 3.41: the earlier exercises, without names.
//!
//! `cond` and the operators touch no name, and need nothing here. Of several bindings made
//! together, the last is the nearest.

mod lets;
mod procedures;

pub(crate) use lets::translate_let;
pub(crate) use procedures::{describe_letrec, describe_proc, translate_proc};

use crate::environment::NamelessEnvironment;
use crate::syntax::{self, Code};
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Grammar, Node, Rebuild, Result};
use machine::{Eval, Machine, Next};
use std::rc::Rc;

/// The nameless form of an exercise's form.
pub enum Exp<E: 'static> {
    /// `%let exp ... in body`
    MultiLet(Vec<Node<E>>, Node<E>),
    /// `%let* exp ... in body`
    LetStar(Vec<Node<E>>, Node<E>),
    /// `%unpack count = exp1 in body`
    Unpack(usize, Node<E>, Node<E>),
    /// `%traceproc [arity] body`
    TraceProc(Rc<Code<E>>),
}

impl<E> From<Exp<E>> for syntax::Exp<E> {
    fn from(exp: Exp<E>) -> Self {
        syntax::Exp::Exercise(Box::new(exp))
    }
}

pub(crate) fn amend(grammar: &mut Grammar) {
    for (number, production) in lets::PRODUCTIONS.into_iter().chain(procedures::PRODUCTIONS) {
        if grammar.has(number) {
            grammar.add([production]);
        }
    }
}

pub(crate) fn parse<E: Parse>(input: Input<'_>) -> Option<Parsed<'_, syntax::Exp<E>>> {
    let has = |number| input.grammar().has(number);
    Some(match input.keyword() {
        "%let" if has("3.16") => lets::multi_let(input.advance()),
        "%let*" => lets::let_star(input.advance()),
        "%unpack" => lets::unpack(input.advance()),
        "%lexproc" if has("3.21") => procedures::proc(input.advance()),
        "%traceproc" => procedures::traceproc(input.advance()),
        "%letrec" if has("3.31") || has("3.32") => procedures::letrec(input.advance()),
        _ => return None,
    })
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::MultiLet(exps, body) => lets::describe_multi_let(exps).child(body),
            Exp::LetStar(exps, body) => lets::describe_let_star(exps).child(body),
            Exp::Unpack(count, exp1, body) => lets::describe_unpack(*count, exp1).child(body),
            Exp::TraceProc(code) => procedures::describe_traceproc(code),
        }
    }

    pub(crate) fn map(&self, f: &mut Rebuild<E, E>) -> Result<Exp<E>> {
        let mut all = |exps: &[Node<E>]| exps.iter().map(&mut *f).collect::<Result<_>>();
        Ok(match self {
            Exp::MultiLet(exps, body) => Exp::MultiLet(all(exps)?, f(body)?),
            Exp::LetStar(exps, body) => Exp::LetStar(all(exps)?, f(body)?),
            Exp::Unpack(count, exp1, body) => Exp::Unpack(*count, f(exp1)?, f(body)?),
            Exp::TraceProc(code) => Exp::TraceProc(code.map(f)?),
        })
    }

    #[inline(never)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Result<Next<'_, E, Env>>
    where
        E: Eval<Env>,
        Env: NamelessEnvironment<E>,
    {
        Ok(match self {
            Exp::MultiLet(exps, body) => {
                Next::TailIn(body, env.extend(m.values_of(exps, env)?.into_iter()))
            }
            Exp::LetStar(exps, body) => Next::TailIn(body, lets::bind_in_turn(exps, env, m)?),
            Exp::Unpack(count, exp1, body) => {
                Next::TailIn(body, lets::bind_elements(*count, exp1, env, m)?)
            }
            Exp::TraceProc(code) => Next::Done(procedures::traced(code, env)),
        })
    }
}
