//! Closures.

use crate::frames::Frames;
use crate::syntax::Block;
use front::Name;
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

    fn name(&self) -> Option<&'static str> {
        self.block.name.map(Name::as_str)
    }
}
