//! How many arguments a procedure takes, be it a closure or a primitive.

use crate::notation::name_of;
use front::{Error, ErrorKind, abridged, counted};
use values::Value;

#[derive(Clone, Copy)]
pub(crate) enum Arity {
    Exactly(usize),
    AtLeast(usize),
}

impl Arity {
    /// Fails unless `given` arguments suit `procedure`, whose arity this is.
    #[inline]
    pub(crate) fn check(self, procedure: &Value, given: usize) -> front::Result<()> {
        let takes = match self {
            Arity::Exactly(count) if given != count => counted(count, "argument"),
            Arity::AtLeast(count) if given < count => {
                format!("at least {}", counted(count, "argument"))
            }
            _ => return Ok(()),
        };
        let who = name_of(procedure)
            .map_or("the procedure".into(), |name| format!("`{}`", abridged(name)));
        Err(Error::new(ErrorKind::Arity, format!("{who} takes {takes}, but was given {given}")))
    }
}
