//! The forms of LET, PROC and LETREC side by side, as the book's `cases` has them. Each stage's tree
//! holds the one before it, and a later interpreter or translator need not know how.

use crate::syntax::{Exp, LetrecExp};
use front::{Identifier, Node};
use let_lang::syntax::{Exp as OfLet, Plain};
use proc_lang::syntax::{Call, Exp as OfProc, Lambda};
use std::rc::Rc;
use values::Integer;

pub enum Case<'e, E: 'static> {
    Const(&'e Integer),
    Var(&'e Identifier),
    Diff { exp1: &'e Node<E>, exp2: &'e Node<E> },
    IsZero { exp1: &'e Node<E> },
    If { exp1: &'e Node<E>, exp2: &'e Node<E>, exp3: &'e Node<E> },
    Let { var: &'e Identifier, exp1: &'e Node<E>, body: &'e Node<E> },
    Proc(&'e Rc<Lambda<E>>),
    Call { rator: &'e Node<E>, rand: &'e Node<E> },
    Letrec(&'e LetrecExp<E>),
    Exercise(OfExercise<'e, E>),
}

/// A form that an exercise of chapter 3 adds or widens.
pub enum OfExercise<'e, E: 'static> {
    /// One of section 3.2 that touches no name.
    Plain(&'e let_lang::exercises::Plain<E>),
    /// One of section 3.2 that binds names.
    Binder(&'e let_lang::exercises::Exp<E>),
    /// One of section 3.3.
    Proc(&'e proc_lang::exercises::Exp<E>),
    /// A call with any number of operands.
    Call(&'e Call<E>),
}

impl<E> Exp<E> {
    /// Which form it is, and its parts.
    #[doc(hidden)]
    #[inline(always)]
    pub fn cases(&self) -> Case<'_, E> {
        match self {
            Exp::Letrec(letrec) => Case::Letrec(letrec),
            Exp::Proc(OfProc::Let(exp)) => of_let(exp),
            Exp::Proc(OfProc::Proc(lambda)) => Case::Proc(lambda),
            Exp::Proc(OfProc::Call(Call::One { rator, rand })) => Case::Call { rator, rand },
            Exp::Proc(OfProc::Call(call)) => Case::Exercise(OfExercise::Call(call)),
            Exp::Proc(OfProc::Exercise(exp)) => Case::Exercise(OfExercise::Proc(exp)),
        }
    }
}

#[inline(always)]
fn of_let<E>(exp: &OfLet<E>) -> Case<'_, E> {
    match exp {
        OfLet::Plain(Plain::Const(num)) => Case::Const(num),
        OfLet::Plain(Plain::Diff { exp1, exp2 }) => Case::Diff { exp1, exp2 },
        OfLet::Plain(Plain::IsZero { exp1 }) => Case::IsZero { exp1 },
        OfLet::Plain(Plain::If { exp1, exp2, exp3 }) => Case::If { exp1, exp2, exp3 },
        OfLet::Plain(Plain::Exercise(exp)) => Case::Exercise(OfExercise::Plain(exp)),
        OfLet::Var(var) => Case::Var(var),
        OfLet::Let { var, exp1, body } => Case::Let { var, exp1, body },
        OfLet::Exercise(exp) => Case::Exercise(OfExercise::Binder(exp)),
    }
}
