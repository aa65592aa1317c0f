//! Integers of any size, held in a machine word while they fit.

use dashu_int::IBig;
use front::{Result, Text};
use resources::memory;
use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::str::FromStr;
use std::sync::Arc;

/// An integer. Arithmetic fails only where its result would pass the memory limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integer(pub(crate) Repr);

/// A number that fits `Small` is never `Big`, so equal numbers look alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Repr {
    Small(i64),
    Big(Big),
}

/// An integer that does not fit in a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Big(Arc<IBig>);

/// What multiplying, dividing or printing is charged, in multiples of the operands' size.
const WORKING_SPACE: usize = 16;

impl Integer {
    /// The machine word, if it fits in one.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Repr::Small(n) = self.0 { Some(n) } else { None }
    }

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// `self + other`.
    #[inline]
    pub fn plus(&self, other: &Integer) -> Result<Integer> {
        self.combine(other, i64::checked_add, sum, 1)
    }

    /// `self - other`.
    #[inline(always)]
    pub fn minus(&self, other: &Integer) -> Result<Integer> {
        self.combine(other, i64::checked_sub, difference, 1)
    }

    /// `self * other`.
    #[inline]
    pub fn times(&self, other: &Integer) -> Result<Integer> {
        self.combine(other, i64::checked_mul, product, WORKING_SPACE)
    }

    /// `self / other`, rounded toward zero, or `None` if `other` is 0.
    pub fn quotient(&self, other: &Integer) -> Result<Option<Integer>> {
        let divide = || self.combine(other, i64::checked_div, |a, b| a / b, WORKING_SPACE);
        (!other.is_zero()).then(divide).transpose()
    }

    #[inline(always)]
    fn combine(
        &self,
        other: &Integer,
        small: impl Fn(i64, i64) -> Option<i64>,
        big: fn(&IBig, &IBig) -> IBig,
        space: usize,
    ) -> Result<Integer> {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
            && let Some(n) = small(*a, *b)
        {
            return Ok(n.into());
        }
        self.clone().combine_big(other.clone(), big, space)
    }

    /// Takes copies, so that the common case need not keep its operands in memory.
    #[cold]
    fn combine_big(
        self,
        other: Integer,
        big: fn(&IBig, &IBig) -> IBig,
        space: usize,
    ) -> Result<Integer> {
        memory::check_room((self.bytes() + other.bytes()).saturating_mul(space))?;
        Ok(Integer::from_big(big(&self.to_big(), &other.to_big())))
    }

    /// The same number as `big`.
    pub fn from_big(big: IBig) -> Integer {
        i64::try_from(&big).map_or_else(|_| Big(Arc::new(big)).into(), Integer::from)
    }

    /// The same number, for arithmetic that is not offered here.
    pub fn to_big(&self) -> Arc<IBig> {
        match &self.0 {
            Repr::Small(n) => Arc::new((*n).into()),
            Repr::Big(big) => big.0.clone(),
        }
    }

    /// The memory that its digits take.
    pub fn bytes(&self) -> usize {
        match &self.0 {
            Repr::Small(n) => size_of_val(n),
            Repr::Big(big) => size_of_val(big.0.as_sign_words().1),
        }
    }

    /// Writes its digits, unless they would take long to work out only to be cut or refused.
    pub fn write(&self, out: &mut Text) -> fmt::Result {
        if self.bytes() > out.room().max(10_000) {
            return out.write_str("#<very large integer>");
        }
        match memory::check_room(self.bytes() * WORKING_SPACE) {
            Err(exhausted) if self.to_i64().is_none() => out.give_up(exhausted),
            _ => write!(out, "{self}"),
        }
    }
}

// As closures, these would be compiled again in every stage.
#[inline(never)]
fn sum(a: &IBig, b: &IBig) -> IBig {
    a + b
}

#[inline(never)]
fn difference(a: &IBig, b: &IBig) -> IBig {
    a - b
}

#[inline(never)]
fn product(a: &IBig, b: &IBig) -> IBig {
    a * b
}

impl From<i64> for Integer {
    #[inline]
    fn from(n: i64) -> Integer {
        Integer(Repr::Small(n))
    }
}

impl From<Big> for Integer {
    #[inline]
    fn from(big: Big) -> Integer {
        Integer(Repr::Big(big))
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Integer {
    type Err = std::num::ParseIntError;

    /// Reads decimal digits, with an optional sign.
    fn from_str(text: &str) -> Result<Integer, Self::Err> {
        text.parse::<i64>().map(Integer::from).or_else(|error| {
            let big = text.parse().ok().filter(|_| !text.contains('_'));
            big.map(Integer::from_big).ok_or(error)
        })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Repr::Small(n) => n.fmt(f),
            Repr::Big(big) => big.0.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_crosses_the_edge_of_a_word_both_ways() -> Result<()> {
        let edges = [0, 1, -1, 7, -7, i64::MAX, i64::MIN, i64::MIN + 1, 1 << 32];
        let exact = |n: i128| n.to_string().parse::<Integer>().expect("digits");
        for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
            let (x, y, a, b) = (Integer::from(a), Integer::from(b), i128::from(a), i128::from(b));
            assert_eq!(x.plus(&y)?, exact(a + b));
            assert_eq!(x.times(&y)?, exact(a * b));
            assert_eq!(x.quotient(&y)?, a.checked_div(b).map(exact));
            assert_eq!(x.minus(&y)?.plus(&y)?.to_i64(), x.to_i64());
            assert_eq!(x.minus(&y)?.cmp(&x), 0.cmp(&b));
        }
        Ok(())
    }
}
