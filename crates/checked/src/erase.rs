//! Erasure: the same program without its annotations. A run needs no types.

use crate::exercises::multi;
use crate::syntax::{Exp, Lambda};
use explicit_refs::syntax::Exp as Untyped;
use front::tree::node;
use front::{Describe, Node, Rebuild, Result};
use let_lang::syntax::Exp::{Let, Plain, Var};
use letrec_lang::exercises::widened;
use letrec_lang::syntax::Declaration;
use letrec_lang::syntax::Exp::{Letrec, Proc as OfProc};
use proc_lang::syntax::Exp::{Call, Let as OfLet, Proc};
use resources::stack;
use std::rc::Rc;

/// The program that is left of `exp`, where `form` erases one form.
pub fn program<E, F>(
    exp: &Node<E>,
    form: fn(&E, &mut Rebuild<E, F>) -> Result<F>,
) -> Result<Node<F>> {
    let erased = stack::deeper(|| form(&exp.exp, &mut |part| program(part, form)))?;
    Ok(node(exp.span, erased))
}

/// What is left of a form of CHECKED, round the subexpressions that `f` makes of its own.
/// It is a form of LETREC, unless an exercise has brought references.
pub fn form<E: Describe, A: Describe, F: Describe>(
    exp: &Exp<E, A>,
    f: &mut Rebuild<E, F>,
) -> Result<Untyped<F>> {
    Ok(Untyped::Letrec(match exp {
        Exp::Let(exp) => OfProc(OfLet(match exp {
            Plain(exp) => Plain(exp.map(f)?),
            Var(var) => Var(*var),
            Let { var, exp1, body } => Let { var: *var, exp1: f(exp1)?, body: f(body)? },
            exp => multi::erase_let(exp, f)?,
        })),
        Exp::Proc { lambda: own, .. } => OfProc(Proc(lambda(own, f)?)),
        Exp::Call(call) => OfProc(Call(call.map(f)?)),
        Exp::Letrec { letrec, .. } => {
            let procs = letrec
                .procs
                .iter()
                .map(|it| Ok(Declaration { p_name: it.p_name, lambda: lambda(&it.lambda, f)? }));
            let procs: Vec<_> = procs.collect::<Result<_>>()?;
            let is_mutual = procs.len() != 1;
            Letrec(widened(procs, f(&letrec.body)?, is_mutual))
        }
        Exp::Exercise(exp) => return exp.erased(f),
    }))
}

/// What is left of a procedure.
fn lambda<E: Describe, A: Describe, F>(
    lambda: &Lambda<E, A>,
    f: &mut Rebuild<E, F>,
) -> Result<Rc<proc_lang::syntax::Lambda<F>>> {
    Ok(Rc::new(proc_lang::syntax::Lambda {
        vars: lambda.vars().copied().collect(),
        body: f(&lambda.body)?,
    }))
}
