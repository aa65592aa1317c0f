//! Expressed values (section 3.2.2).

use crate::integer::Repr;
use crate::{Big, Inspect, Integer, Notation, Proc, Procedure, Reference};
use resources::Deep;
use std::any::Any;
use std::fmt;
use std::rc::Rc;

/// The value of an expression. Cloning one is cheap.
///
/// Every payload is exactly one word, so that a value travels in two registers. That is why an
/// integer has two cases; [`integer`](Value::integer) and `From` join them.
#[non_exhaustive]
pub enum Value {
    /// An integer that fits in a word.
    Int(i64),
    /// Any other integer.
    Big(Big),
    /// A boolean.
    Bool(Boolean),
    /// The empty list.
    Empty,
    /// A pair.
    Pair(Pair),
    /// A procedure.
    Proc(Proc),
    /// A location in the store.
    Ref(Reference),
    /// A kind of value that one language adds for itself.
    Datum(Rc<Box<dyn Datum>>),
}

/// A `bool` as wide as a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum Boolean {
    /// `#f`
    False,
    /// `#t`
    True,
}

/// A value of a kind that one language adds: a string, say.
pub trait Datum: Any + fmt::Display {
    /// What messages call its kind, such as "string".
    fn kind(&self) -> &'static str;

    /// What a trace shows of it, if that is more than is printed.
    fn view(&self) -> Option<String> {
        None
    }

    /// The first few locations that it leads to, for a picture.
    fn references(&self) -> Vec<Reference> {
        Vec::new()
    }

    /// What a trace calls it and the bindings that it keeps, if it has named parts.
    fn bindings(&self) -> Option<(String, Rc<dyn Inspect>)> {
        None
    }

    /// Where it is and what it holds, if it is only the location that a variable denotes.
    fn location(&self) -> Option<(Reference, Value)> {
        None
    }
}

/// Two values. A list is pairs that end in [`Value::Empty`].
#[derive(Clone)]
pub struct Pair(Rc<Deep<Halves>>);

struct Halves {
    car: Value,
    cdr: Value,
    /// A pair never changes, so this is worked out once.
    is_list: bool,
}

impl Pair {
    /// The first.
    #[inline]
    pub fn car(&self) -> &Value {
        &self.0.car
    }

    /// The second.
    #[inline]
    pub fn cdr(&self) -> &Value {
        &self.0.cdr
    }

    /// What tells it from every other pair that is alive.
    pub fn id(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Value {
    /// A new pair.
    #[inline]
    pub fn cons(car: Value, cdr: Value) -> Value {
        Value::Pair(Pair(Rc::new(Deep::new(Halves { is_list: cdr.is_list(), car, cdr }))))
    }

    /// A new list.
    pub fn list(items: impl DoubleEndedIterator<Item = Value>) -> Value {
        items.rev().fold(Value::Empty, |rest, item| Value::cons(item, rest))
    }

    /// A new procedure.
    #[inline]
    pub fn procedure(procedure: impl Procedure) -> Value {
        Value::Proc(Proc::new(procedure))
    }

    /// A new datum.
    pub fn from_datum(datum: impl Datum) -> Value {
        Value::Datum(Rc::new(Box::new(datum)))
    }

    /// The integer or boolean that the book's notation writes as `text`.
    pub fn read(text: &str) -> Option<Value> {
        match text {
            "#t" | "#f" => Some((text == "#t").into()),
            _ => text.parse::<Integer>().ok().map(Value::from),
        }
    }

    /// Where it is and what it holds, if it is only the location that a variable denotes.
    pub fn location(&self) -> Option<(Reference, Value)> {
        if let Value::Datum(datum) = self { datum.location() } else { None }
    }

    /// What messages call its kind.
    #[doc(hidden)]
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Int(_) | Value::Big(_) => "integer",
            Value::Bool(_) => "boolean",
            Value::Empty => "empty list",
            Value::Pair(_) => "pair",
            Value::Proc(_) => "procedure",
            Value::Ref(_) => "reference",
            Value::Datum(datum) => datum.kind(),
        }
    }

    /// The integer, if it is one that fits in a word.
    #[inline(always)]
    pub fn into_word(self) -> Option<i64> {
        let Value::Int(n) = self else { return None };
        // It owns nothing, and forgetting it saves the call that would find that out.
        std::mem::forget(self);
        Some(n)
    }

    /// The integer, if it is one.
    #[inline(always)]
    pub fn integer(&self) -> Option<Integer> {
        match self {
            Value::Int(n) => Some((*n).into()),
            Value::Big(big) => Some(big.clone().into()),
            _ => None,
        }
    }

    #[inline(never)]
    fn clone_any(&self) -> Value {
        match self {
            Value::Int(n) => Value::Int(*n),
            Value::Big(big) => Value::Big(big.clone()),
            Value::Bool(truth) => Value::Bool(*truth),
            Value::Empty => Value::Empty,
            Value::Pair(pair) => Value::Pair(pair.clone()),
            Value::Proc(proc) => Value::Proc(proc.clone()),
            Value::Ref(reference) => Value::Ref(*reference),
            Value::Datum(datum) => Value::Datum(datum.clone()),
        }
    }

    /// The pairs along its `cdr`s: none, unless it is a pair itself.
    pub fn pairs(&self) -> impl Iterator<Item = &Pair> {
        fn pair(value: &Value) -> Option<&Pair> {
            if let Value::Pair(pair) = value { Some(pair) } else { None }
        }
        std::iter::successors(pair(self), |before| pair(before.cdr()))
    }

    /// Whether it is a list that ends as a list should.
    #[inline]
    pub fn is_list(&self) -> bool {
        if let Value::Pair(pair) = self { pair.0.is_list } else { matches!(self, Value::Empty) }
    }

    /// The datum, if it is one of type `T`.
    #[inline]
    pub fn datum<T: Datum>(&self) -> Option<&T> {
        if let Value::Datum(datum) = self { (&***datum as &dyn Any).downcast_ref() } else { None }
    }
}

/// Written out so that the two commonest cases are tried first, in the caller.
impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Value {
        match self {
            Value::Int(n) => Value::Int(*n),
            Value::Proc(proc) => Value::Proc(proc.clone()),
            other => other.clone_any(),
        }
    }
}

impl From<Integer> for Value {
    #[inline(always)]
    fn from(n: Integer) -> Value {
        match n.0 {
            Repr::Small(n) => Value::Int(n),
            Repr::Big(big) => Value::Big(big),
        }
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(holds: bool) -> Value {
        Value::Bool(if holds { Boolean::True } else { Boolean::False })
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(n: i64) -> Value {
        Value::Int(n)
    }
}

/// As [`Notation::BOOK`] writes it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&Notation::BOOK.brief(self, 1 << 30))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&Notation::BOOK.brief(self, 1000))
    }
}
