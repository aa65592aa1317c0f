//! The unifier (section 7.4.2), for either representation of substitutions.

use front::Result;
use resources::stack;
use typing::{Agreements, Conflict, Constructor, Rewrite, Rewritten, Tenv, Type};

/// What is known of the unknowns so far.
pub(crate) trait Substitution: Default {
    /// The number of a new unknown.
    fn fresh(&mut self) -> usize;

    /// `ty`, with at least enough of this applied to it that it is no bound unknown.
    fn looked_up(&mut self, ty: &Type) -> Result<Type>;

    /// The book's `extend-subst`, after its `no-occurrence?`. It fails, and is false, if `unknown`
    /// occurs in `ty`, which has been looked up.
    fn extend(&mut self, unknown: usize, ty: &Type) -> Result<bool>;

    /// The book's `apply-subst-to-type`. Several types may share `done`, until this is next extended.
    fn apply(&mut self, ty: &Type, done: &mut Rewritten) -> Result<Type>;

    /// Says that what is typed next is to be [`generalized`](Substitution::generalized). These nest.
    fn begin_generic(&mut self) {}

    /// Ends that. It gives `types`, with a generic in the place of each unknown that `tenv` cannot reach.
    fn generalized(&mut self, types: &[Type], tenv: &Tenv) -> Result<Vec<Type>>;
}

// helper
/// The book's `unifier`. It extends `subst` so that the two types are equal, or says why none can.
/// `looked_up` applies `subst`. `subst.extend` binds an unknown, and is false if that occurs in the
/// type. `agreed` recalls the pairs that have been unified already.
pub(crate) fn unifier(
    ty1: &Type,
    ty2: &Type,
    subst: &mut impl Substitution,
    agreed: &mut Agreements,
) -> Result<Option<Conflict>> {
    let (ty1, ty2) = (subst.looked_up(ty1)?, subst.looked_up(ty2)?);
    match (ty1.constructor(), ty2.constructor()) {
        _ if agreed.has(&ty1, &ty2) || ty1.is_shaped_as(&ty2) && ty1.parts().is_empty() => Ok(None),
        (Constructor::Unknown(unknown), _) => {
            Ok((!subst.extend(unknown, &ty2)?).then_some(Conflict::Occurs(ty1, ty2)))
        }
        (_, Constructor::Unknown(unknown)) => {
            Ok((!subst.extend(unknown, &ty1)?).then_some(Conflict::Occurs(ty2, ty1)))
        }
        _ if ty1.is_shaped_as(&ty2) => {
            for (part1, part2) in ty1.parts().iter().zip(ty2.parts()) {
                if let Some(conflict) = stack::deeper(|| unifier(part1, part2, subst, agreed))? {
                    return Ok(Some(conflict));
                }
            }
            agreed.add(&ty1, &ty2);
            Ok(None)
        }
        _ => Ok(Some(Conflict::Differ(ty1, ty2))),
    }
}

/// `ty`, with what `replacement` gives in the place of each unknown, by its number.
pub(crate) fn replaced(
    ty: &Type,
    done: &mut Rewritten,
    mut replacement: impl FnMut(usize) -> Option<Type>,
) -> Result<Type> {
    let step = &mut |part: &Type| match part.constructor() {
        Constructor::Unknown(number) => {
            Rewrite::To(replacement(number).unwrap_or_else(|| part.clone()))
        }
        _ if part.has_unknowns() => Rewrite::Inside(part.clone()),
        _ => Rewrite::To(part.clone()),
    };
    ty.rewritten(step, done)
}

/// The unknown with this number.
pub(crate) fn unknown(number: usize) -> Type {
    Type::new(Constructor::Unknown(number), [])
}
