//! Procedures: closures, and what they share with the primitives.

use crate::primitives::Primitive;
use crate::syntax::Block;
use crate::variants::Frames;
use front::{Error, ErrorKind, abridged, counted};
use std::rc::Rc;
use values::{Procedure, ProcedureView, Value};

/// A `lambda` and the local variables round it. Under substitution there never are any.
pub(crate) struct Closure {
    pub(crate) block: Rc<Block>,
    pub(crate) saved: Frames,
}

impl Closure {
    pub(crate) fn of(value: &Value) -> Option<&Closure> {
        if let Value::Proc(procedure) = value { procedure.downcast() } else { None }
    }
}

impl Procedure for Closure {
    fn view(&self) -> Option<ProcedureView> {
        let Block { vars, body, .. } = &*self.block;
        let parameters = vars.iter().map(|var| var.name).collect();
        Some(ProcedureView { parameters, body: body.clone(), env: Rc::new(self.saved.clone()) })
    }
}

/// The name of `value`, if it is a procedure that has one.
pub(crate) fn name_of(value: &Value) -> Option<&'static str> {
    match Primitive::of(value) {
        Some(primitive) => Some(primitive.name),
        None => Some(Closure::of(value)?.block.name?.as_str()),
    }
}

/// How many arguments a procedure takes.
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
