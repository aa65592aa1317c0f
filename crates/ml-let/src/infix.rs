//! The infix notation. `+` and `-` associate to the left, `iszero` binds tighter, and `if` and
//! `let` reach as far right as they can.

use crate::syntax::Exp;
use front::lex::Class;
use front::parse::{self, Input, Parsed, fail, identifier, keyword, nested, parenthesized};
use front::tree::node;
use front::{Node, Wanted};
use nom::Parser;
use nom::sequence::preceded;
use values::Integer;

/// `operand {+ operand | - operand}*`
pub(crate) fn expression(start: Input<'_>) -> Parsed<'_, Node<Exp>> {
    let (mut input, mut left) = operand(start)?;
    // The text of a sum is flat, but its tree grows a level with each operator.
    for _ in 0..=parse::MAX_NESTING {
        let operation = match input.keyword() {
            "+" => Exp::add,
            "-" => Exp::sub,
            _ => return Ok((input, left)),
        };
        let (rest, right) = operand(input.advance())?;
        (input, left) = (rest, node(rest.span_from(start), operation(left, right)));
    }
    fail(parse::too_deep(input.token().span))
}

fn operand(input: Input<'_>) -> Parsed<'_, Node<Exp>> {
    nested(input, |input| match input.keyword() {
        "(" => parenthesized(expression).parse(input),
        _ => form(input).map(|(rest, exp)| (rest, node(rest.span_from(input), exp))),
    })
}

fn form(input: Input<'_>) -> Parsed<'_, Exp> {
    match input.token().class {
        Class::Number => integer.map(Exp::constant).parse(input),
        Class::Keyword("-") if input.advance().token().class == Class::Number => {
            integer.map(Exp::constant).parse(input)
        }
        Class::Identifier => identifier.map(Exp::var).parse(input),
        Class::Keyword("read") => Ok((input.advance(), Exp::Read)),
        Class::Keyword("iszero") => {
            preceded(keyword("iszero"), operand).map(Exp::iszero).parse(input)
        }
        Class::Keyword("if") => {
            (keyword("if"), expression, keyword("then"), expression, keyword("else"), expression)
                .map(|(_, test, _, yes, _, no)| Exp::conditional(test, yes, no))
                .parse(input)
        }
        Class::Keyword("let") => {
            (keyword("let"), identifier, keyword("="), expression, keyword("in"), expression)
                .map(|(_, var, _, value, _, body)| Exp::binding(var, value, body))
                .parse(input)
        }
        _ => input.wanted(&[Wanted::Expression]),
    }
}

/// Digits, perhaps after a `-`.
pub(crate) fn integer(input: Input<'_>) -> Parsed<'_, Integer> {
    if input.keyword() != "-" {
        return parse::number(input);
    }
    let (rest, magnitude) = parse::number(input.advance())?;
    Integer::from(0).minus(&magnitude).map_or_else(fail, |negative| Ok((rest, negative)))
}
