//! The environment model: a body stays as it is, and runs in a new frame.

use crate::frames::Frames;
use crate::model::{Model, start};
use crate::syntax::{Block, Exp};
use front::{Node, Result};
use language::Variant;
use machine::Operands;
use std::rc::Rc;

pub(super) fn variant() -> Variant {
    let about = "a call runs the body in a new frame that holds its arguments";
    Variant::new("environment", about, start::<Environment>)
}

#[derive(Default)]
struct Environment;

impl Model for Environment {
    #[inline]
    fn enter(
        &self,
        block: &Rc<Block>,
        saved: &Frames,
        args: Operands,
    ) -> Result<(Node<Exp>, Frames)> {
        Ok((block.body.clone(), saved.extend(block, args)))
    }
}
