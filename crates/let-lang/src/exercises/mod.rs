//! The exercises of section 3.2, a file each. This one only hands each form to its file.

mod bool_exp;
pub mod cond;
pub mod int_only;
pub mod let_star;
pub mod multi_let;
pub mod operation;
pub mod operators;
pub mod unpack;

use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Rebuild, Result};
use language::Exercise;
use machine::{Eval, Machine, Next};
use values::{Environment, Inspect};

pub(crate) const ALL: [Exercise; 12] = [
    operators::MINUS,
    operators::ARITH,
    operators::COMPARE,
    operators::PAIRS,
    operators::LIST,
    cond::EXERCISE,
    int_only::EXERCISE,
    bool_exp::EXERCISE,
    operators::PRINT,
    multi_let::EXERCISE,
    let_star::EXERCISE,
    unpack::EXERCISE,
];

/// A form that an exercise adds, and that binds names.
pub enum Exp<E: 'static> {
    /// Exercise 3.16.
    MultiLet(multi_let::Bindings<E>),
    /// Exercise 3.17.
    LetStar(multi_let::Bindings<E>),
    /// Exercise 3.18.
    Unpack(unpack::Unpack<E>),
}

/// A form that an exercise adds, and that touches no name.
pub enum Plain<E: 'static> {
    /// Exercises 3.6 to 3.11, and 3.15.
    Operation(operation::Operation<E>),
    /// Exercise 3.12.
    Cond(cond::Cond<E>),
    /// Exercise 3.13.
    IntIf(int_only::IntIf<E>),
}

type FormParser<T> = for<'a> fn(Input<'a>) -> Parsed<'a, T>;

/// A word is a keyword only while its exercise is on, so most of these need no other check.
#[inline]
pub(crate) fn parser<E: Parse>(input: Input<'_>) -> Option<FormParser<Exp<E>>> {
    match input.keyword() {
        "let" if input.grammar().has("3.16") => Some(multi_let::parse),
        "let*" => Some(let_star::parse),
        "unpack" => Some(unpack::parse),
        _ => None,
    }
}

#[inline]
pub(crate) fn plain_parser<E: Parse>(input: Input<'_>) -> Option<FormParser<Plain<E>>> {
    match input.keyword() {
        "if" if input.grammar().has("3.13") => Some(int_only::parse),
        "zero?" if input.grammar().has("3.13") => Some(operation::parse),
        "" | "-" | "if" | "zero?" => None,
        "cond" => Some(cond::parse),
        word => operators::named(word).and(Some(operation::parse)),
    }
}

impl<E: Describe> Exp<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Exp::MultiLet(exp) => multi_let::describe(exp),
            Exp::LetStar(exp) => let_star::describe(exp),
            Exp::Unpack(exp) => exp.describe(),
        }
    }

    #[inline(never)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Result<Next<'_, E, Env>>
    where
        E: Eval<Env>,
        Env: Environment,
    {
        match self {
            Exp::MultiLet(exp) => multi_let::value_of(exp, env, m),
            Exp::LetStar(exp) => let_star::value_of(exp, env, m),
            Exp::Unpack(exp) => exp.value_of(env, m),
        }
    }
}

impl<E: Describe> Plain<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match self {
            Plain::Operation(exp) => exp.describe(),
            Plain::Cond(exp) => exp.describe(),
            Plain::IntIf(exp) => exp.describe(),
        }
    }

    pub(crate) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Plain<F>> {
        match self {
            Plain::Operation(exp) => exp.map(f).map(Plain::Operation),
            Plain::Cond(exp) => exp.map(f).map(Plain::Cond),
            Plain::IntIf(exp) => exp.map(f).map(Plain::IntIf),
        }
    }

    #[inline(never)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Result<Next<'_, E, Env>>
    where
        E: Eval<Env>,
        Env: Inspect + Clone,
    {
        match self {
            Plain::Operation(exp) => exp.value_of(env, m).map(Next::Done),
            Plain::Cond(exp) => exp.branch(env, m).map(Next::Tail),
            Plain::IntIf(exp) => exp.branch(env, m).map(Next::Tail),
        }
    }
}
