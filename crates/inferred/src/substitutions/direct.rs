//! Exercise 7.22: each unknown has a slot, so its binding is found and made in constant time.
//!
//! That leaves two things which would each search a whole type, or the whole environment: the
//! occurrence check, and asking which unknowns may be made generic. Ranks spare both. An unknown's
//! rank is at first its number, counted from 1, and drops to that of any older unknown that is bound
//! to a type with it inside. A type's rank is the highest of its unknowns'.
//!
//! An unknown that no search has met is in no type whose rank is kept. Binding one such need lower
//! ranks only as far as making generics asks, which is mostly not at all.

use crate::unifier::Substitution;
use front::Result;
use language::Variant;
use resources::stack;
use rustc_hash::{FxHashMap, FxHashSet};
use typing::{Constructor, Rewrite, Rewritten, Tenv, Type};

pub(super) fn variant(list: Variant) -> Variant {
    Variant::new("direct", "a slot for each unknown (exercise 7.22)", list.start)
}

#[derive(Default)]
pub(crate) struct Slots {
    slots: Vec<Slot>,
    /// No less than the rank of each type that has been searched, which is kept for the sake of its id.
    ranks: FxHashMap<usize, (usize, Type)>,
    /// For each expression under way that is to be made generic, how many unknowns came before it.
    older: Vec<usize>,
}

enum Slot {
    Free { rank: usize, is_met: bool },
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
            && let Slot::Free { rank, is_met } = &mut self.slots[number]
        {
            (*rank, *is_met) = (most.min(*rank), true);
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
            Constructor::Unknown(number) if let Slot::Free { rank, .. } = self.slots[number] => {
                rank
            }
            _ => self.ranks.get(&ty.id()).map_or(0, |(rank, _)| *rank),
        }
    }
}

impl Substitution for Slots {
    fn fresh(&mut self) -> usize {
        self.slots.push(Slot::Free { rank: self.slots.len() + 1, is_met: false });
        self.slots.len() - 1
    }

    fn looked_up(&mut self, ty: &Type) -> Result<Type> {
        Ok(self.end_of(ty))
    }

    fn extend(&mut self, unknown: usize, ty: &Type) -> Result<bool> {
        let most = match self.slots[unknown] {
            Slot::Free { rank, is_met: true } => rank,
            Slot::Free { rank, is_met: false } => {
                // The outermost of the expressions that began after it was made.
                let outermost = self.older.partition_point(|older| *older < rank);
                self.older.get(outermost).copied().unwrap_or(usize::MAX)
            }
            Slot::Bound(_) => unreachable!("it has been looked up"),
        };
        let is_allowed = self.lowered(ty, most, unknown, &mut FxHashSet::default())?.is_some();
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

    fn begin_generic(&mut self) {
        self.older.push(self.slots.len());
    }

    fn generalized(&mut self, types: &[Type], _: &Tenv) -> Result<Vec<Type>> {
        let older = self.older.pop().expect("it has begun");
        for ty in types {
            // This only works out the ranks of its parts.
            self.lowered(ty, usize::MAX, usize::MAX, &mut FxHashSet::default())?;
        }
        let step = &mut |part: &Type| match self.end_of(part) {
            part if self.rank(&part) <= older => Rewrite::To(part),
            part if let Constructor::Unknown(number) = part.constructor() => {
                Rewrite::To(Type::new(Constructor::Generic(number), []))
            }
            part => Rewrite::Inside(part),
        };
        let done = &mut Rewritten::default();
        types.iter().map(|ty| ty.rewritten(step, done)).collect()
    }
}
