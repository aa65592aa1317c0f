//! Exercise 3.27: a procedure that reports each entry and exit on standard error.

use super::multi_arg;
use crate::procedure::{Lambda, Procedures, procedure};
use front::{Describe, Form, Production, Result, Span};
use language::Exercise;
use machine::Machine;
use std::rc::Rc;
use values::{Proc, Procedure, ProcedureView, Value};

/// Exercise 3.27.
pub const EXERCISE: Exercise =
    Exercise::new("3.27", "traceproc", "`traceproc`, which reports its calls", |grammar| {
        grammar.add([if multi_arg::EXERCISE.is_on(grammar) { MULTI_TRACEPROC } else { TRACEPROC }]);
    });

const TRACEPROC: Production = Production::new(
    "exercise 3.27",
    "traceproc-exp",
    "traceproc (Identifier) Expression",
    "as proc, but a call reports its arguments on entry and its value on exit",
);

const MULTI_TRACEPROC: Production =
    TRACEPROC.restated(TRACEPROC.origin, "traceproc ({Identifier}*(,)) Expression", TRACEPROC.rule);

pub(super) fn describe<E: Describe>(lambda: &Lambda<E>) -> Form<'_> {
    match &lambda.vars[..] {
        [var] => Form::new(&TRACEPROC).name(var).body([var], &lambda.body),
        _ => multi_arg::describe(Form::new(&MULTI_TRACEPROC), lambda),
    }
}

// clause: traceproc-exp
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

    fn body_span(&self) -> Option<Span> {
        self.0.body_span()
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
