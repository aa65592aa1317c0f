//! Freeing the cycles of exercise 4.19. This is only to keep a loop in constant memory.
//!
//! A procedure's location holds its closure, which holds the environment that holds the location.

use crate::environment::{Env, Link};
use crate::store::{self, Location};
use front::Describe;
use proc_lang::procedure::Record;
use std::rc::Rc;
use values::Proc;

/// Has `env` freed once only the closures in its `count` newest locations hold it.
pub(crate) fn remember<E: Describe>(env: &Env, count: usize) {
    let Some(link) = env.0.as_ref().filter(|_| count > 0).map(Rc::downgrade) else { return };
    store::remember_cycle(move || {
        let holders = link.strong_count();
        let env = Env(link.upgrade());
        let closes_over_it = |proc: &Proc| {
            let saved = proc.downcast::<Record<E, Env>>().and_then(|it| it.saved_env().0.as_ref());
            saved.is_some_and(|saved| Rc::as_ptr(saved) == link.as_ptr())
        };
        let own = || locations(&env).take(count).filter(|it| it.alone_holds(closes_over_it));
        let is_held = holders > own().count();
        if !is_held {
            own().for_each(Location::clear);
        }
        is_held
    });
}

fn locations(env: &Env) -> impl Iterator<Item = &Location> {
    let links = std::iter::successors(env.0.as_ref(), |link| link.1.0.as_ref());
    links.filter_map(|link| if let Link::Extend(_, it) = &link.0 { Some(it) } else { None })
}
