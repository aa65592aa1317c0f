//! The virtual machine. It runs in `fast` until an instruction meets anything unusual, lets
//! `slow` deal with that one, and goes back.

mod fast;
mod run;
mod scheduler;
mod slow;

pub use run::Run;

use crate::compiler::compile;
use crate::convert::SharedStore;
use crate::heap::Heap;
use crate::instruction::{CALL_SITE, Code, Instruction, LINK, NO_SITE, Pc, slot};
use crate::word::Word;
use core_lang::{Backend, Program};
use front::Result;
use machine::Machine;
use std::cell::RefCell;
use std::rc::Rc;
use values::{Value, tally};

/// Is given the run just after each `Enter`, with that one's template, and may take it further.
pub type Watcher<'a> = dyn FnMut(&mut Run<'_>, u32, &mut Machine) -> Result<()> + 'a;

/// What lasts from one program of a session to the next.
pub struct Vm {
    pub code: Code,
    pub heap: Rc<RefCell<Heap>>,
}

impl Vm {
    pub fn new(m: &mut Machine) -> Vm {
        let heap = Heap::new();
        m.store = Box::new(SharedStore(Rc::clone(&heap)));
        Vm { code: Code::default(), heap }
    }

    /// Adds `program` to the code, and gives its first instruction.
    pub fn load(&mut self, program: &Program) -> Result<Pc> {
        let heap = &mut *self.heap.borrow_mut();
        heap.begin(self.code.here());
        // The program before this may have brought in much, and never needed a collection.
        if heap.programs.len() > 1 && heap.lacks_room(0) {
            heap.make_room(0, &mut [], &[])?;
        }
        // Threads stay in bytecode.
        self.code.is_watched &= program.conventions.threads.is_none();
        compile(program, &mut self.code, heap)
    }

    /// Loads `program`, and runs it to its value.
    pub fn run_watched(
        &mut self,
        program: &Program,
        m: &mut Machine,
        watcher: &mut Watcher<'_>,
    ) -> Result<Value> {
        let entry = self.load(program)?;
        let heap = &mut *self.heap.borrow_mut();
        let mut stack = vec![Word::default(); self.code.largest_frame];
        stack[LINK as usize] = Word::halves(entry - 1, 0);
        stack[CALL_SITE as usize] = NO_SITE;
        let timer = program.conventions.threads.as_ref().map_or(0, |threads| threads.time_slice);
        let (code, pc) = (&self.code, entry as usize);
        let mut run = Run { code, heap, stack, pc, base: 0, fuel: 0, timer, closures_built: 0 };
        let result = run.run_to_halt(m, watcher).map_err(|error| run.placed(error));
        m.return_calls(run.fuel);
        tally::closures(run.closures_built);
        drop(run);
        heap.threads = Default::default();
        heap.statics[slot::HANDLERS as usize..=slot::CONTINUATION as usize].fill(Word::EMPTY);
        // Whatever ran out of memory must not still be taking it up.
        if result.is_err() {
            heap.begin(self.code.here());
            heap.collect_all(&mut [], &[]);
        }
        heap.export(result?)
    }
}

impl Backend for Vm {
    fn run(&mut self, program: &Program, m: &mut Machine) -> Result<Value> {
        self.run_watched(program, m, &mut |_, _, _| Ok(()))
    }
}

impl Run<'_> {
    fn run_to_halt(&mut self, m: &mut Machine, watcher: &mut Watcher<'_>) -> Result<Word> {
        loop {
            self.run_fast();
            match self.code.instructions[self.pc] {
                Instruction::Halt => {
                    if let Some(answer) = self.end_thread()? {
                        return Ok(answer);
                    }
                }
                Instruction::Enter(template) => {
                    self.pc += 1;
                    watcher(self, template, m)?
                }
                instruction => self.run_slowly(instruction, m)?,
            }
        }
    }
}
