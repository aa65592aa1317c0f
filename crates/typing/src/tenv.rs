//! Type environments (section 7.3).

use crate::{Binding, Type};
use front::{Bindings, Name};

/// The types of the variables that a program has declared round an expression. Extending one, by
/// [`extend_tenv`](crate::TypeChecker::extend_tenv), leaves it as it was.
#[derive(Clone, Default)]
pub struct Tenv {
    variables: Bindings<Type>,
    /// A derivation calls it Γ with this number.
    pub(crate) number: usize,
}

impl Tenv {
    /// The type of `var`, if it is declared here.
    pub fn get(&self, var: Name) -> Option<Type> {
        self.variables.find(var).map(|(_, ty)| ty)
    }

    /// The type of every binding, hidden or not.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.variables.iter().map(|(_, ty)| ty)
    }

    /// Adds `bindings`. Of two equal names, the first wins.
    pub(crate) fn add(&mut self, bindings: &[Binding]) {
        for (var, ty) in bindings.iter().rev() {
            self.variables = self.variables.extend(*var, ty.clone());
        }
    }
}

impl AsRef<Tenv> for Tenv {
    fn as_ref(&self) -> &Tenv {
        self
    }
}

impl AsMut<Tenv> for Tenv {
    fn as_mut(&mut self) -> &mut Tenv {
        self
    }
}
