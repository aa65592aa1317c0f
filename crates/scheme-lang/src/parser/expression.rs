//! Expressions: the special forms, and calls.

use super::context::Parser;
use super::literal;
use super::shapes::{fixed_parameters, headed, identifier, malformed};
use crate::level::Level;
use crate::productions::*;
use crate::syntax::{Address, Block, Exp, Plain};
use front::sexp::{Datum, Sexp};
use front::tree::node;
use front::{Error, Identifier, Name, Node, Production, Result, parse};
use resources::stack;
use std::rc::Rc;

impl Parser {
    pub(super) fn expression(&mut self, sexp: &Sexp) -> Result<Node<Exp>> {
        self.bound_to(None, sexp)
    }

    /// An expression whose value is to be bound to `name`. A `lambda` that gives it is so named.
    pub(super) fn bound_to(&mut self, name: Option<Name>, sexp: &Sexp) -> Result<Node<Exp>> {
        let exp = stack::deeper(|| match &sexp.datum {
            Datum::Number(_) => self.literal(&NUMBER, "a number", sexp),
            Datum::Boolean(_) => self.literal(&BOOLEAN, "a boolean", sexp),
            Datum::String(_) => self.literal(&STRING, "a string", sexp),
            Datum::Symbol(word) => match self.special_form(*word) {
                Some(form) if Level::of(form) <= self.level => {
                    Err(malformed(sexp.span, format!("`{word}` is syntax, and has no value"), form))
                }
                _ => self.variable(identifier(sexp)?),
            },
            Datum::List(..) => self.compound(name, sexp),
        });
        Ok(node(sexp.span, exp?))
    }

    /// Several expressions, of which the last gives the value for `name`.
    pub(super) fn ending_in(
        &mut self,
        name: Option<Name>,
        sexps: &[Sexp],
    ) -> Result<Vec<Node<Exp>>> {
        let name_at = |index: usize| name.filter(|_| index + 1 == sexps.len());
        sexps.iter().enumerate().map(|(index, sexp)| self.bound_to(name_at(index), sexp)).collect()
    }

    /// `body`, where it sees `vars`. `name` is the procedure's, and `result` is for its value.
    pub(super) fn block(
        &mut self,
        vars: Vec<Identifier>,
        name: Option<Name>,
        body: &[Sexp],
        result: Option<Name>,
    ) -> Result<Rc<Block>> {
        parse::distinct(&vars)?;
        let nesting = self.nesting;
        for (position, var) in vars.iter().enumerate() {
            self.locals.entry(var.name).or_default().push(Address { nesting, position });
        }
        self.nesting += 1;
        let exps = self.ending_in(result, body)?;
        self.nesting -= 1;
        for var in &vars {
            self.locals.entry(var.name).or_default().pop();
        }
        let body = match &exps[..] {
            [first, .., last] => node(first.span.to(last.span), Exp::Plain(Plain::Sequence(exps))),
            _ => exps[0].clone(),
        };
        Ok(Rc::new(Block { vars, body, name, nesting, renamed: None }))
    }

