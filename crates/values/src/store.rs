//! The store (section 4.2.2): locations numbered from 0, and never freed.

use crate::Value;
use front::Result;

/// A location in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference(pub usize);

/// A representation of the store. References given to one must have come from it.
pub trait Store {
    /// A new location that holds `val`.
    fn newref(&mut self, val: Value) -> Result<Reference>;

    /// What a location holds, or `None` past the last location.
    fn deref(&self, reference: Reference) -> Option<Value>;

    /// Makes a location hold `val`.
    fn setref(&mut self, reference: Reference, val: Value) -> Result<()>;
}

/// The default store: a vector, changed in place.
impl Store for Vec<Value> {
    fn newref(&mut self, val: Value) -> Result<Reference> {
        resources::memory::reserve(self, 1)?;
        self.push(val);
        Ok(Reference(self.len() - 1))
    }

    fn deref(&self, reference: Reference) -> Option<Value> {
        self.get(reference.0).cloned()
    }

    fn setref(&mut self, reference: Reference, val: Value) -> Result<()> {
        if let Some(location) = self.get_mut(reference.0) {
            *location = val;
        }
        Ok(())
    }
}
