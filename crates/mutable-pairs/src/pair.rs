//! Mutable pairs, as two locations (section 4.4.1).

use front::{Result, Span};
use implicit_refs::store::Location;
use machine::Machine;
use std::fmt;
use values::{Datum, Reference, Value};

// helper
pub(crate) struct MutPair {
    pub(crate) left: Location,
    pub(crate) right: Location,
}

// helper
/// The book's `make-pair`.
pub(crate) fn make_pair(val1: Value, val2: Value) -> Value {
    Value::from_datum(MutPair { left: Location::new(val1), right: Location::new(val2) })
}

// helper
/// The book's `expval->mutpair`.
pub(crate) fn to_mutpair<'v>(val: &'v Value, span: Span, m: &Machine) -> Result<&'v MutPair> {
    m.to_datum(val, "a mutable pair", span)
}

impl Datum for MutPair {
    fn kind(&self) -> &'static str {
        "mutable pair"
    }

    fn references(&self) -> Vec<Reference> {
        vec![Reference(self.left.number()), Reference(self.right.number())]
    }

    fn view(&self) -> Option<String> {
        Some(format!("#<pair at {} and {}>", self.left.number(), self.right.number()))
    }
}

/// It may contain itself, so its halves are not shown.
impl fmt::Display for MutPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#<pair>")
    }
}
