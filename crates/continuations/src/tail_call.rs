//! How a clause ends (section 5.2).

use front::{Error, Node, Result, Span};
use values::Value;

// helper: ValueOfK, ApplyCont
/// The book's clauses end with a tail call, and Rust has none. So ours say which call they would
/// make, and a loop, the trampoline of section 5.2, makes it.
pub enum Bounce<E: 'static, Env, K> {
    // glossary: ValueOfK
    /// The tail call `(value-of/k exp env cont)`.
    ValueOfK(Node<E>, Env, K),
    /// The same, for a procedure's body. The limit on calls counts these.
    Call(Node<E>, Env, K),
    // glossary: ApplyCont
    /// The tail call `(apply-cont cont val)`.
    ApplyCont(K, Value),
    /// `(apply-procedure/k proc1 args cont)`
    ApplyProcedureK(Box<Application>, K),
    // glossary: Done
    /// No further call: this is the final answer of the whole program.
    Done(Value),
    /// None: this continuation can never have its value.
    Stuck(Error, K),
}

/// What a clause gives: an error, or the call that comes next.
pub type Bounced<E, Env, K> = Result<Bounce<E, Env, K>>;

/// An operator's value, and its arguments.
#[non_exhaustive]
pub struct Application {
    /// What is called.
    pub proc1: Value,
    /// Where the operator stands.
    pub rator: Span,
    /// The arguments.
    pub args: Vec<Value>,
}

impl<E, Env, K> Bounce<E, Env, K> {
    /// `(apply-procedure/k proc1 val cont)`, where `proc1` is the value of the operator at `rator`.
    pub fn apply_procedure_k(proc1: Value, rator: Span, val: Value, cont: K) -> Self {
        Bounce::ApplyProcedureK(Box::new(Application { proc1, rator, args: vec![val] }), cont)
    }

    /// Its continuation, unless it is the end.
    #[inline(always)]
    pub fn cont(&self) -> Option<&K> {
        match self {
            Bounce::ValueOfK(.., cont)
            | Bounce::Call(.., cont)
            | Bounce::ApplyCont(cont, _)
            | Bounce::ApplyProcedureK(_, cont)
            | Bounce::Stuck(_, cont) => Some(cont),
            Bounce::Done(_) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn map<L>(self, f: impl FnOnce(K) -> L) -> Bounce<E, Env, L> {
        match self {
            Bounce::ValueOfK(exp, env, cont) => Bounce::ValueOfK(exp, env, f(cont)),
            Bounce::Call(body, env, cont) => Bounce::Call(body, env, f(cont)),
            Bounce::ApplyCont(cont, val) => Bounce::ApplyCont(f(cont), val),
            Bounce::ApplyProcedureK(call, cont) => Bounce::ApplyProcedureK(call, f(cont)),
            Bounce::Done(val) => Bounce::Done(val),
            Bounce::Stuck(error, cont) => Bounce::Stuck(error, f(cont)),
        }
    }
}
