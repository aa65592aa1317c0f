//! Continuations (section 5.1): the work that is waiting for a value.

pub use crate::stack::View;

use crate::stack::Stack;
use front::{Describe, Node, Result};
use machine::Machine;
use std::cell::RefCell;
use std::rc::Rc;
use values::Value;

/// What a clause asks of a continuation. `F` is a kind of frame.
pub trait Continuation<F> {
    // helper
    /// The continuation that does the work of `frame` with its value, and then goes on with this
    /// one. So `cont.with(Zero1 { .. })` is the book's `(zero1-cont cont)`.
    fn with(self, frame: F) -> Self;
}

/// A continuation as data: frames of the type `F`, for expressions of the tree `E`.
///
/// Whatever uses one takes it, so frames are added and removed in place. The trampoline alone keeps
/// a second way to it, so that an error can list the calls that were pending.
pub struct Cont<E: 'static, F: 'static>(pub(crate) Rc<RefCell<Stack<E, F>>>);

impl<E: Describe, F: View + Clone, G: Into<F>> Continuation<G> for Cont<E, F> {
    #[inline(always)]
    fn with(self, frame: G) -> Self {
        self.0.borrow_mut().add(frame.into());
        self
    }
}

impl<E: Describe, F: View + Clone> Cont<E, F> {
    // glossary
    /// The continuation that has only the frame `end`. `exp` is where its run starts, for errors
    /// and views.
    pub fn ending_with(end: F, exp: &Node<E>) -> Self {
        Cont(Rc::new(RefCell::new(Stack::new(exp)))).with(end)
    }

    // glossary
    /// `cont.pop` gives the innermost frame, which is about to get `val`, and the saved
    /// continuation under that.
    #[inline(always)]
    pub fn pop(self, val: &Value, m: &mut Machine) -> Result<(F, Self)> {
        let frame = self.0.borrow_mut().pop(val, m)?;
        Ok((frame, self))
    }

    /// The nearest frame that `is_sought`, and the saved continuation under that. The frames above
    /// it get no value.
    pub fn unwind_to(
        self,
        is_sought: impl Fn(&F) -> bool,
        m: &mut Machine,
    ) -> Result<Option<(F, Self)>> {
        let found = self.0.borrow_mut().unwind_to(is_sought, m)?;
        Ok(found.map(|frame| (frame, self)))
    }

    /// Marks the innermost frame. `unwind_to` goes to the nearest marked one with no search.
    #[doc(hidden)]
    pub fn mark(&self) {
        self.0.borrow_mut().mark();
    }

    /// Takes off any mark that the innermost frame has.
    #[doc(hidden)]
    #[inline(always)]
    pub fn unmark(&self) {
        self.0.borrow_mut().unmark();
    }

    /// The same continuation once more. The two share their frames.
    pub fn copy(&self) -> Result<Self> {
        Ok(Cont(Rc::new(RefCell::new(self.0.borrow_mut().shared()?))))
    }

    /// The expression whose clause or frame is at work.
    pub fn exp(&self) -> Node<E> {
        self.0.borrow().exp().clone()
    }
}

/// A continuation that only notes the frame that a clause adds, for one who keeps the others.
pub(crate) struct Added<F>(pub(crate) Option<F>);

impl<F> Continuation<F> for Added<F> {
    fn with(self, frame: F) -> Self {
        Added(Some(frame))
    }
}
