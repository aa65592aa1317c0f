//! How a clause ends that leaves its own continuation unsaid.

pub use crate::tail_call::Application;

use front::Node;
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

impl<E, Env, F> Bounce<E, Env, F> {
    /// The same.
    pub fn rebuilt(self) -> Self {
        self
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
