//! Closure conversion: which of its free variables each procedure must carry.
//!
//! The core's analysis gives the free variables and the known procedures. Three kinds of free
//! variable need no carrying:
//!
//! - one declared outside every procedure, which gets its value once, and so has a static slot;
//! - the procedure's own name, since a running procedure has its closure at hand;
//! - a known procedure that carries nothing itself, whose one closure is a constant.

use core_lang::Analysis;
use front::Result;
use resources::memory;
use rustc_hash::FxHashMap;

/// Procedures and variables are numbered as in [`Analysis`].
pub(crate) struct Closures {
    /// For each procedure, the variables that its closure carries, in order.
    pub(crate) carried: Vec<Vec<usize>>,
}

impl Closures {
    pub(crate) fn of(analysis: &Analysis<'_>) -> Result<Closures> {
        let (free, known) = (&analysis.free, |variable| analysis.known(variable));
        let may_carry = |procedure: usize| {
            let is_own = move |&variable: &usize| known(variable) == Some(procedure);
            free[procedure]
                .iter()
                .copied()
                .filter(move |v| !analysis.is_top_level(*v) && !is_own(v))
        };

        // A procedure carries something if it has a local free variable that is not a known
        // procedure, or that is one which carries something.
        let mut users = FxHashMap::<usize, Vec<usize>>::default();
        let mut found = Vec::new();
        for procedure in 0..free.len() {
            found.extend(may_carry(procedure).any(|it| known(it).is_none()).then_some(procedure));
            for other in may_carry(procedure).filter_map(known) {
                let users = users.entry(other).or_default();
                memory::reserve(users, 1)?;
                users.push(procedure);
            }
        }
        let mut carries = vec![false; free.len()];
        found.iter().for_each(|&procedure| carries[procedure] = true);
        while let Some(procedure) = found.pop() {
            let users = users.remove(&procedure).unwrap_or_default().into_iter();
            found.extend(users.filter(|&user| !std::mem::replace(&mut carries[user], true)));
        }

        let is_constant = |variable| known(variable).is_some_and(|other| !carries[other]);
        let carried = |procedure| {
            memory::check()?;
            Ok(may_carry(procedure).filter(|&variable| !is_constant(variable)).collect())
        };
        Ok(Closures { carried: (0..free.len()).map(carried).collect::<Result<_>>()? })
    }

    /// Whether all closures of `procedure` are alike, so that one serves and a direct call needs none.
    pub(crate) fn is_constant(&self, procedure: usize) -> bool {
        self.carried[procedure].is_empty()
    }
}
