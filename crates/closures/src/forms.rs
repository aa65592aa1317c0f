//! A closure for each form. Its outer part runs once, and its inner part at each evaluation.

use crate::code::{code, constant};
use crate::compiler::Compiler;
use crate::data::{Code, Val};
use core_lang::{Exp, Form, Op, Prim};
use front::{Error, Result};
use machine::aside;
use values::Value;

impl Compiler<'_> {
    pub(crate) fn form(&mut self, exp: &Exp, is_tail: bool) -> Result<Code> {
        match &*exp.exp {
            Form::Const(value) => Ok(constant(value.clone().into())),
            Form::Var(variable) => Ok(self.variable(*variable)),
            Form::Let(bindings, body) => {
                let values = bindings
                    .iter()
                    .map(|(variable, exp)| self.operand(exp).inspect(|_| self.bind(*variable)));
                let values: Box<[_]> = values.collect::<Result<_>>()?;
                self.scope(move |run, own| run.push_all(&values, own), body, is_tail)
            }
            Form::Letrec(procs, body) => self.letrec(procs, body, is_tail),
            Form::Proc(lambda) => self.proc(lambda),
            Form::If(test, then, otherwise) => self.choice(test, [then, otherwise], is_tail),
            Form::Begin(effects, last) => {
                let effects = effects
                    .iter()
                    .map(|effect| self.operand(effect))
                    .collect::<Result<Box<[_]>>>()?;
                let last = self.exp(last, is_tail)?;
                Ok(code(move |run, own| {
                    effects.iter().try_for_each(|effect| effect.val(run, own).map(Val::release))?;
                    last.val(run, own)
                }))
            }
            Form::Call(call) => self.call(call, exp.span, is_tail),
            Form::Prim(prim, operands) => self.primitive(prim, operands, exp.span),
            Form::Push(..) => Err(Error::usage("the variant `closures` has no continuations")),
        }
    }

    fn choice(&mut self, test: &Exp, branches: [&Exp; 2], is_tail: bool) -> Result<Code> {
        let [then, otherwise] = branches.map(|branch| self.exp(branch, is_tail));
        let (then, otherwise, place) = (then?, otherwise?, test.span);
        // The commonest test needs no boolean.
        if let Form::Prim(Prim { op: Op::Equal, .. }, operands) = &*test.exp
            && let Form::Const(Value::Int(n)) = *operands[1].exp
        {
            let (operand, place) = (self.operand(&operands[0])?, operands[0].span);
            return Ok(code(move |run, own| {
                let holds = match operand.val(run, own)? {
                    Val::Int(m) => m == n,
                    other => aside(|| run.m.to_num(other.into(), place).map(|_| false))?,
                };
                if holds { then.val(run, own) } else { otherwise.val(run, own) }
            }));
        }
        let test = self.operand(test)?;
        Ok(code(move |run, own| {
            let test = test.value(run, own)?;
            if run.m.to_bool(test, place)? { then.val(run, own) } else { otherwise.val(run, own) }
        }))
    }
}
