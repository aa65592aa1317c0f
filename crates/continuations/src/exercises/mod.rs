//! The forms of chapter 3's exercises (exercises 5.5 to 5.8). One kind of frame serves them all: it
//! keeps the form, and the values that the form has had so far.

mod calls;
pub(crate) mod let2;

pub use calls::apply_any;
pub(crate) use calls::{as_closure, leave_traced};

use crate::Tree;
use crate::continuation::Continuation;
use crate::frame::{Frame, Partway};
use crate::gathered::Gathered;
use crate::speed::aside;
use crate::tail_call::Bounce::{ApplyCont, ValueOfK};
use crate::tail_call::{Application, Bounced};
use calls::apply_by;
use front::Node;
use let_lang::exercises::cond::{self, Cond};
use let_lang::exercises::int_only::{IntIf, Truth};
use let_lang::exercises::multi_let::Bindings;
use let_lang::exercises::operation::Operation;
use let_lang::exercises::unpack::{self, Unpack};
use let_lang::exercises::{Exp as Binder, Plain};
use letrec_lang::cases::{Case, OfExercise};
use machine::Machine;
use proc_lang::exercises::Exp as ProcExercise;
use proc_lang::exercises::letproc::LetProc;
use proc_lang::exercises::traceproc::Traced;
use proc_lang::procedure::{Apply, Closure, Procedures, procedure};
use std::cell::OnceCell;
use values::Value;

#[inline(always)]
pub(crate) fn start<E: Tree, Env: Procedures<E>, K: Continuation<Frame<E, Env>>>(
    exp: &Node<E>,
    env: Env,
    cont: K,
    m: &mut Machine,
) -> Bounced<E, Env, K> {
    aside(move || {
        let so_far =
            Partway { exp: exp.clone(), vals: Gathered::none(), env, name: OnceCell::new() };
        go_on(exp, so_far, cont, m)
    })
}

#[inline(always)]
pub(crate) fn deliver<E: Tree, Env: Procedures<E>, K: Continuation<Frame<E, Env>>>(
    mut so_far: Partway<E, Env>,
    val: Value,
    cont: K,
    m: &mut Machine,
) -> Bounced<E, Env, K> {
    aside(move || {
        so_far.vals.push(val);
        go_on(&so_far.exp.clone(), so_far, cont, m)
    })
}

/// What `exp` does next, now that it has got so far.
fn go_on<E: Tree, Env: Procedures<E>, K: Continuation<Frame<E, Env>>>(
    exp: &Node<E>,
    so_far: Partway<E, Env>,
    cont: K,
    m: &mut Machine,
) -> Bounced<E, Env, K> {
    let Some(Case::Exercise(form)) = exp.exp.as_letrec().map(|form| form.cases()) else {
        unreachable!("every other form has a clause of its own")
    };
    match form {
        OfExercise::Plain(form) => so_far.plain(form, cont, m),
        OfExercise::Binder(form) => so_far.binder(form, cont, m),
        OfExercise::Proc(form) => so_far.of_procedures(form, cont, m),
        OfExercise::Call(call) => {
            so_far.call(call.parts(), cont, m, |closure, args| closure.enter(args.into_iter()))
        }
    }
}

impl<E: Tree, Env: Procedures<E>> Partway<E, Env> {
    // helper
    /// `self` is the form, with the values `vals` that it has had so far. It becomes the frame that
    /// awaits `operand`, and its clause is run again once that has added its value.
    fn awaiting<K: Continuation<Frame<E, Env>>>(
        self,
        operand: &Node<E>,
        cont: K,
    ) -> Bounced<E, Env, K> {
        Ok(ValueOfK(operand.clone(), self.env.clone(), cont.with(Frame::Exercise(Box::new(self)))))
    }

