//! Exercise 3.41: procedures of any arity, written `[n] body`; also `letproc` and `traceproc`.

use crate::code::{Code, Procs};
use crate::environment::{Closure, NamelessEnvironment};
use front::parse::{Input, Parse, Parsed, expression, keyword, number, until};
use front::tree::Declared::Nameless;
use front::tree::ScopeKind;
use front::{Describe, Form, Node, Production};
use language::Exercise;
use letrec_lang::exercises::{letrec_args, mutual};
use nom::Parser;
use nom::sequence::delimited;
use proc_lang::exercises::multi_arg;
use proc_lang::exercises::traceproc::{self, Traced};
use std::rc::Rc;
use values::{Proc, Value};

pub(super) const PRODUCTIONS: [(Exercise, Production); 4] = [
    (multi_arg::EXERCISE, MULTI_PROC),
    (traceproc::EXERCISE, TRACEPROC),
    (letrec_args::EXERCISE, MULTI_LETREC),
    (mutual::EXERCISE, MULTI_LETREC),
];

/// `[arity] body`, where `[1]` may be left out. Any other arity needs `exercise`.
fn code<'a, E: Parse>(input: Input<'a>, exercise: &Exercise) -> Parsed<'a, Rc<Code<E>>> {
    let (rest, arity) = match input.keyword() {
        "[" => delimited(keyword("["), number::<u32>, keyword("]")).parse(input)?,
        _ => (input, 1),
    };
    if arity != 1 && !exercise.is_on(input.grammar()) {
        return input.advance().expected("the arity 1");
    }
    expression.map(|body| Rc::new(Code { arity: arity as usize, body })).parse(rest)
}

fn describe_code<'e, E: Describe>(form: Form<'e>, code: &'e Code<E>) -> Form<'e> {
    form.atom(code.arity).body(Nameless(code.arity), &code.body)
}

const MULTI_PROC: Production = Production::new(
    "exercise 3.41",
    "nameless-multi-proc-exp",
    "%lexproc [Number] Expression",
    "ρ ⊢ %lexproc [n] e ⇒ (procedure n e ρ)",
);

pub(super) fn proc<E: Parse>(input: Input<'_>) -> Parsed<'_, Rc<Code<E>>> {
    code(input, &multi_arg::EXERCISE)
}

pub(crate) fn describe_proc<E: Describe>(code: &Code<E>) -> Form<'_> {
    describe_code(Form::new(&MULTI_PROC), code)
}

const TRACEPROC: Production = Production::new(
    "exercise 3.27",
    "nameless-traceproc-exp",
    "%traceproc [Number] Expression",
    "as %lexproc, but a call reports its arguments on entry and its value on exit",
);

pub(super) fn describe_traceproc<E: Describe>(code: &Code<E>) -> Form<'_> {
    describe_code(Form::new(&TRACEPROC), code)
}

pub(super) fn traced<E: Describe, Env: NamelessEnvironment<E>>(
    code: &Rc<Code<E>>,
    env: &Env,
) -> Value {
    Value::procedure(Traced(Proc::new(Closure::new(code, env))))
}

const MULTI_LETREC: Production = Production::new(
    "exercise 3.41",
    "nameless-multi-letrec-exp",
    "%letrec {[Number] Expression}* in Expression",
    "ρ ⊢ %letrec [n1] e1 ... in e ⇒ v, where ρ' = [...,(procedure n1 e1 ρ')]ρ and ρ' ⊢ e ⇒ v",
);

pub(super) fn letrec<E: Parse>(input: Input<'_>) -> Parsed<'_, (Procs<E>, Node<E>)> {
    let procs = until("in", "a procedure", |input| code(input, &letrec_args::EXERCISE));
    (procs.map(Procs::from), expression).parse(input)
}

pub(crate) fn describe_letrec<E: Describe>(procs: &[Rc<Code<E>>]) -> Form<'_> {
    Form::new(&MULTI_LETREC)
        .open(ScopeKind::Recursive, Nameless(procs.len()))
        .repeat(procs, |form, code| describe_code(form, code))
}
