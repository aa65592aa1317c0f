//! How a [continuation](crate::continuation) is kept: a stack of frames on the heap (exercise 5.15).
//!
//! It also knows which expression each frame belongs to, and in which call. The rules do not need
//! that, but errors and views do.

use derive_where::derive_where;
use front::{Describe, Error, Node, Result};
use machine::{Entry, Event, FrameView, Machine};
use resources::{Deep, memory};
use std::mem::replace;
use std::rc::Rc;
use values::tally::{self, Count};
use values::{Inspect, Value};

/// A frame that a view can show.
pub trait View {
    /// Its name, and what it keeps.
    fn view(&self) -> FrameView;
}

/// A stack whose frames are of the type `F`, for expressions of the tree `E`.
#[derive_where(Clone; F)]
pub struct Stack<E: 'static, F: 'static> {
    place: Place<E>,
    /// The newest frames, the innermost last.
    own: Vec<Waiting<E, F>>,
    /// The frames under those, which a [copy](Stack::shared) has too.
    shared: Option<Rc<Deep<Link<E, F>>>>,
    shared_depth: usize,
    /// Whether the innermost frame has been put there, and is yet to await anything.
    is_new: bool,
    /// The depths of the frames that have been [marked](Stack::mark), the innermost first.
    marks: Marks,
}

type Marks = Option<Rc<Deep<Mark>>>;

struct Mark {
    depth: usize,
    outer: Marks,
}

#[derive_where(Clone)]
struct Place<E: 'static> {
    exp: Node<E>,
    /// The call, if `exp` is in tail position in the body of one.
    call: Option<Node<E>>,
}

#[derive_where(Clone; F)]
struct Waiting<E: 'static, F> {
    frame: F,
    place: Place<E>,
}

struct Link<E: 'static, F: 'static> {
    waiting: Waiting<E, F>,
    rest: Option<Rc<Deep<Link<E, F>>>>,
}

impl<E: Describe, F: View + Clone> Stack<E, F> {
    /// A continuation with no frame yet, at `exp`.
    pub fn new(exp: &Node<E>) -> Self {
        let place = Place { exp: exp.clone(), call: None };
        Stack { place, own: Vec::new(), shared: None, shared_depth: 0, is_new: false, marks: None }
    }

    /// The expression whose clause or frame is at work.
    pub fn exp(&self) -> &Node<E> {
        &self.place.exp
    }

    /// Its frames, the innermost first.
    pub fn frames(&self) -> impl Iterator<Item = &F> {
        self.waiting().map(|waiting| &waiting.frame)
    }

    /// Takes off the innermost frame, for `val` to be delivered to it.
    #[inline(always)]
    pub fn pop(&mut self, val: &Value, m: &mut Machine) -> Result<F> {
        // Each of many frames may allocate as it gets its value, with no call between them.
        memory::check()?;
        if m.observer.is_some() {
            m.report(Event::Return(val))?;
        }
        Ok(self.take())
    }

    /// Drops `count` frames, which get no value.
    pub fn unwind(&mut self, count: usize, m: &mut Machine) -> Result<()> {
        m.report(Event::Unwind(count))?;
        (0..count).for_each(|_| drop(self.take()));
        Ok(())
    }

    /// A copy, which shares every frame with this one. Each frame is moved for that only once.
    pub fn shared(&mut self) -> Result<Self> {
        memory::check_room(self.own.len() * size_of::<Link<E, F>>())?;
        self.shared_depth += self.own.len();
        for waiting in self.own.drain(..) {
            self.shared = Some(Rc::new(Deep::new(Link { waiting, rest: self.shared.take() })));
        }
        Ok(self.clone())
    }

    /// Drops the frames above the nearest that `is_sought`, and takes that one off too.
    #[inline(never)]
    pub(crate) fn unwind_to(
        &mut self,
        is_sought: impl Fn(&F) -> bool,
        m: &mut Machine,
    ) -> Result<Option<F>> {
        let (above, searched) = match self.marks.take() {
            Some(mark) => {
                self.marks.clone_from(&mark.outer);
                (self.depth() - mark.depth, 1)
            }
            None if let Some(above) = self.frames().position(is_sought) => (above, above + 1),
            None => return Ok(None),
        };
        tally::count(Count::FramesSearched, searched);
        m.report(Event::Unwind(above + 1))?;
        (0..above).for_each(|_| drop(self.take()));
        Ok(Some(self.take()))
    }

