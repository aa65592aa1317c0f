//! The syntax that LETREC adds (section 3.4).

pub use crate::declaration::{Declaration, LetrecExp};

use crate::exercises;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword, parenthesized};
use front::{Describe, Form};
use nom::Parser;

/// A form of LETREC.
pub enum Exp<E: 'static> {
    /// A form of PROC.
    Proc(proc_lang::syntax::Exp<E>),
    /// `letrec p_name(b_var) = p_body in body`
    Letrec(Box<LetrecExp<E>>),
}

/// Parses a form of LETREC.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.keyword() {
        _ if let Some(parsed) = exercises::parse(input, Exp::Letrec) => parsed,
        "letrec" => letrec_exp.map(Exp::Letrec).parse(input),
        _ => proc_lang::syntax::parse.map(Exp::Proc).parse(input),
    }
}

fn letrec_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Box<LetrecExp<E>>> {
    let declaration = (identifier, parenthesized(identifier), keyword("="), expression)
        .map(|(p_name, b_var, _, p_body)| Declaration::new(p_name, [b_var], p_body));
    (keyword("letrec"), declaration, keyword("in"), expression)
        .map(|(_, proc, _, body)| LetrecExp::new([proc], body))
        .parse(input)
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Proc(exp) => exp.describe(),
            Exp::Letrec(letrec) => letrec.describe(),
        }
    }
}
