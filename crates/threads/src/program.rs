//! Running a whole program.

use crate::eval::Threads;
use crate::frame::{Bounce, Cont, Frame};
use crate::scheduler::Scheduler;
use crate::syntax::Exp;
use continuations::trampolined::trampoline;
use front::{Node, Result};
use implicit_refs::store::Store;
use language::{Interpreter, Program, Setting};
use let_lang::variants::init_env;
use machine::Machine;
use values::Value;

/// The option `--time-slice`.
pub const TIME_SLICE: Setting =
    Setting::new("time-slice", "The ticks that a thread has in one turn", 50);

pub(crate) fn start(_: &mut Machine) -> Box<dyn Interpreter> {
    Box::new(Session::default())
}

/// The programs of one session share a store, and so mutexes. A thread ends with its program.
#[derive(Default)]
struct Session {
    store: Store,
    mutexes: usize,
}

impl Interpreter for Session {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        let mut threads = Threads::new(TIME_SLICE.under(program.options));
        threads.scheduler.mutexes = self.mutexes;
        let value = self
            .store
            .run(program, m, |program, m| threads.value_of_program(program.tree()?, program, m));
        self.mutexes = threads.scheduler.mutexes;
        value.map(Some)
    }
}

impl Threads {
    pub(crate) fn new(time_slice: u64) -> Threads {
        Threads { scheduler: Scheduler::new(time_slice) }
    }

    /// The book's `value-of-program`.
    pub(crate) fn value_of_program(
        &mut self,
        exp: Node<Exp>,
        program: &Program<'_>,
        m: &mut Machine,
    ) -> Result<Value> {
        self.scheduler.report(m, || None)?;
        let end_cont = Cont::ending_with(Frame::EndMainThread, &exp);
        trampoline(self, Bounce::ValueOfK(exp, init_env(program), end_cont), m)
    }
}
