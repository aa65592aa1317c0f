//! The typing rules of CHECKED (section 7.3): a clause for each.
//!
//! A type keeps the place that brought it in, so that an error can say why it was expected.

use crate::exercises;
use crate::syntax::{Declaration, Exp, Lambda, Letrec, Parameter};
use front::{Node, Result, Span};
use let_lang::syntax::Exp::{Let, Plain, Var};
use let_lang::syntax::Plain::{Const, Diff, If, IsZero};
use typing::{Binding, Blame, Checker, Type};

/// The book's `type-of`, for the form of CHECKED that stands at `span`.
pub fn type_of<C: Checker>(
    exp: &Exp<C::Exp, C::Annotation>,
    span: Span,
    c: &mut C,
) -> Result<Type> {
    match exp {
        // typing: const-exp
        Exp::Let(Plain(Const(_))) => Ok(Type::int().of(span)),
        // typing: var-exp
        Exp::Let(Var(var)) => c.variable(var),
        // typing: diff-exp
        Exp::Let(Plain(Diff { exp1, exp2 })) => {
            let (ty1, ty2) = (c.type_of(exp1)?, c.type_of(exp2)?);
            c.check_equal(&ty1, &operand(span, exp1), Blame::At(exp1.span))?;
            c.check_equal(&ty2, &operand(span, exp1), Blame::At(exp2.span))?;
            Ok(Type::int().of(span))
        }
        // typing: zero?-exp
        Exp::Let(Plain(IsZero { exp1 })) => {
            let ty1 = c.type_of(exp1)?;
            c.check_equal(&ty1, &operand(span, exp1), Blame::At(exp1.span))?;
            Ok(Type::bool().of(span))
        }
        // typing: if-exp
        Exp::Let(Plain(If { exp1, exp2, exp3 })) => {
            let (ty1, ty2, ty3) = (c.type_of(exp1)?, c.type_of(exp2)?, c.type_of(exp3)?);
            c.check_equal(&ty1, &test(span, exp1), Blame::At(exp1.span))?;
            c.check_equal(
                &ty3,
                &ty2,
                Blame::Branches { whole: span, exp2: exp2.span, exp3: exp3.span },
            )?;
            Ok(ty2)
        }
        // typing: let-exp
        Exp::Let(Let { var, exp1, body }) => {
            let ty1 = c.type_of(exp1)?;
            c.within(&[(var.name, ty1)], |c| c.type_of(body))
        }
        // typing: proc-exp
        Exp::Proc { lambda, .. } => {
            let arg_types = annotations(&lambda.parameters, c)?;
            let result_type = type_of_body(lambda, &arg_types, c)?;
            Ok(Type::proc(arg_types, result_type).of(span))
        }
        // typing: call-exp
        Exp::Call(call) => {
            let (rator, rands) = call.parts();
            let (rator_type, rand_types) = (c.type_of(rator)?, c.types_of(rands)?);
            let (arg_types, result_type) = callable(&rator_type, rands.len(), span, rator.span)?;
            for ((rand_type, arg_type), rand) in rand_types.iter().zip(arg_types).zip(rands) {
                c.check_equal(rand_type, arg_type, Blame::At(rand.span))?;
            }
            Ok(result_type.clone())
        }
        // typing: letrec-exp
        Exp::Letrec { letrec, .. } => {
            let procs = declared(letrec, c)?;
            c.within(&procs, |c| {
                check_bodies(letrec, &procs, c).and_then(|()| c.type_of(&letrec.body))
            })
        }
        Exp::Let(exp) => exercises::multi::type_of_let(exp, c),
        Exp::Exercise(exp) => exp.type_of(span, c),
    }
}

/// What the operator at `span`, whose first operand is `exp1`, expects of each.
pub fn operand<E>(span: Span, exp1: &Node<E>) -> Type {
    Type::int().because(span.before(exp1.span), "this operator takes integers")
}

/// What the `if` at `span` expects of its test, `exp1`.
pub fn test<E>(span: Span, exp1: &Node<E>) -> Type {
    Type::bool().because(span.before(exp1.span), "`if` needs a test")
}

/// The argument types and the result type of the operator at `rator`, in a call of `count` operands.
pub fn callable(
    rator_type: &Type,
    count: usize,
    call: Span,
    rator: Span,
) -> Result<(&[Type], &Type)> {
    match rator_type.as_proc() {
        Some((arg_types, result_type)) if arg_types.len() == count => Ok((arg_types, result_type)),
        Some(_) => Err(Blame::cannot_call(rator_type, count, call, rator)),
        None => Err(Blame::cannot_call(rator_type, count, rator, rator)),
    }
}

/// The type that each procedure of a `letrec` is declared to have.
pub fn declared<C: Checker>(
    letrec: &Letrec<C::Exp, C::Annotation>,
    c: &mut C,
) -> Result<Vec<Binding>> {
    let binding = |Declaration { result_type, p_name, lambda }: &Declaration<_, _>| {
        let result_type = c.annotation(result_type)?;
        let ty = Type::proc(annotations(&lambda.parameters, c)?, result_type);
        Ok((p_name.name, ty.because(p_name.span, "of this declaration")))
    };
    letrec.procs.iter().map(binding).collect()
}

/// Each body must have the result type that `procs` declares.
pub fn check_bodies<C: Checker>(
    letrec: &Letrec<C::Exp, C::Annotation>,
    procs: &[Binding],
    c: &mut C,
) -> Result<()> {
    let types = procs.iter().filter_map(|(_, ty)| ty.as_proc());
    letrec.procs.iter().zip(types).try_for_each(
        |(Declaration { lambda, .. }, (arg_types, result_type))| {
            let body_type = type_of_body(lambda, arg_types, c)?;
            c.check_equal(&body_type, result_type, Blame::At(lambda.body.span))
        },
    )
}

/// The types of `parameters`.
pub fn annotations<C: Checker>(
    parameters: &[Parameter<C::Annotation>],
    c: &mut C,
) -> Result<Vec<Type>> {
    parameters.iter().map(|parameter| c.annotation(&parameter.ty)).collect()
}

/// The type of a procedure's body, where its parameters have `arg_types`.
fn type_of_body<C: Checker>(
    lambda: &Lambda<C::Exp, C::Annotation>,
    arg_types: &[Type],
    c: &mut C,
) -> Result<Type> {
    let bindings: Vec<_> =
        lambda.vars().map(|var| var.name).zip(arg_types.iter().cloned()).collect();
    c.within(&bindings, |c| c.type_of(&lambda.body))
}
