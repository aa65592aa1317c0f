//! The store (section 4.3).
//!
//! The book's only grows. Here every call makes a location, so each is a counted reference of its
//! own, and is freed when nothing denotes it. Its number is only for people to read.

use crate::{errors, journal};
use front::Result;
use machine::Machine;
use resources::{Deep, Sweeper};
use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::{Rc, Weak};
use values::tally::{self, Count};
use values::{Datum, Proc, Reference, Value};

// glossary
/// A place in the store. `Location::new(val)`, `deref()` and `set(val)` are the book's `newref`,
/// `deref` and `setref!`, so no store is passed. It is freed when nothing denotes it.
#[derive(Clone)]
pub struct Location(Rc<Deep<Place>>);

struct Place {
    number: usize,
    content: RefCell<Content>,
    is_constant: Cell<bool>,
    /// Whether it is among the [`SUSPECTS`].
    is_suspect: Cell<bool>,
}

// glossary
/// What a location holds. `content()` reads it, and `Location::holding` makes a location for it.
#[derive(Clone)]
#[non_exhaustive]
pub enum Content {
    /// A value.
    Value(Value),
    /// Something that stands in for a value which is yet to come.
    Pending(Value),
    /// An expression that has not been evaluated, in a language that can put that off.
    #[doc(hidden)]
    Thunk(Rc<dyn Thunk>),
}

/// What a location needs of such an expression. The store does not know the type of any tree.
#[doc(hidden)]
pub trait Thunk {
    /// Evaluates it.
    fn value_of_thunk(&self, m: &mut Machine) -> Result<Value>;
    /// What a view shows in its location.
    fn shown(&self) -> Value;
}

impl Content {
    /// What a location holds before anything is put there.
    pub fn empty() -> Content {
        Content::Pending(Value::from_datum(Mark("#<empty>")))
    }

    fn shown(&self) -> Value {
        match self {
            Content::Value(val) | Content::Pending(val) => val.clone(),
            Content::Thunk(thunk) => thunk.shown(),
        }
    }
}

thread_local! {
    static NEXT: Cell<usize> = const { Cell::new(0) };
    /// The locations that have been assigned what may lead back to them. Every cycle has one.
    static SUSPECTS: RefCell<Vec<Weak<Deep<Place>>>> = const { RefCell::new(Vec::new()) };
    static CYCLES: RefCell<Sweeper> = RefCell::default();
}

impl Location {
    /// The book's `newref`.
    #[inline]
    pub fn new(val: Value) -> Location {
        Location::holding(Content::Value(val))
    }

    /// A new location that holds `content`.
    #[inline]
    pub fn holding(content: Content) -> Location {
        let number = next_number(|| content.shown());
        if let Content::Thunk(_) = content {
            tally::count(Count::ThunksMade, 1);
        }
        let (is_constant, is_suspect) = Default::default();
        Location(Rc::new(Deep::new(Place {
            number,
            content: content.into(),
            is_constant,
            is_suspect,
        })))
    }

    /// Its number.
    pub fn number(&self) -> usize {
        self.0.number
    }

    /// What it holds.
    #[inline]
    pub fn content(&self) -> Content {
        self.0.content.borrow().clone()
    }

    /// The value that it holds, if it holds one.
    #[inline(always)]
    pub fn value(&self) -> Option<Value> {
        if let Content::Value(val) = &*self.0.content.borrow() { Some(val.clone()) } else { None }
    }

    /// The book's `deref`.
    #[inline]
    pub fn deref(&self) -> Result<Value> {
        self.value().ok_or_else(errors::no_value)
    }

    /// The book's `setref!`.
    #[inline(never)]
    pub fn set(&self, val: Value) {
        self.replace(Content::Value(val));
    }

    /// Makes it hold `content`, and gives what it held.
    #[inline]
    pub(crate) fn replace(&self, content: Content) -> Content {
        journal::note(self.number(), || content.shown(), false);
        let is_atom = matches!(content, Content::Value(Value::Int(_) | Value::Bool(_)));
        if !is_atom && !self.0.is_suspect.replace(true) {
            self.suspect();
        }
        self.0.content.replace(content)
    }

