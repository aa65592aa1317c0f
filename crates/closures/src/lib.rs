//! The rung between a tree and bytecode: each expression is compiled, once, to a Rust closure that
//! computes its value. What form it has and where its variables are is then never asked again.
//!
//! ```
//! use language::Options;
//!
//! let mut language = letrec_lang::language();
//! language.variants.push(closures::variant());
//! let value = language.run("let f = proc (y) -(y,x) in (f 3)", &Options::new().variant("closures"))?;
//! assert_eq!(value.to_string(), "-7");
//! # Ok::<(), language::Error>(())
//! ```
//!
//! | file | job |
//! | --- | --- |
//! | `data.rs` | values, procedures, compiled code, and what that works with |
//! | `value.rs` | the way between those values and the interpreters' |
//! | `code.rs` | making compiled code, and running it |
//! | `run.rs` | how a call is made |
//! | `compiler.rs` | where each variable is |
//! | `forms.rs` | a closure for each form |
//! | `general.rs`, `primitives.rs`, `records.rs` | the same for each primitive |
//! | `procedures.rs` | the same for `proc`, `letrec` and calls |

mod code;
mod compiler;
mod data;
mod forms;
mod general;
mod primitives;
mod procedures;
mod records;
mod run;
mod value;

use core_lang::{Backend, Program};
use data::Session;
use front::Result;
use language::Variant;
use machine::Machine;
use values::Value;

/// The variant `closures`. It serves all the book's languages but EXCEPTIONS and THREADS.
pub fn variant() -> Variant {
    let about = "each expression compiled once to a Rust closure, with variables in a stack";
    let variant = Variant::new("closures", about, |_| lowering::interpreter(Session::default()));
    variant.resolving_names().unobservable().without_counts()
}

impl Backend for Session {
    fn run(&mut self, program: &Program, m: &mut Machine) -> Result<Value> {
        run::main(compiler::compile(program, &self.methods)?, self, m)
    }
}
