//! Translating the forms of the exercises.

use super::senv::{Translate, Translator};
use crate::exercises::Exp;
use crate::syntax::{self, Tree};
use front::tree::node;
use front::{Error, Node, Result};
use let_lang::exercises::Exp as LetExp;
use proc_lang::exercises::Exp as ProcExp;

pub(super) fn translate_let<E: Translate<N>, N>(
    exp: &LetExp<E>,
    t: &Translator,
) -> Result<syntax::Exp<N>> {
    let all = |exps: &[Node<E>]| exps.iter().map(|exp| t.node(exp)).collect::<Result<_>>();
    Ok(match exp {
        LetExp::MultiLet(exp) => Exp::MultiLet(all(&exp.exps)?, t.node(&exp.body)?),
        LetExp::LetStar(exp) => Exp::LetStar(all(&exp.exps)?, t.node(&exp.body)?),
        LetExp::Unpack(exp) => Exp::Unpack(exp.vars.len(), t.node(&exp.exp1)?, t.node(&exp.body)?),
    }
    .into())
}

pub(super) fn translate_proc<E: Translate<N>, N: Tree>(
    exp: &ProcExp<E>,
    t: &Translator,
) -> Result<syntax::Exp<N>> {
    match exp {
        ProcExp::LetProc(letproc) => {
            let span = letproc.name.span.to(letproc.lambda.body.span);
            let exp1 = node(span, N::new(syntax::Exp::Proc(t.code(&letproc.lambda)?)));
            Ok(syntax::Exp::Let { exp1, body: t.node(&letproc.body)? })
        }
        ProcExp::TraceProc(lambda) => Ok(Exp::TraceProc(t.code(lambda)?).into()),
        ProcExp::DynamicCall(_) => Err(Error::usage("dynamic binding has no lexical addresses")),
    }
}
