//! How a clause ends (section 5.2). The book's clauses end with a tail call, and Rust has none.
//! So ours say which call they would make, and the [trampoline](crate::trampoline) makes it.

use front::{Node, Span};
use values::Value;

/// The call that comes next. `F` is the type of frames, and `cont` the clause's own continuation.
#[non_exhaustive]
pub enum Bounce<E: 'static, Env, F> {
    /// `(value-of/k exp env (frame cont))`
    Await(Node<E>, Env, F),
    /// `(value-of/k exp env cont)`
    Tail(Node<E>, Env),
    /// The same, for a procedure's body. This counts as one step.
    Call(Node<E>, Env),
    /// The same, for a body that a frame awaits.
    AwaitCall(Node<E>, Env, F),
    /// `(apply-cont cont val)`
    ApplyCont(Value),
    /// A call of something that is no procedure of LETREC's.
    ApplyOther(Box<Application>),
    /// None: this is the final answer.
    Done(Value),
}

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

impl<E, Env, F> Bounce<E, Env, F> {
    /// The same. This is only for speed: what another function gives comes in memory, and unless it
    /// is rebuilt, the bounces of all the clauses beside that call are sent through memory too.
    #[inline(always)]
    pub fn rebuilt(self) -> Self {
        self.map(|frame| frame)
    }

    /// The same call, with its frame as a later stage holds it.
    #[inline(always)]
    pub fn map<G>(self, wrap: impl FnOnce(F) -> G) -> Bounce<E, Env, G> {
        match self {
            Bounce::Await(exp, env, frame) => Bounce::Await(exp, env, wrap(frame)),
            Bounce::Tail(exp, env) => Bounce::Tail(exp, env),
            Bounce::Call(body, env) => Bounce::Call(body, env),
            Bounce::AwaitCall(body, env, frame) => Bounce::AwaitCall(body, env, wrap(frame)),
            Bounce::ApplyCont(val) => Bounce::ApplyCont(val),
            Bounce::ApplyOther(call) => Bounce::ApplyOther(call),
            Bounce::Done(val) => Bounce::Done(val),
        }
    }
}
