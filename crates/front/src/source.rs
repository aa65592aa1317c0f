//! Program text, and places in it.

use std::fmt;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

/// A named text whose lines end in `\n`. Cloning it is cheap.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

struct Contents {
    id: u32,
    name: String,
    text: String,
    line_starts: OnceLock<Vec<u32>>,
    milestones: OnceLock<Vec<u32>>,
}

/// A stretch of one source. It remembers which, since a REPL's closures outlive their input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    source: u32,
    /// The start and the end, in its halves. With just two fields a span is passed in registers.
    bounds: u64,
}

/// A line and a column, both counted from 1, the column in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Source {
    /// A source called `name` in messages. A byte-order mark is dropped, and CRLF and CR become LF.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        static NEXT_ID: AtomicU32 = AtomicU32::new(0);
        Source(Arc::new(Contents {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            name: name.into(),
            text: crate::decode::tidy(text.into()),
            line_starts: OnceLock::new(),
            milestones: OnceLock::new(),
        }))
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The whole text.
    #[inline]
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The span of these bytes of the text.
    #[inline]
    pub fn span(&self, bytes: Range<usize>) -> Span {
        Span { source: self.0.id, bounds: (bytes.start as u64) << 32 | bytes.end as u64 }
    }

    /// Whether `span` lies in this source.
    pub fn holds(&self, span: Span) -> bool {
        span.source == self.0.id
    }

    /// The text of a span of this source.
    #[inline]
    pub fn slice(&self, span: Span) -> &str {
        self.text().get(span.bytes()).unwrap_or_default()
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts().partition_point(|&start| start as usize <= offset);
        let column = self.chars_before(offset) - self.chars_before(self.line(line).start) + 1;
        Position { line, column }
    }

    /// Counted from the last milestone, so that a long line is not counted again and again.
    fn chars_before(&self, offset: usize) -> usize {
        const STRIDE: usize = 256;
        let bytes = self.text().as_bytes();
        let chars = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        let milestones = self.0.milestones.get_or_init(|| {
            let totals = bytes.chunks(STRIDE).scan(0, |total, stride| {
                *total += chars(stride) as u32;
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        let offset = offset.min(bytes.len());
        milestones[offset / STRIDE] as usize + chars(&bytes[offset - offset % STRIDE..offset])
    }

    /// The bytes of a line, counted from 1, without its `\n`.
    pub fn line(&self, line: usize) -> Range<usize> {
        let (starts, length) = (self.line_starts(), self.text().len());
        let start = starts.get(line.saturating_sub(1)).map_or(length, |&start| start as usize);
        start..starts.get(line).map_or(length, |&next| (next as usize).saturating_sub(1))
    }

    fn line_starts(&self) -> &[u32] {
        self.0.line_starts.get_or_init(|| {
            let later = self.text().match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(later).collect()
        })
    }
}

impl Span {
    /// The offset of its first byte.
    #[inline]
    pub fn start(self) -> usize {
        (self.bounds >> 32) as usize
    }

    /// The offset just after its last byte.
    #[inline]
    pub fn end(self) -> usize {
        self.bounds as u32 as usize
    }

    /// Its bytes.
    #[inline]
    pub fn bytes(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of `last`.
    #[inline]
    pub fn to(self, last: Span) -> Span {
        Span { bounds: (self.start() as u64) << 32 | last.end() as u64, ..self }
    }

    /// Whether `inner` lies within this span.
    pub fn contains(self, inner: Span) -> bool {
        self.source == inner.source && self.start() <= inner.start() && inner.end() <= self.end()
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name()).finish()
    }
}
