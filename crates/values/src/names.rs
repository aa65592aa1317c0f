//! The names that one `letrec` declares.

use front::Name;
use rustc_hash::FxHashMap;

/// Names in order. Of two that are equal, the first wins.
pub struct Names {
    in_order: Vec<Name>,
    /// Only for many names, which would otherwise make each call among them slow.
    positions: Option<FxHashMap<Name, usize>>,
}

const FEW: usize = 16;

impl Names {
    /// All of them.
    pub fn in_order(&self) -> &[Name] {
        &self.in_order
    }

    /// Where `name` is among them.
    #[inline]
    pub fn position(&self, name: Name) -> Option<usize> {
        match &self.positions {
            None => self.in_order.iter().position(|&other| other == name),
            Some(positions) => positions.get(&name).copied(),
        }
    }
}

impl FromIterator<Name> for Names {
    fn from_iter<I: IntoIterator<Item = Name>>(names: I) -> Names {
        let in_order: Vec<Name> = names.into_iter().collect();
        let positions =
            || in_order.iter().enumerate().rev().map(|(at, name)| (*name, at)).collect();
        Names { positions: (in_order.len() > FEW).then(positions), in_order }
    }
}
