//! The forms, a file for each stage. The typed stages have none, as their types are erased first.

mod call_by_need;
mod call_by_reference;
mod classes;
mod cps_lang;
mod exceptions;
mod explicit_refs;
mod implicit_refs;
mod let_lang;
mod letrec_lang;
mod modules;
mod mutable_pairs;
mod nameless_lang;
mod proc_lang;
mod statements;
mod threads;

use crate::lowerer::{Lowerer, Scope};
use crate::written::{Tree, Written};
use core_lang::Exp;
use front::{Error, Result};
use resources::stack;

impl<'e> Lowerer<'_, 'e> {
    /// A stage's rule for a form takes the place of an earlier stage's.
    pub(crate) fn exp(&mut self, tree: Tree<'e>, scope: &Scope) -> Result<Exp> {
        stack::deeper(|| {
            let form = Written::of(tree);
            self.facts.note_form(form.name);
            let stages = [
                Self::classes,
                Self::modules,
                Self::cps_lang,
                Self::threads,
                Self::exceptions,
                Self::call_by_need,
                Self::call_by_reference,
                Self::mutable_pairs,
                Self::statements,
                Self::implicit_refs,
                Self::explicit_refs,
                Self::nameless_lang,
                Self::letrec_lang,
                Self::proc_lang,
                Self::let_lang,
            ];
            let lowered = stages.iter().find_map(|stage| stage(self, &form, scope).transpose());
            lowered.unwrap_or_else(|| {
                Err(Error::usage(format!("the compilers have no rule for `{}`", form.name)))
            })
        })
    }
}
