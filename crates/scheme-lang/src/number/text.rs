//! Numbers as Racket reads and writes them.

use super::Number;
use dashu_int::IBig;
use dashu_ratio::RBig;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit0, digit1, one_of};
use nom::combinator::{all_consuming, opt, recognize};
use nom::multi::many0_count;
use nom::{IResult, Parser};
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

/// Whether Racket reads `token` as a number, in a notation that we do not have: a complex number,
/// `#` for a digit, or an exponent that is marked otherwise or is on a fraction.
pub(crate) fn is_foreign(token: &str) -> bool {
    fn unsigned(text: &str) -> IResult<&str, &str, ()> {
        let digits = || (digit1, many0_count(char('#')));
        let decimal = (digits(), opt((char('.'), digit0, many0_count(char('#')))));
        let mantissa = alt((
            recognize((digits(), char('/'), digits())),
            recognize(decimal),
            recognize((char('.'), digits())),
        ));
        recognize((mantissa, opt((one_of("edfslt"), opt(one_of("+-")), digit1)))).parse(text)
    }
    let token = token.to_ascii_lowercase();
    let special = || recognize((alt((tag("inf."), tag("nan."))), one_of("0ft")));
    let real =
        || alt((recognize((one_of("+-"), special())), recognize((opt(one_of("+-")), unsigned))));
    let imaginary = || recognize((one_of("+-"), opt(alt((special(), unsigned))), char('i')));
    let complex = (real(), opt(alt((imaginary(), recognize((char('@'), real()))))));
    alt((all_consuming(imaginary()), all_consuming(recognize(complex))))
        .parse(token.as_str())
        .is_ok()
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
