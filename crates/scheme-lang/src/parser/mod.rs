//! From S-expressions to the tree: programs and definitions.

mod context;
mod expression;
pub(crate) mod literal;
mod shapes;

use crate::level::Level;
use crate::productions::{DEFINE, DEFINE_PROCEDURE};
use crate::syntax::{Exp, Plain};
use context::Parser;
use front::sexp::{self, Datum, Sexp};
use front::tree::node;
use front::{Grammar, Identifier, Node, Result, Source, Span, parse};
use rustc_hash::{FxHashMap, FxHashSet};
use shapes::{fixed_parameters, headed, identifier, malformed};

pub(crate) fn program(source: &Source, grammar: &Grammar) -> Result<Node<Exp>> {
    let all = sexp::read_program(source, grammar)?;
    let span = extent(&all).ok_or_else(|| parse::no_program(source))?;
    let (wrapper, forms) = unwrapped(&all);
    let mut globals = FxHashSet::default();
    let defined: Vec<_> =
        forms.iter().filter_map(defined_by).filter(|var| globals.insert(var.name)).collect();
    let asked = Level::in_force(grammar);
    let level = asked.min(wrapper.unwrap_or(asked));
    let mut parser = Parser { asked, level, globals, locals: FxHashMap::default(), nesting: 0 };
    let forms = forms.iter().map(|form| parser.form(form)).collect::<Result<Vec<_>>>()?;
    Ok(match &forms[..] {
        [lone] if wrapper.is_none() && defined.is_empty() => lone.clone(),
        _ => node(span, Exp::Plain(Plain::Program { wrapper, defined, forms })),
    })
}

fn extent(sexps: &[Sexp]) -> Option<Span> {
    Some(sexps.first()?.span.to(sexps.last()?.span))
}

fn unwrapped(all: &[Sexp]) -> (Option<Level>, &[Sexp]) {
    if let [only] = all
        && let Some((word, forms)) = headed(only)
        && let Some(level) = Level::named(word.as_str())
    {
        return (Some(level), forms);
    }
    (None, all)
}

/// What follows `define`, if `form` is a definition.
fn definition(form: &Sexp) -> Option<&[Sexp]> {
    headed(form).filter(|(word, _)| word.as_str() == "define").map(|(_, rest)| rest)
}

fn defined_by(form: &Sexp) -> Option<Identifier> {
    let target = definition(form)?.first()?;
    target.list().and_then(<[Sexp]>::first).unwrap_or(target).identifier()
}

impl Parser {
    fn form(&mut self, form: &Sexp) -> Result<Node<Exp>> {
        let Some(parts) = definition(form) else { return self.expression(form) };
        let exp = match parts {
            [header @ Sexp { datum: Datum::List(..), .. }, body @ ..] if !body.is_empty() => {
                self.require(&DEFINE_PROCEDURE, "defining a procedure", header.span)?;
                let (name, vars) = fixed_parameters(header)?
                    .split_first()
                    .ok_or_else(|| header.is_not("a name and parameters"))?;
                let name = identifier(name)?;
                let vars = vars.iter().map(identifier).collect::<Result<_>>()?;
                Exp::DefineProcedure(name, self.block(vars, Some(name.name), body, None)?)
            }
            [var, exp] => {
                let var = identifier(var)?;
                Exp::Plain(Plain::Define(var, self.bound_to(Some(var.name), exp)?))
            }
            _ => {
                let problem = "`define` takes a name and one expression";
                return Err(malformed(form.span, problem, &DEFINE));
            }
        };
        Ok(node(form.span, exp))
    }
}
