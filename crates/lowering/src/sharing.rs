//! The continuations that the translation to CPS has put in several places.

use crate::written::Tree;
use core_lang::Var;
use front::tree::NodeId;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Sharing<'e> {
    /// The `if`s round the present place, each with the time at which it was entered.
    pub(crate) open: Vec<(NodeId, usize)>,
    /// The times at which each `proc` was first entered and left.
    pub(crate) met: FxHashMap<NodeId, (usize, usize)>,
    time: usize,
    /// For each that was met again, the nearest `if` round all its places.
    pub(crate) homes: FxHashMap<NodeId, (NodeId, Tree<'e>)>,
    /// The same by that `if`, each after those that it uses.
    pub(crate) guests: FxHashMap<NodeId, Vec<Tree<'e>>>,
    pub(crate) named: FxHashMap<NodeId, Var>,
}

impl Sharing<'_> {
    pub(crate) fn now(&mut self) -> usize {
        self.time += 1;
        self.time
    }

    /// Ends the first pass.
    pub(crate) fn settle(&mut self) {
        let mut shared = Vec::from_iter(self.homes.drain());
        shared.sort_by_key(|(id, _)| self.met[id].1);
        for (_, (home, tree)) in shared {
            self.guests.entry(home).or_default().push(tree);
        }
    }
}
