//! Exercise 7.17: a list of bindings, each kept just as it was made. So to extend it costs nothing,
//! and to apply it means going on until no bound unknown is left.

use super::book::{self, List, unknowns_in};
use crate::unifier::Substitution;
use front::Result;
use language::Variant;
use typing::{Constructor, Rewrite, Rewritten, Tenv, Type};

pub(crate) const NAME: &str = "lazy";

pub(super) fn variant(list: Variant) -> Variant {
    Variant::new(
        NAME,
        "a list of bindings that is applied again and again (exercise 7.17)",
        list.start,
    )
}

#[derive(Default)]
pub(crate) struct Lazy(List);

impl Lazy {
    fn end_of(&self, ty: &Type) -> Type {
        let mut end = ty;
        while let Constructor::Unknown(unknown) = end.constructor()
            && let Some((_, next)) = self.0.bindings.iter().rfind(|(own, _)| *own == unknown)
        {
            end = next;
        }
        end.clone()
    }
}

impl Substitution for Lazy {
    fn fresh(&mut self) -> usize {
        self.0.fresh()
    }

    fn looked_up(&mut self, ty: &Type) -> Result<Type> {
        Ok(self.end_of(ty))
    }

    fn extend(&mut self, unknown: usize, ty: &Type) -> Result<bool> {
        let occurs = unknowns_in([&self.apply(ty, &mut Rewritten::default())?])?.contains(&unknown);
        self.0.bindings.extend((!occurs).then(|| (unknown, ty.clone())));
        Ok(!occurs)
    }

    fn apply(&mut self, ty: &Type, done: &mut Rewritten) -> Result<Type> {
        let step = &mut |part: &Type| match self.end_of(part) {
            part if part.has_unknowns() => Rewrite::Inside(part),
            part => Rewrite::To(part),
        };
        ty.rewritten(step, done)
    }

    fn generalized(&mut self, types: &[Type], tenv: &Tenv) -> Result<Vec<Type>> {
        book::generalized(self, types, tenv)
    }
}
