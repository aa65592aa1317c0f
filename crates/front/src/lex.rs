//! Tokens, and the nom combinators from which a language builds its scanner.

use crate::{Error, Grammar, Result, Source, Span, abridged};
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{digit1, satisfy};
use nom::combinator::{opt, recognize};
use nom::{IResult, Parser};
use std::borrow::Cow;
use std::fmt;

/// What sort of token a stretch of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// A reserved word or symbol, in its plain spelling.
    Keyword(&'static str),
    /// A name.
    Identifier,
    /// A number.
    Number,
    /// A string, with its quotes.
    String,
    /// A comment.
    Comment,
    /// A string or comment, as named here, that the text ends inside.
    Unclosed(&'static str),
    /// A character that starts no token.
    Unknown,
    /// The end of the text.
    End,
}

/// A token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Its class.
    pub class: Class,
    /// Its place.
    pub span: Span,
}

/// The rest of the text and what was scanned, or a mismatch.
pub type Scanned<'a, T = &'a str> = IResult<&'a str, T, ()>;

/// Takes one token or comment from the front of a text. White space has been skipped.
pub type Scanner = for<'a> fn(&'a str, &Grammar) -> Scanned<'a, Class>;

/// The plain character for one that a word processor or a PDF put in its place.
#[inline]
pub fn plain(c: char) -> char {
    match c {
        '\u{2010}'..='\u{2014}' | '\u{2212}' => '-',
        '\u{2018}' | '\u{2019}' => '\'',
        '\u{201c}' | '\u{201d}' => '"',
        _ => c,
    }
}

/// `text` with each character made [`plain`].
#[inline]
pub fn plain_text(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(plain).collect() }
}

/// `a == b`, for words so short that calling the library's comparison would be most of the cost.
#[inline(always)]
pub(crate) fn same(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.bytes().zip(b.bytes()).all(|(a, b)| a == b)
}

/// Whether `c` separates tokens: Unicode's white space, and the spaces of no width.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}')
}

/// Digits, with an optional `-` attached.
#[inline]
pub fn integer(text: &str) -> Scanned<'_> {
    recognize((opt(satisfy(|c| plain(c) == '-')), digit1)).parse(text)
}

/// A letter of any script, then letters, digits, `_` or any of `others`.
#[inline]
pub fn word<'a>(text: &'a str, others: &[char]) -> Scanned<'a> {
    let goes_on = |c: char| {
        let of_a_word = match c {
            '\0'..='\x7f' => c.is_ascii_alphanumeric() || c == '_',
            _ => c.is_alphanumeric() || unicode_ident::is_xid_continue(c) && !is_space(c),
        };
        of_a_word || others.contains(&plain(c))
    };
    recognize((satisfy(char::is_alphabetic), take_while(goes_on))).parse(text)
}

/// The most bytes of a symbol.
#[doc(hidden)]
pub const LONGEST_SYMBOL: usize = 12;

/// The longest symbol that `grammar` reserves, or lets stand as a name.
#[inline]
pub fn symbol<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    let alone = |c| matches!(c, '(' | ')' | ',');
    let mut end = if text.starts_with(alone) {
        1
    } else {
        let near = &text[..text.floor_char_boundary(LONGEST_SYMBOL)];
        take_while1(|c: char| !c.is_alphanumeric() && !is_space(c) && !alone(c))(near)?.1.len()
    };
    while end > 0 {
        let spelling = plain_text(&text[..end]);
        if let Some(keyword) = grammar.keyword(&spelling) {
            return Ok((&text[end..], Class::Keyword(keyword)));
        }
        if grammar.symbolic_names.contains(&&*spelling) {
            return Ok((&text[end..], Class::Identifier));
        }
        end = text.floor_char_boundary(end - 1);
    }
    Err(nom::Err::Error(()))
}

/// From `start` to the end of the line.
#[inline]
pub fn line_comment<'a>(text: &'a str, start: &str) -> Scanned<'a, Class> {
    (tag(start), take_till(|c| c == '\n')).map(|_| Class::Comment).parse(text)
}

