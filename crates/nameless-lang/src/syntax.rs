//! The nameless language (section 3.7.1, and exercise 3.40 for `letrec`).

use crate::{exercises, variants};
use front::lex::{Class, Scanned};
use front::parse::{Input, Parse, Parsed, expression, keyword, number};
use front::tree::Declared::Nameless;
use front::{Describe, Error, Form, Grammar, Node, Production, Rebuild, Result, Span};
use language::Mistake;
use let_lang::syntax::Plain;
use nom::Parser;
use proc_lang::syntax::{Call, call_exp, starts_call};
use std::rc::Rc;

/// A nameless form.
#[allow(missing_docs, reason = "the fields have the book's names")]
pub enum Exp<E: 'static> {
    /// A form of LET that touches no name, unchanged.
    Plain(Plain<E>),
    /// A call, unchanged.
    Call(Call<E>),
    /// `%lexref n`
    Var(Address),
    /// `%letrecref n`
    LetrecVar(Address),
    /// `%let exp1 in body`
    Let { exp1: Node<E>, body: Node<E> },
    /// `%lexproc body`
    Proc(Rc<Code<E>>),
    /// `%letrec p_body in body`
    Letrec { procs: Procs<E>, body: Node<E> },
    /// A variable with no declaration, for the languages in which that fails only when reached.
    Unbound(Span),
    /// A form that an exercise adds.
    Exercise(Box<exercises::Exp<E>>),
    /// A form that a variant makes.
    Variant(variants::Exp<E>),
}

/// A lexical address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// How many bindings to pass; or how many ribs, in the variants that have them.
    pub depth: usize,
    /// The place within the rib, and otherwise 0.
    pub position: usize,
}

impl From<usize> for Address {
    fn from(depth: usize) -> Address {
        Address { depth, position: 0 }
    }
}

/// The text of a nameless procedure.
pub struct Code<E: 'static> {
    /// How many parameters it has: just one, until exercise 3.21.
    pub arity: usize,
    /// Its body.
    pub body: Node<E>,
}

/// The procedures of a `letrec`: just one, until exercise 3.32.
pub type Procs<E> = Rc<[Rc<Code<E>>]>;

/// A whole nameless tree: these forms, and any that a later stage adds.
pub trait Tree: Parse {
    /// The tree that is just `exp`.
    fn new(exp: Exp<Self>) -> Self;

    /// Its form, if that is one of this stage.
    fn as_exp(&self) -> Option<&Exp<Self>>;

    /// The same form, round the subexpressions that `f` makes of its own, in the order of the text.
    fn map(&self, f: &mut Rebuild<Self, Self>) -> Result<Self>;
}

pub(crate) const VAR: Production =
    Production::new("section 3.7", "nameless-var-exp", "%lexref Number", "ρ ⊢ %lexref n ⇒ ρ(n)");

pub(crate) const LET: Production = Production::new(
    "section 3.7",
    "nameless-let-exp",
    "%let Expression in Expression",
    "ρ ⊢ %let e1 in e2 ⇒ v, where ρ ⊢ e1 ⇒ v1 and [v1]ρ ⊢ e2 ⇒ v",
);

pub(crate) const PROC: Production = Production::new(
    "section 3.7",
    "nameless-proc-exp",
    "%lexproc Expression",
    "ρ ⊢ %lexproc e ⇒ (procedure e ρ)",
);

pub(crate) const LETREC: Production = Production::new(
    "exercise 3.40",
    "nameless-letrec-exp",
    "%letrec Expression in Expression",
    "ρ ⊢ %letrec e1 in e2 ⇒ v, where ρ' = [(procedure e1 ρ')]ρ and ρ' ⊢ e2 ⇒ v",
);

const LETREC_VAR: Production = Production::new(
    "exercise 3.40",
    "nameless-letrec-var-exp",
    "%letrecref Number",
    "ρ ⊢ %letrecref n ⇒ (procedure e ρ'), where ρ' is ρ from n on, and starts with the body e",
);

const UNBOUND: Production =
    Production::new("section 3.7", "unbound-var-exp", "%unbound", "no rule applies");

