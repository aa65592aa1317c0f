//! The state of an inference: one substitution, which every rule extends in turn (exercise 7.21).

use crate::checker::{self, Infer};
use crate::polymorphism::{self, Generalize};
use crate::substitutions::{book, direct, lazy};
use crate::syntax::{Exp, OptionalType};
use crate::unifier::{Substitution, unifier, unknown};
use front::{Error, ErrorKind, Identifier, Node, Result, Span};
use language::Program;
use typing::{Agreements, Blame, Conflict, Context, Rewritten, Tenv, Type, TypeChecker};

/// What a program leaves out: each place, and the type that was found for it.
pub(crate) type Holes = Vec<(Span, Type)>;

/// The book's `type-of-program`, on the substitution that the variant names. After an error it
/// tries exercise 7.29, for a hint.
pub(crate) fn type_of_program(program: &Program<'_>, context: &mut Context) -> Result<Type> {
    let is_polymorphic = polymorphism::EXERCISE.is_on(program.grammar);
    let found = match program.options.variant.as_deref() {
        Some(book::NAME) => infer::<book::List>(program, context, is_polymorphic),
        Some(lazy::NAME) => infer::<lazy::Lazy>(program, context, is_polymorphic),
        _ => infer::<direct::Slots>(program, context, is_polymorphic),
    };
    found.map(|(ty, _)| ty).map_err(|error| {
        let afresh = &mut Context::new(context.globals().clone());
        let is_open = error.kind() == ErrorKind::Type && !is_polymorphic;
        match is_open && infer::<direct::Slots>(program, afresh, true).is_ok() {
            true => polymorphism::with_hint(error),
            false => error,
        }
    })
}

pub(crate) fn infer<S: Substitution>(
    program: &Program<'_>,
    context: &mut Context,
    is_polymorphic: bool,
) -> Result<(Type, Holes)> {
    let (subst, agreed, holes) = Default::default();
    let mut c = Inferrer::<S> { context, subst, agreed, holes, is_polymorphic };
    let (exp, mut open) = (program.tree::<Exp>()?, checker::open_globals(&mut c)?);
    let mut tenv = Tenv::default();
    if !open.is_empty() {
        tenv = c.extend_tenv_all(&open, &tenv);
    }
    // A session may bind a name to the value, as `let` would.
    let ty = if is_polymorphic {
        polymorphism::type_to_bind(&exp, &tenv, &mut c)
    } else {
        c.type_of(&exp, &tenv)
    };
    let Inferrer { context, mut subst, mut holes, .. } = c;
    let done = &mut Rewritten::default();
    context.solve(|ty| subst.apply(ty, done))?;
    let mut ty = ty?;
    let found = open.iter_mut().map(|(_, ty)| ty).chain(holes.iter_mut().map(|(_, ty)| ty));
    found.chain([&mut ty]).try_for_each(|ty| subst.apply(ty, done).map(|new| *ty = new))?;
    context.settled = open;
    Ok((ty, holes))
}

struct Inferrer<'c, S> {
    context: &'c mut Context,
    subst: S,
    agreed: Agreements,
    holes: Holes,
    is_polymorphic: bool,
}

impl<S: Substitution> Inferrer<'_, S> {
    #[cold]
    fn failure(
        &mut self,
        found: &Type,
        expected: &Type,
        conflict: Conflict,
        blame: Blame,
    ) -> Result<Error> {
        let done = &mut Rewritten::default();
        let mut solved = |ty: &Type| self.subst.apply(ty, done);
        let conflict = match conflict {
            Conflict::Differ(one, other) => Conflict::Differ(solved(&one)?, solved(&other)?),
            Conflict::Occurs(one, other) => Conflict::Occurs(solved(&one)?, solved(&other)?),
            other => other,
        };
        Ok(blame.error(&solved(found)?, &solved(expected)?, &conflict))
    }
}

impl<S: Substitution> TypeChecker for Inferrer<'_, S> {
    type Exp = Exp;
    type Annotation = OptionalType;
    type Tenv = Tenv;

    fn context(&mut self) -> &mut Context {
        self.context
    }

    fn clause(&mut self, exp: &Node<Exp>, tenv: &Tenv) -> Result<Type> {
        let of_a_binder = self.is_polymorphic.then(|| polymorphism::type_of(&exp.exp, tenv, self));
        of_a_binder.flatten().unwrap_or_else(|| checker::type_of(exp, tenv, self))
    }

    fn annotation(&mut self, otype: &Node<OptionalType>, _: &Tenv) -> Result<Type> {
        checker::otype_to_type(otype, self)
    }

    fn apply_tenv(&mut self, tenv: &Tenv, var: &Identifier) -> Result<Type> {
        let ty = self.context.type_in(tenv, var.name).ok_or_else(|| Error::unbound(var.span))?;
        polymorphism::instance(&ty, self)
    }

    // helper
    /// Here this solves an equation. The book passes `subst` from clause to clause, and ours is kept
    /// in the checker, as in exercise 7.21.
    fn check_equal(&mut self, found: &Type, expected: &Type, blame: Blame) -> Result<()> {
        match unifier(found, expected, &mut self.subst, &mut self.agreed)? {
            Some(conflict) => Err(self.failure(found, expected, conflict, blame)?),
            None => Ok(()),
        }
    }

    fn parts_of<const N: usize>(
        &mut self,
        found: &Type,
        word: &'static str,
        span: Span,
        needs: (Span, &'static str),
    ) -> Result<[Type; N]> {
        checker::parts_of(found, word, span, needs, self)
    }
}

impl<S: Substitution> Infer for Inferrer<'_, S> {
    fn fresh(&mut self, hole: Option<Span>) -> Type {
        let ty = unknown(self.subst.fresh());
        self.holes.extend(hole.map(|span| (span, ty.clone())));
        ty
    }
}

impl<S: Substitution> Generalize for Inferrer<'_, S> {
    fn begin_generic(&mut self) {
        self.subst.begin_generic();
    }

    fn generalized(&mut self, types: &[Type], tenv: &Tenv) -> Result<Vec<Type>> {
        self.subst.generalized(types, tenv)
    }
}
