//! A call as the exercises have it: of a closure, a `traceproc` or an operator, with any operands.

use super::multi_arg;
use super::prefix_calls::{self, Primitive};
use super::traceproc::{self, Traced};
use crate::procedure::Apply;
use crate::productions;
use front::parse::{self, Input, Parse, Parsed, expression, keyword};
use front::{Describe, Form, Node, Rebuild, Result, Span};
use machine::{Eval, Machine, Next, Operands, Step};
use nom::Parser;
use values::{Inspect, Value};

/// `(rator rand ...)`
pub struct Call<E: 'static> {
    span: Span,
    pub(crate) rator: Node<E>,
    pub(crate) rands: Vec<Node<E>>,
}

#[doc(hidden)]
pub fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Call<E>> {
    let (rest, rator) = expression(input.advance())?;
    let takes_any =
        [multi_arg::EXERCISE, prefix_calls::EXERCISE].iter().any(|e| e.is_on(input.grammar()));
    let (rest, rands) = if takes_any {
        parse::until(")", "an operand", expression)(rest)?
    } else {
        (expression, keyword(")")).map(|(rand, _)| vec![rand]).parse(rest)?
    };
    Ok((rest, Call { span: rest.span_from(input), rator, rands }))
}

impl<E: Describe> Call<E> {
    #[doc(hidden)]
    pub fn rands(&self) -> &[Node<E>] {
        &self.rands
    }

    #[doc(hidden)]
    pub fn describe(&self) -> Form<'_> {
        match &self.rands[..] {
            [rand] => Form::new(&productions::CALL).child(&self.rator).child(rand),
            rands => Form::new(&multi_arg::CALL).child(&self.rator).repeat(rands, Form::child),
        }
    }

    pub(crate) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Call<F>> {
        let rator = f(&self.rator)?;
        Ok(Call { span: self.span, rator, rands: self.rands.iter().map(f).collect::<Result<_>>()? })
    }

    #[inline(never)]
    pub(crate) fn value_of<Env: Inspect + Clone, P: Apply<E, Env>>(
        &self,
        env: &Env,
        m: &mut Machine,
    ) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
    {
        self.value_passing::<Env, P>(env, m, |rand, m| m.value_of(rand, env))
    }

    /// Its clause, where `argument` makes what a closure gets for an operand.
    pub fn value_passing<Env: Inspect + Clone, P: Apply<E, Env>>(
        &self,
        env: &Env,
        m: &mut Machine,
        argument: impl FnMut(&Node<E>, &mut Machine) -> Result<Value>,
    ) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
    {
        self.value_by(env, m, argument, |proc: &P, args| proc.enter(args.into_iter()))
    }

    // clause: call-exp (3.21, 3.22, 3.27)
    /// `enter` gives a closure's body and the environment for it.
    pub(super) fn value_by<Env: Inspect + Clone, P: Apply<E, Env>>(
        &self,
        env: &Env,
        m: &mut Machine,
        mut argument: impl FnMut(&Node<E>, &mut Machine) -> Result<Value>,
        enter: impl FnOnce(&P, Operands) -> (Node<E>, Env),
    ) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
    {
        let val = m.value_of(&self.rator, env)?;
        let proc = m.to_proc(&val, self.rator.span)?;
        let plain = proc.downcast::<P>();
        let Some(closure) = plain.or_else(|| proc.downcast::<Traced>()?.closure()) else {
            let args = m.values_of(&self.rands, env)?;
            let primitive = m.to_closure::<Primitive>(&val, self.rator.span)?;
            return primitive.apply(&args, &|index| self.rands[index].span, m).map(Next::Done);
        };
        let mut args = Operands::with_capacity(self.rands.len());
        for rand in &self.rands {
            args.push(argument(rand, m)?);
        }
        m.check_arity(closure.arity(), args.len())?;
        if plain.is_some() {
            let (body, env) = enter(closure, args);
            return Ok(Next::Call(body, env));
        }
        m.count_call()?;
        traceproc::log_entry(&args, m)?;
        let (body, env) = enter(closure, args);
        let result = m.await_call(self.span, &body, &env)?;
        traceproc::log_exit(&result, m)?;
        Ok(Next::Done(result))
    }
}
