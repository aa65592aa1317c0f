//! What the parser knows at each place: the level, and the names that are declared.
//!
//! Scheme reserves no word for good: a variable called `if` hides the form. So the parser keeps
//! track of what is declared, and notes on the way where each local variable comes from.

use crate::level::Level;
use crate::primitives;
use crate::syntax::{Address, Exp};
use front::{Identifier, Name, Production, Result, Span};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Parser {
    /// The level that was asked for.
    pub(super) asked: Level,
    /// The level in force: a wrapper such as `(L1 ...)` may lower it.
    pub(super) level: Level,
    /// What the program defines.
    pub(super) globals: FxHashSet<Name>,
    /// The declarations of each local name that lie round this place, the innermost last.
    pub(super) locals: FxHashMap<Name, Vec<Address>>,
    /// How many blocks lie round this place.
    pub(super) nesting: usize,
}

impl Parser {
    pub(super) fn address(&self, name: Name) -> Option<Address> {
        self.locals.get(&name)?.last().copied()
    }

    pub(super) fn is_declared(&self, name: Name) -> bool {
        self.address(name).is_some() || self.globals.contains(&name)
    }

    pub(super) fn variable(&self, var: Identifier) -> Result<Exp> {
        // The session has the primitives of its own level, so a wrapper must keep them out here.
        if self.level < self.asked
            && !self.is_declared(var.name)
            && let Some(primitive) = primitives::named(var.name.as_str())
        {
            self.require_level(primitive.level, &format!("`{}`", var.name), var.span)?;
        }
        Ok(Exp::Var(var, self.address(var.name)))
    }

    pub(super) fn require(&self, production: &Production, what: &str, span: Span) -> Result<()> {
        self.require_level(Level::of(production), what, span)
    }

    pub(super) fn require_level(&self, needed: Level, what: &str, span: Span) -> Result<()> {
        if needed <= self.level {
            return Ok(());
        }
        Err(self.level.refuses(what, needed, span))
    }
}
