//! Finding a method, and telling a view which classes the book would have looked through.

use crate::class::{Class, Method};
use crate::errors;
use front::{Identifier, Name, Result, abridged, listed};
use machine::{Event, Machine};
use values::tally::{self, Count};

/// The most classes that a view names.
const MOST_NAMED: usize = 8;

// helper
/// The book's `find-method`. An observer is a view, which is told how the search went.
#[inline(never)]
pub(crate) fn find_method<'c, E>(
    class: &'c Class<E>,
    name: &Identifier,
    m: &mut Machine,
) -> Result<&'c Method<E>> {
    let method = method_of(class, name.name);
    if m.observer.is_some() {
        m.report(Event::Note(&search(class, name, method)))?;
    }
    method.ok_or_else(|| errors::no_method(class.name, name, class.methods.keys()))
}

/// One look-up in the class's table. The variant `search` asks each class in turn instead.
#[inline]
fn method_of<E>(class: &Class<E>, name: Name) -> Option<&Method<E>> {
    let count = || tally::count(Count::ClassesSearched, 1);
    let method = match class.own {
        None => class.methods.get(&name).inspect(|_| count()),
        Some(_) => {
            let classes = class.lineage().inspect(|_| count());
            classes
                .flat_map(|class| class.own.iter().flatten())
                .find(|it| it.decl.exp.name.name == name)
        }
    };
    method.map(|method| &**method)
}

#[cold]
fn search<E>(class: &Class<E>, name: &Identifier, method: Option<&Method<E>>) -> String {
    let (name, host) = (abridged(name.name.as_str()), method.map(|method| method.host));
    let passed = class.lineage().map(Class::name).take_while(|it| Some(*it) != host);
    let mut passed: Vec<_> = passed.take(MOST_NAMED + 1).map(|it| abridged(it.as_str())).collect();
    if let Some(last) = passed.get_mut(MOST_NAMED) {
        *last = "more".to_owned();
    }
    match host.map(|host| abridged(host.as_str())) {
        Some(host) if passed.is_empty() => format!("finds the method {name} in {host}"),
        Some(host) => {
            format!("seeks the method {name} in {}, and finds it in {host}", listed(passed, "and"))
        }
        None => {
            format!("seeks the method {name} in {}, and does not find it", listed(passed, "and"))
        }
    }
}
