//! Exercise 3.27: a procedure that reports each entry and exit on standard error.

use super::{Exp, multi_arg};
use crate::eval::procedure;
use crate::procedure::Procedures;
use crate::syntax::{Lambda, lambda};
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Production, Result};
use language::Exercise;
use machine::Machine;
use nom::Parser;
use std::rc::Rc;
use values::{Proc, Procedure, ProcedureView, Value};

pub(super) const EXERCISE: Exercise =
    Exercise::new("3.27", "traceproc", "`traceproc`, which reports its calls", |grammar| {
        grammar.add([if grammar.has("3.21") { MULTI_TRACEPROC } else { TRACEPROC }]);
    });

const TRACEPROC: Production = Production::new(
    "exercise 3.27",
    "traceproc-exp",
    "traceproc (Identifier) Expression",
    "as proc, but a call reports its arguments on entry and its value on exit",
);

const MULTI_TRACEPROC: Production =
    TRACEPROC.restated(TRACEPROC.origin, "traceproc ({Identifier}*(,)) Expression", TRACEPROC.rule);

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    lambda.map(Exp::TraceProc).parse(input.advance())
}

pub(super) fn describe<E: Describe>(lambda: &Lambda<E>) -> Form<'_> {
    match &lambda.vars[..] {
        [var] => Form::new(&TRACEPROC).name(var).body([var], &lambda.body),
        _ => multi_arg::describe(Form::new(&MULTI_TRACEPROC), lambda),
    }
}

pub(super) fn value_of<E, Env: Procedures<E>>(lambda: &Rc<Lambda<E>>, env: &Env) -> Value {
    Value::procedure(Traced(procedure(lambda, env)))
}

/// A closure whose calls are reported.
pub struct Traced(pub Proc);

impl Traced {
    pub(super) fn closure<P: Procedure>(&self) -> Option<&P> {
        self.0.downcast()
    }
}

impl Procedure for Traced {
    fn view(&self) -> Option<ProcedureView> {
        self.0.view()
    }
}

/// Reports an entry.
pub fn log_entry(args: &[Value], m: &mut Machine) -> Result<()> {
    let args: Vec<String> = args.iter().map(|arg| m.notation.show(arg)).collect::<Result<_>>()?;
    m.log.write(&format!("trace: enter ({})\n", args.join(", ")))
}

/// Reports an exit.
pub fn log_exit(result: &Value, m: &mut Machine) -> Result<()> {
    m.log.write(&format!("trace: exit {}\n", m.notation.show(result)?))
}
