//! Dropping a long chain without a native frame for each link.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;

/// A `T` that may own more of its kind, to any depth. Put one in every cycle of types.
///
/// Drops nest as usual up to a small depth. What lies deeper is set aside, and the outermost
/// drop deals with it in a loop.
pub struct Deep<T: 'static>(Option<T>);

const MAX_NESTING: usize = 24;

thread_local! {
    static NESTING: Cell<usize> = const { Cell::new(0) };
    static ANY_ASIDE: Cell<bool> = const { Cell::new(false) };
    static ASIDE: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

impl<T> Deep<T> {
    /// Wraps `value`.
    #[inline]
    pub fn new(value: T) -> Self {
        Deep(Some(value))
    }

    /// Unwraps the value.
    pub fn into_inner(mut self) -> T {
        self.0.take().expect("it is there until the wrapper is gone")
    }
}

impl<T> Deref for Deep<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.0.as_ref().expect("it is there until the wrapper is gone")
    }
}

impl<T: Clone> Clone for Deep<T> {
    fn clone(&self) -> Self {
        Deep(self.0.clone())
    }
}

impl<T> Drop for Deep<T> {
    #[inline]
    fn drop(&mut self) {
        let nesting = NESTING.get();
        if nesting == MAX_NESTING {
            return set_aside(Box::new(self.0.take()));
        }
        NESTING.set(nesting + 1);
        self.0 = None;
        if nesting == 0 && ANY_ASIDE.get() {
            drop_what_was_set_aside();
        }
        NESTING.set(nesting);
    }
}

#[cold]
fn set_aside(value: Box<dyn Any>) {
    let mut value = Some(value);
    ANY_ASIDE.set(ASIDE.try_with(|aside| aside.borrow_mut().extend(value.take())).is_ok());
    // Still here only when the thread is ending, and a leak is better than an overflow.
    std::mem::forget(value);
}

#[cold]
fn drop_what_was_set_aside() {
    while let Some(value) = ASIDE.with_borrow_mut(Vec::pop) {
        drop(value);
    }
    ANY_ASIDE.set(false);
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::rc::Rc;

    struct Link {
        _witness: Rc<()>,
        _rest: Option<Box<Deep<Link>>>,
    }

    #[test]
    fn a_long_chain_is_dropped_whole() {
        let witness = Rc::new(());
        let chain = (0..1_000_000).fold(None, |_rest, _| {
            Some(Box::new(Deep::new(Link { _witness: witness.clone(), _rest })))
        });
        drop(chain);
        assert_eq!(Rc::strong_count(&witness), 1);
    }
}
