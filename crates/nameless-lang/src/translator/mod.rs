//! The translator (section 3.7.1): from names to lexical addresses.

mod exercises;
mod released;
mod senv;
mod tree;

#[doc(hidden)]
pub use senv::Senv as Translator;
pub use senv::{Binder, Senv};
pub use tree::{Translate, translation};

use crate::productions::VAR;
use crate::syntax::{Exp, Tree};
use front::scopes::Scopes;
use front::{Error, Node, Phrase, Result};
use language::Program;
use let_lang::syntax::Plain::{Const, Diff, If, IsZero};
use letrec_lang::cases::Case;
use proc_lang::syntax::Call;
use tree::translation_of_lambda;

/// The book's `translation-of-program`. A program in the translated form is read as it is.
pub fn translation_of_program<E: Translate<N>, N: Tree>(program: &Program<'_>) -> Result<Node<N>> {
    if program.grammar.production(VAR.name).is_some() {
        let exp = program.tree::<N>()?;
        check_bound(&*exp, program)?;
        return Ok(exp);
    }
    let exp = program.tree::<E>()?;
    check_bound(&*exp, program)?;
    translation(&exp, &init_senv(program))
}

/// The book's `init-senv`.
fn init_senv(program: &Program<'_>) -> Senv {
    let globals = program.globals.iter();
    globals.rfold(Senv::default(), |senv, (var, _)| senv.extend_senv(*var, Binder::Plain))
}

/// NAMELESS refuses an unbound variable before the run. The earlier stages, when they run on this
/// translator, fail only if it is reached.
fn check_bound(exp: &dyn Phrase, program: &Program<'_>) -> Result<()> {
    if !program.resolves_names {
        return Ok(());
    }
    let scopes = Scopes::of(exp, program.globals.names())?;
    scopes.unbound().next().map_or(Ok(()), |used| Err(Error::unbound(used.span)))
}

/// The book's `translation-of`, for the forms of LETREC.
pub fn translation_of<E: Translate<N>, N: Tree>(
    exp: &letrec_lang::syntax::Exp<E>,
    senv: &Senv,
) -> Result<Exp<N>> {
    Ok(match exp.cases() {
        // translation: const-exp
        Case::Const(num) => Exp::Plain(Const(num.clone())),
        // translation: diff-exp
        Case::Diff { exp1, exp2 } => {
            Exp::Plain(Diff { exp1: translation(exp1, senv)?, exp2: translation(exp2, senv)? })
        }
        // translation: zero?-exp
        Case::IsZero { exp1 } => Exp::Plain(IsZero { exp1: translation(exp1, senv)? }),
        // translation: if-exp
        Case::If { exp1, exp2, exp3 } => Exp::Plain(If {
            exp1: translation(exp1, senv)?,
            exp2: translation(exp2, senv)?,
            exp3: translation(exp3, senv)?,
        }),
        // translation: var-exp
        Case::Var(var) => match senv.apply_senv(var.name) {
            Some((depth, Binder::Plain)) => Exp::Var(depth.into()),
            Some((depth, Binder::Letrec)) => Exp::LetrecVar(depth.into()),
            // NAMELESS has refused it by now. Only an earlier stage on this translator gets here.
            None => Exp::Unbound(var.span),
        },
        // translation: let-exp
        Case::Let { var, exp1, body } => Exp::Let {
            exp1: translation(exp1, senv)?,
            body: translation(body, &senv.extend_senv(var.name, Binder::Plain))?,
        },
        // translation: proc-exp
        Case::Proc(lambda) => Exp::Proc(translation_of_lambda(lambda, senv)?),
        // translation: call-exp
        Case::Call { rator, rand } => Exp::Call(Call::One {
            rator: translation(rator, senv)?,
            rand: translation(rand, senv)?,
        }),
        // translation: letrec-exp
        Case::Letrec(letrec) => {
            let p_names = letrec.procs.iter().map(|proc| &proc.p_name);
            let senv = &senv.extend_senv_all(p_names, Binder::Letrec);
            let procs = letrec.procs.iter().map(|proc| translation_of_lambda(&proc.lambda, senv));
            Exp::Letrec {
                procs: procs.collect::<Result<_>>()?,
                body: translation(&letrec.body, senv)?,
            }
        }
        Case::Exercise(exp) => exercises::translation_of(exp, senv)?,
    })
}
