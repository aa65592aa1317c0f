//! The virtual machine. It runs in `fast` until an instruction meets anything unusual, lets
//! `slow` deal with that one, and goes back.

mod fast;
mod run;
mod slow;

pub use run::Run;

use crate::compiler::compile;
use crate::convert::SharedStore;
use crate::heap::Heap;
use crate::instruction::{Code, Instruction, LINK, Pc};
use crate::word::Word;
use front::Result;
use language::{Interpreter, Program};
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
        let heap = Rc::default();
        m.store = Box::new(SharedStore(Rc::clone(&heap)));
        Vm { code: Code::default(), heap }
    }

    /// Adds `program` to the code, and gives its first instruction.
    pub fn load(&mut self, program: &Program<'_>) -> Result<Pc> {
        let heap = &mut *self.heap.borrow_mut();
        heap.begin(self.code.here());
        // The program before this may have brought in much, and never needed a collection.
        if heap.programs.len() > 1 && heap.lacks_room(0) {
            heap.make_room(0, &mut [], &[])?;
        }
        Ok(compile(program, &mut self.code, heap)?.entry)
    }

    /// Loads `program`, and runs it to its value.
    pub fn run_watched(
        &mut self,
        program: &Program<'_>,
        m: &mut Machine,
        watcher: &mut Watcher<'_>,
    ) -> Result<Value> {
        let entry = self.load(program)?;
        let heap = &mut *self.heap.borrow_mut();
        let mut stack = vec![Word::default(); self.code.largest_frame];
        stack[LINK as usize] = Word::halves(entry - 1, 0);
        let (code, pc) = (&self.code, entry as usize);
        let mut run = Run { code, heap, stack, pc, base: 0, fuel: 0, closures_built: 0 };
        let result = run.run_to_halt(m, watcher).map_err(|error| run.placed(error));
        m.return_calls(run.fuel);
        tally::closures(run.closures_built);
        drop(run);
        // Whatever ran out of memory must not still be taking it up.
        if result.is_err() {
            heap.begin(self.code.here());
            heap.collect_all(&mut [], &[]);
        }
        heap.export(result?)
    }
}

impl Interpreter for Vm {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        self.run_watched(program, m, &mut |_, _, _| Ok(())).map(Some)
    }
}

impl Run<'_> {
    fn run_to_halt(&mut self, m: &mut Machine, watcher: &mut Watcher<'_>) -> Result<Word> {
        loop {
            self.run_fast();
            match self.code.instructions[self.pc] {
                Instruction::Halt => return Ok(self.stack[LINK as usize]),
                Instruction::Enter(template) => {
                    self.pc += 1;
                    watcher(self, template, m)?
                }
                instruction => self.run_slowly(instruction, m)?,
            }
        }
    }
}
