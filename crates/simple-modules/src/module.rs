//! Modules as a run has them. They share the environment with variables, under names of their own.

use crate::errors::{has_no_members, lacks, no_module};
use crate::expressions::{ModuleName, Take};
use front::{Name, Result};
use rustc_hash::FxHashMap;
use std::fmt;
use std::rc::Rc;
use values::{Datum, Environment, Inspect, List, Value};

// helper
/// The book's `simple-module`: an environment that has only the module's own bindings.
pub(crate) struct SimpleModule {
    bindings: List,
    /// The same again, so that taking one member does not pass all the others.
    by_name: FxHashMap<Name, Value>,
}

impl SimpleModule {
    /// Of two definitions of one name, the first wins.
    pub(crate) fn new(defined: Vec<(Name, Value)>) -> SimpleModule {
        let by_name = defined.iter().rev().cloned().collect();
        let bindings =
            defined.into_iter().rfold(List::empty(), |rest, (var, val)| rest.extend(var, val));
        SimpleModule { bindings, by_name }
    }
}

/// The book's `lookup-module-name-in-env`.
pub fn lookup_module(name: &ModuleName, env: &List) -> Result<Value> {
    env.apply(name.key)
        .filter(|module| !matches!(module, Value::Empty))
        .ok_or_else(|| no_module(name, names(env)))
}

// helper
/// The book's `lookup-qualified-var-in-env`.
pub(crate) fn lookup_qualified_var(Take { module, member }: &Take, env: &List) -> Result<Value> {
    let val = lookup_module(module, env)?;
    let SimpleModule { bindings, by_name } = val.datum().ok_or_else(|| has_no_members(module))?;
    by_name.get(&member.name).cloned().ok_or_else(|| lacks(module, member, names(bindings)))
}

fn names(env: &List) -> impl Iterator<Item = &'static str> {
    let ribs = std::iter::successors(env.rib(), |rib| rib.rest.as_ref()?.rib());
    ribs.flat_map(|rib| rib.bindings).filter_map(|(name, _)| Some(name?.as_str()))
}

impl Datum for SimpleModule {
    fn kind(&self) -> &'static str {
        "module"
    }

    fn bindings(&self) -> Option<(String, Rc<dyn Inspect>)> {
        Some(("simple-module".to_owned(), Rc::new(self.bindings.clone())))
    }
}

impl fmt::Display for SimpleModule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#<module>")
    }
}
