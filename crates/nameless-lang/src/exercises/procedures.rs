//! Exercise 3.41: procedures of any arity, written `[n] body`; also `letproc` and `traceproc`.

use super::Exp;
use crate::environment::{Closure, NamelessEnvironment};
use crate::syntax::{self, Code, LETREC, PROC, Tree};
use crate::translator::{Translate, Translator};
use front::parse::{Input, Parse, Parsed, expression, keyword, number, until};
use front::tree::Declared::Nameless;
use front::tree::{ScopeKind, node};
use front::{Describe, Error, Form, Production, Result};
use nom::Parser;
use nom::sequence::delimited;
use proc_lang::exercises::{self as named, traceproc::Traced};
use std::rc::Rc;
use values::{Proc, Value};

pub(super) const PRODUCTIONS: [(&str, Production); 4] =
    [("3.21", MULTI_PROC), ("3.27", TRACEPROC), ("3.31", MULTI_LETREC), ("3.32", MULTI_LETREC)];

pub(crate) fn translate_proc<E: Translate<N>, N: Tree>(
    exp: &named::Exp<E>,
    t: &Translator,
) -> Result<syntax::Exp<N>> {
    match exp {
        named::Exp::LetProc(letproc) => {
            let span = letproc.name.span.to(letproc.lambda.body.span);
            let exp1 = node(span, N::new(syntax::Exp::Proc(t.code(&letproc.lambda)?)));
            Ok(syntax::Exp::Let { exp1, body: t.node(&letproc.body)? })
        }
        named::Exp::TraceProc(lambda) => Ok(Exp::TraceProc(t.code(lambda)?).into()),
        named::Exp::DynamicCall(_) => Err(Error::usage("dynamic binding has no lexical addresses")),
    }
}

/// `[arity] body`, where `[1]` may be left out. Any other arity needs the exercise `switch`.
fn code<'a, E: Parse>(input: Input<'a>, switch: &str) -> Parsed<'a, Rc<Code<E>>> {
    let (rest, arity) = match input.keyword() {
        "[" => delimited(keyword("["), number::<u32>, keyword("]")).parse(input)?,
        _ => (input, 1),
    };
    if arity != 1 && !input.grammar().has(switch) {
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

pub(super) fn proc<E: Parse>(input: Input<'_>) -> Parsed<'_, syntax::Exp<E>> {
    code(input, "3.21").map(|(rest, code)| (rest, syntax::Exp::Proc(code)))
}

pub(crate) fn describe_proc<E: Describe>(code: &Code<E>) -> Form<'_> {
    match code.arity {
        1 => Form::new(&PROC).body(Nameless(1), &code.body),
        _ => describe_code(Form::new(&MULTI_PROC), code),
    }
}

const TRACEPROC: Production = Production::new(
    "exercise 3.27",
    "nameless-traceproc-exp",
    "%traceproc [Number] Expression",
    "as %lexproc, but a call reports its arguments on entry and its value on exit",
);

pub(super) fn traceproc<E: Parse>(input: Input<'_>) -> Parsed<'_, syntax::Exp<E>> {
    code(input, "3.21").map(|(rest, code)| (rest, Exp::TraceProc(code).into()))
}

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

pub(super) fn letrec<E: Parse>(input: Input<'_>) -> Parsed<'_, syntax::Exp<E>> {
    (until("in", "a procedure", |input| code(input, "3.31")), expression)
        .map(|(procs, body)| syntax::Exp::Letrec { procs: procs.into(), body })
        .parse(input)
}

pub(crate) fn describe_letrec<E: Describe>(procs: &[Rc<Code<E>>]) -> Form<'_> {
    let open = |production| Form::new(production).open(ScopeKind::Recursive, Nameless(procs.len()));
    match procs {
        [code] if code.arity == 1 => open(&LETREC).body(Nameless(1), &code.body),
        _ => open(&MULTI_LETREC).repeat(procs, |form, code| describe_code(form, code)),
    }
}
