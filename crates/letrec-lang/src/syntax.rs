//! The syntax that LETREC adds (section 3.4).

use crate::exercises;
use front::parse::{Input, Parse, Parsed, expression, identifier, keyword};
use front::tree::ScopeKind;
use front::{Describe, Form, Identifier, Node, Production};
use nom::Parser;
use proc_lang::syntax::{Lambda, parameters};
use std::rc::Rc;
use values::Names;

/// A form of LETREC.
pub enum Exp<E: 'static> {
    /// A form of PROC.
    Proc(proc_lang::syntax::Exp<E>),
    /// `letrec p_name(b_var) = p_body in body`
    Letrec(Box<LetrecExp<E>>),
}

/// A `letrec`.
pub struct LetrecExp<E: 'static> {
    /// Its procedures: just one, until exercise 3.32.
    pub procs: Rc<[Declaration<E>]>,
    /// Its body.
    pub body: Node<E>,
    pub(crate) names: Rc<Names>,
    /// Whether it was read by the production of exercise 3.32.
    pub(crate) is_mutual: bool,
}

/// `p_name(b_var) = p_body`
pub struct Declaration<E: 'static> {
    /// The procedure's name.
    pub p_name: Identifier,
    /// Its parameter and body.
    pub lambda: Rc<Lambda<E>>,
}

/// Parses a form of LETREC.
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    match input.keyword() {
        "letrec" => letrec_exp(input),
        _ => proc_lang::syntax::parse.map(Exp::Proc).parse(input),
    }
}

pub(crate) const LETREC: Production = Production::new(
    "section 3.4",
    "letrec-exp",
    "letrec Identifier(Identifier) = Expression in Expression",
    "ρ ⊢ letrec f(x) = e1 in e2 ⇒ v, where ρ' = [f=(procedure x e1 ρ')]ρ and ρ' ⊢ e2 ⇒ v",
);

fn letrec_exp<E: Parse>(input: Input<'_>) -> Parsed<'_, Exp<E>> {
    let is_mutual = input.grammar().has("3.32");
    let (rest, procs) = if is_mutual {
        exercises::mutual::declarations(input.advance())?
    } else {
        (declaration, keyword("in")).map(|(proc, _)| vec![proc]).parse(input.advance())?
    };
    let (rest, body) = expression(rest)?;
    let names = Rc::new(procs.iter().map(|proc| proc.p_name.name).collect());
    Ok((rest, Exp::Letrec(Box::new(LetrecExp { procs: procs.into(), body, names, is_mutual }))))
}

pub(crate) fn declaration<E: Parse>(input: Input<'_>) -> Parsed<'_, Declaration<E>> {
    (identifier, |input| parameters(input, "3.31"), keyword("="), expression)
        .map(|(p_name, vars, _, body)| Declaration {
            p_name,
            lambda: Rc::new(Lambda { vars, body }),
        })
        .parse(input)
}

impl<E: Describe> Exp<E> {
    /// Its fields, and which names each child sees.
    pub fn describe(&self) -> Form<'_> {
        match self {
            Exp::Proc(exp) => exp.describe(),
            Exp::Letrec(letrec) => match &letrec.procs[..] {
                procs if letrec.is_mutual => exercises::mutual::describe(procs),
                [proc] if proc.lambda.vars.len() == 1 => {
                    proc.describe(recursive(&LETREC, &letrec.procs))
                }
                procs => exercises::letrec_args::describe(procs),
            }
            .child(&letrec.body),
        }
    }
}

/// The start of a form in which every child sees the names of `procs`.
pub(crate) fn recursive<'e, E>(
    production: &'static Production,
    procs: &[Declaration<E>],
) -> Form<'e> {
    Form::new(production).open(ScopeKind::Recursive, procs.iter().map(|proc| &proc.p_name))
}

impl<E: Describe> Declaration<E> {
    pub(crate) fn describe<'e>(&'e self, form: Form<'e>) -> Form<'e> {
        let Lambda { vars, body } = &*self.lambda;
        vars.iter().fold(form.name(&self.p_name), Form::name).body(vars, body)
    }
}
