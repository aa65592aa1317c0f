//! Only keeps what earlier releases had working.

use super::senv::{Binder, Senv};
use super::tree::{Translate, translation};
use front::tree::{Declared, Field, NodeId, ScopeKind};
use front::{Node, Phrase, Result};
use resources::stack;

impl Senv {
    /// The translation of a subexpression, in the scopes that its form's `describe` puts round it.
    #[doc(hidden)]
    pub fn node<E: Translate<N>, N>(&self, exp: &Node<E>) -> Result<Node<N>> {
        let inner = self.phrase.as_ref().map(|phrase| self.round(exp.id(), &**phrase));
        translation(exp, &inner.transpose()?.flatten().unwrap_or_else(|| self.clone()))
    }

    fn round(&self, wanted: NodeId, phrase: &dyn Phrase) -> Result<Option<Senv>> {
        let form = phrase.form();
        let mut children =
            Vec::from_iter(form.leaves().into_iter().filter_map(|field| match field {
                Field::Child(child) => Some(child),
                _ => None,
            }));
        children.sort_by_key(|child| child.phrase.id() != wanted);
        for child in children {
            let scopes = form.scopes_round(child).into_iter();
            let senv = scopes.fold(self.clone(), |senv, scope| match scope {
                (ScopeKind::Recursive, Declared::Named(vars)) => {
                    senv.extend_senv_all(vars, Binder::Letrec)
                }
                (_, Declared::Named(vars)) => senv.extend_senv_all(vars, Binder::Plain),
                (_, Declared::Nameless(_)) => senv,
            });
            if child.phrase.id() == wanted {
                return Ok(Some(senv));
            }
            if let Some(inner) = stack::deeper(|| senv.round(wanted, child.phrase))? {
                return Ok(Some(inner));
            }
        }
        Ok(None)
    }
}
