//! The trampoline for such clauses.

use super::bounce::{Application, Bounce};
use crate::Tree;
use crate::stack::{Stack as Cont, View};
use front::{Node, Result};
use machine::{Entry, Machine};
use values::{Environment, Value};

/// A language's clauses, with whatever state they need.
pub trait Clauses {
    /// Its tree.
    type Exp: Tree;
    /// Its environments.
    type Env: Environment;
    /// Its frames.
    type Frame: View + Clone + 'static;

    /// The book's `value-of/k`.
    fn value_of_k(
        &mut self,
        exp: &Node<Self::Exp>,
        env: Self::Env,
        cont: &mut Cont<Self::Exp, Self::Frame>,
        m: &mut Machine,
    ) -> Result<Bounce<Self::Exp, Self::Env, Self::Frame>>;

    /// The book's `apply-cont`. It starts by [popping](Cont::pop) the frame.
    fn apply_cont(
        &mut self,
        val: Value,
        cont: &mut Cont<Self::Exp, Self::Frame>,
        m: &mut Machine,
    ) -> Result<Bounce<Self::Exp, Self::Env, Self::Frame>>;

    /// A call of something that is no procedure: an error, unless the language says otherwise.
    fn apply_other(
        &mut self,
        call: Application,
        _cont: &mut Cont<Self::Exp, Self::Frame>,
        m: &mut Machine,
    ) -> Result<Bounce<Self::Exp, Self::Env, Self::Frame>> {
        Err(m.mismatch("a procedure", &call.proc1, call.rator))
    }

    /// Nothing asks this.
    fn may_spare(&mut self, _deliveries: u64) -> bool {
        true
    }
}

/// The final answer of `(value-of/k exp env (end))`.
pub fn trampoline<C: Clauses>(
    clauses: &mut C,
    exp: Node<C::Exp>,
    env: C::Env,
    end: C::Frame,
    m: &mut Machine,
) -> Result<Value> {
    let mut cont = Cont::new(&exp);
    bounce_on(clauses, Bounce::Await(exp, env, end), &mut cont, m).map_err(|e| cont.placed(e))
}

fn bounce_on<C: Clauses>(
    clauses: &mut C,
    mut bounce: Bounce<C::Exp, C::Env, C::Frame>,
    cont: &mut Cont<C::Exp, C::Frame>,
    m: &mut Machine,
) -> Result<Value> {
    loop {
        let (exp, env) = match bounce {
            Bounce::Await(exp, env, frame) => {
                cont.push(frame, &exp, m)?;
                cont.enter(Entry::Operand, &exp, &env, m)?;
                (exp, env)
            }
            Bounce::Tail(exp, env) => {
                cont.enter(Entry::Tail, &exp, &env, m)?;
                (exp, env)
            }
            Bounce::Call(body, env) => {
                cont.enter(Entry::Call, &body, &env, m)?;
                (body, env)
            }
            Bounce::AwaitCall(body, env, frame) => {
                cont.push(frame, &body, m)?;
                cont.enter(Entry::AwaitedCall, &body, &env, m)?;
                (body, env)
            }
            Bounce::ApplyCont(val) => {
                bounce = clauses.apply_cont(val, cont, m)?;
                continue;
            }
            Bounce::ApplyOther(call) => {
                bounce = clauses.apply_other(*call, cont, m)?;
                continue;
            }
            Bounce::Done(val) => return Ok(val),
        };
        bounce = clauses.value_of_k(&exp, env, cont, m)?;
    }
}
