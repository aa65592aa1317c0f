//! Closures of one group, and the way between our values and the interpreters'.

use crate::data::{Closure, Parts, Record, Val};
use core_lang::{Contents, shape};
use front::Span;
use resources::Deep;
use smallvec::smallvec;
use std::rc::Rc;
use values::Value;

/// The closure of the procedure at `index` in the group whose first has the closure `first`.
pub(crate) fn sibling(first: &Closure, index: usize) -> Val {
    let val = Val::Closure(first.clone());
    if index == 0 {
        return val;
    }
    let parts = Parts { group: first.group.clone(), index, captured: smallvec![val] };
    Val::Closure(Rc::new(Deep::new(parts)))
}

/// The closure of the first procedure in the group of `closure`. Every body runs with that one.
#[inline(always)]
pub(crate) fn first_of(closure: Closure) -> Closure {
    if closure.index == 0 {
        return closure;
    }
    let Val::Closure(first) = &closure.captured[0] else { unreachable!("`sibling` made it") };
    first.clone()
}

/// A closure that is in a pair, in the store or in the session.
struct Exported(Closure);

impl values::Procedure for Exported {
    fn body_span(&self) -> Option<Span> {
        Some(self.0.group[self.0.index].span)
    }
}

/// The same, for a record.
struct Held(Rc<Deep<Record>>);

impl Contents for Held {
    fn first(&self) -> Option<Value> {
        self.0.fields.borrow().first().cloned().map(Value::from)
    }
}

#[inline(never)]
fn exported(record: Rc<Deep<Record>>) -> Value {
    let (id, shape, fields) =
        (record.layout.id, record.layout.shape.clone(), record.fields.borrow());
    let number = match (id, fields.get(1)) {
        (shape::CELL | shape::LOCATION, Some(Val::Int(number))) => Some(*number as usize),
        _ => None,
    };
    let contents = Box::new(Held(record.clone()));
    Value::from_datum(core_lang::Exported { id, shape, length: fields.len(), number, contents })
}

impl From<Val> for Value {
    #[inline(always)]
    fn from(val: Val) -> Value {
        match val {
            Val::Int(n) => Value::Int(n),
            Val::Closure(closure) => Value::procedure(Exported(closure)),
            Val::Record(record) => exported(record),
            Val::Unset => core_lang::unset(),
            Val::Other(value) => value,
        }
    }
}

impl From<Value> for Val {
    #[inline(always)]
    fn from(value: Value) -> Val {
        match &value {
            Value::Int(_) => Val::Int(value.into_word().unwrap_or_default()),
            Value::Proc(proc) if let Some(Exported(closure)) = proc.downcast() => {
                Val::Closure(closure.clone())
            }
            Value::Datum(_)
                if let Some(Held(record)) =
                    value.datum().and_then(core_lang::Exported::contents) =>
            {
                Val::Record(record.clone())
            }
            _ => Val::Other(value),
        }
    }
}

impl Val {
    /// Drops it. An integer or a closure costs no call this way.
    #[inline(always)]
    pub(crate) fn release(self) {
        match self {
            Val::Int(_) | Val::Unset => std::mem::forget(self),
            Val::Record(record) => drop(record),
            Val::Closure(closure) => drop(closure),
            Val::Other(value) => drop(value),
        }
    }
}
