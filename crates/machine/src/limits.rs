//! What stops a program that would not stop by itself.

use crate::Machine;
use front::{Cause, Error, ErrorKind, Result, counted};
use resources::memory;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// How far one evaluation may go.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The most procedure calls. By default there is no limit.
    pub max_steps: Option<u64>,
    /// The most bytes of stack and heap. The default is 1 GiB.
    pub max_memory: usize,
    /// Stops the evaluation when it is raised.
    pub interrupt: Interrupt,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { max_steps: None, max_memory: 1 << 30, interrupt: Interrupt::default() }
    }
}

impl Limits {
    pub(crate) fn steps(&self) -> u64 {
        self.max_steps.unwrap_or(u64::MAX)
    }
}

/// A flag by which another thread, or Ctrl-C, ends an evaluation. Its clones share it.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks the evaluation to end.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Withdraws the request.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Fails if the request stands.
    pub fn check(&self) -> Result<()> {
        match self.is_raised() {
            true => Err(Error::new(ErrorKind::Limit, "interrupted").because(Cause::Interrupted)),
            false => Ok(()),
        }
    }

    #[inline]
    fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// The flag itself, for a signal to set.
    pub fn flag(&self) -> Arc<AtomicBool> {
        self.0.clone()
    }
}

impl Machine {
    /// Its limits.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Starts the count of calls afresh, for a new evaluation.
    pub fn reset_calls(&mut self) {
        self.steps_left = self.limits.steps();
    }

    /// The procedure calls made since then.
    pub fn calls(&self) -> u64 {
        self.limits.steps() - self.steps_left
    }

    /// Counts one call, and checks every limit. Only calls make a program run long.
    #[inline(always)]
    pub fn count_call(&mut self) -> Result<()> {
        if self.steps_left == 0 || self.limits.interrupt.is_raised() {
            return Err(self.stopped());
        }
        self.steps_left -= 1;
        Ok(memory::check()?)
    }

    /// Counts up to `most` calls ahead of making them, and gives how many. It checks every limit,
    /// for a loop that would rather not do so at each call.
    pub fn grant_calls(&mut self, most: u64) -> Result<u64> {
        self.count_call()?;
        let more = self.steps_left.min(most.saturating_sub(1));
        self.steps_left -= more;
        Ok(more + 1)
    }

    /// Takes back calls that were granted and not made.
    pub fn return_calls(&mut self, unused: u64) {
        self.steps_left += unused;
    }

    #[cold]
    #[inline(never)]
    fn stopped(&self) -> Error {
        if let Err(interrupted) = self.limits.interrupt.check() {
            return interrupted;
        }
        let calls = counted(self.calls() as usize, "procedure call");
        Error::new(ErrorKind::Limit, format!("the step limit of {calls} was reached"))
            .with_help("if the program does end, raise the limit with `--max-steps`")
            .because(Cause::StepLimit)
    }
}
