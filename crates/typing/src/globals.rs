//! The types of the bindings that a program starts with.

use crate::Type;
use front::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use std::any::Any;
use std::rc::Rc;

/// They last from one program of a session to the next.
#[derive(Clone, Default)]
pub struct GlobalTypes {
    types: FxHashMap<Name, Type>,
    /// Those whose types have unknowns, which a later program may settle.
    open: FxHashSet<Name>,
    /// What earlier programs have declared beside variables, in the form that the language keeps it.
    pub declared: Option<Rc<dyn Any>>,
}

impl GlobalTypes {
    /// Gives `name` a type, or with none, makes it unbound.
    pub fn bind(&mut self, name: Name, ty: Option<Type>) {
        self.types.remove(&name);
        self.open.remove(&name);
        self.open.extend(ty.as_ref().is_some_and(Type::has_unknowns).then_some(name));
        self.types.extend(ty.map(|ty| (name, ty)));
    }

    /// The type of `name`.
    pub fn get(&self, name: Name) -> Option<&Type> {
        self.types.get(&name)
    }

    /// The bindings whose types have unknowns.
    pub fn open(&self) -> impl Iterator<Item = (Name, &Type)> {
        self.open.iter().map(|name| (*name, &self.types[name]))
    }
}
