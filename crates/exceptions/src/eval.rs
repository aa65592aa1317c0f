//! The meaning of what EXCEPTIONS adds (section 5.4).

use crate::exercises;
use crate::frame::Frame;
use crate::syntax::Exp;
use crate::uncaught::uncaught;
use continuations::continuation::Continuation;
use continuations::frame::Frame::End;
use continuations::interp as letrec;
use continuations::tail_call::Application;
use continuations::tail_call::Bounce::{ApplyCont, ValueOfK};
use continuations::trampolined::{BounceOf, ContOf, Interp, trampoline};
use front::{Node, Result};
use language::Program;
use let_lang::variants::init_env;
use machine::Machine;
use values::{Environment, List, Value};

pub(crate) type Cont = ContOf<Exceptions>;
pub(crate) type Bounced = Result<BounceOf<Exceptions>>;

/// The book's `value-of-program`.
pub(crate) fn value_of_program(program: &Program<'_>, m: &mut Machine) -> Result<Value> {
    value_with(Exceptions::new(program), program, m)
}

pub(crate) fn value_with(
    mut interp: impl Interp<Exp = Exp, Env = List, Frame = Frame>,
    program: &Program<'_>,
    m: &mut Machine,
) -> Result<Value> {
    let exp = program.tree()?;
    let end_cont = Cont::ending_with(Frame::Letrec(End), &exp);
    trampoline(&mut interp, ValueOfK(exp, init_env(program), end_cont), m)
}

pub(crate) struct Exceptions {
    exercises: exercises::State<Exp>,
}

impl Exceptions {
    pub(crate) fn new(program: &Program<'_>) -> Exceptions {
        Exceptions { exercises: exercises::State::new(program.grammar) }
    }
}

impl Interp for Exceptions {
    type Exp = Exp;
    type Env = List;
    type Frame = Frame;

    #[inline(always)]
    fn value_of_k(&mut self, exp: &Node<Exp>, env: List, cont: Cont, m: &mut Machine) -> Bounced {
        Ok(match &*exp.exp {
            Exp::Letrec(form) => letrec::value_of_k(exp, form, env, cont, m)?,
            // clause: const-list-exp
            Exp::ConstList(list) => ApplyCont(cont, list.value()),
            // clause: zero?-unop, null?-unop, car-unop, cdr-unop
            Exp::Unop(unop) => {
                ValueOfK(unop.exp1.clone(), env, cont.with(Frame::UnopArg(unop.frame)))
            }
            // clause: try-exp
            Exp::Try { exp1, var, handler_exp } => {
                let frame = Frame::Try {
                    var: var.name,
                    handler_exp: handler_exp.clone(),
                    env: env.clone(),
                };
                ValueOfK(exp1.clone(), env, cont.with(frame))
            }
            // clause: raise-exp
            Exp::Raise { exp1 } => ValueOfK(exp1.clone(), env, cont.with(Frame::Raise1)),
            Exp::Exercise(exp) => self.exercises.value_of_k(exp, env, cont, m)?,
        })
    }

    #[inline(always)]
    fn apply_cont(&mut self, cont: Cont, val: Value, m: &mut Machine) -> Bounced {
        let (frame, saved_cont) = cont.pop(&val, m)?;
        Ok(match frame {
            Frame::Letrec(frame) => letrec::apply_cont(frame, saved_cont, val, m)?,
            // clause: zero?-unop, null?-unop, car-unop, cdr-unop
            Frame::UnopArg(unop) => ApplyCont(saved_cont, unop.apply_unop(val, m)?),
            // clause: try-exp
            Frame::Try { var: _, handler_exp: _handler_exp, env: _env } => {
                ApplyCont(saved_cont, val)
            }
            // clause: raise-exp
            Frame::Raise1 => apply_handler(val, saved_cont, m)?,
            Frame::Exercise(frame) => {
                self.exercises.apply_cont(*frame, saved_cont, val, apply_handler, m)?
            }
        })
    }

    fn apply_procedure_k(&mut self, call: Application, cont: Cont, m: &mut Machine) -> Bounced {
        match self.exercises.calls_continuation::<Frame>(&call) {
            true => self.exercises.apply_continuation(call, m),
            false => letrec::apply_any(call, cont, m),
        }
    }
}

// helper
/// The book's `apply-handler`. `unwind_to` drops frames until it meets such a one, and gives that
/// frame and the continuation under it.
#[inline(always)]
fn apply_handler(val: Value, cont: Cont, m: &mut Machine) -> Bounced {
    match cont.unwind_to(|frame| matches!(frame, Frame::Try { .. }), m)? {
        Some((Frame::Try { var, handler_exp, env }, saved_cont)) => {
            Ok(ValueOfK(handler_exp, env.extend(var, val), saved_cont))
        }
        _ => Err(uncaught(&val, m)),
    }
}
