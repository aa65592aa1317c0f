//! The two trees of CPS-OUT (section 6.2). An operand is a [`SimpleExp`], which holds no call
//! outside a `proc`. So every call is a tail call.

use super::productions::*;
use front::tree::ScopeKind;
use front::{Describe, Form, Identifier, Node};
use letrec_lang::syntax::LetrecExp;
use proc_lang::exercises::multi_arg;
use proc_lang::syntax::Lambda;
use std::rc::Rc;
use values::Integer;

pub(crate) type Simple = Node<SimpleExp>;
pub(crate) type Tf = Node<TfExp>;

pub(crate) enum SimpleExp {
    Const(Integer),
    Var(Identifier),
    Diff(Simple, Simple),
    IsZero(Simple),
    Sum(Vec<Simple>),
    Proc(Rc<Lambda<TfExp>>),
}

/// An expression in tail form.
pub(crate) enum TfExp {
    Simple(Simple),
    Let {
        var: Identifier,
        exp1: Simple,
        body: Tf,
    },
    Letrec(Box<LetrecExp<TfExp>>),
    If {
        exp1: Simple,
        exp2: Tf,
        exp3: Tf,
    },
    /// `added` is how many of the operands the translator put there. No error counts those.
    Call {
        rator: Simple,
        rands: Vec<Simple>,
        added: usize,
    },
    Printk {
        exp1: Simple,
        body: Tf,
    },
    Newrefk {
        exp1: Simple,
        k: Simple,
    },
    Derefk {
        exp1: Simple,
        k: Simple,
    },
    Setrefk {
        exp1: Simple,
        exp2: Simple,
        body: Tf,
    },
}

impl Describe for SimpleExp {
    fn describe(&self) -> Form<'_> {
        match self {
            SimpleExp::Const(num) => Form::new(&CONST).atom(num),
            SimpleExp::Var(var) => Form::new(&VAR).variable(var),
            SimpleExp::Diff(exp1, exp2) => Form::new(&DIFF).child(exp1).child(exp2),
            SimpleExp::IsZero(exp1) => Form::new(&IS_ZERO).child(exp1),
            SimpleExp::Sum(exps) => Form::new(&SUM).repeat(exps, Form::child),
            SimpleExp::Proc(lambda) => multi_arg::describe(Form::new(&PROC), lambda),
        }
    }
}

impl Describe for TfExp {
    fn describe(&self) -> Form<'_> {
        match self {
            TfExp::Simple(exp) => Form::new(&SIMPLE).child(exp),
            TfExp::Let { var, exp1, body } => {
                Form::new(&LET).name(var).child(exp1).scope([var]).child(body)
            }
            TfExp::Letrec(letrec) => Form::new(&LETREC)
                .open(ScopeKind::Recursive, letrec.procs.iter().map(|proc| &proc.p_name))
                .repeat(letrec.procs.iter(), |form, proc| {
                    multi_arg::describe(form.name(&proc.p_name), &proc.lambda)
                })
                .child(&letrec.body),
            TfExp::If { exp1, exp2, exp3 } => Form::new(&IF).child(exp1).child(exp2).child(exp3),
            TfExp::Call { rator, rands, .. } => {
                Form::new(&CALL).child(rator).repeat(rands, Form::child)
            }
            TfExp::Printk { exp1, body } => Form::new(&PRINTK).child(exp1).child(body),
            TfExp::Newrefk { exp1, k } => Form::new(&NEWREFK).child(exp1).child(k),
            TfExp::Derefk { exp1, k } => Form::new(&DEREFK).child(exp1).child(k),
            TfExp::Setrefk { exp1, exp2, body } => {
                Form::new(&SETREFK).child(exp1).child(exp2).child(body)
            }
        }
    }
}
