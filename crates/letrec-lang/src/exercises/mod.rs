//! The exercises of section 3.4. They widen the syntax; the one clause serves them all.

pub(crate) mod letrec_args;
pub mod mutual;

use language::Exercise;

pub(crate) const ALL: [Exercise; 3] = [letrec_args::EXERCISE, mutual::EXERCISE, mutual::WITH_ARGS];
