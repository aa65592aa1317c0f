//! Exercise 7.10: the forms of EXPLICIT-REFS, with types.

use crate::productions::of_type;
use explicit_refs::productions::{BEGIN, DEREF, NEWREF, SETREF};
use explicit_refs::syntax::Effect;
use front::{Node, Production, Result, Span};
use language::Exercise;
use typing::{Blame, Type, TypeChecker};

/// Exercise 7.10.
pub const EXERCISE: Exercise = Exercise::new(
    "7.10",
    "refs",
    "`refto`, `void`, `newref`, `deref`, `setref` and `begin`",
    |grammar| {
        grammar.add([REF_TYPE, VOID_TYPE, TYPED_BEGIN]);
        grammar.add([
            NEWREF.typed("Γ ⊢ newref(e) : refto t, where Γ ⊢ e : t"),
            DEREF.typed("Γ ⊢ deref(e) : t, where Γ ⊢ e : refto t"),
            SETREF.typed("Γ ⊢ setref(e1, e2) : void, where Γ ⊢ e1 : refto t and Γ ⊢ e2 : t"),
        ]);
    },
)
.adding_values(&["references"]);

pub(super) const REF_TYPE: Production =
    of_type("exercise 7.10", "ref-type", "refto Type", "the references to that");

/// `void`
pub const VOID_TYPE: Production =
    of_type("exercise 7.10", "void-type", "void", "any value, which cannot be used");

/// `begin e; ... end`
pub const TYPED_BEGIN: Production =
    BEGIN.typed("Γ ⊢ begin e1; ...; en end : tn, where each Γ ⊢ ei : ti");

pub(super) fn type_of<C: TypeChecker>(
    exp: &Effect<C::Exp>,
    span: Span,
    tenv: &C::Tenv,
    c: &mut C,
) -> Result<Type> {
    let content = |exp1: &Node<C::Exp>, c: &mut C| {
        let (ty, needs) =
            (c.type_of(exp1, tenv)?, (span.before(exp1.span), "this takes a reference"));
        c.parts_of(&ty, "refto", exp1.span, needs).map(|[content]| content)
    };
    match exp {
        // typing: newref-exp
        Effect::Newref { exp1 } => Ok(Type::word("refto", [c.type_of(exp1, tenv)?]).of(span)),
        // typing: deref-exp
        Effect::Deref { exp1 } => content(exp1, c),
        // typing: setref-exp
        Effect::Setref { exp1, exp2 } => {
            let (expected, found) = (content(exp1, c)?, c.type_of(exp2, tenv)?);
            c.check_equal(&found, &expected, Blame::At(exp2.span))?;
            Ok(Type::word("void", []).of(span))
        }
        // typing: begin-exp
        Effect::Begin { exp1, exps } => {
            exps.iter().try_fold(c.type_of(exp1, tenv)?, |_, exp| c.type_of(exp, tenv))
        }
    }
}
