//! What this evaluator asks of a language's tree.

use front::{Describe, Node};
use letrec_lang::Letrec;
use letrec_lang::syntax::Exp;

/// A tree that has the forms of LETREC among its own.
pub trait Tree: Describe {
    /// The form, if it is one of LETREC's.
    fn as_letrec(&self) -> Option<&Exp<Self>>;

    /// Its operand, if it is a `zero?`. This is asked only for speed.
    fn tested_for_zero(&self) -> Option<&Node<Self>>;
}

impl Tree for Letrec {
    #[inline(always)]
    fn as_letrec(&self) -> Option<&Exp<Letrec>> {
        Some(&self.0)
    }

    #[inline(always)]
    fn tested_for_zero(&self) -> Option<&Node<Letrec>> {
        use let_lang::syntax::{Exp::Plain, Plain::IsZero};
        use proc_lang::syntax::Exp::Let;
        if let Exp::Proc(Let(Plain(IsZero { exp1 }))) = &self.0 { Some(exp1) } else { None }
    }
}
