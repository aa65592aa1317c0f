//! The translator (section 3.7.1): from names to lexical addresses.

mod exercises;
mod senv;

pub use senv::{Translate, Translator};

use crate::productions::VAR;
use crate::syntax::{Exp, Tree};
use front::scopes::Scopes;
use front::tree::ScopeKind;
use front::{Error, Identifier, Node, Phrase, Result};
use language::Program;
use let_lang::syntax::Exp as LetExp;
use letrec_lang::syntax::Exp as LetrecExp;
use proc_lang::syntax::Exp as ProcExp;

/// The book's `translation-of-program`. A program in the translated form is read as it is.
pub fn translation_of_program<E: Translate<N>, N: Tree>(program: &Program<'_>) -> Result<Node<N>> {
    if program.grammar.production(VAR.name).is_some() {
        let exp = program.tree::<N>()?;
        scopes_of(&*exp, program)?;
        return Ok(exp);
    }
    let exp = program.tree::<E>()?;
    Translator { scopes: scopes_of(&*exp, program)? }.node(&exp)
}

fn scopes_of(exp: &dyn Phrase, program: &Program<'_>) -> Result<Scopes> {
    let scopes = Scopes::of(exp, program.globals.names())?;
    let unbound = scopes.unbound().next().filter(|_| program.resolves_names).map(|used| used.span);
    unbound.map_or(Ok(scopes), |span| Err(Error::unbound(span)))
}

/// The book's `translation-of`, for the forms of LETREC.
pub fn translation_of<E: Translate<N>, N: Tree>(
    exp: &LetrecExp<E>,
    t: &Translator,
) -> Result<Exp<N>> {
    Ok(match exp {
        LetrecExp::Proc(ProcExp::Let(exp)) => match exp {
            LetExp::Plain(exp) => Exp::Plain(exp.map(&mut |exp| t.node(exp))?),
            // translation: var-exp
            LetExp::Var(var) => variable(var, t),
            // translation: let-exp
            LetExp::Let { var: _, exp1, body } => {
                Exp::Let { exp1: t.node(exp1)?, body: t.node(body)? }
            }
            LetExp::Exercise(exp) => exercises::translate_let(exp, t)?,
        },
        // translation: proc-exp
        LetrecExp::Proc(ProcExp::Proc(lambda)) => Exp::Proc(t.code(lambda)?),
        LetrecExp::Proc(ProcExp::Call(call)) => Exp::Call(call.map(&mut |exp| t.node(exp))?),
        LetrecExp::Proc(ProcExp::Exercise(exp)) => exercises::translate_proc(exp, t)?,
        // translation: letrec-exp
        LetrecExp::Letrec(letrec) => Exp::Letrec {
            procs: letrec.procs.iter().map(|proc| t.code(&proc.lambda)).collect::<Result<_>>()?,
            body: t.node(&letrec.body)?,
        },
    })
}

// translation: var-exp
fn variable<N>(var: &Identifier, t: &Translator) -> Exp<N> {
    match t.apply_senv(var.span) {
        Some((depth, ScopeKind::Recursive)) => Exp::LetrecVar(depth.into()),
        Some((depth, _)) => Exp::Var(depth.into()),
        None => Exp::Unbound(var.span),
    }
}
