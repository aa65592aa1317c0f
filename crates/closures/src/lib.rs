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
//! | `procedures.rs` | the same for `proc`, `letrec` and calls |

mod code;
mod compiler;
mod data;
mod forms;
mod procedures;
mod run;
mod value;

use language::{Program, Variant};
use machine::Machine;

/// The variant `closures`. It serves any stage up to EXPLICIT-REFS, and CHECKED and INFERRED.
pub fn variant() -> Variant {
    let about = "each expression compiled once to a Rust closure, with variables in a stack";
    let start = |_: &mut Machine| -> Box<dyn language::Interpreter> {
        Box::new(|program: &Program<'_>, m: &mut Machine| run::main(compiler::compile(program)?, m))
    };
    Variant::new("closures", about, start).resolving_names().unobservable().without_counts()
}
