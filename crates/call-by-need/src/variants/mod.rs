//! Another way to run the same language.

pub(crate) mod cheap;
