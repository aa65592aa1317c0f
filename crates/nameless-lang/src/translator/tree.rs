//! How the translator goes down a tree, whichever stage's forms that has.

use super::senv::{Binder, Senv};
use crate::code::Code;
use front::parse::Parse;
use front::tree::node;
use front::{Node, Result};
use proc_lang::syntax::Lambda;
use resources::stack;
use std::rc::Rc;

/// A tree with names that has a translation to the nameless tree `N`.
pub trait Translate<N>: Parse {
    /// The clause for this expression.
    fn translate(&self, senv: &Senv) -> Result<N>;
}

// glossary
/// The book's `translation-of`, for a subexpression in `senv`. It keeps its place in the source, for errors.
pub fn translation<E: Translate<N>, N>(exp: &Node<E>, senv: &Senv) -> Result<Node<N>> {
    let mut senv = senv.clone();
    senv.phrase = Some(exp.clone());
    stack::deeper(|| Ok(node(exp.span, exp.exp.translate(&senv)?)))
}

// helper
/// The body of a procedure sees its parameters, of which only the number is kept.
pub(super) fn translation_of_lambda<E: Translate<N>, N>(
    Lambda { vars, body }: &Lambda<E>,
    senv: &Senv,
) -> Result<Rc<Code<N>>> {
    let body = translation(body, &senv.extend_senv_all(vars, Binder::Plain))?;
    Ok(Rc::new(Code { arity: vars.len(), body }))
}
