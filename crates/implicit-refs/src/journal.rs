//! Telling an observer what happens to the store. This is only for the views.
//!
//! A location is made and changed without the machine, which holds the observer.
//! So writes are noted here, and handed to the observer just before its next event.

use front::Result;
use machine::{Event, Machine, Observer};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use values::{Notation, Reference, Value};

thread_local! {
    static IS_KEPT: Cell<bool> = const { Cell::new(false) };
    static WRITES: RefCell<Vec<(Reference, Value, bool)>> = const { RefCell::new(Vec::new()) };
}

/// Notes that the location with this number now holds `val`.
#[inline(always)]
pub(crate) fn note(number: usize, val: impl FnOnce() -> Value, is_new: bool) {
    if IS_KEPT.get() {
        push(number, val(), is_new);
    }
}

#[cold]
fn push(number: usize, val: Value, is_new: bool) {
    WRITES.with_borrow_mut(|writes| writes.push((Reference(number), val, is_new)));
}

/// Does `work`, and keeps the machine's observer informed, if it has one.
pub(crate) fn kept<T>(m: &mut Machine, work: impl FnOnce(&mut Machine) -> T) -> T {
    let Some(observer) = m.observer.take() else { return work(m) };
    let observer = Rc::new(RefCell::new(observer));
    m.observer = Some(Box::new(Informed(observer.clone())));
    IS_KEPT.set(true);
    let result = work(m);
    IS_KEPT.set(false);
    WRITES.take();
    m.observer = None;
    m.observer = Rc::into_inner(observer).map(RefCell::into_inner);
    result
}

struct Informed(Rc<RefCell<Box<dyn Observer>>>);

impl Observer for Informed {
    fn observe(&mut self, event: Event<'_>, notation: Notation) -> Result<()> {
        let mut observer = self.0.borrow_mut();
        for (reference, value, is_new) in WRITES.take() {
            observer.observe(Event::Write { reference, value: &value, is_new }, notation)?;
        }
        observer.observe(event, notation)
    }
}
