//! How much stack and heap this thread holds, and the limit on it.

use crate::engine;
use std::cell::Cell;
use std::fmt;

thread_local! {
    // Signed, because a thread may free what another took.
    static IN_USE: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    static CEILING: Cell<isize> = const { Cell::new(isize::MAX) };
    static LIMIT: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// There is no more memory to be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    /// The limit of this many bytes was reached.
    Limit(usize),
    /// The operating system refused first, or a stack that cannot grow is full.
    System,
}

impl fmt::Display for Exhausted {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("there is no more memory")
    }
}

impl std::error::Error for Exhausted {}

#[inline]
pub(crate) fn taken(bytes: usize) {
    let now = IN_USE.get().wrapping_add_unsigned(bytes);
    IN_USE.set(now);
    if now > PEAK.get() {
        PEAK.set(now);
    }
}

#[inline]
pub(crate) fn returned(bytes: usize) {
    IN_USE.set(IN_USE.get().wrapping_sub_unsigned(bytes));
}

/// The bytes that this thread holds.
pub fn in_use() -> usize {
    IN_USE.get().try_into().unwrap_or(0)
}

/// Fails if the limit has been passed.
#[inline]
pub fn check() -> Result<(), Exhausted> {
    engine::beat();
    if IN_USE.get() > CEILING.get() { Err(Exhausted::Limit(LIMIT.get())) } else { Ok(()) }
}

/// Fails if `bytes` more would pass the limit. Ask before one large allocation.
pub fn check_room(bytes: usize) -> Result<(), Exhausted> {
    engine::pulse();
    let wanted = IN_USE.get().saturating_add_unsigned(bytes);
    if wanted > CEILING.get() { Err(Exhausted::Limit(LIMIT.get())) } else { Ok(()) }
}

/// Makes room in `vector` for `more` items, unless that would pass the limit.
#[inline]
pub fn reserve<T>(vector: &mut Vec<T>, more: usize) -> Result<(), Exhausted> {
    if vector.capacity() - vector.len() >= more {
        return Ok(());
    }
    // Growing by half, not doubling, lets one vector use most of the limit.
    let more = more.max(vector.len() / 2).max(8);
    check_room(more.saturating_mul(size_of::<T>()))?;
    vector.try_reserve_exact(more).map_err(|_| Exhausted::System)
}

/// Runs `work` under a limit of `bytes` more than was in use at `baseline`, a figure from
/// [`in_use`].
pub fn limited<T>(baseline: usize, bytes: usize, work: impl FnOnce() -> T) -> T {
    let ceiling = baseline.saturating_add(bytes).try_into().unwrap_or(isize::MAX);
    let _outer = Outer { ceiling: CEILING.replace(ceiling), limit: LIMIT.replace(bytes) };
    work()
}

/// The limit that held before. Dropping it puts it back, so a caller's panic does too.
struct Outer {
    ceiling: isize,
    limit: usize,
}

impl Drop for Outer {
    fn drop(&mut self) {
        CEILING.set(self.ceiling);
        LIMIT.set(self.limit);
    }
}

/// Runs `work`, and gives the most bytes that it held at once.
pub fn peak_of<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = IN_USE.get();
    PEAK.set(before);
    let result = work();
    (result, PEAK.get().abs_diff(before))
}

/// A number of bytes, written with `K`, `M` or `G` where that is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size(pub usize);

const UNITS: [(char, usize); 3] = [('G', 1 << 30), ('M', 1 << 20), ('K', 1 << 10)];

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match UNITS.iter().find(|(_, unit)| self.0 > 0 && self.0.is_multiple_of(*unit)) {
            Some((letter, unit)) => write!(f, "{}{letter}", self.0 / unit),
            None => write!(f, "{} bytes", self.0),
        }
    }
}

impl std::str::FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Size, Self::Err> {
        let text = text.trim().to_ascii_uppercase();
        let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
        let (number, unit) = UNITS
            .iter()
            .find_map(|(letter, unit)| Some((text.strip_suffix(*letter)?, *unit)))
            .unwrap_or((text, 1));
        match number.trim().parse::<f64>() {
            Ok(number) if number > 0.0 && number.is_finite() => {
                Ok(Size((number * unit as f64) as usize))
            }
            _ => Err("expected a size such as 200M or 2G"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_read_as_people_write_them() {
        for text in ["200M", "200m", "200MB", "200 MiB", "204800K", "209715200"] {
            assert_eq!(text.parse(), Ok(Size(200 << 20)), "{text}");
        }
        assert_eq!("1.5G".parse::<Size>().map(|size| size.to_string()), Ok("1536M".into()));
        for text in ["", "M", "-1", "0", "lots", "inf"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_limit_holds_only_while_its_work_runs() {
        assert_eq!(limited(in_use(), 100, || check_room(101)), Err(Exhausted::Limit(100)));
        assert_eq!(check_room(101), Ok(()));
    }

    #[test]
    fn a_panic_does_not_leave_its_limit_behind() {
        assert!(std::panic::catch_unwind(|| limited(in_use(), 100, || panic!())).is_err());
        assert_eq!(check_room(1 << 30), Ok(()));
    }
}
