//! The last rung: a procedure that the virtual machine calls often is compiled to machine code.
//!
//! ```
//! use language::Options;
//!
//! let mut language = letrec_lang::language();
//! language.variants.push(native::variant());
//! let program = "letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -2) in (f 100000)";
//! assert_eq!(language.run(program, &Options::new().variant("native"))?.to_string(), "200000");
//! # Ok::<(), language::Error>(())
//! ```
//!
//! Machine code has only the common case of each instruction. On meeting any other it *exits*: each
//! of its pending calls writes down its variables and returns, those become frames of the virtual
//! machine, and that goes on from there. So errors, big integers and the collector are `bytecode`'s own.
//!
//! | file | job |
//! | --- | --- |
//! | `tier.rs` | when to compile, and going into machine code |
//! | `exit.rs` | coming out of it |
//! | `procedure.rs` | a procedure's instructions, and which registers each needs |
//! | `version.rs` | how a function is called |
//! | `translate/` | from a procedure to Cranelift's instructions |
//! | `batch.rs` | from those to machine code |
//! | `compiler.rs` | the functions that have been compiled |
//! | `raw.rs` | the memory that machine code reads, and all that is `unsafe` |
//! | `listing.rs` | the compiled procedures, for people to read |

mod batch;
mod compiler;
mod exit;
mod listing;
mod procedure;
mod raw;
mod tier;
mod translate;
mod version;

pub use listing::{assembly, listing};
pub use tier::Tuning;

use bytecode::vm::Vm;
use core_lang::{Backend, Program};
use language::{Interpreter, Result, Value, Variant};
use machine::Machine;
use tier::{Tier, watched_vm};

/// The variant `native`. It serves all the book's languages.
pub fn variant() -> Variant {
    let about = "bytecode, with each busy procedure compiled to machine code by Cranelift";
    Variant::new("native", about, |m| Tuning::default().start(m))
        .resolving_names()
        .unobservable()
        .without_counts()
}

impl Tuning {
    /// The tuning with these [`calls`](Tuning::calls) and this [`room`](Tuning::room).
    pub fn new(calls: u32, room: Option<usize>) -> Tuning {
        Tuning { calls, room }
    }

    /// An interpreter that is tuned so, for a variant's [`start`](Variant::start).
    pub fn start(self, m: &mut Machine) -> Box<dyn Interpreter> {
        let vm = watched_vm(m);
        vm.heap.borrow_mut().fixed_room = self.room;
        lowering::interpreter(Native(vm, self))
    }
}

struct Native(Vm, Tuning);

impl Backend for Native {
    fn run(&mut self, program: &Program, m: &mut Machine) -> Result<Value> {
        // Machine code lasts for one program, so a REPL does not pile it up.
        let mut tier = Tier::new(self.1);
        let run =
            || self.0.run_watched(program, m, &mut |run, template, m| tier.enter(run, template, m));
        resources::stack::deeper(run)
    }
}
