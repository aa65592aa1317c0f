//! Comparing types, in a time that goes with their size as they are stored and not as text.

use crate::{Conflict, Type};
use front::Result;
use resources::stack;
use rustc_hash::FxHashMap;

/// Pairs of types that have been found to agree, so that no shared part is compared twice.
#[derive(Default)]
pub struct Agreements(FxHashMap<[usize; 2], [Type; 2]>);

impl Agreements {
    /// Whether the two are the same, or have been added.
    pub fn has(&self, one: &Type, other: &Type) -> bool {
        one.id() == other.id()
            || !one.parts().is_empty() && self.0.contains_key(&[one.id(), other.id()])
    }

    /// Adds the two. They are kept, lest other types come to have their ids.
    pub fn add(&mut self, one: &Type, other: &Type) {
        if !one.parts().is_empty() {
            self.0.insert([one.id(), other.id()], [one.clone(), other.clone()]);
        }
    }

    /// The first parts in which the two types differ, if they do. Those that are equal are added.
    pub(crate) fn difference(&mut self, found: &Type, expected: &Type) -> Result<Option<Conflict>> {
        if self.has(found, expected) {
            return Ok(None);
        }
        if !found.is_shaped_as(expected) {
            return Ok(Some(Conflict::Differ(found.clone(), expected.clone())));
        }
        for (found, expected) in found.parts().iter().zip(expected.parts()) {
            if let Some(conflict) = stack::deeper(|| self.difference(found, expected))? {
                return Ok(Some(conflict));
            }
        }
        self.add(found, expected);
        Ok(None)
    }
}
