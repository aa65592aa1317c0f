//! The static environment (section 3.7.1).
//!
//! The book passes one down the tree. Here each form has already said which names its children
//! see, so [`Scopes`] is that static environment, for every variable at once.

use crate::code::Code;
use front::parse::Parse;
use front::scopes::Scopes;
use front::tree::{ScopeKind, node};
use front::{Node, Result, Span};
use proc_lang::syntax::Lambda;
use resources::stack;
use std::rc::Rc;

/// A tree with names that has a translation to the nameless tree `N`.
pub trait Translate<N>: Parse {
    /// The translation of this expression.
    fn translate(&self, translator: &Translator) -> Result<N>;
}

/// What a translation knows of the program.
pub struct Translator {
    pub(super) scopes: Scopes,
}

impl Translator {
    /// The translation of a subexpression. It keeps its place in the source, for errors.
    pub fn node<E: Translate<N>, N>(&self, exp: &Node<E>) -> Result<Node<N>> {
        stack::deeper(|| Ok(node(exp.span, exp.exp.translate(self)?)))
    }

    pub(super) fn code<E: Translate<N>, N>(&self, lambda: &Lambda<E>) -> Result<Rc<Code<N>>> {
        Ok(Rc::new(Code { arity: lambda.vars.len(), body: self.node(&lambda.body)? }))
    }

    /// The book's `apply-senv`, and the kind of scope that declares the variable.
    pub(super) fn apply_senv(&self, var: Span) -> Option<(usize, ScopeKind)> {
        let (scopes, used) = (&self.scopes, self.scopes.use_at(var)?);
        let declaration = used.declaration?;
        let kind = scopes.scopes[scopes.declarations[declaration].scope].kind;
        Some((scopes.distance(used.scope, declaration), kind))
    }
}
