//! The forms of THREADS side by side, as the book's `cases` has them.

use crate::syntax::Exp;
use exceptions::lists::ConstList;
use exceptions::unop::UnopExp;
use explicit_refs::syntax::{Effect, Exp as Refs};
use front::{Identifier, Node};
use implicit_refs::syntax::Exp as Implicit;
use let_lang::exercises::Exp::MultiLet;
use letrec_lang::cases::{Case as OfLetrec, OfExercise};

pub(crate) enum Case<'e> {
    /// A `let`, of one binding or of any number.
    Let(&'e letrec_lang::syntax::Exp<Exp>),
    /// Any other form of LETREC.
    Letrec(&'e letrec_lang::syntax::Exp<Exp>),
    Set {
        var: &'e Identifier,
        exp1: &'e Node<Exp>,
    },
    Begin,
    ConstList(&'e ConstList),
    Unop(&'e UnopExp<Exp>),
    Spawn(&'e Node<Exp>),
    Yield,
    Mutex,
    Wait(&'e Node<Exp>),
    Signal(&'e Node<Exp>),
    /// The `spawn` of exercise 5.53.
    Exercise(&'e Node<Exp>),
}

impl Exp {
    #[inline(always)]
    pub(crate) fn cases(&self) -> Case<'_> {
        match self {
            Exp::Implicit(Implicit::Refs(Refs::Letrec(form))) => match form.cases() {
                OfLetrec::Let { .. } | OfLetrec::Exercise(OfExercise::Binder(MultiLet(_))) => {
                    Case::Let(form)
                }
                _ => Case::Letrec(form),
            },
            Exp::Implicit(Implicit::Refs(Refs::Effect(Effect::Begin { .. }))) => Case::Begin,
            Exp::Implicit(Implicit::Assign { var, exp1 }) => Case::Set { var, exp1 },
            Exp::Implicit(_) => unreachable!("the grammar has no other form of chapter 4"),
            Exp::ConstList(list) => Case::ConstList(list),
            Exp::Unop(unop) => Case::Unop(unop),
            Exp::Spawn(exp1) => Case::Spawn(exp1),
            Exp::Yield => Case::Yield,
            Exp::Mutex => Case::Mutex,
            Exp::Wait(exp1) => Case::Wait(exp1),
            Exp::Signal(exp1) => Case::Signal(exp1),
            Exp::NumberedSpawn(exp1) => Case::Exercise(exp1),
        }
    }
}
