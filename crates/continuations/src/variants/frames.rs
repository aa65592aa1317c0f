//! The default: frames are data (section 5.1), and the clauses run on the trampoline (5.2).

use crate::cont::Cont;
use crate::eval;
use crate::frame::{Bounced, Frame};
use crate::trampoline::{Clauses, trampoline};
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
    trampoline(&mut Frames, exp, init_env(program), Frame::End, m)
}

struct Frames;

impl Clauses for Frames {
    type Exp = Letrec;
    type Env = List;
    type Frame = Frame<Letrec, List>;

    #[inline(always)]
    fn value_of_k(
        &mut self,
        exp: &Node<Letrec>,
        env: List,
        _: &mut Cont<Letrec, Self::Frame>,
        m: &mut Machine,
    ) -> Bounced<Letrec, List> {
        eval::value_of_k(exp, env, m)
    }

    #[inline(always)]
    fn apply_cont(
        &mut self,
        val: Value,
        cont: &mut Cont<Letrec, Self::Frame>,
        m: &mut Machine,
    ) -> Bounced<Letrec, List> {
        eval::apply_cont(cont.pop(&val, m)?, val, m)
    }
}
