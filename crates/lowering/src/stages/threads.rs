//! THREADS. Each [operand](Lowerer::operand) takes a tick, and here are the other ticks. The numbers are
//! those of the interpreter's clauses.

use crate::build::{
    begin, call, check_procedure, constant, giving, integer, lets, mismatch, prim, sure, var,
};
use crate::lowerer::{Lowerer, Origin, Scope};
use crate::operators::applied;
use crate::written::Written;
use core_lang::{Exp, Form, Lambda, Manner, Op};
use front::Result;
use front::tree::node;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn threads(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        let tick = || sure(span, Op::Tick, []);
        if !self.rules.has_threads {
            return Ok(None);
        }
        Ok(Some(match form.name {
            "let-exp" => begin(span, [tick()], self.let_exp(form, Origin::Value, scope)?),
            "begin-exp" => {
                let (last, effects) = form.body();
                let effects =
                    self.operands(effects, scope)?.into_iter().flat_map(|effect| [tick(), effect]);
                begin(span, Vec::from_iter(effects), self.exp(last, scope)?)
            }
            "set-exp" => {
                let [value] = self.parts(form, scope)?;
                self.assign(span, form.variable(), value, 26, scope)
            }
            "print-unop" if !self.is_on("3.15") => {
                applied("print", span, self.parts::<1>(form, scope)?.map(integer).into())
            }
            "spawn-exp" => {
                let ([proc], mut bindings, number) =
                    (self.parts(form, scope)?, Vec::new(), self.temporary());
                let proc = self.named(proc, &mut bindings);
                let has_numbers = self.is_on("5.53");
                let argument = if has_numbers { var(span, number) } else { constant(span, 28) };
                let body = self.delivered(call(span, proc.clone(), [argument], Manner::Plain));
                let spawn = sure(
                    span,
                    Op::Spawn,
                    [node(span, Form::Proc(Lambda { params: vec![number], body }))],
                );
                let spawn = if has_numbers { spawn } else { giving(spawn, 73) };
                lets(span, bindings, begin(span, [check_procedure(span, proc)], spawn))
            }
            "yield-exp" => giving(sure(span, Op::Yield, []), 99),
            "mutex-exp" => sure(span, Op::Mutex, []),
            "wait-exp" => {
                self.declared.waits.insert(span, threads::deadlock::operand_text(form.children[0]));
                giving(prim(span, Op::Wait, self.parts::<1>(form, scope)?, mismatch("a mutex")), 52)
            }
            "signal-exp" => giving(
                prim(span, Op::Signal, self.parts::<1>(form, scope)?, mismatch("a mutex")),
                53,
            ),
            _ => return Ok(None),
        }))
    }
}
