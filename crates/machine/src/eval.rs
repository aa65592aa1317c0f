//! `value-of`: the loop round a language's clauses.

use crate::{Entry, Event, Machine};
use front::{Describe, Error, Node, Result, Span};
use resources::{memory, stack};
use std::rc::Rc;
use values::{Inspect, Value};

/// An expression that has a meaning in environments of type `Env`.
pub trait Eval<Env>: Describe {
    /// The clause for this expression. It evaluates operands by [`Machine::value_of`], and hands
    /// back whatever is in tail position.
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Result<Next<'e, Self, Env>>;

    /// The value of an operand so small that it need not go through the loop. With `LEAF`, only a
    /// constant or a variable is that small. Giving `None` is always right: `step` is then asked.
    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, _env: &Env) -> Option<Value> {
        None
    }

    /// The value of an operand that has work to do, but needs less stack for it than the loop takes.
    /// Giving `None` is always right here too.
    #[inline(always)]
    fn detour(&self, _env: &Env, _m: &mut Machine) -> Option<Result<Value>> {
        None
    }
}

/// The values of some operands. A few need no allocation.
pub type Operands = smallvec::SmallVec<[Value; 3]>;

/// What a clause gives: an error, or how it ends.
pub type Step<'e, E, Env> = Result<Next<'e, E, Env>>;

/// How a clause ends.
pub enum Next<'e, E: 'static, Env> {
    /// With a value.
    Done(Value),
    /// With the value of this subexpression, in the same environment.
    Tail(&'e Node<E>),
    /// With the value of this subexpression, in a new environment.
    TailIn(&'e Node<E>, Env),
    /// With the value of a procedure's body. This counts as one step.
    Call(Node<E>, Env),
}

impl Machine {
    /// The value of `exp` in `env`.
    #[inline(always)]
    pub fn value_of<E, Env>(&mut self, exp: &Node<E>, env: &Env) -> Result<Value>
    where
        E: Eval<Env>,
        Env: Inspect + Clone,
    {
        if self.observer.is_none() {
            if let Some(value) = shortcut(&*exp.exp, env) {
                return Ok(value);
            }
            if !stack::is_low() {
                if let Some(result) = exp.exp.detour(env, self) {
                    return in_registers(result);
                }
                return in_registers(self.run(exp, env));
            }
        }
        in_registers(self.value_of_with_care(Entry::Operand, exp, env))
    }

    /// The value of a procedure's body, for a call at `span` that has work left to do after it.
    /// The caller [counts](Machine::count_call) the call.
    pub fn await_call<E, Env>(&mut self, span: Span, body: &Node<E>, env: &Env) -> Result<Value>
    where
        E: Eval<Env>,
        Env: Inspect + Clone,
    {
        let value = self.value_of_with_care(Entry::AwaitedCall, body, env);
        value.map_err(|error| error.within_call(span))
    }

    /// The values of `exps` in `env`, from left to right.
    #[inline]
    pub fn values_of<E, Env>(&mut self, exps: &[Node<E>], env: &Env) -> Result<Operands>
    where
        E: Eval<Env>,
        Env: Inspect + Clone,
    {
        let mut vals = Operands::with_capacity(exps.len());
        for exp in exps {
            vals.push(self.value_of(exp, env)?);
        }
        Ok(vals)
    }

    /// The rare way in: the stack may have to grow, or the observer be told.
    #[cold]
    #[inline(never)]
    fn value_of_with_care<E, Env>(
        &mut self,
        entry: Entry,
        exp: &Node<E>,
        env: &Env,
    ) -> Result<Value>
    where
        E: Eval<Env>,
        Env: Inspect + Clone,
    {
        self.enter(entry, exp, env)?;
        let value = stack::deeper(|| self.run(exp, env))?;
        self.report(Event::Return(&value))?;
        Ok(value)
    }

    /// Whatever is in tail position takes the place of `exp`, so a tail call takes no space.
    #[inline(never)]
    fn run<E, Env>(&mut self, exp: &Node<E>, env: &Env) -> Result<Value>
    where
        E: Eval<Env>,
        Env: Inspect + Clone,
    {
        let (mut owned_body, mut owned_env);
        let (mut exp, mut env) = (exp, env);
        let mut call = None;
        loop {
            let entry = match exp.exp.step(env, self) {
                Ok(Next::Done(value)) => {
                    // A recursion may allocate on its way back, where it makes no call.
                    memory::check().map_err(|error| placed(error.into(), exp.span, call))?;
                    return Ok(value);
                }
                Ok(Next::Tail(next)) => {
                    exp = next;
                    Entry::Tail
                }
                Ok(Next::TailIn(next, new_env)) => {
                    owned_env = new_env;
                    (exp, env) = (next, &owned_env);
                    Entry::Tail
                }
                Ok(Next::Call(body, new_env)) => {
                    let span = exp.span;
                    self.count_call().map_err(|error| placed(error, span, call))?;
                    call = Some(span);
                    (owned_body, owned_env) = (body, new_env);
                    (exp, env) = (&owned_body, &owned_env);
                    Entry::Call
                }
                Err(error) => return Err(placed(error, exp.span, call)),
            };
            self.enter(entry, exp, env)?;
        }
    }

    /// Tells the observer, if there is one, that `exp` is about to be evaluated.
    #[inline(always)]
    pub fn enter<E: Describe>(
        &mut self,
        entry: Entry,
        exp: &Node<E>,
        env: &(impl Inspect + Clone),
    ) -> Result<()> {
        if self.observer.is_none() { Ok(()) } else { self.report_entry(entry, exp, env) }
    }

    #[cold]
    #[inline(never)]
    fn report_entry<E: Describe>(
        &mut self,
        entry: Entry,
        exp: &Node<E>,
        env: &(impl Inspect + Clone),
    ) -> Result<()> {
        let event = Event::Enter { entry, exp: exp.clone(), env: Rc::new(env.clone()) };
        self.report(event).map_err(|error| error.at(exp.span))
    }
}

/// A copy of this at every operand of every variant would make a debug build far longer.
#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn shortcut<E: Eval<Env>, Env>(exp: &E, env: &Env) -> Option<Value> {
    exp.shortcut::<false>(env)
}

/// Runs a clause that is long or rare in a function of its own. This is only for speed: the other
/// clauses are compiled into one loop, whose frame every pending call keeps.
#[inline(always)]
pub fn aside<T>(clause: impl FnOnce() -> Result<T>) -> Result<T> {
    #[inline(never)]
    fn call<T>(clause: impl FnOnce() -> Result<T>) -> Result<T> {
        clause()
    }
    in_registers(call(clause))
}

/// Gives `result` back. A call's result comes in memory, and unless it is taken apart and rebuilt,
/// the results of the branches beside the call are sent through that memory too.
#[inline(always)]
#[allow(clippy::needless_question_mark)]
fn in_registers<T>(result: Result<T>) -> Result<T> {
    Ok(result?)
}

/// An error with no place of its own belongs to the expression whose clause raised it.
#[cold]
#[inline(never)]
fn placed(error: Error, span: Span, call: Option<Span>) -> Error {
    call.into_iter().fold(error.at(span), Error::within_call)
}
