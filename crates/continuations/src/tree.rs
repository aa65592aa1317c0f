//! What this evaluator asks of a language's tree.

use front::{Describe, Node};
use letrec_lang::Letrec;
use letrec_lang::syntax::Exp;

/// A tree that has the forms of LETREC among its own.
pub trait Tree: Describe {
    /// The form, if it is one of LETREC's.
    fn as_letrec(&self) -> Option<&Exp<Self>>;

    // Only keeps a released method working. Nothing asks it.
    #[doc(hidden)]
    fn tested_for_zero(&self) -> Option<&Node<Self>> {
        None
    }
}

impl Tree for Letrec {
    fn as_letrec(&self) -> Option<&Exp<Letrec>> {
        Some(&self.0)
    }
}
