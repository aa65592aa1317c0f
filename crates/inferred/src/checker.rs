//! The rules of INFERRED (section 7.4). They are CHECKED's, but each `check_equal` is now an
//! equation, which is solved as soon as its parts are typed. Here are the clauses that that changes.

use crate::syntax::{Exp, OptionalType};
use crate::unifier::replaced;
use checked::cases::{Case, OfExercise};
use checked::expected::{operand, test};
use checked::types::Annotation;
use front::{Node, Result, Span};
use rustc_hash::FxHashMap;
use typing::{Binding, Blame, Rewritten, Tenv, Type, TypeChecker};

/// A checker whose types may have unknowns.
pub(crate) trait Infer:
    TypeChecker<Exp = Exp, Annotation = OptionalType, Tenv = Tenv>
{
    // helper
    /// The book's `fresh-tvar-type`. It stands for what the program leaves out at `hole`, if anything.
    fn fresh(&mut self, hole: Option<Span>) -> Type;

    // helper
    /// The unknown for the result of the call that is being typed.
    fn result_of_call(&mut self) -> Type {
        self.fresh(None)
    }
}

/// The book's `type-of`.
pub(crate) fn type_of(exp: &Node<Exp>, tenv: &Tenv, c: &mut impl Infer) -> Result<Type> {
    let span = exp.span;
    let form = match &*exp.exp {
        Exp::Checked(form) => form,
        // typing: emptylist-exp
        Exp::EmptyList => return Ok(Type::word("listof", [c.fresh(Some(span))]).of(span)),
    };
    match form.cases() {
        // typing: diff-exp
        Case::Diff { exp1, exp2 } => {
            let ty1 = c.type_of(exp1, tenv)?;
            c.check_equal(&ty1, &operand(span, exp1), Blame::At(exp1.span))?;
            let ty2 = c.type_of(exp2, tenv)?;
            c.check_equal(&ty2, &operand(span, exp1), Blame::At(exp2.span))?;
            Ok(Type::int().of(span))
        }
        // typing: if-exp
        Case::If { exp1, exp2, exp3 } => {
            let ty1 = c.type_of(exp1, tenv)?;
            c.check_equal(&ty1, &test(span, exp1), Blame::At(exp1.span))?;
            let (ty2, ty3) = (c.type_of(exp2, tenv)?, c.type_of(exp3, tenv)?);
            let blame = Blame::Branches { whole: span, exp2: exp2.span, exp3: exp3.span };
            c.check_equal(&ty3, &ty2, blame)?;
            Ok(ty2)
        }
        // typing: call-exp
        Case::Call { rator, rand } => {
            let (rator_type, rand_type) = (c.type_of(rator, tenv)?, c.type_of(rand, tenv)?);
            let result_type = c.result_of_call();
            let needed =
                Type::proc(vec![rand_type], result_type.clone()).because(span, "of this call");
            let blame = Blame::Call { whole: span, rator: rator.span, rands: &[rand.span] };
            c.check_equal(&rator_type, &needed, blame)?;
            Ok(result_type)
        }
        Case::Exercise(OfExercise::Call { rator, rands }) => {
            type_of_any_call(rator, rands, span, tenv, c)
        }
        _ => checked::checker::type_of(form, span, tenv, c),
    }
}

// typing: call-exp (3.21)
/// The same for exercise 7.24, with any number of operands.
fn type_of_any_call(
    rator: &Node<Exp>,
    rands: &[Node<Exp>],
    span: Span,
    tenv: &Tenv,
    c: &mut impl Infer,
) -> Result<Type> {
    let (rator_type, rand_types) = (c.type_of(rator, tenv)?, c.types_of(rands, tenv)?);
    let (result_type, rands) =
        (c.result_of_call(), Vec::from_iter(rands.iter().map(|rand| rand.span)));
    let needed = Type::proc(rand_types, result_type.clone()).because(span, "of this call");
    c.check_equal(
        &rator_type,
        &needed,
        Blame::Call { whole: span, rator: rator.span, rands: &rands },
    )?;
    Ok(result_type)
}

// typing: no-type
/// The book's `otype->type`.
pub(crate) fn otype_to_type(otype: &Node<OptionalType>, c: &mut impl Infer) -> Result<Type> {
    otype.exp.0.as_ref().map_or_else(|| Ok(c.fresh(Some(otype.span))), Annotation::meaning)
}

/// New bindings for each of the session's names whose type has unknowns, with fresh ones in their place:
/// the old numbers are those of an earlier inference.
pub(crate) fn open_globals(c: &mut impl Infer) -> Result<Vec<Binding>> {
    let (globals, mut own) = (c.context().globals().clone(), FxHashMap::default());
    let (mut open, done) = (Vec::new(), &mut Rewritten::default());
    for (name, ty) in globals.open() {
        let fresh = |old| Some(own.entry(old).or_insert_with(|| c.fresh(None)).clone());
        open.push((name, replaced(ty, done, fresh)?));
    }
    Ok(open)
}

/// To take a type apart is to unify it with one whose parts are new unknowns.
pub(crate) fn parts_of<const N: usize>(
    found: &Type,
    word: &'static str,
    span: Span,
    (needs, why): (Span, &'static str),
    c: &mut impl Infer,
) -> Result<[Type; N]> {
    let parts = [(); N].map(|()| c.fresh(None));
    c.check_equal(found, &Type::word(word, parts.clone()).because(needs, why), Blame::At(span))?;
    Ok(parts)
}
