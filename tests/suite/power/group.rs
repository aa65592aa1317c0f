//! How the tables list wrong interpreters.

/// A language, its switches, and mistakes, each with the topic that it should cost.
pub(crate) type Group<M> = (&'static str, &'static str, &'static [(&'static str, M)]);
