//! The notation of OCaml terms, read and written: `LET ("x", CONST 1, ADD (VAR "x", CONST 2))`.

use crate::infix::integer;
use crate::syntax::{ADD, CONST, Exp, IF, ISZERO, LET, READ, SUB, VAR};
use front::lex::{self, Class};
use front::parse::{Input, Parsed, keyword, nested, parenthesized};
use front::tree::{Field, node};
use front::{Identifier, Name, Node, Phrase, Result, Text, Wanted};
use nom::Parser;
use std::fmt::{self, Write};

pub(crate) const CONSTRUCTOR: Wanted = Wanted::Own("a constructor");
pub(crate) const QUOTED_NAME: Wanted = Wanted::Own("a name in double quotes");

/// Each constructor, and the tree node that it makes.
pub(crate) const CONSTRUCTORS: [(&str, &str); 8] = [
    ("CONST", CONST.name),
    ("VAR", VAR.name),
    ("ADD", ADD[0].name),
    ("SUB", SUB[0].name),
    ("READ", READ.name),
    ("ISZERO", ISZERO[0].name),
    ("IF", IF.name),
    ("LET", LET.name),
];

/// Whether the first word is a constructor. That settles the notation of the whole program.
pub(crate) fn is_next(mut input: Input<'_>) -> bool {
    while input.keyword() == "(" {
        input = input.advance();
    }
    CONSTRUCTORS.iter().any(|(constructor, _)| *constructor == input.text())
}

pub(crate) fn term(input: Input<'_>) -> Parsed<'_, Node<Exp>> {
    nested(input, |input| match input.keyword() {
        "(" => parenthesized(term).parse(input),
        _ => construction(input).map(|(rest, exp)| (rest, node(rest.span_from(input), exp))),
    })
}

fn construction(input: Input<'_>) -> Parsed<'_, Exp> {
    let (arguments, comma) = (input.advance(), || keyword(","));
    let two = || parenthesized((term, comma(), term));
    match input.text() {
        "CONST" => single(integer, arguments).map(|(rest, num)| (rest, Exp::constant(num))),
        "VAR" => single(name, arguments).map(|(rest, var)| (rest, Exp::var(var))),
        "READ" => Ok((arguments, Exp::Read)),
        "ADD" => two().map(|(left, _, right)| Exp::add(left, right)).parse(arguments),
        "SUB" => two().map(|(left, _, right)| Exp::sub(left, right)).parse(arguments),
        "ISZERO" => single(term, arguments).map(|(rest, exp)| (rest, Exp::iszero(exp))),
        "IF" => parenthesized((term, comma(), term, comma(), term))
            .map(|(test, _, yes, _, no)| Exp::conditional(test, yes, no))
            .parse(arguments),
        "LET" => parenthesized((name, comma(), term, comma(), term))
            .map(|(var, _, value, _, body)| Exp::binding(var, value, body))
            .parse(arguments),
        _ => input.wanted(&[CONSTRUCTOR]),
    }
}

/// A constructor's only argument, in parentheses or not.
fn single<'a, T>(argument: fn(Input<'a>) -> Parsed<'a, T>, input: Input<'a>) -> Parsed<'a, T> {
    if input.keyword() == "(" { parenthesized(argument).parse(input) } else { argument(input) }
}

fn name(input: Input<'_>) -> Parsed<'_, Identifier> {
    if input.token().class != Class::String {
        return input.wanted(&[QUOTED_NAME]);
    }
    let quoted = lex::plain_text(input.text());
    let name = Name::new(&quoted[1..quoted.len() - 1]);
    Ok((input.advance(), Identifier { name, span: input.token().span }))
}

/// The program as OCaml would print it.
pub(crate) fn print(program: &dyn Phrase) -> Result<String> {
    Text::whole(|out| write(program, out))
}

fn write(phrase: &dyn Phrase, out: &mut Text) -> fmt::Result {
    let form = phrase.form();
    let made_by = CONSTRUCTORS.iter().find(|(_, node)| *node == form.production().name);
    out.write_str(made_by.ok_or(fmt::Error)?.0)?;
    let (open, close) = match form.fields() {
        [] => ("", ""),
        [Field::Atom(digits)] if !digits.starts_with('-') => (" ", ""),
        [Field::Variable(_)] => (" ", ""),
        [Field::Child(child)] if matches!(child.phrase.exp(), Some(Exp::Read)) => (" ", ""),
        _ => (" (", ")"),
    };
    for (index, field) in form.fields().iter().enumerate() {
        out.write_str(if index == 0 { open } else { ", " })?;
        match field {
            Field::Atom(digits) => out.write_str(digits)?,
            Field::Name(var) | Field::Variable(var) => write!(out, "\"{}\"", var.name)?,
            Field::Child(child) => out.deeper(|out| write(child.phrase, out))?,
            _ => {}
        }
    }
    out.write_str(close)
}
