//! The tokens of both notations. No name has a `-` in it, and no number a sign: `x-1` subtracts.

use front::lex::{self, Class, Scanned};
use front::{Grammar, sexp};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{digit1, satisfy};
use nom::combinator::peek;
use nom::sequence::preceded;

pub(crate) fn scan<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    let word = |word| grammar.keyword(word).map_or(Class::Identifier, Class::Keyword);
    let quote = peek(satisfy(|c| lex::plain(c) == '"'));
    alt((
        (|text| lex::word(text, &['?', '\''])).map(word),
        digit1.map(|_| Class::Number),
        |text| lex::block_comment(text, "(*", "*)"),
        preceded(quote, |text| sexp::scan(text, grammar)),
        tag(",").map(|_| Class::Keyword(",")),
        tag(";;").map(|_| Class::Keyword(";;")),
        |text| lex::symbol(text, grammar),
    ))
    .parse(text)
}
