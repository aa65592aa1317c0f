//! The meaning of what EXCEPTIONS adds (section 5.4).

use crate::exercises::{self, Next};
use crate::frame::Frame;
use crate::syntax::Exp;
use crate::uncaught::uncaught;
use continuations::bounce::Application;
use continuations::bounce::Bounce::{self, ApplyCont, Await, Tail};
use continuations::eval as letrec;
use continuations::frame::Frame::End;
use continuations::procedure::apply_procedure_k;
use continuations::trampoline::{Clauses, trampoline};
use front::{Node, Result};
use language::Program;
use let_lang::variants::init_env;
use machine::Machine;
use values::{Environment, List, Value};

type Cont = continuations::cont::Cont<Exp, Frame>;
type Bounced = Result<Bounce<Exp, List, Frame>>;

pub(crate) fn value_of_program(program: &Program<'_>, m: &mut Machine) -> Result<Value> {
    let exp = program.tree()?;
    let mut clauses = Exceptions(exercises::State::new(program.grammar));
    trampoline(&mut clauses, exp, init_env(program), Frame::Letrec(End), m)
}

struct Exceptions(exercises::State<Exp>);

impl Clauses for Exceptions {
    type Exp = Exp;
    type Env = List;
    type Frame = Frame;

    #[inline(always)]
    fn value_of_k(
        &mut self,
        exp: &Node<Exp>,
        env: List,
        cont: &mut Cont,
        m: &mut Machine,
    ) -> Bounced {
        Ok(match &*exp.exp {
            Exp::Letrec(_) => letrec::value_of_k(exp, env, m)?.map(Frame::Letrec),
            // clause: const-list-exp
            Exp::ConstList(list) => ApplyCont(list.value()),
            // clause: zero?-unop, null?-unop, car-unop, cdr-unop
            Exp::Unop(unop) => Await(unop.exp1.clone(), env, Frame::UnopArg(unop.frame)),
            // clause: try-exp
            Exp::Try { exp1, var, handler_exp } => {
                let (var, handler_exp) = (var.name, handler_exp.clone());
                Await(exp1.clone(), env.clone(), Frame::Try { var, handler_exp, env })
            }
            // clause: raise-exp
            Exp::Raise { exp1 } => Await(exp1.clone(), env, Frame::Raise1),
            Exp::Exercise(exp) => go_on(self.0.value_of_k(exp, env, cont, m)?, cont, m)?,
        })
    }

    #[inline(always)]
    fn apply_cont(&mut self, val: Value, cont: &mut Cont, m: &mut Machine) -> Bounced {
        Ok(match cont.pop(&val, m)? {
            Frame::Letrec(frame) => letrec::apply_cont(frame, val, m)?.map(Frame::Letrec),
            // clause: zero?-unop, null?-unop, car-unop, cdr-unop
            Frame::UnopArg(unop) => ApplyCont(unop.apply(val, m)?),
            // clause: try-exp
            Frame::Try { .. } => ApplyCont(val),
            // clause: raise-exp
            Frame::Raise1 => apply_handler(val, cont, m)?,
            Frame::Exercise(frame) => go_on(self.0.apply_cont(*frame, val, cont, m)?, cont, m)?,
        })
    }

    fn apply_other(&mut self, call: Application, cont: &mut Cont, m: &mut Machine) -> Bounced {
        self.0.apply_other(call, cont, m).map(ApplyCont)
    }
}

// clause: raise-exp
/// The book's `apply-handler`.
fn apply_handler(val: Value, cont: &mut Cont, m: &mut Machine) -> Bounced {
    let nearest = cont.frames().enumerate().find_map(|(above, frame)| match frame {
        Frame::Try { var, handler_exp, env } => {
            Some((above, *var, handler_exp.clone(), env.clone()))
        }
        _ => None,
    });
    let (above, var, handler_exp, env) = nearest.ok_or_else(|| uncaught(&val, m))?;
    cont.unwind(above + 1, m)?;
    Ok(Tail(handler_exp, env.extend(var, val)))
}

/// Does what an exercise's clause ends with.
fn go_on(next: Next<Exp>, cont: &mut Cont, m: &mut Machine) -> Bounced {
    match next {
        Next::Bounce(bounce) => Ok(bounce.map(|frame| Frame::Exercise(Box::new(frame)))),
        Next::Raise(val) => apply_handler(val, cont, m),
        Next::Apply(proc1, at, val) => Ok(apply_procedure_k(proc1, at, val, m)?.map(Frame::Letrec)),
    }
}
