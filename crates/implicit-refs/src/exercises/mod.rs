//! The exercises of section 4.3, a file each. This one only hands each form to its file.

mod letmutable;
pub(crate) mod letrec_once;
mod references;
mod setdynamic;
pub(crate) mod statements;

#[doc(hidden)]
pub use statements::read;

use crate::environment::{Env, Variables};
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Wanted};
use language::Exercise;
use let_lang::exercises::multi_let;
use machine::{Machine, Next, Step};
use nom::Parser;
use proc_lang::exercises::multi_arg;

const MULTIPLE: Exercise =
    Exercise::new("4.17", "", "3.16 and 3.21, with a location for each name", |_| {})
        .needing(&[multi_let::EXERCISE.number, multi_arg::EXERCISE.number]);

pub(crate) const ALL: [Exercise; 10] = [
    MULTIPLE,
    Exercise::new("4.18", "", "mutual recursion, which is always on", |_| {}),
    letrec_once::EXERCISE,
    letmutable::EXERCISE,
    setdynamic::EXERCISE,
    statements::EXERCISE,
    statements::READ_EXERCISE,
    statements::DO_EXERCISE,
    statements::INIT_EXERCISE,
    references::EXERCISE,
];

/// A form that an exercise adds.
pub struct Exp<E: 'static>(Case<E>);

enum Case<E: 'static> {
    LetrecOnce(letrec_once::LetrecOnce<E>),
    Let(letmutable::Let<E>),
    SetDynamic(setdynamic::SetDynamic<E>),
    Not(statements::Not<E>),
    Reference(references::Exp<E>),
}

/// Parses a form as an exercise has it, if one comes next, and gives it to `wrap`.
pub(crate) fn parse<E: Parse, T>(
    input: Input<'_>,
    wrap: fn(Box<Exp<E>>) -> T,
) -> Option<Parsed<'_, T>> {
    let is_on = |exercise: Exercise| exercise.is_on(input.grammar());
    let parsed = match input.keyword() {
        "letrec" if is_on(letrec_once::EXERCISE) => {
            letrec_once::parse.map(Case::LetrecOnce).parse(input)
        }
        "let" | "letmutable" if is_on(letmutable::EXERCISE) => {
            letmutable::parse.map(Case::Let).parse(input)
        }
        "setdynamic" => setdynamic::parse.map(Case::SetDynamic).parse(input),
        "not" => statements::not.map(Case::Not).parse(input),
        // Here only the statement has reserved this word, and it is not the operator of 3.15.
        "print" if input.grammar().production("print-exp").is_none() => {
            input.wanted(&[Wanted::Expression])
        }
        "ref" | "deref" | "setref" => references::parse.map(Case::Reference).parse(input),
        _ => return None,
    };
    Some(parsed.map(|(rest, case)| (rest, wrap(Box::new(Exp(case))))))
}

impl<E: Describe> Exp<E> {
    /// `letrec`, with the meaning that exercise 4.19 gives it.
    pub fn letrec_once(letrec: Box<letrec_lang::syntax::LetrecExp<E>>) -> Box<Exp<E>> {
        let letrec = letrec_once::LetrecOnce(letrec_lang::syntax::Exp::Letrec(letrec));
        Box::new(Exp(Case::LetrecOnce(letrec)))
    }

    pub(crate) fn describe(&self) -> Form<'_> {
        match &self.0 {
            Case::LetrecOnce(exp) => exp.describe(),
            Case::Let(exp) => exp.describe(),
            Case::SetDynamic(exp) => exp.describe(),
            Case::Not(exp) => exp.describe(),
            Case::Reference(exp) => exp.describe(),
        }
    }

    #[inline(never)]
    pub(crate) fn value_of(&self, env: &Env, m: &mut Machine) -> Step<'_, E, Env>
    where
        E: Variables,
    {
        match &self.0 {
            Case::LetrecOnce(exp) => Ok(exp.value_of(env)),
            Case::Let(exp) => exp.value_of(env, m),
            Case::SetDynamic(exp) => exp.value_of(env, m).map(Next::Done),
            Case::Not(exp) => exp.value_of(env, m).map(Next::Done),
            Case::Reference(exp) => exp.value_of(env, m).map(Next::Done),
        }
    }
}
