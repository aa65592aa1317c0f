//! nom combinators over tokens.
//!
//! Every grammar here is LL(1), as the book's are: a parser picks its production by the next
//! token and never backs up. So the first mismatch is the error to report.

mod input;
#[doc(hidden)]
pub mod script;

pub use input::{Input, Parsed, fail};

use crate::lex::{self, Class};
use crate::tree::node;
use crate::{Cause, ReadError, Result, Source, Span, Wanted};
use crate::{Describe, Error, ErrorKind, Grammar, Identifier, MAX_SOURCE_BYTES, Name, Node};
use input::Reader;
use nom::{Finish, Parser};
use rustc_hash::FxHashMap;

/// The deepest that expressions may nest.
pub const MAX_NESTING: usize = 100_000;

/// A tree that can be parsed.
pub trait Parse: Describe {
    /// Parses one form. Its subexpressions are parsed by [`expression`].
    fn parse(input: Input<'_>) -> Parsed<'_, Self>;

    /// Parses a type as this tree's forms hold one, if they hold any.
    #[doc(hidden)]
    fn annotation(_input: Input<'_>) -> Option<Parsed<'_, script::Tree>> {
        None
    }
}

/// A tree that a whole program can be parsed to. In the book, a program is just an expression.
pub trait ParseProgram: Describe {
    /// Parses a program, of which there is at least one token.
    fn parse_program(input: Input<'_>) -> Parsed<'_, Node<Self>>;
}

impl<E: Parse> ParseProgram for E {
    fn parse_program(input: Input<'_>) -> Parsed<'_, Node<E>> {
        expression(input)
    }
}

/// Parses the whole of `source` as a program, and checks the grammar's other rules.
pub fn program<E: ParseProgram>(source: &Source, grammar: &Grammar) -> Result<Node<E>> {
    if let Some(rewriter) = &grammar.rewriter {
        return rewriter.meaning(source, script::start::<E>).map(script::typed);
    }
    let tree = whole(source, grammar, |input| match input.token().class {
        Class::End => fail(no_program(source)),
        _ => E::parse_program(input),
    })?;
    grammar.check(&*tree)?;
    Ok(tree)
}

/// The same, for one who only walks the tree. That may then have forms which `E` has not.
#[doc(hidden)]
pub fn phrase<E: ParseProgram>(source: &Source, grammar: &Grammar) -> Result<script::Tree> {
    match &grammar.rewriter {
        Some(rewriter) => rewriter.tree(source, script::start::<E>),
        None => Ok(program::<E>(source, grammar)?),
    }
}

/// The error for a source that has no tokens.
pub fn no_program(source: &Source) -> Error {
    let is_blank = source.text().chars().all(lex::is_space);
    let state = if is_blank { "is empty" } else { "holds only comments" };
    let message = format!("{} {state}: expected an expression", source.name());
    Error::new(ErrorKind::Syntax, message).unfinished()
}

/// Runs `parser` on the tokens of `source`, and insists that none is left.
pub fn whole<T>(
    source: &Source,
    grammar: &Grammar,
    parser: impl FnOnce(Input<'_>) -> Parsed<'_, T>,
) -> Result<T> {
    if source.text().len() > MAX_SOURCE_BYTES {
        return Err(ReadError::TooLarge(source.name().into()).into());
    }
    to_the_end(Input::first(&Reader::new(source, grammar)), parser)
}

fn to_the_end<T>(input: Input<'_>, parser: impl FnOnce(Input<'_>) -> Parsed<'_, T>) -> Result<T> {
    let parsed = parser(input).and_then(|(rest, tree)| match rest.token().class {
        Class::End => Ok((rest, tree)),
        _ => rest.wanted(&[Wanted::End]),
    });
    parsed.finish().map(|(_, tree)| tree)
}

/// Any expression of the language whose tree is `E`.
pub fn expression<E: Parse>(input: Input<'_>) -> Parsed<'_, Node<E>> {
    if let Some(script) = input.reader.script {
        return script::expression(script, input);
    }
    let (rest, exp) = nested(input, E::parse)?;
    Ok((rest, node(rest.span_from(input), exp)))
}

/// Runs `parser` one level deeper. If it fails, the error says what was left open.
#[inline]
pub fn nested<'a, T>(
    input: Input<'a>,
    parser: impl FnOnce(Input<'a>) -> Parsed<'a, T>,
) -> Parsed<'a, T> {
    let nesting = input.reader.nesting.get();
    if nesting > MAX_NESTING {
        return fail(too_deep(input.token().span));
    }
    input.reader.nesting.set(nesting + 1);
    let parsed = resources::stack::deeper(|| parser(input).finish());
    input.reader.nesting.set(nesting);
    parsed.or_else(|error| fail(left_open(error, input)))
}

/// The error for nesting past [`MAX_NESTING`].
pub fn too_deep(span: Span) -> Error {
    let message = format!("the nesting limit of {MAX_NESTING} levels was reached");
    Error::new(ErrorKind::Limit, message).at(span)
}

#[cold]
fn left_open(error: Error, form: Input<'_>) -> Error {
    let (first, error) = (form.token().span, error.at(form.token().span));
    let is_inside = error.span().is_some_and(|span| span.start() >= first.end());
    let is_innermost = error.kind() == ErrorKind::Syntax && error.0.related.is_empty();
    if !is_inside || !is_innermost || form.keyword().is_empty() {
        return error;
    }
    let word = form.keyword();
    let (second, is_operation) = (form.advance(), word != "(" && word != "[");
    if is_operation && second.keyword() == "(" && second.token().span.start() == first.end() {
        error.with_related(first.to(second.token().span), format!("this `{word}(` is still open"))
    } else {
        error.with_related(first, format!("this `{word}` is still open"))
    }
}

/// The reserved word or symbol `word`.
#[inline]
pub fn keyword(word: &'static str) -> impl Fn(Input<'_>) -> Parsed<'_, ()> {
    move |input| reserved(word, input)
}

// Every tree has its own copy of each parser. What they share is kept out of line, which makes a
// stage much quicker to compile.
#[inline(never)]
fn reserved<'a>(word: &'static str, input: Input<'a>) -> Parsed<'a, ()> {
    match lex::same(input.keyword(), word) {
        true => Ok((input.advance(), ())),
        false => input.wanted(&[Wanted::Word(word)]),
    }
}

/// An identifier.
pub fn identifier(input: Input<'_>) -> Parsed<'_, Identifier> {
    match input.token().class {
        Class::Identifier => {
            let (name, span) = (Name::new(&lex::plain_text(input.text())), input.token().span);
            Ok((input.advance(), Identifier { name, span }))
        }
        Class::Keyword(word) if word.starts_with(char::is_alphabetic) => {
            let help = format!("`{word}` is reserved, so it cannot name a variable");
            input
                .wanted(&[Wanted::Identifier])
                .map_err(|failure| failure.map(|e| e.with_help(help)))
        }
        _ => input.wanted(&[Wanted::Identifier]),
    }
}

/// A number, as whichever type reads its digits.
pub fn number<T: std::str::FromStr>(input: Input<'_>) -> Parsed<'_, T> {
    if input.token().class != Class::Number {
        return input.wanted(&[Wanted::Number]);
    }
    match lex::plain_text(input.text()).parse() {
        Ok(number) => Ok((input.advance(), number)),
        Err(_) => fail(Error::syntax(input.token().span, "this number is out of range here")),
    }
}

/// `( inner )`.
#[inline]
pub fn parenthesized<'a, T>(
    inner: impl Parser<Input<'a>, Output = T, Error = Error>,
) -> impl Parser<Input<'a>, Output = T, Error = Error> {
    nom::sequence::delimited(keyword("("), inner, keyword(")"))
}

/// `{item}* end`. `what` names an item, for the error.
pub fn until<'a, T>(
    end: &'static str,
    what: &'static str,
    mut item: impl Parser<Input<'a>, Output = T, Error = Error>,
) -> impl FnMut(Input<'a>) -> Parsed<'a, Vec<T>> {
    move |mut input| {
        let mut items = Vec::new();
        while !lex::same(input.keyword(), end) {
            match item.parse(input).finish() {
                Ok((rest, parsed)) => input = push(&mut items, parsed, rest)?.0,
                // An item that did not even start might have been the end instead.
                Err(error) if is_at(&error, input) => {
                    return fail(neither(&error, what, end, input));
                }
                Err(error) => return fail(error),
            }
        }
        Ok((input.advance(), items))
    }
}

/// `{item}*`, where an item starts with one of the reserved `words`.
pub fn while_at<'a, T>(
    words: &'static [&'static str],
    mut item: impl Parser<Input<'a>, Output = T, Error = Error>,
) -> impl FnMut(Input<'a>) -> Parsed<'a, Vec<T>> {
    move |mut input| {
        let mut items = Vec::new();
        while words.contains(&input.keyword()) {
            let (rest, parsed) = item.parse(input)?;
            input = push(&mut items, parsed, rest)?.0;
        }
        Ok((input, items))
    }
}

/// Whether `error` is a mismatch at the very next token of `input`.
fn is_at(error: &Error, input: Input<'_>) -> bool {
    let is_here = |span: Span| span == input.token().span || input.token().class == Class::End;
    matches!(error.cause(), Cause::Expected(_)) && error.span().is_some_and(is_here)
}

/// The error for `input`, which starts no item, as `error` says, and is not the `end` either.
#[cold]
fn neither(error: &Error, item: &str, end: &'static str, input: Input<'_>) -> Error {
    input.lacking(&format!("{item} or `{end}`"), [error.wanted(), &[Wanted::Word(end)]].concat())
}

/// `( {item}*(,) )`.
pub fn comma_list<'a, T>(
    item: impl Parser<Input<'a>, Output = T, Error = Error>,
) -> impl FnMut(Input<'a>) -> Parsed<'a, Vec<T>> {
    let mut items = separated(",", ")", item);
    move |input| items(keyword("(")(input)?.0)
}

/// `{item}*(separator) end`.
pub fn separated<'a, T>(
    separator: &'static str,
    end: &'static str,
    mut item: impl Parser<Input<'a>, Output = T, Error = Error>,
) -> impl FnMut(Input<'a>) -> Parsed<'a, Vec<T>> {
    move |mut input| {
        let mut items = Vec::new();
        while input.keyword() != end {
            if !items.is_empty() && input.keyword() != separator {
                return input.wanted(&[Wanted::Word(separator), Wanted::Word(end)]);
            }
            let (rest, parsed) =
                item.parse(if items.is_empty() { input } else { input.advance() })?;
            input = push(&mut items, parsed, rest)?.0;
        }
        Ok((input.advance(), items))
    }
}

/// Adds `item` to a list that is being parsed, within the memory limit.
pub fn push<'a, T>(items: &mut Vec<T>, item: T, rest: Input<'a>) -> Parsed<'a, ()> {
    // A short list grows as usual: `reserve` would give room for eight to a list of one.
    if items.len() > 1000
        && let Err(exhausted) = resources::memory::reserve(items, 1)
    {
        return fail(exhausted.into());
    }
    items.push(item);
    Ok((rest, ()))
}

