//! From an S-expression to the tree. Here each constructor is given the form that it means.

use crate::macros;
use crate::notation::is_spelt_const;
use crate::syntax::{Exp, Meaning, productions_of, words};
use front::lex::Class;
use front::parse::{Input, ParseProgram, Parsed, fail};
use front::sexp::{self, Datum, Sexp};
use front::tree::node;
use front::{Cause, Error, Identifier, Name, Node, Production, Result, Wanted, abridged, counted};
use let_lang::borrowed;
use let_lang::syntax::{Exp as LetExp, Plain};
use proc_lang::syntax::{Call, Exp as ProcExp, Lambda};
use resources::stack;
use std::rc::Rc;
use values::Integer;

pub(crate) const TERM: Wanted = Wanted::Own("a term");
pub(crate) const QUOTED_NAME: Wanted = Wanted::Own("a name in double quotes");
pub(crate) const KNOWN_CONSTRUCTOR: Wanted = Wanted::Own("one of the constructors");

impl ParseProgram for Exp {
    fn parse_program(input: Input<'_>) -> Parsed<'_, Node<Exp>> {
        let (rest, sexp) = sexp::one(input)?;
        let places = std::iter::successors(Some(input), |input| Some(input.advance()));
        let classes =
            places.map(|input| input.token().class).take_while(|class| *class != Class::End);
        let expanded = macros::expand(sexp, if is_spelt_const(classes) { "const" } else { "int" });
        expanded.and_then(|sexp| exp(&sexp)).map_or_else(fail, |program| Ok((rest, program)))
    }
}

fn exp(sexp: &Sexp) -> Result<Node<Exp>> {
    let Some([head, operands @ ..]) = sexp.list() else { return Err(sexp.is_not_the(TERM)) };
    let constructor = head.symbol().ok_or_else(|| head.is_not("a constructor"))?.as_str();
    let mut candidates = productions_of(constructor);
    let is_named = operands.first().is_some_and(|first| matches!(first.datum, Datum::String(_)));
    let production = if is_named { candidates.next_back() } else { candidates.next() };
    let production = production.ok_or_else(|| unknown(head, constructor))?;
    let meaning = stack::deeper(|| meaning(constructor, operands))?;
    let meaning = meaning.ok_or_else(|| wrong_count(sexp, production, operands.len()))?;
    Ok(node(sexp.span, Exp { production, meaning }))
}

/// What `constructor` makes of `operands`, unless they are too many or too few.
fn meaning(constructor: &str, operands: &[Sexp]) -> Result<Option<Meaning>> {
    Ok(Some(match (constructor, operands) {
        ("const" | "int", [n]) => of_let(LetExp::Plain(Plain::Const(integer(n)?))),
        ("negate", [_]) => operation("minus", operands)?,
        ("add", [_, _]) => operation("+", operands)?,
        ("multiply", [_, _]) => operation("*", operands)?,
        ("bool", [Sexp { datum: Datum::Boolean(truth), .. }]) => Meaning::Bool(*truth),
        ("bool", [other]) => return Err(other.is_not("`#t` or `#f`")),
        ("eq-num", [_, _]) => operation("equal?", operands)?,
        ("if-then-else", [e1, e2, e3]) => {
            of_let(LetExp::Plain(Plain::If { exp1: exp(e1)?, exp2: exp(e2)?, exp3: exp(e3)? }))
        }
        ("var", [x]) => of_let(LetExp::Var(name(x)?)),
        ("mlet", [x, e1, e2]) => {
            of_let(LetExp::Let { var: name(x)?, exp1: exp(e1)?, body: exp(e2)? })
        }
        ("fun", [Sexp { datum: Datum::Boolean(false), .. }, x, body]) => {
            Meaning::Proc(ProcExp::Proc(lambda(x, body)?))
        }
        ("fun", [f, x, body]) => Meaning::NamedFun { name: name(f)?, lambda: lambda(x, body)? },
        ("call", [e1, e2]) => {
            Meaning::Proc(ProcExp::Call(Call::One { rator: exp(e1)?, rand: exp(e2)? }))
        }
        ("ifgreater", [a, b, e1, e2]) => Meaning::IfGreater([exp(a)?, exp(b)?, exp(e1)?, exp(e2)?]),
        ("apair", [_, _]) => operation("cons", operands)?,
        ("fst", [_]) => operation("car", operands)?,
        ("snd", [_]) => operation("cdr", operands)?,
        ("aunit", []) => Meaning::Unit,
        ("isaunit", [e]) => Meaning::IsUnit(exp(e)?),
        _ => return Ok(None),
    }))
}

fn of_let(exp: LetExp<Exp>) -> Meaning {
    Meaning::Proc(ProcExp::Let(exp))
}

/// A row of the table of exercise 3.11.
fn operation(operator: &str, operands: &[Sexp]) -> Result<Meaning> {
    let operands = operands.iter().map(exp).collect::<Result<_>>()?;
    Ok(of_let(LetExp::Plain(borrowed::operation(operator, operands).expect("the table has it"))))
}

fn lambda(parameter: &Sexp, body: &Sexp) -> Result<Rc<Lambda<Exp>>> {
    Ok(Rc::new(Lambda { vars: vec![name(parameter)?], body: exp(body)? }))
}

fn integer(sexp: &Sexp) -> Result<Integer> {
    let Datum::Number(digits) = &sexp.datum else { return Err(sexp.is_not("an integer")) };
    digits.parse().map_err(|_| sexp.is_not("an integer"))
}

/// A name keeps the escapes that it needs, so that it can be printed between quotes.
fn name(sexp: &Sexp) -> Result<Identifier> {
    let Datum::String(text) = &sexp.datum else {
        return Err(sexp.is_not_the(QUOTED_NAME));
    };
    Ok(Identifier { name: Name::new(&escaped(text)), span: sexp.span })
}

/// `text` as it stands between double quotes. A bare carriage return would be read as a newline.
pub(crate) fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('\r', "\\r")
}

fn unknown(head: &Sexp, word: &str) -> Error {
    Error::syntax(head.span, format!("there is no constructor `{}`", abridged(word)))
        .because(Cause::Expected(vec![KNOWN_CONSTRUCTOR]))
}

fn wrong_count(term: &Sexp, production: &Production, given: usize) -> Error {
    let mut words = words(production);
    let (constructor, takes) =
        (words.next().unwrap_or_default(), counted(words.count(), "operand"));
    Error::syntax(term.span, format!("`{constructor}` takes {takes}, but was given {given}"))
        .with_help(format!("it is written `{}`", production.text))
}
