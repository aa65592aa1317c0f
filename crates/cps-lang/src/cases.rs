//! The forms of CPS-IN side by side, as the book's `cases` has them.

use crate::cps_in::Exp;
use explicit_refs::syntax::Effect;
use front::{Identifier, Node};
use letrec_lang::cases::{Case as OfLetrec, OfExercise};
use letrec_lang::syntax::LetrecExp;
use proc_lang::syntax::Lambda;
use values::Integer;

type Part<'e> = &'e Node<Exp>;

pub(crate) enum Case<'e> {
    Const(&'e Integer),
    Var(&'e Identifier),
    Diff { exp1: Part<'e>, exp2: Part<'e> },
    IsZero { exp1: Part<'e> },
    Sum(&'e [Node<Exp>]),
    If { exp1: Part<'e>, exp2: Part<'e>, exp3: Part<'e> },
    Let { var: &'e Identifier, exp1: Part<'e>, body: Part<'e> },
    Proc(&'e Lambda<Exp>),
    Call { rator: Part<'e>, rands: &'e [Node<Exp>] },
    Letrec(&'e LetrecExp<Exp>),
    Print { exp1: Part<'e> },
    Newref { exp1: Part<'e> },
    Deref { exp1: Part<'e> },
    Setref { exp1: Part<'e>, exp2: Part<'e> },
}

impl Exp {
    pub(crate) fn cases(&self) -> Case<'_> {
        match self {
            Exp::Letrec(form) => match form.cases() {
                OfLetrec::Const(num) => Case::Const(num),
                OfLetrec::Var(var) => Case::Var(var),
                OfLetrec::Diff { exp1, exp2 } => Case::Diff { exp1, exp2 },
                OfLetrec::IsZero { exp1 } => Case::IsZero { exp1 },
                OfLetrec::If { exp1, exp2, exp3 } => Case::If { exp1, exp2, exp3 },
                OfLetrec::Let { var, exp1, body } => Case::Let { var, exp1, body },
                OfLetrec::Proc(lambda) => Case::Proc(lambda),
                OfLetrec::Call { rator, rand } => {
                    Case::Call { rator, rands: std::slice::from_ref(rand) }
                }
                OfLetrec::Letrec(letrec) => Case::Letrec(letrec),
                OfLetrec::Exercise(OfExercise::Call(call)) => {
                    let (rator, rands) = call.parts();
                    Case::Call { rator, rands }
                }
                OfLetrec::Exercise(_) => {
                    unreachable!("the grammar has no other form of an exercise")
                }
            },
            Exp::Sum(exps) => Case::Sum(exps),
            Exp::Print(exp1) => Case::Print { exp1 },
            Exp::Effect(Effect::Newref { exp1 }) => Case::Newref { exp1 },
            Exp::Effect(Effect::Deref { exp1 }) => Case::Deref { exp1 },
            Exp::Effect(Effect::Setref { exp1, exp2 }) => Case::Setref { exp1, exp2 },
            Exp::Effect(Effect::Begin { .. }) => unreachable!("the grammar has no `begin`"),
        }
    }
}
