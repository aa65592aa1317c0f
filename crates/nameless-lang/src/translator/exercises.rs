//! Translating the forms of the exercises.

use super::senv::{Binder, Senv};
use super::tree::{Translate, translation, translation_of_lambda};
use crate::exercises::Exp::{LetStar, MultiLet, TraceProc, Unpack};
use crate::syntax::{Exp, Tree};
use front::tree::node;
use front::{Error, Result};
use let_lang::exercises::Exp as OfLet;
use let_lang::exercises::multi_let::Bindings;
use let_lang::exercises::unpack;
use let_lang::syntax::Plain;
use letrec_lang::cases::OfExercise;
use proc_lang::exercises::Exp as OfProc;
use proc_lang::exercises::letproc::LetProc;

#[inline(never)]
pub(super) fn translation_of<E: Translate<N>, N: Tree>(
    exp: OfExercise<'_, E>,
    senv: &Senv,
) -> Result<Exp<N>> {
    let part = &mut |exp: &_| translation(exp, senv);
    match exp {
        OfExercise::Plain(exp) => Ok(Exp::Plain(Plain::Exercise(Box::new(exp.map(part)?)))),
        // translation: call-exp (3.21, 3.22, 3.27)
        OfExercise::Call(call) => Ok(Exp::Call(call.map(part)?)),
        OfExercise::Binder(exp) => of_let(exp, senv),
        OfExercise::Proc(exp) => of_proc(exp, senv),
    }
}

fn of_let<E: Translate<N>, N>(exp: &OfLet<E>, senv: &Senv) -> Result<Exp<N>> {
    Ok(Exp::from(match exp {
        // translation: let-exp (3.16)
        OfLet::MultiLet(Bindings { vars, exps, body }) => MultiLet(
            exps.iter().map(|exp| translation(exp, senv)).collect::<Result<_>>()?,
            translation(body, &senv.extend_senv_all(vars, Binder::Plain))?,
        ),
        // translation: let*-exp
        OfLet::LetStar(Bindings { vars, exps, body }) => {
            let (mut senv, mut translated) = (senv.clone(), Vec::new());
            for (var, exp) in vars.iter().zip(exps) {
                translated.push(translation(exp, &senv)?);
                senv = senv.extend_senv(var.name, Binder::Plain);
            }
            LetStar(translated, translation(body, &senv)?)
        }
        // translation: unpack-exp
        OfLet::Unpack(unpack::Unpack { vars, exp1, body }) => Unpack(
            vars.len(),
            translation(exp1, senv)?,
            translation(body, &senv.extend_senv_all(vars, Binder::Plain))?,
        ),
    }))
}

fn of_proc<E: Translate<N>, N: Tree>(exp: &OfProc<E>, senv: &Senv) -> Result<Exp<N>> {
    match exp {
        // translation: letproc-exp
        OfProc::LetProc(LetProc { name, lambda, body }) => {
            let proc = N::new(Exp::Proc(translation_of_lambda(lambda, senv)?));
            let body = translation(body, &senv.extend_senv(name.name, Binder::Plain))?;
            Ok(Exp::Let { exp1: node(name.span.to(lambda.body.span), proc), body })
        }
        // translation: traceproc-exp
        OfProc::TraceProc(lambda) => Ok(TraceProc(translation_of_lambda(lambda, senv)?).into()),
        OfProc::DynamicCall(_) => Err(Error::usage("dynamic binding has no lexical addresses")),
    }
}
