//! The two models of evaluation. They differ only in how a body comes by its arguments.

mod environment;
mod substitution;

use language::Variant;

pub(crate) fn all() -> Vec<Variant> {
    vec![environment::variant(), substitution::variant()]
}
