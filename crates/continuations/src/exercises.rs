//! The forms of chapter 3's exercises (exercises 5.5 to 5.8). One kind of frame serves them all: it
//! keeps the form, and the values that the form has had so far.

use crate::Tree;
use crate::bounce::Application;
use crate::bounce::Bounce::{ApplyCont, Await, Tail};
use crate::frame::{Bounced, Frame, Partway};
use crate::gathered::Gathered;
use crate::procedure::apply_any;
use front::Node;
use let_lang::exercises::cond::{self, Cond};
use let_lang::exercises::int_only::{IntIf, Truth};
use let_lang::exercises::multi_let::Bindings;
use let_lang::exercises::operation::Operation;
use let_lang::exercises::unpack::{self, Unpack};
use let_lang::exercises::{Exp as Binder, Plain};
use let_lang::syntax::{Exp as LetExp, Plain as LetPlain};
use letrec_lang::syntax::Exp::Proc;
use machine::Machine;
use proc_lang::exercises::Exp as ProcExercise;
use proc_lang::exercises::letproc::LetProc;
use proc_lang::exercises::traceproc::Traced;
use proc_lang::procedure::{Apply, Closure, Procedures, procedure};
use proc_lang::syntax::Exp as ProcExp;
use std::cell::OnceCell;
use values::Value;

#[inline(never)]
pub(crate) fn start<E: Tree, Env: Procedures<E>>(
    exp: &Node<E>,
    env: Env,
    m: &mut Machine,
) -> Bounced<E, Env> {
    let so_far = Partway { exp: exp.clone(), vals: Gathered::none(), env, name: OnceCell::new() };
    go_on(exp, so_far, m)
}

#[inline(never)]
pub(crate) fn deliver<E: Tree, Env: Procedures<E>>(
    mut so_far: Partway<E, Env>,
    val: Value,
    m: &mut Machine,
) -> Bounced<E, Env> {
    so_far.vals.push(val);
    go_on(&so_far.exp.clone(), so_far, m)
}

/// What `exp` does next, now that it has got so far.
fn go_on<E: Tree, Env: Procedures<E>>(
    exp: &Node<E>,
    so_far: Partway<E, Env>,
    m: &mut Machine,
) -> Bounced<E, Env> {
    match exp.exp.as_letrec() {
        Some(Proc(ProcExp::Let(LetExp::Plain(LetPlain::Exercise(form))))) => so_far.plain(form, m),
        Some(Proc(ProcExp::Let(LetExp::Exercise(form)))) => so_far.binder(form, m),
        Some(Proc(ProcExp::Exercise(form))) => so_far.of_procedures(form, m),
        Some(Proc(ProcExp::Call(call))) => {
            so_far.call(call.parts(), m, |closure, args| closure.enter(args.into_iter()))
        }
        _ => unreachable!("every other form has a clause of its own"),
    }
}

impl<E: Tree, Env: Procedures<E>> Partway<E, Env> {
    fn awaiting(self, operand: &Node<E>) -> Bounced<E, Env> {
        Ok(Await(operand.clone(), self.env.clone(), Frame::Exercise(Box::new(self))))
    }

    fn plain(self, form: &Plain<E>, m: &mut Machine) -> Bounced<E, Env> {
        let (had, latest) = (self.vals.len(), self.vals.last().cloned());
        match form {
            // clause: zero?-exp (3.13)
            Plain::Operation(Operation { operator, operands, truth }) => match operands.get(had) {
                Some(operand) => self.awaiting(operand),
                None => operator
                    .apply(&self.vals.into_vec(), &|i| operands[i].span, *truth, m)
                    .map(ApplyCont),
            },
            // clause: cond-exp
            Plain::Cond(Cond { clauses, truth }) => {
                if let Some(val) = latest
                    && truth.holds(val, clauses[had - 1].0.span, m)?
                {
                    return Ok(Tail(clauses[had - 1].1.clone(), self.env));
                }
                self.awaiting(&clauses.get(had).ok_or_else(cond::no_test_holds)?.0)
            }
            // clause: if-exp (3.13)
            Plain::IntIf(IntIf([exp1, exp2, exp3])) => {
                let Some(val) = latest else { return self.awaiting(exp1) };
                let branch = if Truth::Integers.holds(val, exp1.span, m)? { exp2 } else { exp3 };
                Ok(Tail(branch.clone(), self.env))
            }
        }
    }

    fn binder(mut self, form: &Binder<E>, m: &Machine) -> Bounced<E, Env> {
        let had = self.vals.len();
        match form {
            // clause: let-exp (3.16)
            Binder::MultiLet(Bindings { vars, exps, body }) => match exps.get(had) {
                Some(exp) => self.awaiting(exp),
                None => Ok(Tail(
                    body.clone(),
                    self.env.extend_all(vars, self.vals.into_vec().into_iter()),
                )),
            },
            // clause: let*-exp
            Binder::LetStar(Bindings { vars, exps, body }) => {
                if let Some(val) = self.vals.last() {
                    self.env = self.env.extend(vars[had - 1].name, val.clone());
                }
                match exps.get(had) {
                    Some(exp) => self.awaiting(exp),
                    None => Ok(Tail(body.clone(), self.env)),
                }
            }
            // clause: unpack-exp
            Binder::Unpack(Unpack { vars, exp1, body }) => {
                let Some(list) = self.vals.last() else { return self.awaiting(exp1) };
                let vals = unpack::elements(list, vars.len(), exp1.span, m)?;
                Ok(Tail(body.clone(), self.env.extend_all(vars, vals.into_iter())))
            }
        }
    }

    fn of_procedures(self, form: &ProcExercise<E>, m: &mut Machine) -> Bounced<E, Env> {
        let env = self.env.clone();
        match form {
            // clause: letproc-exp
            ProcExercise::LetProc(LetProc { name, lambda, body }) => {
                Ok(Tail(body.clone(), env.extend(name.name, Value::Proc(procedure(lambda, &env)))))
            }
            // clause: traceproc-exp
            ProcExercise::TraceProc(lambda) => {
                Ok(ApplyCont(Value::procedure(Traced(procedure(lambda, &env)))))
            }
            ProcExercise::DynamicCall(call) => {
                let is_watched = m.observer.is_some();
                self.call(call.parts(), m, |closure, args| {
                    call.enter(closure.lambda(), args.into_iter(), &env, is_watched)
                })
            }
        }
    }

    // clause: call-exp (3.21, 3.22, 3.27, 3.28)
    fn call(
        self,
        (rator, rands): (&Node<E>, &[Node<E>]),
        m: &mut Machine,
        enter: impl FnOnce(&Env::Closure, Vec<Value>) -> (Node<E>, Env),
    ) -> Bounced<E, Env> {
        match self.vals.len().checked_sub(1).map(|had| rands.get(had)) {
            None => self.awaiting(rator),
            Some(Some(rand)) => self.awaiting(rand),
            Some(None) => {
                let mut args = self.vals.into_vec();
                let call = Application { proc1: args.remove(0), rator: rator.span, args };
                apply_any(call, &|index| rands[index].span, m, enter)
            }
        }
    }
}
