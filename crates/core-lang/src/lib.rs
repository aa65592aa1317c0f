//! The core: the one small language that the compilers know. Every stage is lowered to it.
//!
//! It is only for our own crates, and may change.
//!
//! | file | job |
//! | --- | --- |
//! | `tree.rs` | programs and their forms |
//! | `ops.rs` | the primitives |
//! | `shapes.rs` | the kinds of record |
//! | `analysis.rs` | free variables, and known procedures |
//! | `print.rs` | a program, for people to read |
#![doc(hidden)]

mod analysis;
mod ops;
mod print;
mod shapes;
mod tree;

pub use analysis::Analysis;
pub use ops::{Kind, Meaning, Op, Prim, Register};
pub use print::Printer;
pub use shapes::{Contents, Exported, Member, Shape, ShapeId, Shapes, mark, shape, unset};
pub use tree::{
    Call, Callee, Conventions, Exp, Form, Lambda, Manner, Program, Threads, Var, Waiter,
};

/// A compiler, and what runs its code. One lasts for a session, whose programs may call each other.
pub trait Backend {
    /// The value of `program`.
    fn run(&mut self, program: &Program, m: &mut machine::Machine) -> front::Result<values::Value>;
}
