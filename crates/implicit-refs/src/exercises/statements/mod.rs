//! Exercises 4.22 to 4.25: a program is a statement, which has output and no value.

mod eval;
mod productions;
mod syntax;

pub use eval::read;
pub(crate) use syntax::Statement;
pub(super) use syntax::{Not, not};

use language::Exercise;
use let_lang::exercises::{bool_exp, int_only, multi_let, operators};
use proc_lang::exercises::{multi_arg, prefix_calls};

pub(crate) const EXERCISE: Exercise =
    Exercise::new("4.22", "statements", "a program is a statement, and prints", |grammar| {
        grammar.add(["+", "*"].into_iter().filter_map(operators::named).map(|it| it.production));
        grammar.add(productions::BASIC);
    })
    .changing()
    .needing(&[multi_let::EXERCISE.number, multi_arg::EXERCISE.number])
    .against(int_only::EXERCISE.number, "statements keep to the book's own tests and operators")
    .and_against(&[bool_exp::EXERCISE.number, prefix_calls::EXERCISE.number]);

pub(super) const READ_EXERCISE: Exercise =
    Exercise::new("4.23", "read", "the statement `read x`", |g| g.add([productions::READ]))
        .changing()
        .needing(&[EXERCISE.number]);

pub(super) const DO_EXERCISE: Exercise =
    Exercise::new("4.24", "do-while", "the statement `do s while e`", |g| g.add([productions::DO]))
        .changing()
        .needing(&[EXERCISE.number]);

pub(super) const INIT_EXERCISE: Exercise =
    Exercise::new("4.25", "var-init", "the statement `var x = e, ...; s`", |g| {
        g.add([productions::VAR_INIT])
    })
    .changing()
    .needing(&[EXERCISE.number]);