/// Refuses a name that is declared twice, pointing at both.
pub fn distinct<'i>(
    names: impl IntoIterator<Item = &'i Identifier>,
) -> Result<(), nom::Err<Error>> {
    all_distinct(&mut names.into_iter())
}

fn all_distinct(names: &mut dyn Iterator<Item = &Identifier>) -> Result<(), nom::Err<Error>> {
    let mut seen = FxHashMap::default();
    for second in names {
        if let Some(first) = seen.insert(second.name, second.span) {
            let message = format!("{} is declared twice", second.quoted());
            let error = Error::syntax(second.span, message).with_label("declared again here");
            return Err(nom::Err::Failure(error.with_related(first, "first declared here")));
        }
    }
    Ok(())
}

impl nom::error::ParseError<Input<'_>> for Error {
    fn from_error_kind(input: Input<'_>, _: nom::error::ErrorKind) -> Error {
        let found = input.found();
        Error::syntax(input.token().span, format!("unexpected {found}"))
    }

    fn append(_: Input<'_>, _: nom::error::ErrorKind, other: Error) -> Error {
        other
    }
}

impl From<nom::Err<Error>> for Error {
    fn from(failure: nom::Err<Error>) -> Error {
        match failure {
            nom::Err::Error(error) | nom::Err::Failure(error) => error,
            nom::Err::Incomplete(_) => Error::new(ErrorKind::Syntax, "the text ends too soon"),
        }
    }
}
