//! Numbers as Racket reads and writes them.

use super::Number;
use dashu_int::IBig;
use dashu_ratio::RBig;
use std::fmt;
use values::{Integer, Value};

/// The value of a number token, unless it is a fraction over zero.
pub(crate) fn read(token: &str) -> Option<Value> {
    let number = match (token, token.split_once('/')) {
        ("+inf.0", _) => Number::Double(f64::INFINITY),
        ("-inf.0", _) => Number::Double(f64::NEG_INFINITY),
        ("+nan.0" | "-nan.0", _) => Number::Double(f64::NAN),
        (_, Some((above, below))) => {
            let below = below.parse::<IBig>().ok().filter(|below| !below.is_zero())?;
            Number::from_ratio(RBig::from_parts_signed(above.parse().ok()?, below))
        }
        _ if token.contains(['.', 'e', 'E']) => Number::Double(token.parse().ok()?),
        _ => Number::Integer(token.parse::<Integer>().ok()?),
    };
    Some(number.into())
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Number::Integer(ref n) => n.fmt(f),
            Number::Fraction(ref ratio) => ratio.fmt(f),
            Number::Double(x) if x.is_nan() => f.write_str("+nan.0"),
            Number::Double(x) if x.is_infinite() => {
                f.write_str(if x > 0.0 { "+inf.0" } else { "-inf.0" })
            }
            Number::Double(x) => write_double(x, f),
        }
    }
}

/// The fewest digits that read back as `x`, with an exponent where that saves many zeros.
fn write_double(x: f64, f: &mut fmt::Formatter) -> fmt::Result {
    let scientific = format!("{x:e}");
    let (mantissa, exponent) = scientific.split_once('e').ok_or(fmt::Error)?;
    let exponent: isize = exponent.parse().map_err(|_| fmt::Error)?;
    let trailing_zeros = exponent + 1 - mantissa.matches(char::is_numeric).count() as isize;
    if exponent < -4 || exponent >= 14 && trailing_zeros > 3 {
        write!(f, "{mantissa}e{exponent:+}")
    } else if x.fract() == 0.0 {
        write!(f, "{x}.0")
    } else {
        write!(f, "{x}")
    }
}
