//! The exercises of section 3.2, a file each. This one only hands each form to its file.

pub mod bool_exp;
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
use machine::{Eval, Machine, Next, Step};
use nom::Parser;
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

/// Parses an exercise's form that binds names, if one comes next, and gives it to `wrap`.
///
/// A word is a keyword only while its exercise is on, so most of these need no other check.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Exp<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let parsed = match input.keyword() {
        "let" if multi_let::EXERCISE.is_on(input.grammar()) => {
            multi_let::parse.map(Exp::MultiLet).parse(input)
        }
        "let*" => multi_let::bindings.map(Exp::LetStar).parse(input.advance()),
        "unpack" => unpack::parse.map(Exp::Unpack).parse(input),
        _ => return None,
    };
    Some(parsed.map(|(rest, exp)| (rest, wrap(Box::new(exp)))))
}

/// The same, for a form that touches no name.
pub(crate) fn parse_plain<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Plain<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let is_int_only = || int_only::EXERCISE.is_on(input.grammar());
    let parsed = match input.keyword() {
        "" | "-" => return None,
        "if" | "zero?" if !is_int_only() => return None,
        "if" => int_only::parse.map(Plain::IntIf).parse(input),
        "cond" => cond::parse.map(Plain::Cond).parse(input),
        word => operation::parse(operators::named(word)?).map(Plain::Operation).parse(input),
    };
    Some(parsed.map(|(rest, exp)| (rest, wrap(Box::new(exp)))))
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
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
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

    #[doc(hidden)]
    pub fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Plain<F>> {
        match self {
            Plain::Operation(exp) => exp.map(f).map(Plain::Operation),
            Plain::Cond(exp) => exp.map(f).map(Plain::Cond),
            Plain::IntIf(exp) => exp.map(f).map(Plain::IntIf),
        }
    }

    #[inline(never)]
    pub(crate) fn value_of<Env>(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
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
