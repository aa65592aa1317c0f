//! The rules of INFERRED (section 7.4). They are CHECKED's, but each `check_equal` is now an
//! equation, which is solved as soon as its parts are typed. Here are the clauses that that changes.

use crate::syntax::{Exp, OptionalType};
use crate::unifier::replaced;
use checked::check::{operand, test};
use checked::syntax::Exp::{Call, Let};
use checked::types::Annotation;
use front::{Node, Result, Span};
use let_lang::syntax::Exp::Plain;
use let_lang::syntax::Plain::{Diff, If};
use rustc_hash::FxHashMap;
use typing::{Binding, Blame, Checker, Rewritten, Type};

/// A checker whose types may have unknowns.
pub(crate) trait Infer: Checker<Exp = Exp, Annotation = OptionalType> {
    /// The book's `fresh-tvar-type`. It stands for what the program leaves out at `hole`, if anything.
    fn fresh(&mut self, hole: Option<Span>) -> Type;

    /// The unknown for the result of the call that is being typed.
    fn result_of_call(&mut self) -> Type {
        self.fresh(None)
    }
}

/// The book's `type-of`.
pub(crate) fn type_of(exp: &Node<Exp>, c: &mut impl Infer) -> Result<Type> {
    let span = exp.span;
    match &*exp.exp {
        // typing: diff-exp
        Exp::Checked(Let(Plain(Diff { exp1, exp2 }))) => {
            for exp in [exp1, exp2] {
                let ty = c.type_of(exp)?;
                c.check_equal(&ty, &operand(span, exp1), Blame::At(exp.span))?;
            }
            Ok(Type::int().of(span))
        }
        // typing: if-exp
        Exp::Checked(Let(Plain(If { exp1, exp2, exp3 }))) => {
            let ty1 = c.type_of(exp1)?;
            c.check_equal(&ty1, &test(span, exp1), Blame::At(exp1.span))?;
            let (ty2, ty3) = (c.type_of(exp2)?, c.type_of(exp3)?);
            c.check_equal(
                &ty3,
                &ty2,
                Blame::Branches { whole: span, exp2: exp2.span, exp3: exp3.span },
            )?;
            Ok(ty2)
        }
        // typing: call-exp
        Exp::Checked(Call(call)) => {
            let (rator, rands) = call.parts();
            let (rator_type, rand_types) = (c.type_of(rator)?, c.types_of(rands)?);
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
        // typing: emptylist-exp
        Exp::EmptyList => Ok(Type::word("listof", [c.fresh(Some(span))]).of(span)),
        Exp::Checked(exp) => checked::check::type_of(exp, span, c),
    }
}

// typing: no-type
/// The book's `otype->type`.
pub(crate) fn otype_to_type(otype: &Node<OptionalType>, c: &mut impl Infer) -> Result<Type> {
    otype.exp.0.as_ref().map_or_else(|| Ok(c.fresh(Some(otype.span))), Annotation::meaning)
}

/// Binds anew each of the session's names whose type has unknowns, with fresh ones in their place:
/// the old numbers are those of an earlier inference.
pub(crate) fn open_globals(c: &mut impl Infer) -> Result<Vec<Binding>> {
    let (globals, mut own) = (c.context().globals().clone(), FxHashMap::default());
    let (mut open, done) = (Vec::new(), &mut Rewritten::default());
    for (name, ty) in globals.open() {
        let fresh = |old| Some(own.entry(old).or_insert_with(|| c.fresh(None)).clone());
        open.push((name, replaced(ty, done, fresh)?));
    }
    if !open.is_empty() {
        c.context().enter(&open);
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