/// From `open` to the `close` that matches it; such comments nest.
pub fn block_comment<'a>(text: &'a str, open: &str, close: &str) -> Scanned<'a, Class> {
    let (mut rest, _) = tag(open)(text)?;
    let mut depth = 1;
    while depth > 0 {
        if let Some(after) = rest.strip_prefix(close) {
            (rest, depth) = (after, depth - 1);
        } else if let Some(after) = rest.strip_prefix(open) {
            (rest, depth) = (after, depth + 1);
        } else if rest.is_empty() {
            return Ok((rest, Class::Unclosed("comment")));
        } else {
            rest = &rest[rest.ceil_char_boundary(1)..];
        }
    }
    Ok((rest, Class::Comment))
}

/// The first token or comment at or after the byte `from`.
#[doc(hidden)]
#[inline(always)]
pub fn token_at(source: &Source, grammar: &Grammar, from: usize) -> Token {
    let text = source.text();
    let here = text[from..].trim_start_matches(is_space);
    let start = text.len() - here.len();
    let (length, class) = match (grammar.scanner)(here, grammar) {
        _ if here.is_empty() => (0, Class::End),
        Ok((rest, class)) => (here.len() - rest.len(), class),
        Err(_) => (here.ceil_char_boundary(1), Class::Unknown),
    };
    let (length, class) = match grammar.aliases.is_empty() {
        true => (length, class),
        false => alias(here, length, grammar).unwrap_or((length, class)),
    };
    Token { class, span: source.span(start..start + length) }
}

/// The longest alias that starts `text`, unless the token that was `scanned` there is longer.
#[cold]
fn alias(text: &str, scanned: usize, grammar: &Grammar) -> Option<(usize, Class)> {
    let fitting = grammar.aliases.iter().filter(|(theirs, _)| text.starts_with(theirs));
    let (theirs, ours) = fitting.max_by_key(|(theirs, _)| theirs.len())?;
    let (_, class) = (grammar.scanner)(ours, grammar).ok()?;
    (theirs.len() >= scanned).then_some((theirs.len(), class))
}

/// Every token and comment of `source`, those that are not [valid](Token::valid) too.
pub fn tokens<'a>(source: &'a Source, grammar: &'a Grammar) -> impl Iterator<Item = Token> + 'a {
    let next = |last: &Token| Some(token_at(source, grammar, last.span.end()));
    std::iter::successors(Some(token_at(source, grammar, 0)), next)
        .take_while(|token| token.class != Class::End)
}

impl Token {
    /// The token, or an error if no program could hold it.
    pub fn valid(self, source: &Source) -> Result<Token> {
        match self.class {
            Class::Unknown => Err(Error::syntax(
                self.span,
                format!("unexpected {}", self.described(source.slice(self.span))),
            )),
            Class::Unclosed(what) => {
                Err(Error::syntax(self.span, format!("this {what} is never closed")).unfinished())
            }
            _ => Ok(self),
        }
    }

    /// How a message speaks of it, given its text.
    pub(crate) fn described(self, text: &str) -> String {
        let text = abridged(text);
        match (self.class, text.chars().next()) {
            (Class::End, _) => "the end of the program".to_owned(),
            (Class::Keyword(word), _) => format!("`{word}`"),
            (Class::Unknown, Some(c)) if c.is_ascii_graphic() => format!("character `{c}`"),
            (Class::Unknown, Some(c)) => {
                format!("character `{}` (U+{:04X})", c.escape_debug(), u32::from(c))
            }
            (class, _) => format!("the {class} `{text}`"),
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Class::Keyword(word) if word.contains(char::is_alphabetic) => "keyword",
            Class::Keyword(_) => "punctuation",
            Class::Identifier => "identifier",
            Class::Number => "number",
            Class::String => "string",
            Class::Comment => "comment",
            Class::Unclosed(what) => what,
            Class::Unknown => "unknown",
            Class::End => "end",
        })
    }
}
