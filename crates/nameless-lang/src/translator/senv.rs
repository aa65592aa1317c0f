//! The static environment (section 3.7.1): the names that an environment will have, in its order.

use front::{Bindings, Identifier, Name, Phrase};
use std::rc::Rc;

// glossary: senv
/// The book's static environment: the names in scope, the nearest first.
#[derive(Clone, Default)]
pub struct Senv {
    names: Bindings<Binder>,
    /// The expression that it was passed to. Only a released function needs this.
    pub(super) phrase: Option<Rc<dyn Phrase>>,
}

// glossary
/// What has declared a name: a `letrec`, or anything else.
#[derive(Clone, Copy)]
pub enum Binder {
    /// A `let` or a procedure, or the initial environment.
    Plain,
    /// A `letrec`.
    Letrec,
}

impl Senv {
    // helper
    /// The book's `extend-senv`.
    pub fn extend_senv(&self, var: Name, binder: Binder) -> Senv {
        Senv { names: self.names.extend(var, binder), ..Senv::default() }
    }

    // helper
    /// The book's `apply-senv`: how many names come before `var`, which is its lexical address.
    pub fn apply_senv(&self, var: Name) -> Option<(usize, Binder)> {
        self.names.find(var)
    }

    // helper
    /// Extends it by each of `vars` in turn, so that the last is the nearest.
    pub fn extend_senv_all<'v>(
        &self,
        vars: impl IntoIterator<Item = &'v Identifier>,
        binder: Binder,
    ) -> Senv {
        let mut senv = self.clone();
        for (count, var) in vars.into_iter().enumerate() {
            // Of two equal names the first wins, and the second only takes up its place.
            let is_second = senv.apply_senv(var.name).is_some_and(|(depth, _)| depth < count);
            senv = senv.extend_senv(if is_second { Name::new("") } else { var.name }, binder);
        }
        senv
    }
}
