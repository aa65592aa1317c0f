//! An environment as a persistent hash map. Look-up follows no chain; extending copies a path.

use super::program::value_of_program;
use front::Name;
use front::parse::ParseProgram;
use language::Variant;
use machine::Eval;
use resources::Deep;
use rustc_hash::FxBuildHasher;
use std::rc::{Rc, Weak};
use values::{Environment, Inspect, Recursive, Rib, Value};

pub(super) fn variant<E: ParseProgram + Eval<Map>>() -> Variant {
    Variant::new("map", "a persistent hash map", |_| Box::new(value_of_program::<E, Map>))
        .without_links()
}

/// A persistent map from names to values.
#[derive(Clone)]
pub struct Map(Rc<Deep<Contents>>);

#[derive(Default)]
struct Contents {
    entries: Entries,
    /// The newest binding goes into `entries` only when another comes after it. An insertion copies
    /// over a kilobyte, and a million pending calls could not each afford that.
    newest: Option<(Name, Value)>,
    /// The bindings of the `letrec` that made this map, if one did.
    bindings: Option<Recursive<Map>>,
    /// The last map before this that a `letrec` made. Holding it keeps every `home` alive.
    outer_home: Option<Map>,
}

type Entries = im::HashMap<Name, Entry, FxBuildHasher>;

#[derive(Clone)]
enum Entry {
    Value(Value),
    /// `home` is the map that the `letrec` made. It holds this entry, so the pointer is weak.
    Recursive {
        home: Weak<Deep<Contents>>,
        index: usize,
    },
}

impl Map {
    fn all_entries(&self) -> Entries {
        match &self.0.newest {
            Some((var, val)) => self.0.entries.update(*var, Entry::Value(val.clone())),
            None => self.0.entries.clone(),
        }
    }

    fn last_home(&self) -> Option<Map> {
        if self.0.bindings.is_some() { Some(self.clone()) } else { self.0.outer_home.clone() }
    }
}

impl Environment for Map {
    fn empty() -> Map {
        Map(Rc::new(Deep::new(Contents::default())))
    }

    fn extend(&self, var: Name, val: Value) -> Map {
        let (entries, newest) = (self.all_entries(), Some((var, val)));
        Map(Rc::new(Deep::new(Contents {
            entries,
            newest,
            bindings: None,
            outer_home: self.last_home(),
        })))
    }

    fn extend_rec(&self, bindings: Recursive<Map>) -> Map {
        Map(Rc::new_cyclic(|home| {
            let mut entries = self.all_entries();
            for (index, name) in bindings.names.in_order().iter().enumerate().rev() {
                entries.insert(*name, Entry::Recursive { home: home.clone(), index });
            }
            Deep::new(Contents {
                entries,
                newest: None,
                bindings: Some(bindings),
                outer_home: self.last_home(),
            })
        }))
    }

    fn apply(&self, search_var: Name) -> Option<Value> {
        if let Some((_, val)) = self.0.newest.as_ref().filter(|(var, _)| *var == search_var) {
            return Some(val.clone());
        }
        match self.0.entries.get(&search_var)? {
            Entry::Value(val) => Some(val.clone()),
            Entry::Recursive { home, index } => {
                let home = Map(home.upgrade()?);
                Some((home.0.bindings.as_ref()?.make)(*index, &home))
            }
        }
    }
}

/// A map extends nothing, so a trace shows all of it, in alphabetical order.
impl Inspect for Map {
    fn rib(&self) -> Option<Rib> {
        let mut names: Vec<Name> = self.all_entries().keys().copied().collect();
        names.sort_by_key(|name| name.as_str());
        Some(Rib::new(
            &self.0,
            names.into_iter().filter_map(|name| Some((name, self.apply(name)?))),
        ))
    }
}