    /// Marks the innermost frame, so that `unwind_to` goes to it with no search.
    pub(crate) fn mark(&mut self) {
        self.marks =
            Some(Rc::new(Deep::new(Mark { depth: self.depth(), outer: self.marks.take() })));
    }

    /// Takes off any mark that the innermost frame has.
    #[inline(always)]
    pub(crate) fn unmark(&mut self) {
        if let Some(mark) = self.marks.as_ref().filter(|mark| mark.depth == self.depth()) {
            self.marks = mark.outer.clone();
        }
    }

    fn depth(&self) -> usize {
        self.shared_depth + self.own.len()
    }

    /// Puts `frame` on top, to await `exp`.
    pub fn push(&mut self, frame: F, exp: &Node<E>, m: &mut Machine) -> Result<()> {
        self.add(frame);
        self.place.exp = exp.clone();
        self.announce(m).map(drop)
    }

    /// Puts `frame` on top. It is yet to be [announced](Stack::announce).
    #[inline(always)]
    pub(crate) fn add(&mut self, frame: F) {
        // A thread that has not started needs room for only this.
        if self.own.capacity() == 0 {
            self.own.reserve_exact(1);
        }
        let place = Place { exp: self.place.exp.clone(), call: self.place.call.take() };
        self.own.push(Waiting { frame, place });
        self.is_new = true;
    }

    /// Counts and shows the innermost frame, and says so, if that is new.
    #[inline(always)]
    pub(crate) fn announce(&mut self, m: &mut Machine) -> Result<bool> {
        if !replace(&mut self.is_new, false) {
            return Ok(false);
        }
        // The frame at the bottom is no work, and is not counted.
        tally::frames(self.depth() - 1);
        if m.observer.is_some() {
            self.frames().take(1).try_for_each(|frame| m.report(Event::Push(frame.view())))?;
        }
        // Room is made for the next frame, so that this one is written straight to its place.
        memory::reserve(&mut self.own, 1)?;
        Ok(true)
    }

    /// Takes note that `exp` is about to be evaluated, and checks the limits if that is a call.
    #[inline(always)]
    pub(crate) fn enter(
        &mut self,
        entry: Entry,
        exp: &Node<E>,
        env: &(impl Inspect + Clone),
        m: &mut Machine,
    ) -> Result<()> {
        match entry {
            Entry::Operand | Entry::Tail => self.place.exp = exp.clone(),
            Entry::Call => {
                m.count_call()?;
                self.place.call = Some(replace(&mut self.place.exp, exp.clone()));
            }
            Entry::AwaitedCall => {
                self.place.exp = exp.clone();
                self.place.call = self.own.last().map(|waiting| waiting.place.exp.clone());
            }
        }
        m.enter(entry, exp, env)
    }

    /// `error`, at the expression that is at work unless it has a place, with the pending calls.
    #[cold]
    pub(crate) fn placed(&self, error: Error) -> Error {
        let places = [&self.place].into_iter().chain(self.waiting().map(|waiting| &waiting.place));
        let calls = places.filter_map(|place| Some(place.call.as_ref()?.span));
        calls.fold(error.at(self.place.exp.span), Error::within_call)
    }

    fn waiting(&self) -> impl Iterator<Item = &Waiting<E, F>> {
        let links = std::iter::successors(self.shared.as_ref(), |link| link.rest.as_ref());
        self.own.iter().rev().chain(links.map(|link| &link.waiting))
    }

    #[inline(always)]
    fn take(&mut self) -> F {
        if self.own.is_empty() {
            self.copy_a_shared_frame();
        }
        let Waiting { frame, place } = self.own.pop().expect("the last frame ends the run");
        self.place = place;
        frame
    }

    #[cold]
    fn copy_a_shared_frame(&mut self) {
        if let Some(link) = self.shared.take() {
            self.own.push(link.waiting.clone());
            (self.shared, self.shared_depth) = (link.rest.clone(), self.shared_depth - 1);
        }
    }
}
