//! A parser's input: a place in a source, whose tokens are scanned as they are needed.

use crate::lex::{self, Class, Token};
use crate::{Cause, Error, Grammar, Source, Span, Wanted, listed};
use nom::IResult;
use std::cell::Cell;

/// The rest of the input and what was parsed, or an error.
pub type Parsed<'a, T> = IResult<Input<'a>, T, Error>;

/// Fails with `error`.
pub fn fail<'a, T>(error: Error) -> Parsed<'a, T> {
    Err(nom::Err::Failure(error))
}

/// A place in the tokens of a source.
// Every combinator takes and gives one, so it is kept to two words.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub(super) reader: &'a Reader<'a>,
    /// In its halves: where the next token starts, and where the one before it ends.
    place: u64,
}

pub(super) struct Reader<'a> {
    pub(super) source: &'a Source,
    grammar: &'a Grammar,
    pub(super) nesting: Cell<usize>,
    /// The token that was scanned last, which is nearly always the one that is asked for.
    latest: Cell<Token>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a Source, grammar: &'a Grammar) -> Reader<'a> {
        let latest = Cell::new(lex::token_at(source, grammar, 0));
        Reader { source, grammar, nesting: Cell::new(0), latest }
    }
}

impl<'a> Input<'a> {
    #[inline(never)]
    pub(super) fn after(reader: &'a Reader<'a>, previous_end: usize) -> Input<'a> {
        let mut from = previous_end;
        loop {
            let next = lex::token_at(reader.source, reader.grammar, from);
            if !matches!(next.class, Class::Comment) {
                reader.latest.set(next);
                return Input {
                    reader,
                    place: (next.span.start() as u64) << 32 | previous_end as u64,
                };
            }
            from = next.span.end();
        }
    }

    fn start(&self) -> usize {
        (self.place >> 32) as usize
    }

    fn previous_end(&self) -> usize {
        self.place as u32 as usize
    }

    /// The next token.
    #[inline(always)]
    pub fn token(&self) -> Token {
        if self.reader.latest.get().span.start() != self.start() {
            Input::after(self.reader, self.start());
        }
        self.reader.latest.get()
    }

    /// The next token if it is reserved, and otherwise the empty string.
    #[inline(never)]
    pub fn keyword(&self) -> &'static str {
        if let Class::Keyword(word) = self.token().class { word } else { "" }
    }

    /// The next token as it was written, or what it stands for if it is an alias.
    #[inline]
    pub fn text(&self) -> &'a str {
        self.reader.grammar.unaliased(self.reader.source.slice(self.token().span))
    }

    /// The grammar in force.
    #[inline]
    pub fn grammar(&self) -> &'a Grammar {
        self.reader.grammar
    }

    /// The input after the next token.
    #[inline(never)]
    pub fn advance(self) -> Input<'a> {
        Input::after(self.reader, self.token().span.end())
    }

    /// From the next token of `start` to the last token consumed.
    #[inline(never)]
    pub fn span_from(&self, start: Input<'_>) -> Span {
        self.reader.source.span(start.start()..self.previous_end())
    }

    /// Fails, saying that `what` should have come next.
    #[cold]
    pub fn expected<T>(&self, what: &str) -> Parsed<'a, T> {
        fail(self.lacking(what, Vec::new()))
    }

    /// The same, for what the hints know of.
    #[doc(hidden)]
    #[cold]
    pub fn wanted<T>(&self, wanted: &[Wanted]) -> Parsed<'a, T> {
        fail(self.lacking_any(wanted))
    }

    fn lacking_any(&self, wanted: &[Wanted]) -> Error {
        self.lacking(&listed(wanted, "or"), wanted.to_vec())
    }

    pub(super) fn lacking(&self, what: &str, wanted: Vec<Wanted>) -> Error {
        let source = self.reader.source;
        let found = self.token().described(source);
        let message = format!("expected {what}, found {found}");
        let end = self.previous_end();
        let error = match (self.token().class, self.token().valid(source)) {
            (Class::Unclosed(_), Err(unclosed)) => return unclosed,
            (Class::End, _) => Error::syntax(source.span(end..end), message).unfinished(),
            _ => Error::syntax(self.token().span, message).with_label(format!("expected {what}")),
        };
        error.because(Cause::Expected(wanted))
    }
}
