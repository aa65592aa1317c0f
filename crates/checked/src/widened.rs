//! The typing rules of exercise 7.5, where a form has any number of parts. TYPED-OO has these too.

use crate::cases::OfExercise;
use crate::expected::callable;
use crate::syntax::{Declaration, Lambda, Letrec, Parameter};
use front::{Result, Span};
use let_lang::exercises::multi_let::Bindings;
use typing::{Binding, Blame, Type, TypeChecker};

#[inline(never)]
pub(crate) fn type_of<C: TypeChecker>(
    exp: OfExercise<'_, C::Exp, C::Annotation>,
    span: Span,
    tenv: &C::Tenv,
    c: &mut C,
) -> Result<Type> {
    match exp {
        // typing: let-exp (3.16)
        OfExercise::Let(Bindings { vars, exps, body }) => {
            let bindings: Vec<_> =
                vars.iter().map(|var| var.name).zip(c.types_of(exps, tenv)?).collect();
            let tenv = c.extend_tenv_all(&bindings, tenv);
            c.type_of(body, &tenv)
        }
        // typing: proc-exp (3.21)
        OfExercise::Proc(lambda) => {
            let arg_types = annotations(&lambda.parameters, tenv, c)?;
            let result_type = type_of_body(lambda, &arg_types, tenv, c)?;
            Ok(Type::proc(arg_types, result_type).of(span))
        }
        // typing: call-exp (3.21)
        OfExercise::Call { rator, rands } => {
            let (rator_type, rand_types) = (c.type_of(rator, tenv)?, c.types_of(rands, tenv)?);
            let (arg_types, result_type) = callable(&rator_type, rands.len(), span, rator.span)?;
            for ((rand_type, arg_type), rand) in rand_types.iter().zip(arg_types).zip(rands) {
                c.check_equal(rand_type, arg_type, Blame::At(rand.span))?;
            }
            Ok(result_type.clone())
        }
        // typing: letrec-exp (3.21)
        OfExercise::Letrec(letrec) => {
            let procs = declared(letrec, tenv, c)?;
            let tenv = c.extend_tenv_all(&procs, tenv);
            check_bodies(letrec, &procs, &tenv, c)?;
            c.type_of(&letrec.body, &tenv)
        }
        OfExercise::Added(exp) => exp.type_of(span, tenv, c),
    }
}

// helper
/// The type that each procedure of a `letrec` is declared to have.
pub fn declared<C: TypeChecker>(
    letrec: &Letrec<C::Exp, C::Annotation>,
    tenv: &C::Tenv,
    c: &mut C,
) -> Result<Vec<Binding>> {
    let binding = |Declaration { result_type, p_name, lambda }: &Declaration<_, _>| {
        let result_type = c.annotation(result_type, tenv)?;
        let ty = Type::proc(annotations(&lambda.parameters, tenv, c)?, result_type);
        Ok((p_name.name, ty.because(p_name.span, "of this declaration")))
    };
    letrec.procs.iter().map(binding).collect()
}

// helper
/// Each body must have the result type that `procs` declares.
pub fn check_bodies<C: TypeChecker>(
    letrec: &Letrec<C::Exp, C::Annotation>,
    procs: &[Binding],
    tenv: &C::Tenv,
    c: &mut C,
) -> Result<()> {
    let types = procs.iter().filter_map(|(_, ty)| ty.as_proc());
    letrec.procs.iter().zip(types).try_for_each(
        |(Declaration { lambda, .. }, (arg_types, result_type))| {
            let body_type = type_of_body(lambda, arg_types, tenv, c)?;
            c.check_equal(&body_type, result_type, Blame::At(lambda.body.span))
        },
    )
}

// helper
/// The types of `parameters`.
pub fn annotations<C: TypeChecker>(
    parameters: &[Parameter<C::Annotation>],
    tenv: &C::Tenv,
    c: &mut C,
) -> Result<Vec<Type>> {
    parameters.iter().map(|parameter| c.annotation(&parameter.ty, tenv)).collect()
}

// helper
/// The type of a procedure's body, where its parameters have `arg_types`.
fn type_of_body<C: TypeChecker>(
    lambda: &Lambda<C::Exp, C::Annotation>,
    arg_types: &[Type],
    tenv: &C::Tenv,
    c: &mut C,
) -> Result<Type> {
    let bindings: Vec<_> =
        lambda.vars().map(|var| var.name).zip(arg_types.iter().cloned()).collect();
    let tenv = c.extend_tenv_all(&bindings, tenv);
    c.type_of(&lambda.body, &tenv)
}
