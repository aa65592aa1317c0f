//! Program text, and places in it.

use crate::Encoding;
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
    encoding: Encoding,
    /// The counts before every `STRIDE`th byte, so that a long text is not counted again and again.
    milestones: OnceLock<Vec<Counts>>,
}

const STRIDE: usize = 256;

#[derive(Clone, Copy, Default)]
struct Counts {
    chars: u32,
    newlines: u32,
}

impl Counts {
    fn after(self, bytes: &[u8]) -> Counts {
        let count = |is_one: fn(&&u8) -> bool| bytes.iter().filter(is_one).count() as u32;
        Counts {
            chars: self.chars + count(|&&byte| byte & 0xc0 != 0x80),
            newlines: self.newlines + count(|&&byte| byte == b'\n'),
        }
    }
}

/// A stretch of one source. It remembers which, since a REPL's closures outlive their input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// Its [mark](Span::marked) and its source, in its halves.
    source: u64,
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
        Source::saved_as(name.into(), text.into(), Encoding::PLAIN)
    }

    pub(crate) fn saved_as(name: String, text: String, encoding: Encoding) -> Source {
        static NEXT_ID: AtomicU32 = AtomicU32::new(0);
        Source(Arc::new(Contents {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            name,
            text: crate::decode::tidy(text),
            encoding,
            milestones: OnceLock::new(),
        }))
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// How it was saved.
    pub fn encoding(&self) -> Encoding {
        self.0.encoding
    }

    /// The whole text.
    #[inline]
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The span of these bytes of the text.
    #[inline]
    pub fn span(&self, bytes: Range<usize>) -> Span {
        Span { source: self.0.id.into(), bounds: (bytes.start as u64) << 32 | bytes.end as u64 }
    }

    /// Whether `span` lies in this source.
    pub fn holds(&self, span: Span) -> bool {
        span.source as u32 == self.0.id
    }

    /// The text of a span of this source.
    #[inline]
    pub fn slice(&self, span: Span) -> &str {
        self.text().get(span.bytes()).unwrap_or_default()
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        let here = self.counts_before(offset);
        let line = here.newlines as usize + 1;
        let column = here.chars - self.counts_before(self.line(line).start).chars + 1;
        Position { line, column: column as usize }
    }

    /// The bytes of a line, counted from 1, without its `\n`.
    pub fn line(&self, line: usize) -> Range<usize> {
        let length = self.text().len();
        let start = if line > 1 { self.newline(line - 1).map_or(length, |at| at + 1) } else { 0 };
        start..if line == 0 { 0 } else { self.newline(line).unwrap_or(length) }
    }

    /// Where the newline with this number, from 1, is.
    fn newline(&self, number: usize) -> Option<usize> {
        let milestones = self.milestones();
        let last = milestones.partition_point(|counts| (counts.newlines as usize) < number) - 1;
        let bytes = self.text().as_bytes();
        let mut newlines = (last * STRIDE..bytes.len()).filter(|&at| bytes[at] == b'\n');
        newlines.nth(number - 1 - milestones[last].newlines as usize)
    }

    fn counts_before(&self, offset: usize) -> Counts {
        let (bytes, offset) = (self.text().as_bytes(), offset.min(self.text().len()));
        self.milestones()[offset / STRIDE].after(&bytes[offset - offset % STRIDE..offset])
    }

    fn milestones(&self) -> &[Counts] {
        self.0.milestones.get_or_init(|| {
            let strides = self.text().as_bytes().chunks(STRIDE);
            let later = strides.scan(Counts::default(), |counts, stride| {
                *counts = counts.after(stride);
                Some(*counts)
            });
            std::iter::once(Counts::default()).chain(later).collect()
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
        Span { bounds: (self.start() as u64) << 32 | last.end().max(self.start()) as u64, ..self }
    }

    /// From the start of this span to the start of `part`: how a form opens, say.
    pub fn before(self, part: Span) -> Span {
        self.to(Span { bounds: part.start() as u64, ..part })
    }

    /// The empty span at its end.
    pub(crate) fn just_after(self) -> Span {
        Span { bounds: (self.end() as u64) << 32 | self.end() as u64, ..self }
    }

    /// The same bytes, with a mark. A rewritten program has many parts for one place in the text,
    /// and their marks tell them apart and keep them in order. No mark is 0.
    #[doc(hidden)]
    pub fn marked(self, mark: usize) -> Span {
        Span { source: (mark as u64) << 32 | u64::from(self.source as u32), ..self }
    }

    /// That mark.
    #[doc(hidden)]
    pub fn mark(self) -> usize {
        (self.source >> 32) as usize
    }

    /// Whether `inner` lies within this span.
    pub fn contains(self, inner: Span) -> bool {
        self.source as u32 == inner.source as u32
            && self.start() <= inner.start()
            && inner.end() <= self.end()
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
