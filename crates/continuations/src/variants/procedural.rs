//! Section 5.1 and exercise 5.1: a continuation is a function of the defining language.
//!
//! `value-of/k` is the same. Each builder makes a closure that keeps the saved continuation, and
//! `apply-cont` only calls it. The stack then holds just names, for errors and views.

use crate::bounce::Bounce::{self, ApplyCont, Await, Done, Tail};
use crate::cont::{Cont, View};
use crate::eval;
use crate::frame::{Bounced, Frame};
use crate::procedure::apply_procedure_k;
use crate::trampoline::{Clauses, trampoline};
use front::{Node, Result};
use language::{Program, Variant};
use let_lang::variants::init_env;
use letrec_lang::Letrec;
use machine::{FrameView, Machine};
use resources::Deep;
use values::{Environment, List, Value};

pub(super) fn variant() -> Variant {
    let about = "continuations as Rust closures (5.1, exercise 5.1)";
    Variant::new("procedural", about, |_| Box::new(value_of_program))
}

fn value_of_program(program: &Program<'_>, m: &mut Machine) -> Result<Value> {
    let exp = program.tree()?;
    trampoline(&mut Procedural(end_cont()), exp, init_env(program), Name("end-cont"), m)
}

/// Given a value, it says what comes next, and with which continuation.
struct Continuation(Box<Function>);

type Function = dyn FnOnce(Value, &mut Machine) -> (Bounced<Letrec, List>, Continuation);

fn end_cont() -> Continuation {
    Continuation(Box::new(|val, _| (Ok(Done(val)), end_cont())))
}

impl Continuation {
    /// The continuation that does `work` with its value, and then goes on with this one.
    fn after(
        self,
        work: impl FnOnce(Value, &mut Machine) -> Bounced<Letrec, List> + 'static,
    ) -> Continuation {
        let saved_cont = Deep::new(self);
        Continuation(Box::new(move |val, m| (work(val, m), saved_cont.into_inner())))
    }

    /// The book's builders. `frame` is the name of one, and its arguments.
    fn extended(self, frame: Frame<Letrec, List>) -> Continuation {
        match frame {
            // clause: zero?-exp (procedural)
            Frame::Zero1 { at } => {
                self.after(move |val, m| Ok(ApplyCont(m.to_num(val, at)?.is_zero().into())))
            }
            // clause: let-exp (procedural)
            Frame::LetExp { var, body, env } => {
                self.after(move |val, _| Ok(Tail(body, env.extend(var, val))))
            }
            // clause: if-exp (procedural)
            Frame::IfTest { at, exp2, exp3, env } => self
                .after(move |val, m| Ok(Tail(if m.to_bool(val, at)? { exp2 } else { exp3 }, env))),
            // clause: diff-exp (procedural)
            Frame::Diff1 { at: at1, exp2, env } => self.after(move |val1, _| {
                Ok(Await(exp2.clone(), env, Frame::Diff2 { val1, at1, at2: exp2.span }))
            }),
            // clause: diff-exp (procedural)
            Frame::Diff2 { val1, at1, at2 } => self.after(move |val2, m| {
                Ok(ApplyCont(m.to_num(val1, at1)?.minus(&m.to_num(val2, at2)?)?.into()))
            }),
            // clause: call-exp (procedural)
            Frame::Rator { at, rand, env } => {
                self.after(move |val1, _| Ok(Await(rand, env, Frame::Rand { val1, at })))
            }
            // clause: call-exp (procedural)
            Frame::Rand { val1, at } => {
                self.after(move |val, m| apply_procedure_k(val1, at, val, m))
            }
            of_an_exercise => self.after(move |val, m| eval::apply_cont(of_an_exercise, val, m)),
        }
    }
}

/// Holds the present continuation.
struct Procedural(Continuation);

impl Procedural {
    fn building(&mut self, bounced: Bounced<Letrec, List>) -> Result<Bounce<Letrec, List, Name>> {
        Ok(bounced?.map(|frame| {
            let name = Name(frame.name());
            self.0 = std::mem::replace(&mut self.0, end_cont()).extended(frame);
            name
        }))
    }
}

impl Clauses for Procedural {
    type Exp = Letrec;
    type Env = List;
    type Frame = Name;

    fn value_of_k(
        &mut self,
        exp: &Node<Letrec>,
        env: List,
        _: &mut Cont<Letrec, Name>,
        m: &mut Machine,
    ) -> Result<Bounce<Letrec, List, Name>> {
        self.building(eval::value_of_k(exp, env, m))
    }

    fn apply_cont(
        &mut self,
        val: Value,
        names: &mut Cont<Letrec, Name>,
        m: &mut Machine,
    ) -> Result<Bounce<Letrec, List, Name>> {
        names.pop(&val, m)?;
        let Continuation(cont) = std::mem::replace(&mut self.0, end_cont());
        let bounced;
        (bounced, self.0) = cont(val, m);
        self.building(bounced)
    }
}

/// A function cannot be looked into, so a view shows only which builder made it.
#[derive(Clone)]
struct Name(&'static str);

impl View for Name {
    fn view(&self) -> FrameView {
        FrameView::new(self.0).word("...")
    }
}
