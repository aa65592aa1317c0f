//! The syntax of CHECKED (section 7.3). `E` is the tree of subexpressions, and `A` of annotations.

pub use crate::procedures::{Declaration, Lambda, Letrec, Parameter};

use crate::exercises::{self, multi};
use crate::procedures::{declaration, parameter};
use crate::productions::{LETREC, PROC};
use front::parse::{Input, Parse, Parsed, expression, keyword, parenthesized};
use front::{Describe, Form, Wanted};
use nom::Parser;
use proc_lang::syntax::Call;

/// A form of CHECKED. One that `is_listed` is written as an exercise has it, with any number of parts.
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are described above")]
pub enum Exp<E: 'static, A: 'static> {
    /// A form of LET.
    Let(let_lang::syntax::Exp<E>),
    /// `proc (var : ty) body`
    Proc { lambda: Box<Lambda<E, A>>, is_listed: bool },
    /// A call.
    Call(Call<E>),
    /// `letrec result_type p_name(var : ty) = p_body in body`
    Letrec { letrec: Box<Letrec<E, A>>, is_listed: bool },
    /// A form that an exercise adds.
    Exercise(Box<exercises::Exp<E, A>>),
}

/// Parses a form of CHECKED.
pub fn parse<E: Parse, A: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E, A>> {
    let is_listed = multi::is_on(input.grammar());
    let proc =
        |(parameters, body)| Exp::Proc { lambda: Box::new(Lambda { parameters, body }), is_listed };
    let letrec =
        |(procs, body)| Exp::Letrec { letrec: Box::new(Letrec { procs, body }), is_listed };
    match input.keyword() {
        _ if let Some(parsed) = exercises::parse(input, Exp::Exercise) => parsed,
        "proc" if is_listed => (multi::parameters, expression).map(proc).parse(input.advance()),
        "proc" => (one_parameter, expression).map(proc).parse(input.advance()),
        "letrec" if is_listed => {
            (multi::declarations, expression).map(letrec).parse(input.advance())
        }
        "letrec" => (one_declaration, expression).map(letrec).parse(input.advance()),
        // It is reserved for types, and is no operator here.
        "*" => input.wanted(&[Wanted::Expression]),
        "(" => proc_lang::syntax::call_exp.map(Exp::Call).parse(input),
        _ => let_lang::syntax::parse.map(Exp::Let).parse(input),
    }
}

fn one_parameter<A: Parse>(input: Input<'_>) -> Parsed<'_, Vec<Parameter<A>>> {
    parenthesized(parameter).map(|parameter| vec![parameter]).parse(input)
}

fn one_declaration<E: Parse, A: Parse>(input: Input<'_>) -> Parsed<'_, Vec<Declaration<E, A>>> {
    (|input| declaration(one_parameter, input), keyword("in"))
        .map(|(proc, _)| vec![proc])
        .parse(input)
}

impl<E: Describe, A: Describe> Exp<E, A> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Let(exp) => exp.describe(),
            Exp::Proc { lambda, is_listed: false } => lambda.describe(Form::new(&PROC), false),
            Exp::Proc { lambda, .. } => lambda.describe(Form::new(&multi::PROC), true),
            Exp::Call(call) => call.describe(),
            Exp::Letrec { letrec, is_listed: false } => letrec.describe(&LETREC, false),
            Exp::Letrec { letrec, .. } => letrec.describe(&multi::LETREC, true),
            Exp::Exercise(exp) => exp.describe(),
        }
    }
}
