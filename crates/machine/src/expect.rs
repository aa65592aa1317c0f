//! Taking a value apart, or failing: the book's `expval->num` and its kin.
//!
//! Each takes the span of the expression that gave the value, which is where the error points.

use crate::Machine;
use front::{Cause, Error, ErrorKind, Result, Span, counted};
use values::{Boolean, Datum, Integer, Pair, Proc, Procedure, Reference, Value};

impl Machine {
    /// `expval->num`.
    #[inline(always)]
    pub fn to_num(&self, val: Value, span: Span) -> Result<Integer> {
        match val {
            Value::Int(num) => spent(val, num.into()),
            Value::Big(num) => Ok(num.into()),
            other => Err(self.refuse("an integer", other, span)),
        }
    }

    /// `expval->bool`.
    #[inline(always)]
    pub fn to_bool(&self, val: Value, span: Span) -> Result<bool> {
        match val {
            Value::Bool(truth) => spent(val, truth == Boolean::True),
            other => Err(self.refuse("a boolean", other, span)),
        }
    }

    /// `expval->pair`.
    #[inline]
    pub fn to_pair<'v>(&self, val: &'v Value, span: Span) -> Result<&'v Pair> {
        if let Value::Pair(pair) = val { Ok(pair) } else { Err(self.mismatch("a pair", val, span)) }
    }

    /// `expval->proc`.
    #[inline(always)]
    pub fn to_proc<'v>(&self, val: &'v Value, span: Span) -> Result<&'v Proc> {
        if let Value::Proc(p) = val { Ok(p) } else { Err(self.mismatch("a procedure", val, span)) }
    }

    /// `expval->proc`, in a language whose procedures are all of the type `P`.
    #[inline(always)]
    pub fn to_closure<'v, P: Procedure>(&self, val: &'v Value, span: Span) -> Result<&'v P> {
        self.to_proc(val, span)?.downcast().ok_or_else(|| self.mismatch("a closure", val, span))
    }

    /// `expval->ref`.
    #[inline(always)]
    pub fn to_ref(&self, val: Value, span: Span) -> Result<Reference> {
        match val {
            Value::Ref(reference) => spent(val, reference),
            other => Err(self.refuse("a reference", other, span)),
        }
    }

    /// The same, for a kind of value that one language adds. `expected` reads like "an array".
    #[inline]
    pub fn to_datum<'v, T: Datum>(
        &self,
        val: &'v Value,
        expected: &str,
        span: Span,
    ) -> Result<&'v T> {
        val.datum().ok_or_else(|| self.mismatch(expected, val, span))
    }

    /// Takes the value whole, so that the callers can keep theirs in registers.
    #[cold]
    #[inline(never)]
    fn refuse(&self, expected: &str, found: Value, span: Span) -> Error {
        self.mismatch(expected, &found, span)
    }

    /// The error for a value of the wrong kind. `expected` reads like "an integer".
    #[cold]
    #[inline(never)]
    pub fn mismatch(&self, expected: &str, found: &Value, span: Span) -> Error {
        let (cause, found) =
            (Cause::wrong_kind(expected, found.kind()), self.notation.describe(found));
        let error = Error::new(ErrorKind::Type, format!("expected {expected}, found {found}"));
        error.at(span).with_label(format!("this is {found}")).because(cause)
    }

    /// Fails unless a procedure of `parameters` was given as many `arguments`.
    #[inline(always)]
    pub fn check_arity(&self, parameters: usize, arguments: usize) -> Result<()> {
        if parameters == arguments { Ok(()) } else { Err(wrong_count(parameters, arguments)) }
    }
}

#[cold]
#[inline(never)]
fn wrong_count(parameters: usize, arguments: usize) -> Error {
    let takes = counted(parameters, "argument");
    Error::new(ErrorKind::Arity, format!("the procedure takes {takes}, but was given {arguments}"))
}

/// Gives `content`. `val` owns nothing, and forgetting it saves the call that would find that out.
#[inline(always)]
fn spent<T>(val: Value, content: T) -> Result<T> {
    std::mem::forget(val);
    Ok(content)
}