    fn special_form(&self, word: Name) -> Option<&'static Production> {
        let form = match word.as_str() {
            "define" => &DEFINE,
            "lambda" => &LAMBDA,
            "if" => &IF,
            "cond" => &COND,
            "else" => &COND_ELSE,
            "and" => &AND,
            "or" => &OR,
            "quote" => &QUOTE,
            "let" => &LET,
            _ => return None,
        };
        (!self.is_declared(word)).then_some(form)
    }

    fn literal(&self, production: &'static Production, what: &str, sexp: &Sexp) -> Result<Exp> {
        self.require(production, what, sexp.span)?;
        Ok(Exp::Plain(Plain::Literal(production, literal::value(sexp)?)))
    }

    fn compound(&mut self, name: Option<Name>, sexp: &Sexp) -> Result<Exp> {
        let Some([head, parts @ ..]) = sexp.list() else {
            return Err(sexp
                .is_not("an expression")
                .with_help("to make it data, put `'` before it"));
        };
        let Some((word, form)) = head.symbol().and_then(|w| Some((w, self.special_form(w)?)))
        else {
            let (rator, rands) = (self.expression(head)?, self.ending_in(None, parts)?);
            return Ok(Exp::Plain(Plain::Call { rator, rands }));
        };
        self.require(form, &format!("`{word}`"), head.span)?;
        let refuse = |problem: &str| Err(malformed(sexp.span, format!("`{word}` {problem}"), form));
        Ok(match (word.as_str(), parts) {
            ("lambda", [vars, body @ ..]) if !body.is_empty() => {
                let vars = fixed_parameters(vars)?.iter().map(identifier).collect::<Result<_>>()?;
                Exp::Lambda(self.block(vars, name, body, None)?)
            }
            ("lambda", _) => return refuse("takes a list of parameters and a body"),
            ("let", [bindings, body @ ..]) if !body.is_empty() => {
                self.let_exp(name, bindings, body)?
            }
            ("let", _) => return refuse("takes a list of bindings and a body"),
            ("if", [test, yes, no]) => Exp::Plain(Plain::If {
                test: self.expression(test)?,
                yes: self.bound_to(name, yes)?,
                no: self.bound_to(name, no)?,
            }),
            ("if", _) => return refuse("takes a test and two branches"),
            ("cond", clauses) => self.cond_exp(name, clauses)?,
            ("and", _) => Exp::Plain(Plain::And(self.ending_in(name, parts)?)),
            ("or", _) => Exp::Plain(Plain::Or(self.ending_in(name, parts)?)),
            ("quote", [datum]) => {
                let is_mark = head.span.start() == sexp.span.start();
                self.literal(if is_mark { &QUOTE_MARK } else { &QUOTE }, "`quote`", datum)?
            }
            ("quote", _) => return refuse("takes one datum"),
            ("else", _) => return refuse("may start only the last clause of a `cond`"),
            _ => {
                return Err(Error::syntax(sexp.span, "`define` is allowed only at the top level")
                    .with_help("a local variable is made by `let` or `lambda`"));
            }
        })
    }

    fn let_exp(&mut self, name: Option<Name>, bindings: &Sexp, body: &[Sexp]) -> Result<Exp> {
        let help = "a `let` is written `(let ((x 1) (y 2)) ...)`";
        let bindings =
            bindings.list().ok_or_else(|| bindings.is_not("a list of bindings").with_help(help))?;
        let (mut vars, mut exps) = (Vec::new(), Vec::new());
        for binding in bindings {
            let Some([var, exp]) = binding.list() else {
                return Err(binding
                    .is_not("a name and one expression, in parentheses")
                    .with_help(help));
            };
            let var = identifier(var)?;
            vars.push(var);
            exps.push(self.bound_to(Some(var.name), exp)?);
        }
        Ok(Exp::Let(exps, self.block(vars, None, body, name)?))
    }

    fn cond_exp(&mut self, name: Option<Name>, mut sexps: &[Sexp]) -> Result<Exp> {
        let mut last_results: &[Sexp] = &[];
        if let [before @ .., last] = sexps
            && let Some((word, results)) = headed(last)
            && self.special_form(word) == Some(&COND_ELSE)
        {
            if results.is_empty() {
                return Err(malformed(
                    last.span,
                    "`else` needs an expression after it",
                    &COND_ELSE,
                ));
            }
            (sexps, last_results) = (before, results);
        }
        let mut clauses = Vec::new();
        for clause in sexps {
            let Some([test, results @ ..]) = clause.list() else {
                return Err(clause.is_not("a test and its results, in parentheses"));
            };
            if test.symbol().and_then(|word| self.special_form(word)) == Some(&COND_ELSE) {
                return Err(malformed(
                    clause.span,
                    "the `else` clause must be the last",
                    &COND_ELSE,
                ));
            }
            clauses.push((self.expression(test)?, self.ending_in(name, results)?));
        }
        Ok(Exp::Plain(Plain::Cond { clauses, otherwise: self.ending_in(name, last_results)? }))
    }
}
