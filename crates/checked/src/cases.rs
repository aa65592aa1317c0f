//! The forms of CHECKED side by side, as the book's `cases` has them.

use crate::exercises;
use crate::syntax::{Declaration, Exp, Lambda, Letrec, Parameter};
use front::{Describe, Identifier, Node};
use let_lang::exercises::multi_let::Bindings;
use let_lang::syntax::{Exp as OfLet, Plain};
use proc_lang::syntax::Call;

pub enum Case<'e, E: 'static, A: 'static> {
    Const,
    Var(&'e Identifier),
    Diff {
        exp1: &'e Node<E>,
        exp2: &'e Node<E>,
    },
    IsZero {
        exp1: &'e Node<E>,
    },
    If {
        exp1: &'e Node<E>,
        exp2: &'e Node<E>,
        exp3: &'e Node<E>,
    },
    Let {
        var: &'e Identifier,
        exp1: &'e Node<E>,
        body: &'e Node<E>,
    },
    Proc {
        var: &'e Identifier,
        var_type: &'e Node<A>,
        body: &'e Node<E>,
    },
    Call {
        rator: &'e Node<E>,
        rand: &'e Node<E>,
    },
    Letrec {
        p_result_type: &'e Node<A>,
        p_name: &'e Identifier,
        b_var: &'e Identifier,
        b_var_type: &'e Node<A>,
        p_body: &'e Node<E>,
        letrec_body: &'e Node<E>,
    },
    Exercise(OfExercise<'e, E, A>),
}

/// A form that an exercise adds, or widens to any number of parts.
pub enum OfExercise<'e, E: 'static, A: 'static> {
    Let(&'e Bindings<E>),
    Proc(&'e Lambda<E, A>),
    Call { rator: &'e Node<E>, rands: &'e [Node<E>] },
    Letrec(&'e Letrec<E, A>),
    Added(&'e exercises::Exp<E, A>),
}

impl<E: Describe, A> Exp<E, A> {
    /// Which form it is, and its parts.
    #[doc(hidden)]
    pub fn cases(&self) -> Case<'_, E, A> {
        match self {
            Exp::Let(OfLet::Plain(Plain::Const(_))) => Case::Const,
            Exp::Let(OfLet::Plain(Plain::Diff { exp1, exp2 })) => Case::Diff { exp1, exp2 },
            Exp::Let(OfLet::Plain(Plain::IsZero { exp1 })) => Case::IsZero { exp1 },
            Exp::Let(OfLet::Plain(Plain::If { exp1, exp2, exp3 })) => Case::If { exp1, exp2, exp3 },
            Exp::Let(OfLet::Var(var)) => Case::Var(var),
            Exp::Let(OfLet::Let { var, exp1, body }) => Case::Let { var, exp1, body },
            Exp::Let(exp) => Case::Exercise(OfExercise::Let(exercises::multi::only_bindings(exp))),
            Exp::Proc { lambda, is_listed } => match &lambda.parameters[..] {
                [Parameter { var, ty }] if !is_listed => {
                    Case::Proc { var, var_type: ty, body: &lambda.body }
                }
                _ => Case::Exercise(OfExercise::Proc(lambda)),
            },
            Exp::Call(Call::One { rator, rand }) => Case::Call { rator, rand },
            Exp::Call(call) => {
                let (rator, rands) = call.parts();
                Case::Exercise(OfExercise::Call { rator, rands })
            }
            Exp::Letrec { letrec, is_listed } => match &letrec.procs[..] {
                [Declaration { result_type, p_name, lambda }]
                    if !is_listed && let [Parameter { var, ty }] = &lambda.parameters[..] =>
                {
                    Case::Letrec {
                        p_result_type: result_type,
                        p_name,
                        b_var: var,
                        b_var_type: ty,
                        p_body: &lambda.body,
                        letrec_body: &letrec.body,
                    }
                }
                _ => Case::Exercise(OfExercise::Letrec(letrec)),
            },
            Exp::Exercise(exp) => Case::Exercise(OfExercise::Added(exp)),
        }
    }
}
