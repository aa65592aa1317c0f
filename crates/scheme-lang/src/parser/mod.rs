//! From S-expressions to the tree: programs, definitions and variables.
//!
//! Scheme reserves no word for good: a variable called `if` hides the form. So the parser keeps
//! track of what is declared, and notes on the way where each local variable comes from.

mod expression;
mod literal;

use crate::productions::{DEFINE, DEFINE_PROCEDURE};
use crate::syntax::{Address, Block, Exp, Plain};
use crate::{Level, primitives};
use front::sexp::{self, Datum, Sexp};
use front::tree::node;
use front::{Error, Grammar, Identifier, Name, Node, Production, Result, Source, Span, parse};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

struct Parser {
    /// The level that was asked for.
    asked: Level,
    /// The level in force: a wrapper such as `(L1 ...)` may lower it.
    level: Level,
    /// What the program defines.
    globals: FxHashSet<Name>,
    /// The declarations of each local name that lie round this place, the innermost last.
    locals: FxHashMap<Name, Vec<Address>>,
    nesting: usize,
}

pub(crate) fn program(source: &Source, grammar: &Grammar) -> Result<Node<Exp>> {
    let all = sexp::read_all(source)?;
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

/// The word at the head of a list, and the rest of it.
fn headed(sexp: &Sexp) -> Option<(Name, &[Sexp])> {
    let (head, rest) = sexp.list()?.split_first()?;
    Some((head.symbol()?, rest))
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

fn identifier(sexp: &Sexp) -> Result<Identifier> {
    let var = sexp.identifier().ok_or_else(|| sexp.is_not("a variable's name"))?;
    literal::check_symbol(var)?;
    Ok(var)
}

/// The error for a form that does not have the shape of its production.
fn malformed(span: Span, problem: impl Into<String>, production: &Production) -> Error {
    Error::syntax(span, problem).with_help(format!("it is written `{}`", production.text))
}

/// Refuses `(x . rest)` as parameters.
fn fixed_parameters(sexp: &Sexp) -> Result<&[Sexp]> {
    sexp.list().ok_or_else(|| {
        let help = "a procedure takes a fixed number of arguments, as in `(lambda (x y) ...)`";
        sexp.is_not("a list of parameters").with_help(help)
    })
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

    /// `body`, where it sees `vars`. `name` is the procedure's, and `result` is for its value.
    fn block(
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

    fn address(&self, name: Name) -> Option<Address> {
        self.locals.get(&name)?.last().copied()
    }

    fn is_declared(&self, name: Name) -> bool {
        self.address(name).is_some() || self.globals.contains(&name)
    }

    fn variable(&self, var: Identifier) -> Result<Exp> {
        // The session has the primitives of its own level, so a wrapper must keep them out here.
        if self.level < self.asked
            && !self.is_declared(var.name)
            && let Some(primitive) = primitives::named(var.name.as_str())
        {
            self.require_level(primitive.level, &format!("`{}`", var.name), var.span)?;
        }
        Ok(Exp::Var(var, self.address(var.name)))
    }

    fn require(&self, production: &Production, what: &str, span: Span) -> Result<()> {
        self.require_level(Level::of(production), what, span)
    }

    fn require_level(&self, needed: Level, what: &str, span: Span) -> Result<()> {
        if needed <= self.level {
            return Ok(());
        }
        let help = if needed <= self.asked {
            format!("the program is wrapped as `({} ...)`; write `({needed} ...)`", self.level)
        } else {
            needed.switch()
        };
        Err(self.level.refuses(what, needed, span).with_help(help))
    }
}
