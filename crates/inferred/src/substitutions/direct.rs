//! Exercise 7.22: each unknown has a slot, so its binding is found and made in constant time.
//!
//! That leaves two things which would each search a whole type, or the whole environment: the
//! occurrence check, and asking which unknowns may be made generic. Ranks spare both. An unknown's
//! rank is at first its number, counted from 1, and drops to that of any older unknown that is bound
//! to a type with it inside. A type's rank is the highest of its unknowns'.

use crate::unifier::Substitution;
use front::Result;
use language::Variant;
use resources::stack;
use rustc_hash::{FxHashMap, FxHashSet};
use typing::{Constructor, Context, Rewrite, Rewritten, Type};

pub(super) fn variant(list: Variant) -> Variant {
    Variant::new("direct", "a slot for each unknown (exercise 7.22)", list.start)
}

#[derive(Default)]
pub(crate) struct Slots {
    slots: Vec<Slot>,
    /// No less than the rank of each type that has been searched, which is kept for the sake of its id.
    ranks: FxHashMap<usize, (usize, Type)>,
}

enum Slot {
    Free { rank: usize },
    Bound(Type),
}

impl Slots {
    fn binding(&self, ty: &Type) -> Option<(usize, Type)> {
        let Constructor::Unknown(number) = ty.constructor() else { return None };
        if let Slot::Bound(to) = &self.slots[number] { Some((number, to.clone())) } else { None }
    }

    /// The end of the chain of bindings from `ty`, to which each of them then leads at once.
    fn end_of(&mut self, ty: &Type) -> Type {
        let mut end = ty.clone();
        while let Some((_, next)) = self.binding(&end) {
            end = next;
        }
        let mut passed = ty.clone();
        while let Some((number, next)) = self.binding(&passed) {
            (self.slots[number], passed) = (Slot::Bound(end.clone()), next);
        }
        end
    }

    /// Lowers the ranks in `ty` to at most `most`, and gives its own; unless `sought` occurs in it.
    fn lowered(
        &mut self,
        ty: &Type,
        most: usize,
        sought: usize,
        seen: &mut FxHashSet<usize>,
    ) -> Result<Option<usize>> {
        let ty = self.end_of(ty);
        if let Constructor::Unknown(number) = ty.constructor()
            && let Slot::Free { rank } = &mut self.slots[number]
        {
            *rank = most.min(*rank);
            return Ok((number != sought).then_some(*rank));
        }
        match self.ranks.get(&ty.id()) {
            _ if !ty.has_unknowns() => return Ok(Some(0)),
            Some((rank, _)) if *rank < most || seen.contains(&ty.id()) => return Ok(Some(*rank)),
            _ => seen.insert(ty.id()),
        };
        let mut rank = 0;
        for part in ty.parts() {
            let Some(own) = stack::deeper(|| self.lowered(part, most, sought, seen))? else {
                return Ok(None);
            };
            rank = rank.max(own);
        }
        self.ranks.insert(ty.id(), (rank, ty));
        Ok(Some(rank))
    }

    fn rank(&self, ty: &Type) -> usize {
        match ty.constructor() {
            Constructor::Unknown(number) if let Slot::Free { rank } = self.slots[number] => rank,
            _ => self.ranks.get(&ty.id()).map_or(0, |(rank, _)| *rank),
        }
    }
}

impl Substitution for Slots {
    fn fresh(&mut self) -> usize {
        self.slots.push(Slot::Free { rank: self.slots.len() + 1 });
        self.slots.len() - 1
    }

    fn looked_up(&mut self, ty: &Type) -> Result<Type> {
        Ok(self.end_of(ty))
    }

    fn extend(&mut self, unknown: usize, ty: &Type) -> Result<bool> {
        let rank = self.rank(&crate::unifier::unknown(unknown));
        let is_allowed = self.lowered(ty, rank, unknown, &mut FxHashSet::default())?.is_some();
        if is_allowed {
            self.slots[unknown] = Slot::Bound(ty.clone());
        }
        Ok(is_allowed)
    }

    fn apply(&mut self, ty: &Type, done: &mut Rewritten) -> Result<Type> {
        let step = &mut |part: &Type| match self.end_of(part) {
            part if part.has_unknowns() => Rewrite::Inside(part),
            part => Rewrite::To(part),
        };
        ty.rewritten(step, done)
    }

    fn generalized(&mut self, ty: &Type, _: &Context, first: usize) -> Result<Type> {
        // This only works out the ranks of its parts.
        self.lowered(ty, usize::MAX, usize::MAX, &mut FxHashSet::default())?;
        let step = &mut |part: &Type| match self.end_of(part) {
            part if self.rank(&part) <= first => Rewrite::To(part),
            part if let Constructor::Unknown(number) = part.constructor() => {
                Rewrite::To(Type::new(Constructor::Generic(number), []))
            }
            part => Rewrite::Inside(part),
        };
        ty.rewritten(step, &mut Rewritten::default())
    }
}
