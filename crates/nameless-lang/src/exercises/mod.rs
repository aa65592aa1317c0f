//! Exercises 3.38, 3.39 and 3.41: the earlier exercises, without names.
//!
//! `cond` and the operators touch no name, and need nothing here. Of several bindings made
//! together, the last is the nearest.

mod lets;
mod procedures;

pub(crate) use procedures::{describe_letrec, describe_proc};

use crate::code::{Code, Procs};
use crate::environment::NamelessEnvironment;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Grammar, Node, Rebuild, Result};
use language::Exercise;
use let_lang::exercises::multi_let;
use letrec_lang::exercises::{letrec_args, mutual};
use machine::{Eval, Machine, Next, Step};
use nom::Parser;
use proc_lang::exercises::multi_arg;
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

pub(crate) fn amend(grammar: &mut Grammar) {
    for (exercise, production) in lets::PRODUCTIONS.into_iter().chain(procedures::PRODUCTIONS) {
        if exercise.is_on(grammar) {
            grammar.add([production]);
        }
    }
}

/// Parses a form as an exercise has it, if one comes next, and gives it to `form`; or to `proc` or
/// `letrec`, if it is one of those with any number of parts.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    form: fn(Exp<E>) -> T,
    proc: fn(Rc<Code<E>>) -> T,
    letrec: fn(Procs<E>, Node<E>) -> T,
) -> Option<Parsed<'_, T>> {
    let has = |exercise: Exercise| exercise.is_on(input.grammar());
    Some(match input.keyword() {
        "%let" if has(multi_let::EXERCISE) => lets::bindings
            .map(|(exps, body)| form(Exp::MultiLet(exps, body)))
            .parse(input.advance()),
        "%let*" => {
            lets::bindings.map(|(exps, body)| form(Exp::LetStar(exps, body))).parse(input.advance())
        }
        "%unpack" => lets::unpack
            .map(|(count, exp1, body)| form(Exp::Unpack(count, exp1, body)))
            .parse(input.advance()),
        "%lexproc" if has(multi_arg::EXERCISE) => procedures::proc.map(proc).parse(input.advance()),
        "%traceproc" => procedures::proc.map(Exp::TraceProc).map(form).parse(input.advance()),
        "%letrec" if has(letrec_args::EXERCISE) || has(mutual::EXERCISE) => {
            procedures::letrec.map(|(procs, body)| letrec(procs, body)).parse(input.advance())
        }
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
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
        Env: NamelessEnvironment<E>,
    {
        Ok(match self {
            // clause: nameless-let-exp (3.16)
            Exp::MultiLet(exps, body) => {
                Next::TailIn(body, env.extend(m.values_of(exps, env)?.into_iter()))
            }
            // clause: nameless-let*-exp (3.17)
            Exp::LetStar(exps, body) => Next::TailIn(body, lets::bind_in_turn(exps, env, m)?),
            // clause: nameless-unpack-exp (3.18)
            Exp::Unpack(count, exp1, body) => {
                Next::TailIn(body, lets::bind_elements(*count, exp1, env, m)?)
            }
            // clause: nameless-traceproc-exp (3.27)
            Exp::TraceProc(code) => Next::Done(procedures::traced(code, env)),
        })
    }
}
