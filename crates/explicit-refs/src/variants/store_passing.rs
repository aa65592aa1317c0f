//! Section 4.2.1: a store is a value. A write gives the next store and leaves the last intact.
//!
//! The book's specification passes the store from each premise to the next. Operands are
//! evaluated in that same order, so the machine can carry it, and the clauses stay as they are.

use crate::Refs;
use front::Result;
use language::Variant;
use let_lang::variants::value_of_program;
use values::{List, Reference, Store, Value};

pub(super) fn variant() -> Variant {
    let about = "a persistent store, each write giving the next store (4.2.1)";
    Variant::new("store-passing", about, |m| {
        m.store = Box::new(StorePassing::default());
        Box::new(value_of_program::<Refs, List>)
    })
}

/// One store, σ, which never changes.
#[derive(Clone, Default)]
pub struct PersistentStore(im::Vector<Value>);

impl PersistentStore {
    /// `[l=val]σ` for a new location `l`, and that location.
    fn extended(&self, val: Value) -> (PersistentStore, Reference) {
        let mut next = self.0.clone();
        next.push_back(val);
        (PersistentStore(next), Reference(self.0.len()))
    }

    /// `[l=val]σ`.
    fn updated(&self, Reference(l): Reference, val: Value) -> PersistentStore {
        if l < self.0.len() { PersistentStore(self.0.update(l, val)) } else { self.clone() }
    }

    /// `σ(l)`.
    pub fn get(&self, Reference(l): Reference) -> Option<&Value> {
        self.0.get(l)
    }
}

/// Holds the latest store, and passes it on at each write.
#[derive(Clone, Default)]
pub struct StorePassing(pub PersistentStore);

impl Store for StorePassing {
    fn newref(&mut self, val: Value) -> Result<Reference> {
        let reference;
        (self.0, reference) = self.0.extended(val);
        Ok(reference)
    }

    fn deref(&self, reference: Reference) -> Option<Value> {
        self.0.get(reference).cloned()
    }

    fn setref(&mut self, reference: Reference, val: Value) -> Result<()> {
        self.0 = self.0.updated(reference, val);
        Ok(())
    }
}
