//! The nameless language (section 3.7.1, and exercise 3.40 for `letrec`).

pub use crate::code::{Address, Code, Procs};

use crate::exercises;
use crate::productions::{LET, LETREC, LETREC_VAR, PROC, UNBOUND, VAR};
use crate::variants::forms;
use front::parse::{Input, Parse, Parsed, expression, keyword, number};
use front::tree::Declared::Nameless;
use front::tree::ScopeKind::Recursive;
use front::{Describe, Form, Node, Rebuild, Result, Span};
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
    Variant(forms::Exp<E>),
}

impl<E> From<exercises::Exp<E>> for Exp<E> {
    fn from(exp: exercises::Exp<E>) -> Self {
        Exp::Exercise(Box::new(exp))
    }
}

/// A whole nameless tree: these forms, and any that a later stage adds.
pub trait Tree: Parse {
    /// The tree that is just `exp`.
    fn new(exp: Exp<Self>) -> Self;

    /// Its form, if that is one of this stage.
    fn as_exp(&self) -> Option<&Exp<Self>>;

    /// The same form, round the subexpressions that `f` makes of its own, in the order of the text.
    fn map(&self, f: &mut Rebuild<Self, Self>) -> Result<Self>;
}

/// Parses a nameless form.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    let address = number::<usize>.map(Address::from);
    let code = |body| Rc::new(Code { arity: 1, body });
    let letrec = |procs, body| Exp::Letrec { procs, body };
    let two = (expression, keyword("in"), expression);
    match input.keyword() {
        _ if let Some(parsed) = exercises::parse(input, Exp::from, Exp::Proc, letrec) => parsed,
        "%lexref" => address.map(Exp::Var).parse(input.advance()),
        "%letrecref" => address.map(Exp::LetrecVar).parse(input.advance()),
        "%let" => two.map(|(exp1, _, body)| Exp::Let { exp1, body }).parse(input.advance()),
        "%lexproc" => expression.map(|body| Exp::Proc(code(body))).parse(input.advance()),
        "%letrec" => {
            two.map(|(p_body, _, body)| letrec([code(p_body)].into(), body)).parse(input.advance())
        }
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
            Exp::Proc(code) => match code.arity {
                1 => Form::new(&PROC).body(Nameless(1), &code.body),
                _ => exercises::describe_proc(code),
            },
            Exp::Letrec { procs, body } => match &procs[..] {
                [code] if code.arity == 1 => {
                    Form::new(&LETREC).open(Recursive, Nameless(1)).body(Nameless(1), &code.body)
                }
                _ => exercises::describe_letrec(procs),
            }
            .child(body),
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
