//! What a language says about its types.

use crate::Program;
use front::{Phrase, Result};
use std::rc::Rc;
use typing::{Context, Type};

/// How a language checks a program, and what it then runs.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct TypeSystem {
    /// The program's type.
    pub check: fn(&Program<'_>, &mut Context) -> Result<Type>,
    /// The program without its types, as the tree that the variants run.
    pub erase: fn(&Program<'_>) -> Result<Rc<dyn Phrase>>,
}

impl TypeSystem {
    /// A type system.
    pub fn new(
        check: fn(&Program<'_>, &mut Context) -> Result<Type>,
        erase: fn(&Program<'_>) -> Result<Rc<dyn Phrase>>,
    ) -> TypeSystem {
        TypeSystem { check, erase }
    }
}
