//! Standard input, for several runs of a program that must read the same.

use std::cell::RefCell;
use std::io::{self, Read};
use std::rc::Rc;

/// Reads standard input no sooner than it must. A clone reads the same bytes again.
#[derive(Clone, Default)]
pub struct Replay {
    seen: Rc<RefCell<Vec<u8>>>,
    position: usize,
}

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut seen = self.seen.borrow_mut();
        if self.position == seen.len() {
            let count = io::stdin().read(buffer)?;
            resources::memory::reserve(&mut seen, count).map_err(io::Error::other)?;
            seen.extend_from_slice(&buffer[..count]);
        }
        let count = (&seen[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}
