//! The other route of section 3.1: compile the program, and run the result on a virtual machine.
//!
//! ```
//! use language::Options;
//!
//! let mut language = letrec_lang::language();
//! language.variants.push(bytecode::variant());
//! let value = language.run("let f = proc (y) -(y,x) in (f 3)", &Options::new().variant("vm"))?;
//! assert_eq!(value.to_string(), "-7");
//! # Ok::<(), language::Error>(())
//! ```
//!
//! Read the files in this order:
//!
//! | file | job |
//! | --- | --- |
//! | `instruction.rs` | the instruction set |
//! | `closures.rs` | closure conversion: where each variable lives |
//! | `compiler/` | from the core to instructions |
//! | `word.rs`, `heap.rs`, `collector.rs` | the machine's values, and their collector |
//! | `dispatch.rs` | finding a method or a member |
//! | `threads.rs` | the threads that are not running |
//! | `vm/fast.rs` | the loop, for the common case of each instruction |
//! | `vm/slow.rs` | every other case: big integers, errors, growth |
//! | `convert.rs` | between the machine's values and everyone else's |
//! | `listing.rs` | a compiled program, for people to read |

mod closures;
mod collector;
mod compiler;
mod convert;
mod listing;
mod threads;

// The crate `native` is built on these. They are not for other use, and may change.
#[doc(hidden)]
pub mod dispatch;
#[doc(hidden)]
pub mod heap;
#[doc(hidden)]
pub mod instruction;
#[doc(hidden)]
pub mod vm;
#[doc(hidden)]
pub mod word;

pub use listing::listing;

use language::Variant;

/// The variant `vm`. It serves all the book's languages.
pub fn variant() -> Variant {
    let about = "closure conversion, then bytecode on a register machine (3.1)";
    Variant::new("vm", about, |m| lowering::interpreter(vm::Vm::new(m)))
        .resolving_names()
        .unobservable()
        .without_links()
}