/// Puts these productions in place of the ones with names.
pub(crate) fn amend(grammar: &mut Grammar) {
    for named in grammar.productions().to_vec() {
        if named.text.contains("Identifier") {
            grammar.remove(named.name);
        }
    }
    grammar.add([VAR, LET, PROC, LETREC, LETREC_VAR]);
    exercises::amend(grammar);
}

/// A `%` that does not start one of these words still starts a comment.
pub(crate) fn scan<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    match text.starts_with('%').then(|| let_lang::scanner::word(text, 1, grammar)) {
        Some(word @ Ok((_, Class::Keyword(_)))) => word,
        _ => let_lang::scanner::scan(text, grammar),
    }
}

pub(crate) fn advise(error: Error, at: &Mistake<'_>) -> Error {
    match at.token.map(|token| token.class) {
        Some(Class::Identifier) => {
            error.with_help("a translated program has no names; the command `translate` makes one")
        }
        _ => error,
    }
}

/// Parses a nameless form.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    if let Some(parsed) = exercises::parse(input) {
        return parsed;
    }
    let address = number::<usize>.map(Address::from);
    let code = |body| Rc::new(Code { arity: 1, body });
    let two = (expression, keyword("in"), expression);
    match input.keyword() {
        "%lexref" => address.map(Exp::Var).parse(input.advance()),
        "%letrecref" => address.map(Exp::LetrecVar).parse(input.advance()),
        "%let" => two.map(|(exp1, _, body)| Exp::Let { exp1, body }).parse(input.advance()),
        "%lexproc" => expression.map(|body| Exp::Proc(code(body))).parse(input.advance()),
        "%letrec" => two
            .map(|(p_body, _, body)| Exp::Letrec { procs: [code(p_body)].into(), body })
            .parse(input.advance()),
        _ if starts_call(input) => call_exp.map(Exp::Call).parse(input),
        _ => let_lang::syntax::plain.map(Exp::Plain).parse(input),
    }
}

impl<E: Describe> Exp<E> {
    /// Its fields, and how many bindings each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Plain(exp) => exp.describe(),
            Exp::Call(call) => call.describe(),
            Exp::Var(address) => address.describe(Form::new(&VAR)),
            Exp::LetrecVar(address) => address.describe(Form::new(&LETREC_VAR)),
            Exp::Let { exp1, body } => Form::new(&LET).child(exp1).scope(Nameless(1)).child(body),
            Exp::Proc(code) => exercises::describe_proc(code),
            Exp::Letrec { procs, body } => exercises::describe_letrec(procs).child(body),
            Exp::Unbound(_) => Form::new(&UNBOUND),
            Exp::Exercise(exp) => exp.describe(),
            Exp::Variant(exp) => exp.describe(),
        }
    }

    /// The same form, round the subexpressions that `f` makes of its own. A variant's form is
    /// final, and is kept as it is.
    pub fn map(&self, f: &mut Rebuild<E, E>) -> Result<Exp<E>> {
        Ok(match self {
            Exp::Plain(exp) => Exp::Plain(exp.map(f)?),
            Exp::Call(call) => Exp::Call(call.map(f)?),
            Exp::Var(address) => Exp::Var(*address),
            Exp::LetrecVar(address) => Exp::LetrecVar(*address),
            Exp::Let { exp1, body } => Exp::Let { exp1: f(exp1)?, body: f(body)? },
            Exp::Proc(code) => Exp::Proc(code.map(f)?),
            Exp::Letrec { procs, body } => {
                let procs = procs.iter().map(|code| code.map(f)).collect::<Result<_>>()?;
                Exp::Letrec { procs, body: f(body)? }
            }
            Exp::Unbound(span) => Exp::Unbound(*span),
            Exp::Exercise(exp) => Exp::Exercise(Box::new(exp.map(f)?)),
            Exp::Variant(exp) => Exp::Variant(exp.clone()),
        })
    }
}

impl<E> Code<E> {
    pub(crate) fn map(&self, f: &mut Rebuild<E, E>) -> Result<Rc<Code<E>>> {
        Ok(Rc::new(Code { arity: self.arity, body: f(&self.body)? }))
    }
}

impl Address {
    pub(crate) fn describe(self, form: Form<'_>) -> Form<'_> {
        match self.position {
            0 => form.address(self.depth),
            position => form.atom(format_args!("{}.{position}", self.depth)),
        }
    }
}
