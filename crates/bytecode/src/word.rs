//! The machine's values. Each is one word that owns nothing, so copying one is all there is to do.
//!
//! | low bits | the rest is |
//! | --- | --- |
//! | `0` | an integer of 63 bits |
//! | `001` | where a closure is in the heap |
//! | `011` | where a pair is in the heap |
//! | `101` | where a record is in the heap |
//! | `0111` | the index of a boxed value: a larger integer, an operator, or anything else from outside |
//! | `1111` | one of a few constants |

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Word(pub i64);

/// The kinds of word that point into the heap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    Closure = 0b001,
    Pair = 0b011,
    Record = 0b101,
}

impl Word {
    pub const FALSE: Word = Word(0x0f);
    pub const TRUE: Word = Word(0x1f);
    pub const EMPTY: Word = Word(0x2f);
    /// What a field holds until it is set.
    pub const UNSET: Word = Word(0x4f);
    /// Left by the collector at the start of an object that it has moved.
    pub(crate) const MOVED: Word = Word(0x3f);

    #[inline(always)]
    pub fn small(n: i32) -> Word {
        Word(i64::from(n) << 1)
    }

    #[inline(always)]
    pub(crate) fn int(n: i64) -> Option<Word> {
        n.checked_mul(2).map(Word)
    }

    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        (self.0 & 1 == 0).then_some(self.0 >> 1)
    }

    /// Both, doubled, if both are integers. Doubling keeps sums, differences and order.
    #[inline(always)]
    pub fn doubled(self, other: Word) -> Option<(i64, i64)> {
        ((self.0 | other.0) & 1 == 0).then_some((self.0, other.0))
    }

    #[inline(always)]
    pub fn plus(self, other: Word) -> Option<Word> {
        self.doubled(other).and_then(|(a, b)| a.checked_add(b)).map(Word)
    }

    #[inline(always)]
    pub fn minus(self, other: Word) -> Option<Word> {
        self.doubled(other).and_then(|(a, b)| a.checked_sub(b)).map(Word)
    }

    #[inline(always)]
    pub(crate) fn times(self, other: Word) -> Option<Word> {
        self.doubled(other).and_then(|(a, b)| a.checked_mul(b >> 1)).map(Word)
    }

    #[inline(always)]
    pub(crate) fn quotient(self, other: Word) -> Option<Word> {
        self.doubled(other).and_then(|(a, b)| a.checked_div(b)).and_then(Word::int)
    }

    #[inline(always)]
    pub(crate) fn pointer(tag: Tag, index: usize) -> Word {
        Word((index as i64) << 3 | tag as i64)
    }

    #[inline(always)]
    pub fn index(self, tag: Tag) -> Option<usize> {
        (self.0 & 0b111 == tag as i64).then_some(self.address())
    }

    /// Whether it is the same word wherever the collector moves things.
    pub fn is_immediate(self) -> bool {
        self.0 & 1 == 0 || self.0 & 0b1111 == 0b1111
    }

    /// Where it points, when its tag is known already.
    #[inline(always)]
    pub(crate) fn address(self) -> usize {
        (self.0 as u64 >> 3) as usize
    }

    #[inline(always)]
    pub(crate) fn boxed(index: usize) -> Word {
        Word((index as i64) << 4 | 0b0111)
    }

    #[inline(always)]
    pub fn as_boxed(self) -> Option<usize> {
        (self.0 & 0b1111 == 0b0111).then_some((self.0 as usize) >> 4)
    }

    /// Two numbers of the machine's own, made to look like an integer so that the collector
    /// passes them by. `low` must be under 2³¹.
    #[inline(always)]
    pub fn halves(high: u32, low: u32) -> Word {
        Word(i64::from(high) << 32 | i64::from(low << 1))
    }

    #[inline(always)]
    pub fn high(self) -> usize {
        (self.0 as u64 >> 32) as usize
    }

    #[inline(always)]
    pub fn low(self) -> usize {
        (self.0 as u32 >> 1) as usize
    }
}
