//! The four operations. A result is exact unless a double goes into it.

use super::Number;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use front::{Error, ErrorKind, Result};
use resources::memory;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

/// What working with fractions is charged, in multiples of the operands' size. Keeping them in
/// lowest terms takes far longer than multiplying does, so they are stopped sooner than integers.
const WORKING_SPACE: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operation {
    #[inline]
    pub(crate) fn apply(self, a: Number, b: Number) -> Result<Number> {
        use Number::{Double, Integer};
        use Operation::*;
        let is_zero = |number: &Number| matches!(number, Integer(n) if n.is_zero());
        Ok(match (self, &a, &b) {
            (Add, Integer(a), Integer(b)) => Integer(a.plus(b)?),
            (Subtract, Integer(a), Integer(b)) => Integer(a.minus(b)?),
            (Multiply, Integer(a), Integer(b)) => Integer(a.times(b)?),
            (Divide, ..) if is_zero(&b) => {
                return Err(Error::new(ErrorKind::Runtime, "division by zero"));
            }
            // An exact zero is not rounded to `0.0`: `(* 0 1.5)` is 0, and `(- 0 0.0)` is -0.0.
            (Multiply | Divide, ..) if is_zero(&a) => a,
            (Multiply, ..) if is_zero(&b) => b,
            (Add, ..) if is_zero(&a) => b,
            (Add, ..) if is_zero(&b) => a,
            (Subtract, _, Double(b)) if is_zero(&a) => Double(-b),
            (_, Double(_), _) | (_, _, Double(_)) => Double(self.inexactly(&a, &b)?),
            _ => self.exactly(&a, &b)?.map_or(Double(f64::NAN), Number::from_ratio),
        })
    }

    /// There is no exact result for an infinite operand.
    fn exactly(self, a: &Number, b: &Number) -> Result<Option<RBig>> {
        let (Some(a), Some(b)) = (a.ratio(), b.ratio()) else { return Ok(None) };
        memory::check_room(cost(&a, &b))?;
        Ok(Some(self.on(&*a, &*b)))
    }

    fn inexactly(self, a: &Number, b: &Number) -> Result<f64> {
        let (x, y) = (within_range(a), within_range(b));
        let is_lost = is_beyond_doubles(a) || is_beyond_doubles(b);
        let exact = if is_lost && x != 0.0 && y != 0.0 { self.exactly(a, b)? } else { None };
        Ok(exact.map_or(self.on(x, y), |ratio| ratio.to_f64().value()))
    }

    fn on<T, R>(self, a: T, b: T) -> R
    where
        T: Add<Output = R> + Sub<Output = R> + Mul<Output = R> + Div<Output = R>,
    {
        match self {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a * b,
            Operation::Divide => a / b,
        }
    }
}

/// Racket rounds an exact operand first, unless it has a part as large as 10 to the 308 or so.
/// Rounding that might lose its digits, or all of it.
fn is_beyond_doubles(number: &Number) -> bool {
    const BITS: usize = 1023;
    match number {
        Number::Integer(n) => n.to_i64().is_none() && n.to_big().bit_len() > BITS,
        Number::Fraction(ratio) => {
            ratio.numerator().bit_len().max(ratio.denominator().bit_len()) > BITS
        }
        Number::Double(_) => false,
    }
}

/// The nearest double, where an exact number is not rounded to zero or to infinity.
fn within_range(number: &Number) -> f64 {
    let x = number.rounded();
    let smallest = f64::from_bits(1);
    match (number, number.compare(&Number::Integer(0.into()))) {
        (Number::Double(_), _) => x,
        (_, Some(Ordering::Greater)) => x.clamp(smallest, f64::MAX),
        (_, Some(Ordering::Less)) => x.clamp(f64::MIN, -smallest),
        _ => x,
    }
}

/// The slow part needs two large numbers, so the charge goes by the second largest of the four.
fn cost(a: &RBig, b: &RBig) -> usize {
    let words =
        |r: &RBig| [r.numerator().as_sign_words().1, r.denominator().as_words()].map(size_of_val);
    let mut sizes = [words(a), words(b)].concat();
    sizes.sort_unstable();
    sizes[2].saturating_mul(WORKING_SPACE).saturating_add(sizes[3] * 16)
}
