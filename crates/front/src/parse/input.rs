//! A parser's input: a place in a source, whose tokens are scanned as they are needed.

use super::script::Script;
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
    /// In its halves: where the next token starts, and where the one before it ends. In a
    /// script they are the indices of those two.
    place: u64,
}

pub(super) struct Reader<'a> {
    pub(super) source: &'a Source,
    pub(super) grammar: &'a Grammar,
    /// What gives the tokens, if they are not those of the source.
    pub(super) script: Option<&'a dyn Script>,
    pub(super) nesting: Cell<usize>,
    /// The token that was scanned last, which is nearly always the one that is asked for; and its start.
    pub(super) latest: Cell<(Token, usize)>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a Source, grammar: &'a Grammar) -> Reader<'a> {
        let latest = Cell::new((Token { class: Class::End, span: source.span(0..0) }, usize::MAX));
        Reader { source, grammar, script: None, nesting: Cell::new(0), latest }
    }
}

impl<'a> Input<'a> {
    pub(super) fn first(reader: &'a Reader<'a>) -> Input<'a> {
        if reader.script.is_some() { Input { reader, place: 0 } } else { Input::after(reader, 0) }
    }

    #[inline(never)]
    fn after(reader: &'a Reader<'a>, previous_end: usize) -> Input<'a> {
        let mut from = previous_end;
        loop {
            let next = lex::token_at(reader.source, reader.grammar, from);
            if !matches!(next.class, Class::Comment) {
                reader.latest.set((next, next.span.start()));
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
        if self.reader.latest.get().1 != self.start() {
            self.scan();
        }
        self.reader.latest.get().0
    }

    #[inline(never)]
    fn scan(&self) {
        match self.reader.script {
            Some(script) => self.reader.latest.set((script.token(self.start()), self.start())),
            None => _ = Input::after(self.reader, self.start()),
        }
    }

    /// In a script: the index of the next token.
    #[doc(hidden)]
    pub fn index(&self) -> usize {
        self.start()
    }

    /// In a script: the input at the token with this index.
    #[doc(hidden)]
    pub fn at(self, index: usize) -> Input<'a> {
        Input { place: (index as u64) << 32 | index.saturating_sub(1) as u64, ..self }
    }

    /// The next token if it is reserved, and otherwise the empty string.
    #[inline(never)]
    pub fn keyword(&self) -> &'static str {
        if let Class::Keyword(word) = self.token().class { word } else { "" }
    }

    /// The next token as it was written, or what it stands for if it is an alias.
    #[inline]
    pub fn text(&self) -> &'a str {
        match self.reader.script {
            Some(script) => script.text(self.start()),
            None => self.reader.grammar.unaliased(self.reader.source.slice(self.token().span)),
        }
    }

    /// The grammar in force.
    #[inline]
    pub fn grammar(&self) -> &'a Grammar {
        self.reader.grammar
    }

    /// The input after the next token.
    #[inline(never)]
    pub fn advance(self) -> Input<'a> {
        match self.reader.script {
            Some(_) => self.at(self.start() + 1),
            None => Input::after(self.reader, self.token().span.end()),
        }
    }

    /// From the next token of `start` to the last token consumed.
    #[inline(never)]
    pub fn span_from(&self, start: Input<'_>) -> Span {
        match self.reader.script {
            Some(script) => script.span(start.start(), self.previous_end()),
            None => self.reader.source.span(start.start()..self.previous_end()),
        }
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

    /// How a message speaks of the next token.
    pub(super) fn found(&self) -> String {
        let written = self.reader.source.slice(self.token().span);
        self.token().described(self.reader.script.map_or(written, |_| self.text()))
    }

    pub(super) fn lacking(&self, what: &str, wanted: Vec<Wanted>) -> Error {
        let (source, end) = (self.reader.source, self.previous_end());
        let message = format!("expected {what}, found {}", self.found());
        let end =
            self.reader.script.map_or(source.span(end..end), |it| it.token(end).span.just_after());
        let error = match (self.token().class, self.token().valid(source)) {
            (Class::Unclosed(_), Err(unclosed)) => return unclosed,
            (Class::End, _) => Error::syntax(end, message).unfinished(),
            _ => Error::syntax(self.token().span, message).with_label(format!("expected {what}")),
        };
        error.because(Cause::Expected(wanted))
    }
}
