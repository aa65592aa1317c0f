//! The kinds of record. A record has a shape and some fields, which may change.

use front::{Name, Span};
use rustc_hash::FxBuildHasher;
use std::any::Any;
use std::fmt;
use std::rc::Rc;
use values::{Datum, Reference, Value};

/// An index into [`Shapes`].
pub type ShapeId = u32;
pub type Shapes = im::Vector<Rc<Shape>>;

/// The shapes that every session starts with. A class or a module adds one.
pub mod shape {
    use super::*;

    /// A variable's location: what it holds, and perhaps its number.
    pub const CELL: ShapeId = 0;
    /// A thunk: a procedure of no parameters.
    pub const PENDING: ShapeId = 1;
    /// What that becomes when it is forced: its value.
    pub const FORCED: ShapeId = 2;
    /// What `newref` makes: what it holds, and its number.
    pub const REFERENCE: ShapeId = 3;
    /// A cell as a value: the cell, and its number.
    pub const LOCATION: ShapeId = 4;
    pub const PAIR: ShapeId = 5;
    pub const ARRAY: ShapeId = 6;
    /// A frame, and the handlers that go with it.
    pub const CONTINUATION: ShapeId = 7;
    pub const MUTEX: ShapeId = 8;
    /// A value on its way from a `raise` to its handler.
    pub const RAISED: ShapeId = 9;
}

pub struct Shape {
    /// What messages call its kind.
    pub kind: &'static str,
    /// What it is called when it is printed, or the name of its class.
    pub name: Name,
    pub members: im::HashMap<Name, Member, FxBuildHasher>,
}

#[derive(Clone, Copy)]
pub enum Member {
    Field(usize),
    /// The receiver is the last of its parameters.
    Method {
        number: usize,
        arity: usize,
        declared: Span,
    },
}

impl Shape {
    pub const OBJECT: &str = "object";

    /// In the order of their [numbers](shape).
    pub fn initial() -> Shapes {
        let all = [
            ("location", "cell"),
            ("thunk", "thunk"),
            ("thunk", "forced"),
            ("reference", "ref"),
            ("reference", "ref"),
            ("mutable pair", "pair"),
            ("array", "array"),
            ("continuation", "continuation"),
            ("mutex", "mutex"),
            ("exception", "raised"),
        ];
        let new = |(kind, name)| Shape { kind, name: Name::new(name), members: Default::default() };
        all.into_iter().map(new).map(Rc::new).collect()
    }

    pub fn is_class(&self) -> bool {
        self.kind == Shape::OBJECT
    }
}

/// A record as a value, outside the code that it belongs to.
pub struct Exported {
    pub id: ShapeId,
    pub shape: Rc<Shape>,
    /// How many fields it has.
    pub length: usize,
    /// That of a cell or a location.
    pub number: Option<usize>,
    pub contents: Box<dyn Contents>,
}

/// A backend's own way to a record.
pub trait Contents: Any {
    /// What its first field holds now.
    fn first(&self) -> Option<Value>;
}

impl Exported {
    pub fn contents<T: Contents>(&self) -> Option<&T> {
        (&*self.contents as &dyn Any).downcast_ref()
    }
}

impl Datum for Exported {
    fn kind(&self) -> &'static str {
        self.shape.kind
    }

    fn location(&self) -> Option<(Reference, Value)> {
        let number = self.number.filter(|_| self.id == shape::CELL)?;
        Some((Reference(number), self.contents.first()?))
    }
}

impl fmt::Display for Exported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.shape.name;
        match self.number {
            _ if self.shape.is_class() => write!(f, "#<object {name}>"),
            Some(number) => write!(f, "#<{name} {number}>"),
            None => write!(f, "#<{name}>"),
        }
    }
}

/// A value that is only there to be shown as `text`.
pub fn mark(text: String) -> Value {
    Value::from_datum(Mark(text))
}

/// What is shown of a field that is not set.
pub fn unset() -> Value {
    mark("#<empty>".to_owned())
}

struct Mark(String);

impl Datum for Mark {
    fn kind(&self) -> &'static str {
        "mark"
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
