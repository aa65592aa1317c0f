//! The forms that section 4.3 adds or gives a new meaning, side by side.

use crate::exercises;
use crate::syntax::Exp;
use explicit_refs::syntax::Exp as Refs;
use front::{Identifier, Node};
use letrec_lang::cases::Case as OfLetrec;

pub enum Case<'e, E: 'static> {
    Var(&'e Identifier),
    Let {
        var: &'e Identifier,
        exp1: &'e Node<E>,
        body: &'e Node<E>,
    },
    Call {
        rator: &'e Node<E>,
        rand: &'e Node<E>,
    },
    Assign {
        var: &'e Identifier,
        exp1: &'e Node<E>,
    },
    /// A form that keeps its clause.
    Unchanged(&'e Refs<E>),
    Exercise(&'e exercises::Exp<E>),
}

impl<E> Exp<E> {
    /// Which form it is, and its parts.
    #[doc(hidden)]
    #[inline(always)]
    pub fn cases(&self) -> Case<'_, E> {
        match self {
            Exp::Refs(whole @ Refs::Letrec(exp)) => match exp.cases() {
                OfLetrec::Var(var) => Case::Var(var),
                OfLetrec::Let { var, exp1, body } => Case::Let { var, exp1, body },
                OfLetrec::Call { rator, rand } => Case::Call { rator, rand },
                _ => Case::Unchanged(whole),
            },
            Exp::Refs(exp) => Case::Unchanged(exp),
            Exp::Assign { var, exp1 } => Case::Assign { var, exp1 },
            Exp::Exercise(exp) => Case::Exercise(exp),
        }
    }

    /// The variable, if that is all it is.
    #[inline(always)]
    pub fn variable(&self) -> Option<&Identifier> {
        if let Case::Var(var) = self.cases() { Some(var) } else { None }
    }
}
