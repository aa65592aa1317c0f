//! Finding a method, and telling a view which classes the book would have looked through.

use crate::class::{Class, Method};
use front::{ErrorKind, Identifier, Result, abridged, listed};
use language::unknown;
use machine::{Event, Machine};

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
    let method = class.methods.get(&name.name).map(|method| &**method);
    if m.observer.is_some() {
        m.report(Event::Note(&search(class, name, method)))?;
    }
    method.ok_or_else(|| {
        let lack = format!("the class `{}` has no method", abridged(class.name.as_str()));
        unknown(ErrorKind::Runtime, &lack, name, class.methods.keys().map(|it| it.as_str()))
    })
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
