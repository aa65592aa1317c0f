//! The book's substitution (section 7.4.1): a list of bindings, whose right sides have no bound unknown.
//!
//! Keeping that so means applying each new binding to all the older ones, which is quadratic.

use crate::unifier::{Substitution, replaced};
use front::Result;
use language::Variant;
use rustc_hash::FxHashSet;
use typing::{Constructor, Rewritten, Tenv, Type};

pub(crate) const NAME: &str = "substitution";

pub(super) fn variant(list: Variant) -> Variant {
    Variant::new(
        NAME,
        "the book's substitution, a list that each new binding is applied to (7.4.1)",
        list.start,
    )
}

#[derive(Default)]
pub(crate) struct List {
    /// The oldest first.
    pub(crate) bindings: Vec<(usize, Type)>,
    unknowns: usize,
}

impl Substitution for List {
    fn fresh(&mut self) -> usize {
        self.unknowns += 1;
        self.unknowns - 1
    }

    fn looked_up(&mut self, ty: &Type) -> Result<Type> {
        self.apply(ty, &mut Rewritten::default())
    }

    fn extend(&mut self, unknown: usize, ty: &Type) -> Result<bool> {
        if unknowns_in([ty])?.contains(&unknown) {
            return Ok(false);
        }
        let done = &mut Rewritten::default();
        for (_, old) in &mut self.bindings {
            // The book's `apply-one-subst`.
            *old = replaced(old, done, |other| (other == unknown).then(|| ty.clone()))?;
        }
        self.bindings.push((unknown, ty.clone()));
        Ok(true)
    }

    fn apply(&mut self, ty: &Type, done: &mut Rewritten) -> Result<Type> {
        let binding = |unknown| self.bindings.iter().rfind(|(own, _)| *own == unknown);
        replaced(ty, done, |unknown| binding(unknown).map(|(_, ty)| ty.clone()))
    }

    fn generalized(&mut self, types: &[Type], tenv: &Tenv) -> Result<Vec<Type>> {
        generalized(self, types, tenv)
    }
}

/// Searches the whole of `tenv`, as exercise 7.29 does.
pub(super) fn generalized(
    subst: &mut impl Substitution,
    types: &[Type],
    tenv: &Tenv,
) -> Result<Vec<Type>> {
    let done = &mut Rewritten::default();
    let in_scope = tenv.types().map(|ty| subst.apply(ty, done));
    let reached = unknowns_in(&in_scope.collect::<Result<Vec<_>>>()?)?;
    let generic =
        |number| (!reached.contains(&number)).then(|| Type::new(Constructor::Generic(number), []));
    let made_generic = &mut Rewritten::default();
    types.iter().map(|ty| replaced(&subst.apply(ty, done)?, made_generic, generic)).collect()
}

pub(super) fn unknowns_in<'t>(
    types: impl IntoIterator<Item = &'t Type>,
) -> Result<FxHashSet<usize>> {
    let (mut found, done) = (FxHashSet::default(), &mut Rewritten::default());
    for ty in types {
        replaced(ty, done, |unknown| {
            found.insert(unknown);
            None
        })?;
    }
    Ok(found)
}
