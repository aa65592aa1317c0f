//! The three levels. Each has all that the one before it has.

use front::{Cause, Error, Grammar, Production, Span};
use std::fmt;

/// A subset of Scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Numbers, booleans, definitions, and calls of primitives.
    L1,
    /// L1 with `lambda` and the conditionals.
    L2,
    /// L2 with quotation, strings, lists and `let`.
    L3,
}

const ALL: [Level; 3] = [Level::L1, Level::L2, Level::L3];

impl Level {
    pub(crate) const fn name(self) -> &'static str {
        ["L1", "L2", "L3"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Level> {
        ALL.into_iter().find(|level| level.name() == name)
    }

    /// The level that brings `production`.
    pub(crate) fn of(production: &Production) -> Level {
        Level::named(production.origin).unwrap_or(Level::L1)
    }

    pub(crate) fn in_force(grammar: &Grammar) -> Level {
        ALL.into_iter().find(|level| grammar.has(level.name())).unwrap_or(Level::L3)
    }

    /// The error for `what`, which comes only with the level `needed`.
    pub(crate) fn refuses(self, what: &str, needed: Level, span: Span) -> Error {
        Error::syntax(span, format!("{what} is not part of {self}; it belongs to {needed}"))
            .with_label(format!("this needs {needed}"))
            .because(Cause::Misplaced)
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
