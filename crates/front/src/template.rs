//! The notation of a production's text, which is the book's (appendix B).
//!
//! A capitalised word is a hole. `{...}*` repeats, `{...}+` does so at least once, and
//! `{...}*(,)` repeats with commas between, and likewise with any other symbol. Anything else stands
//! for itself, as does whatever is between a `\` and the next space.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{not, opt, recognize};
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Debug, PartialEq)]
pub(crate) enum Piece {
    Space,
    Literal(&'static str),
    Hole,
    Repeat { pieces: Vec<Piece>, separator: Option<&'static str> },
}

/// The pieces of `text`. Every node that is printed asks, so each text is read only once.
pub(crate) fn pieces(text: &'static str) -> Rc<[Piece]> {
    thread_local! {
        static READ: RefCell<FxHashMap<&'static str, Rc<[Piece]>>> = RefCell::default();
    }
    let read = || many0(piece).parse(text).map(|(_, pieces)| pieces).unwrap_or_default().into();
    READ.with_borrow_mut(|all| all.entry(text).or_insert_with(read).clone())
}

fn piece(text: &'static str) -> IResult<&'static str, Piece> {
    const PUNCTUATION: &str = "()[],;\"'";
    let in_word = |c: char| !PUNCTUATION.contains(c) && !"{} ".contains(c);
    let symbol = take_while1(|c: char| !c.is_alphanumeric() && !"() ".contains(c));
    let separator = delimited(char('('), symbol, char(')'));
    let repeat = (delimited(char('{'), many0(piece), (char('}'), one_of("*+"))), opt(separator));
    alt((
        char(' ').map(|_| Piece::Space),
        preceded(char('\\'), take_while1(|c| c != ' ')).map(Piece::Literal),
        repeat.map(|(pieces, separator)| Piece::Repeat { pieces, separator }),
        alt((tag("{"), terminated(tag("}"), not(one_of("*+"))))).map(Piece::Literal),
        (satisfy(|c| c.is_ascii_uppercase()), take_while(in_word)).map(|_| Piece::Hole),
        alt((recognize(one_of(PUNCTUATION)), take_while1(in_word))).map(Piece::Literal),
    ))
    .parse(text)
}

/// The tokens that stand for themselves.
pub(crate) fn literals(pieces: &[Piece], each: &mut impl FnMut(&'static str)) {
    for piece in pieces {
        match piece {
            Piece::Literal(word) => each(word),
            Piece::Repeat { pieces, separator } => {
                literals(pieces, each);
                separator.iter().for_each(|word| each(word));
            }
            Piece::Space | Piece::Hole => {}
        }
    }
}

/// How many fields the book's data type has for these pieces: a repeated hole is one list.
pub(crate) fn holes(pieces: &[Piece]) -> usize {
    let of_piece = |piece: &Piece| match piece {
        Piece::Hole => 1,
        Piece::Repeat { pieces, .. } => holes(pieces),
        Piece::Space | Piece::Literal(_) => 0,
    };
    pieces.iter().map(of_piece).sum()
}
