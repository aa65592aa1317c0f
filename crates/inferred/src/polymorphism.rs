//! Exercises 7.29 and 7.30: a name that `let` or `letrec` binds may have another type at each use.
//!
//! Only a constant, a variable or a `proc` is made generic. Otherwise one reference could be
//! written at one type and read at another.

use crate::checker::Infer;
use crate::syntax::Exp;
use checked::cases::{Case, OfExercise};
use checked::widened::{check_bodies, declared};
use front::{Error, Flag, Identifier, Node, Result};
use language::Exercise;
use rustc_hash::FxHashMap;
use std::slice::from_ref;
use typing::{Constructor, Rewrite, Rewritten, Tenv, Type};

pub(crate) const EXERCISE: Exercise = Exercise::new(
    "7.29",
    "algorithm-w",
    "polymorphic `let` and `letrec`, for values only",
    |grammar| {
        grammar.add_typing([
            ("var-exp", "Γ ⊢ x : Γ(x), with a new unknown in the place of each generic"),
            (
                "let-exp",
                "Γ ⊢ let x = e1 in e2 : t, where Γ ⊢ e1 : t1 and [x=t1]Γ ⊢ e2 : t; if e1 is a constant, \
                 a variable or a proc, the unknowns of t1 that are not in Γ are generic there",
            ),
        ]);
    },
);

/// `error`, of a program that has a type with this exercise.
pub(crate) fn with_hint(error: Error) -> Error {
    let reason = "a name has one type, which its first use settles; with exercise 7.29 it has one at each use";
    error.with_flag(reason, Flag::with("7.29"))
}

/// A checker that can make unknowns generic.
pub(crate) trait Generalize: Infer {
    /// Says that what is typed next is to be [`generalized`](Generalize::generalized).
    fn begin_generic(&mut self);

    /// Ends that. It gives `types`, made generic in the unknowns that the type environment cannot reach.
    fn generalized(&mut self, types: &[Type], tenv: &Tenv) -> Result<Vec<Type>>;
}

/// The type of `exp`, if it is a `let` or a `letrec`.
pub(crate) fn type_of(exp: &Exp, tenv: &Tenv, c: &mut impl Generalize) -> Option<Result<Type>> {
    let Exp::Checked(form) = exp else { return None };
    if let checked::syntax::Exp::Letrec { letrec, .. } = form {
        return Some(type_of_letrec(letrec, tenv, c));
    }
    match form.cases() {
        Case::Let { var, exp1, body } => {
            Some(type_of_let(from_ref(var), from_ref(exp1), body, tenv, c))
        }
        Case::Exercise(OfExercise::Let(it)) => {
            Some(type_of_let(&it.vars, &it.exps, &it.body, tenv, c))
        }
        _ => None,
    }
}

// helper
/// The type for a name that is bound to the value of `exp`.
pub(crate) fn type_to_bind(exp: &Node<Exp>, tenv: &Tenv, c: &mut impl Generalize) -> Result<Type> {
    if !exp.exp.is_value() {
        return c.type_of(exp, tenv);
    }
    c.begin_generic();
    let ty = c.type_of(exp, tenv)?;
    Ok(c.generalized(&[ty], tenv)?.remove(0))
}

// typing: let-exp (7.29)
fn type_of_let(
    vars: &[Identifier],
    exps: &[Node<Exp>],
    body: &Node<Exp>,
    tenv: &Tenv,
    c: &mut impl Generalize,
) -> Result<Type> {
    let bindings =
        vars.iter().zip(exps).map(|(var, exp)| Ok((var.name, type_to_bind(exp, tenv, c)?)));
    let bindings: Vec<_> = bindings.collect::<Result<_>>()?;
    let tenv = c.extend_tenv_all(&bindings, tenv);
    c.type_of(body, &tenv)
}

// typing: letrec-exp (7.29)
/// Inside their own bodies, the procedures have one type each.
fn type_of_letrec<C: Generalize>(
    letrec: &checked::syntax::Letrec<Exp, C::Annotation>,
    tenv: &Tenv,
    c: &mut C,
) -> Result<Type> {
    c.begin_generic();
    let procs = declared(letrec, tenv, c)?;
    let inner = c.extend_tenv_all(&procs, tenv);
    check_bodies(letrec, &procs, &inner, c)?;
    let (names, types): (Vec<_>, Vec<_>) = procs.into_iter().unzip();
    let procs: Vec<_> = names.into_iter().zip(c.generalized(&types, tenv)?).collect();
    let tenv = c.extend_tenv_all(&procs, tenv);
    c.type_of(&letrec.body, &tenv)
}

// helper: apply_tenv (7.29)
/// `ty`, with a new unknown in the place of each generic.
pub(crate) fn instance(ty: &Type, c: &mut impl Infer) -> Result<Type> {
    let mut unknowns = FxHashMap::default();
    let step = &mut |part: &Type| match part.constructor() {
        Constructor::Generic(number) => {
            Rewrite::To(unknowns.entry(number).or_insert_with(|| c.fresh(None)).clone())
        }
        _ if part.has_generics() => Rewrite::Inside(part.clone()),
        _ => Rewrite::To(part.clone()),
    };
    ty.rewritten(step, &mut Rewritten::default())
}
