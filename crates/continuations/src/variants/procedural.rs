//! Section 5.1 and exercise 5.1: a continuation is a function of the defining language.
//!
//! `value-of/k` is the same. Each builder makes a closure that keeps the saved continuation, and
//! `apply-cont` only calls it. The stack then holds just names, for errors and views.

use crate::continuation::{Cont, Continuation, View};
use crate::frame::Frame::{self, Diff1, Diff2, IfTest, LetExp, Rand, Rator, Zero1};
use crate::interp::{self, apply_procedure_k};
use crate::tail_call::Application;
use crate::tail_call::Bounce::{self, ApplyCont, Done, ValueOfK};
use crate::trampolined::{BounceOf, Interp, trampoline};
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
    let names = Cont::ending_with(Name("end-cont"), &exp);
    trampoline(&mut Present(end_cont()), ValueOfK(exp, init_env(program), names), m)
}

type Names = Cont<Letrec, Name>;
type Bounced = Result<Bounce<Letrec, List, Procedural>>;
type Function = Box<dyn FnOnce(Value, Names, &mut Machine) -> Bounced>;

/// A continuation: given a value, its function says what comes next.
struct Procedural {
    function: Function,
    names: Names,
}

fn end_cont() -> Function {
    Box::new(|val, _, _| Ok(Done(val)))
}

impl Procedural {
    // helper (procedural)
    /// The continuation that calls `work` with its value, and with this one as the saved one.
    fn after(
        self,
        work: impl FnOnce(Value, Procedural, &mut Machine) -> Bounced + 'static,
    ) -> Procedural {
        let saved = Deep::new(self.function);
        let function: Function = Box::new(move |val, names, m| {
            work(val, Procedural { function: saved.into_inner(), names }, m)
        });
        Procedural { function, names: self.names }
    }
}

impl Continuation<Frame<Letrec, List>> for Procedural {
    // helper (procedural)
    /// The book's builders. `frame` is only the name of one, and its arguments.
    fn with(self, frame: Frame<Letrec, List>) -> Procedural {
        let cont = Procedural { names: self.names.with(Name(frame.name())), ..self };
        match frame {
            Zero1 { at } => cont.after(move |val, cont, m| {
                Ok(ApplyCont(cont, m.to_num(val, at)?.is_zero().into()))
            }),
            LetExp { var, body, env } => {
                cont.after(move |val, cont, _| Ok(ValueOfK(body, env.extend(var, val), cont)))
            }
            IfTest { at, exp2, exp3, env } => cont.after(move |val, cont, m| {
                Ok(ValueOfK(if m.to_bool(val, at)? { exp2 } else { exp3 }, env, cont))
            }),
            Diff1 { at: at1, exp2, env } => cont.after(move |val1, cont, _| {
                Ok(ValueOfK(exp2.clone(), env, cont.with(Diff2 { val1, at1, at2: exp2.span })))
            }),
            Diff2 { val1, at1, at2 } => cont.after(move |val2, cont, m| {
                Ok(ApplyCont(cont, m.to_num(val1, at1)?.minus(&m.to_num(val2, at2)?)?.into()))
            }),
            Rator { at, rand, env } => cont
                .after(move |val1, cont, _| Ok(ValueOfK(rand, env, cont.with(Rand { val1, at })))),
            Rand { val1, at } => {
                cont.after(move |val, cont, _| Ok(apply_procedure_k(val1, at, val, cont)))
            }
            of_an_exercise => {
                cont.after(move |val, cont, m| interp::apply_cont(of_an_exercise, cont, val, m))
            }
        }
    }
}

/// Holds the function of the present continuation, while the trampoline has its names.
struct Present(Function);

impl Present {
    fn doing(
        &mut self,
        names: Names,
        work: impl FnOnce(Procedural) -> Bounced,
    ) -> Result<BounceOf<Self>> {
        let function = std::mem::replace(&mut self.0, end_cont());
        Ok(work(Procedural { function, names })?.map(|next| {
            self.0 = next.function;
            next.names
        }))
    }
}

impl Interp for Present {
    type Exp = Letrec;
    type Env = List;
    type Frame = Name;

    fn value_of_k(
        &mut self,
        exp: &Node<Letrec>,
        env: List,
        names: Names,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>> {
        self.doing(names, |cont| interp::value_of_k(exp, &exp.exp.0, env, cont, m))
    }

    fn apply_cont(&mut self, names: Names, val: Value, m: &mut Machine) -> Result<BounceOf<Self>> {
        let (_, names) = names.pop(&val, m)?;
        self.doing(names, |cont| (cont.function)(val, cont.names, m))
    }

    fn apply_procedure_k(
        &mut self,
        call: Application,
        names: Names,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>> {
        self.doing(names, |cont| interp::apply_any(call, cont, m))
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
