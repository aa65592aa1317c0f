//! Scheme's numbers: integers and fractions, which are exact, and doubles, which are not.

pub(crate) mod arithmetic;
pub(crate) mod text;

use dashu_ratio::RBig;
use std::cmp::Ordering;
use std::rc::Rc;
use values::{Datum, Integer, Value};

#[derive(Clone)]
pub(crate) enum Number {
    Integer(Integer),
    /// In lowest terms, and never whole.
    Fraction(Rc<RBig>),
    Double(f64),
}

impl Number {
    #[inline]
    pub(crate) fn of(value: &Value) -> Option<Number> {
        value.integer().map(Number::Integer).or_else(|| value.datum().cloned())
    }

    fn from_ratio(ratio: RBig) -> Number {
        if ratio.is_int() {
            Number::Integer(Integer::from_big(ratio.into_parts().0))
        } else {
            Number::Fraction(Rc::new(ratio))
        }
    }

    /// Its exact value, unless it is infinite or not a number.
    fn ratio(&self) -> Option<Rc<RBig>> {
        match self {
            Number::Integer(n) => Some(Rc::new((*n.to_big()).clone().into())),
            Number::Fraction(ratio) => Some(ratio.clone()),
            Number::Double(x) => RBig::try_from(*x).ok().map(Rc::new),
        }
    }

    /// The nearest double.
    fn rounded(&self) -> f64 {
        match self {
            Number::Integer(n) => {
                n.to_i64().map_or_else(|| n.to_big().to_f64().value(), |n| n as f64)
            }
            Number::Fraction(ratio) => ratio.to_f64().value(),
            Number::Double(x) => *x,
        }
    }

    /// Compares exactly, so `1/3` is not equal to any double. `+nan.0` is in no order.
    #[inline]
    pub(crate) fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Integer(a), Number::Integer(b)) => Some(a.cmp(b)),
            (Number::Double(a), Number::Double(b)) => a.partial_cmp(b),
            (Number::Double(a), _) if !a.is_finite() => a.partial_cmp(&0.0),
            (_, Number::Double(b)) if !b.is_finite() => 0.0.partial_cmp(b),
            _ => Some(self.ratio()?.cmp(&other.ratio()?)),
        }
    }

    /// Whether they are one and the same number, which `1` and `1.0` are not.
    pub(crate) fn is_same(&self, other: &Number) -> bool {
        match (self, other) {
            (Number::Integer(a), Number::Integer(b)) => a == b,
            (Number::Fraction(a), Number::Fraction(b)) => a == b,
            (Number::Double(a), Number::Double(b)) => {
                a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
            }
            _ => false,
        }
    }
}

/// An integer is the same value as in the book's languages.
impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Value {
        if let Number::Integer(n) = number { n.into() } else { Value::from_datum(number) }
    }
}

impl Datum for Number {
    fn kind(&self) -> &'static str {
        "number"
    }
}