    /// Adds it to the suspects. Those that have been freed are dropped before the list grows.
    fn suspect(&self) {
        SUSPECTS.with_borrow_mut(|suspects| {
            if suspects.len() == suspects.capacity() {
                suspects.retain(|place| place.strong_count() > 0);
                suspects.reserve(suspects.len());
            }
            suspects.push(Rc::downgrade(&self.0));
        });
    }

    /// Whether it holds such a procedure, and there is only one way to either of them.
    pub(crate) fn alone_holds(&self, is_such: impl Fn(&Proc) -> bool) -> bool {
        let Content::Value(Value::Proc(proc)) = &*self.0.content.borrow() else { return false };
        Rc::strong_count(&self.0) == 1 && !proc.is_shared() && is_such(proc)
    }

    /// Lets go of what it holds, as it can no longer be reached.
    pub(crate) fn clear(&self) {
        self.0.content.replace(Content::Pending(Value::Empty));
    }

    /// This location; or if a program may not assign to it, a copy to which it may.
    #[inline]
    pub fn or_copy(self) -> Location {
        if self.is_constant() { Location::holding(self.content()) } else { self }
    }

    #[inline]
    pub(crate) fn is_constant(&self) -> bool {
        self.0.is_constant.get()
    }

    pub(crate) fn made_constant(self) -> Location {
        self.0.is_constant.set(true);
        self
    }

    /// This location, on its way to be bound by code that handles only values. An environment
    /// that is extended by it takes the location itself.
    pub fn denoted(self) -> Value {
        Value::from_datum(Denoted(self))
    }

    /// The location for a variable that is bound to `val`.
    #[inline]
    pub(crate) fn for_binding(val: Value) -> Location {
        match val.datum::<Denoted>() {
            Some(Denoted(location)) => location.clone(),
            None => Location::new(val),
        }
    }
}

/// The number of a new location that holds `val`.
#[inline(always)]
pub(crate) fn next_number(val: impl FnOnce() -> Value) -> usize {
    let number = NEXT.replace(NEXT.get().wrapping_add(1));
    journal::note(number, val, true);
    tally::count(Count::Locations, 1);
    number
}

/// Has the store [sweep](Sweeper) a cycle, and so free it before the session ends.
pub(crate) fn remember_cycle(keep_or_cut: impl Fn() -> bool + 'static) {
    CYCLES.with_borrow_mut(|cycles| cycles.remember(keep_or_cut));
}

/// What is kept of one session's store between its runs. Dropping it frees the cycles.
#[derive(Default)]
pub struct Store {
    next: usize,
    suspects: Vec<Weak<Deep<Place>>>,
    cycles: Sweeper,
}

impl Store {
    /// Does `work` with this as the store, which is global meanwhile, as the book's is.
    pub fn during<T>(&mut self, work: impl FnOnce() -> T) -> T {
        self.swap();
        let result = work();
        self.swap();
        result
    }

    fn swap(&mut self) {
        self.next = NEXT.replace(self.next);
        self.suspects = SUSPECTS.replace(std::mem::take(&mut self.suspects));
        self.cycles = CYCLES.replace(std::mem::take(&mut self.cycles));
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        self.suspects.iter().filter_map(Weak::upgrade).for_each(|place| Location(place).clear());
    }
}

struct Denoted(Location);

impl Datum for Denoted {
    fn kind(&self) -> &'static str {
        "location"
    }

    fn location(&self) -> Option<(Reference, Value)> {
        Some((Reference(self.0.number()), self.0.content().shown()))
    }
}

impl fmt::Display for Denoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let content = self.0.content();
        match content.shown() {
            Value::Proc(code) if !matches!(content, Content::Value(_)) => {
                write!(f, "#<{}>", code.kind())
            }
            shown => write!(f, "{shown:?}"),
        }
    }
}

/// A word that a view shows where there is no value.
pub(crate) struct Mark(pub(crate) &'static str);

impl Datum for Mark {
    fn kind(&self) -> &'static str {
        "mark"
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}
