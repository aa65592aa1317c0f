//! The default: frames are data (section 5.1), and the clauses run on the trampoline (5.2).

use crate::continuation::Cont;
use crate::frame::Frame;
use crate::interp;
use crate::tail_call::{Application, Bounce};
use crate::trampolined::{BounceOf, ContOf, Interp, trampoline};
use front::{Node, Result};
use language::{Program, Variant};
use let_lang::variants::init_env;
use letrec_lang::Letrec;
use machine::Machine;
use values::{List, Value};

pub(super) fn variant() -> Variant {
    let about = "continuations as a stack of frames, on a trampoline (5.1, 5.2)";
    Variant::new("frames", about, |_| Box::new(value_of_program))
}

fn value_of_program(program: &Program<'_>, m: &mut Machine) -> Result<Value> {
    let exp = program.tree()?;
    let end_cont = Cont::ending_with(Frame::End, &exp);
    trampoline(&mut Frames, Bounce::ValueOfK(exp, init_env(program), end_cont), m)
}

struct Frames;

impl Interp for Frames {
    type Exp = Letrec;
    type Env = List;
    type Frame = Frame<Letrec, List>;

    #[inline(always)]
    fn value_of_k(
        &mut self,
        exp: &Node<Letrec>,
        env: List,
        cont: ContOf<Self>,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>> {
        interp::value_of_k(exp, &exp.exp.0, env, cont, m)
    }

    #[inline(always)]
    fn apply_cont(
        &mut self,
        cont: ContOf<Self>,
        val: Value,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>> {
        let (frame, saved_cont) = cont.pop(&val, m)?;
        interp::apply_cont(frame, saved_cont, val, m)
    }

    fn apply_procedure_k(
        &mut self,
        call: Application,
        cont: ContOf<Self>,
        m: &mut Machine,
    ) -> Result<BounceOf<Self>> {
        interp::apply_any(call, cont, m)
    }
}
