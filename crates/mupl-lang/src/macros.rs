//! The macros. Each is rewritten to other terms before it is parsed, and so has no clause.
//!
//! None binds a name of its own or repeats an operand, so none captures or evaluates twice.

use front::sexp::{Datum, Sexp};
use front::{Name, Result, Span};
use resources::{Deep, stack};

/// `term` with every macro in it expanded. `integers` is how the program spells an integer.
pub(crate) fn expand(term: Sexp, integers: &str) -> Result<Sexp> {
    let (span, Datum::List(_, None)) = (term.span, &term.datum) else { return Ok(term) };
    let items = into_items(term).into_iter().map(|item| stack::deeper(|| expand(item, integers)));
    let mut items: Vec<Sexp> = items.collect::<Result<_>>()?;
    let constructor = items.first().and_then(Sexp::symbol).map(Name::as_str);
    Ok(match (constructor, items.len()) {
        (Some("ifaunit"), 4) => {
            let (branches, a) = (items.split_off(2), items.remove(1));
            let zero = made(
                integers,
                a.span,
                vec![Sexp { span: a.span, datum: Datum::Number("0".into()) }],
            );
            let tests = [made("isaunit", a.span, vec![a]), zero];
            made("ifgreater", span, tests.into_iter().chain(branches).collect())
        }
        (Some("ifeq"), 5) => {
            let (branches, operands) = (items.split_off(3), items.split_off(1));
            let test = made("eq-num", operands[0].span.to(operands[1].span), operands);
            made("if-then-else", span, [test].into_iter().chain(branches).collect())
        }
        (Some("mlet*"), 3) => {
            let (body, list) = (items.remove(2), items.remove(1));
            let mlet = |body, mut binding: Vec<Sexp>| {
                binding.push(body);
                made("mlet", span, binding)
            };
            bindings(list)?.into_iter().rfold(body, mlet)
        }
        _ => Sexp { span, datum: Datum::List(Deep::new(items), None) },
    })
}

/// The name and the term of each binding in `(list (cons "x" e) ...)`.
fn bindings(list: Sexp) -> Result<Vec<Vec<Sexp>>> {
    let is = |sexp: &Sexp, word| sexp.symbol() == Some(Name::new(word));
    let binding = |pair: Sexp| match pair.list() {
        Some([cons, _, _]) if is(cons, "cons") => Ok(into_items(pair).split_off(1)),
        _ => Err(pair.is_not("a binding, `(cons \"x\" e)`")),
    };
    match list.list() {
        _ if is(&list, "null") || is(&list, "empty") => Ok(Vec::new()),
        Some([quote, empty]) if is(quote, "quote") && matches!(empty.list(), Some([])) => {
            Ok(Vec::new())
        }
        Some([head, ..]) if is(head, "list") => {
            into_items(list).into_iter().skip(1).map(binding).collect()
        }
        _ => Err(list.is_not("bindings, `(list (cons \"x\" e) ...)`")),
    }
}

fn into_items(list: Sexp) -> Vec<Sexp> {
    if let Datum::List(items, _) = list.datum { items.into_inner() } else { Vec::new() }
}

fn made(constructor: &str, span: Span, mut operands: Vec<Sexp>) -> Sexp {
    operands.insert(0, Sexp { span, datum: Datum::Symbol(Name::new(constructor)) });
    Sexp { span, datum: Datum::List(Deep::new(operands), None) }
}
