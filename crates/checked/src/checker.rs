//! The typing rules of CHECKED (section 7.3): a clause for each.
//!
//! A type keeps the place that brought it in, so that an error can say why it was expected.

use crate::cases::Case;
use crate::expected::{callable, operand, test};
use crate::syntax::Exp;
use crate::widened;
use front::{Result, Span};
use typing::{Blame, Type, TypeChecker};

/// The book's `type-of`, for the form of CHECKED that stands at `span`.
pub fn type_of<C: TypeChecker>(
    exp: &Exp<C::Exp, C::Annotation>,
    span: Span,
    tenv: &C::Tenv,
    c: &mut C,
) -> Result<Type> {
    match exp.cases() {
        // typing: const-exp
        Case::Const => Ok(Type::int().of(span)),
        // typing: var-exp
        Case::Var(var) => c.apply_tenv(tenv, var),
        // typing: diff-exp
        Case::Diff { exp1, exp2 } => {
            let (ty1, ty2) = (c.type_of(exp1, tenv)?, c.type_of(exp2, tenv)?);
            c.check_equal(&ty1, &operand(span, exp1), Blame::At(exp1.span))?;
            c.check_equal(&ty2, &operand(span, exp1), Blame::At(exp2.span))?;
            Ok(Type::int().of(span))
        }
        // typing: zero?-exp
        Case::IsZero { exp1 } => {
            let ty1 = c.type_of(exp1, tenv)?;
            c.check_equal(&ty1, &operand(span, exp1), Blame::At(exp1.span))?;
            Ok(Type::bool().of(span))
        }
        // typing: if-exp
        Case::If { exp1, exp2, exp3 } => {
            let ty1 = c.type_of(exp1, tenv)?;
            let (ty2, ty3) = (c.type_of(exp2, tenv)?, c.type_of(exp3, tenv)?);
            c.check_equal(&ty1, &test(span, exp1), Blame::At(exp1.span))?;
            let blame = Blame::Branches { whole: span, exp2: exp2.span, exp3: exp3.span };
            c.check_equal(&ty3, &ty2, blame)?;
            Ok(ty2)
        }
        // typing: let-exp
        Case::Let { var, exp1, body } => {
            let exp1_type = c.type_of(exp1, tenv)?;
            let tenv = c.extend_tenv(var.name, exp1_type, tenv);
            c.type_of(body, &tenv)
        }
        // typing: proc-exp
        Case::Proc { var, var_type, body } => {
            let var_type = c.annotation(var_type, tenv)?;
            let tenv = c.extend_tenv(var.name, var_type.clone(), tenv);
            let result_type = c.type_of(body, &tenv)?;
            Ok(Type::proc(vec![var_type], result_type).of(span))
        }
        // typing: call-exp
        Case::Call { rator, rand } => {
            let (rator_type, rand_type) = (c.type_of(rator, tenv)?, c.type_of(rand, tenv)?);
            let (arg_types, result_type) = callable(&rator_type, 1, span, rator.span)?;
            c.check_equal(&rand_type, &arg_types[0], Blame::At(rand.span))?;
            Ok(result_type.clone())
        }
        // typing: letrec-exp
        Case::Letrec { p_result_type, p_name, b_var, b_var_type, p_body, letrec_body } => {
            let p_result_type = c.annotation(p_result_type, tenv)?;
            let b_var_type = c.annotation(b_var_type, tenv)?;
            let p_type = Type::proc(vec![b_var_type.clone()], p_result_type.clone());
            let p_type = p_type.because(p_name.span, "of this declaration");
            let tenv_for_letrec_body = c.extend_tenv(p_name.name, p_type, tenv);
            let tenv_for_p_body = c.extend_tenv(b_var.name, b_var_type, &tenv_for_letrec_body);
            let p_body_type = c.type_of(p_body, &tenv_for_p_body)?;
            c.check_equal(&p_body_type, &p_result_type, Blame::At(p_body.span))?;
            c.type_of(letrec_body, &tenv_for_letrec_body)
        }
        Case::Exercise(exp) => widened::type_of(exp, span, tenv, c),
    }
}
