//! Local variables, as a chain with a frame for each call or `let`.

use crate::syntax::{Address, Block};
use machine::Operands;
use resources::Deep;
use std::rc::Rc;
use values::{Inspect, Rib, Value, tally};

/// The frames, the innermost first.
#[derive(Clone, Default)]
pub(crate) struct Frames(Option<Rc<Deep<Frame>>>);

struct Frame {
    block: Rc<Block>,
    values: Operands,
    outer: Frames,
}

impl Frames {
    /// One more frame, in which the variables of `block` have `values`.
    #[inline]
    pub(crate) fn extend(&self, block: &Rc<Block>, values: Operands) -> Frames {
        Frames(Some(Rc::new(Deep::new(Frame {
            block: block.clone(),
            values,
            outer: self.clone(),
        }))))
    }

    #[inline]
    pub(crate) fn at(&self, address: Address) -> Option<Value> {
        let (mut frame, mut links) = (self.0.as_ref()?, tally::Links::default());
        while frame.block.nesting != address.nesting {
            frame = frame.outer.0.as_ref()?;
            links.follow();
        }
        frame.values.get(address.position).cloned()
    }
}

impl Inspect for Frames {
    fn rib(&self) -> Option<Rib> {
        let frame = self.0.as_ref()?;
        let names = frame.block.vars.iter().map(|var| var.name);
        Some(Rib::new(frame, names.zip(frame.values.iter().cloned())).extending(&frame.outer))
    }
}
