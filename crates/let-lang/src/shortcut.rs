//! Only keeps released paths working. To give no answer is always right for a shortcut.

use crate::syntax::{Exp, Plain};
use values::Value;

#[inline(always)]
pub fn of<const LEAF: bool, E, Env>(_: &Exp<E>, _: &Env) -> Option<Value> {
    None
}

#[inline(always)]
pub fn of_plain<const LEAF: bool, E, Env>(_: &Plain<E>, _: &Env) -> Option<Value> {
    None
}