    fn plain<K: Continuation<Frame<E, Env>>>(
        self,
        form: &Plain<E>,
        cont: K,
        m: &mut Machine,
    ) -> Bounced<E, Env, K> {
        let (had, latest) = (self.vals.len(), self.vals.last().cloned());
        match form {
            // clause: zero?-exp (3.13)
            Plain::Operation(Operation { operator, operands, truth }) => match operands.get(had) {
                Some(operand) => self.awaiting(operand, cont),
                None => operator
                    .apply(&self.vals.into_vec(), &|i| operands[i].span, *truth, m)
                    .map(|val| ApplyCont(cont, val)),
            },
            // clause: cond-exp
            Plain::Cond(Cond { clauses, truth }) => {
                if let Some(val) = latest
                    && truth.holds(val, clauses[had - 1].0.span, m)?
                {
                    return Ok(ValueOfK(clauses[had - 1].1.clone(), self.env, cont));
                }
                self.awaiting(&clauses.get(had).ok_or_else(cond::no_test_holds)?.0, cont)
            }
            // clause: if-exp (3.13)
            Plain::IntIf(IntIf([exp1, exp2, exp3])) => {
                let Some(val) = latest else { return self.awaiting(exp1, cont) };
                let branch = if Truth::Integers.holds(val, exp1.span, m)? { exp2 } else { exp3 };
                Ok(ValueOfK(branch.clone(), self.env, cont))
            }
        }
    }

    fn binder<K: Continuation<Frame<E, Env>>>(
        mut self,
        form: &Binder<E>,
        cont: K,
        m: &Machine,
    ) -> Bounced<E, Env, K> {
        let had = self.vals.len();
        match form {
            // clause: let-exp (3.16)
            Binder::MultiLet(Bindings { vars, exps, body }) => match exps.get(had) {
                Some(exp) => self.awaiting(exp, cont),
                None => Ok(ValueOfK(
                    body.clone(),
                    self.env.extend_all(vars, self.vals.into_vec().into_iter()),
                    cont,
                )),
            },
            // clause: let*-exp
            Binder::LetStar(Bindings { vars, exps, body }) => {
                if let Some(val) = self.vals.last() {
                    self.env = self.env.extend(vars[had - 1].name, val.clone());
                }
                match exps.get(had) {
                    Some(exp) => self.awaiting(exp, cont),
                    None => Ok(ValueOfK(body.clone(), self.env, cont)),
                }
            }
            // clause: unpack-exp
            Binder::Unpack(Unpack { vars, exp1, body }) => {
                let Some(list) = self.vals.last() else { return self.awaiting(exp1, cont) };
                let vals = unpack::elements(list, vars.len(), exp1.span, m)?;
                Ok(ValueOfK(body.clone(), self.env.extend_all(vars, vals.into_iter()), cont))
            }
        }
    }

    fn of_procedures<K: Continuation<Frame<E, Env>>>(
        self,
        form: &ProcExercise<E>,
        cont: K,
        m: &mut Machine,
    ) -> Bounced<E, Env, K> {
        let env = self.env.clone();
        match form {
            // clause: letproc-exp
            ProcExercise::LetProc(LetProc { name, lambda, body }) => Ok(ValueOfK(
                body.clone(),
                env.extend(name.name, Value::Proc(procedure(lambda, &env))),
                cont,
            )),
            // clause: traceproc-exp
            ProcExercise::TraceProc(lambda) => {
                Ok(ApplyCont(cont, Value::procedure(Traced(procedure(lambda, &env)))))
            }
            ProcExercise::DynamicCall(call) => {
                let is_watched = m.observer.is_some();
                self.call(call.parts(), cont, m, |closure, args| {
                    call.enter(closure.lambda(), args.into_iter(), &env, is_watched)
                })
            }
        }
    }

    // clause: call-exp (3.21, 3.22, 3.27, 3.28)
    fn call<K: Continuation<Frame<E, Env>>>(
        self,
        (rator, rands): (&Node<E>, &[Node<E>]),
        cont: K,
        m: &mut Machine,
        enter: impl FnOnce(&Env::Closure, Vec<Value>) -> (Node<E>, Env),
    ) -> Bounced<E, Env, K> {
        match self.vals.len().checked_sub(1).map(|had| rands.get(had)) {
            None => self.awaiting(rator, cont),
            Some(Some(rand)) => self.awaiting(rand, cont),
            Some(None) => {
                let mut args = self.vals.into_vec();
                let call = Application { proc1: args.remove(0), rator: rator.span, args };
                apply_by(call, &|index| rands[index].span, cont, m, enter)
            }
        }
    }
}
