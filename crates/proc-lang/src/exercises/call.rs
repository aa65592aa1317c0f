//! A call as the exercises have it: of a closure, a `traceproc` or an operator, with any operands.

use super::multi_arg;
use super::prefix_calls::{self, Primitive};
use super::traceproc::{self, Traced};
use crate::procedure::Apply;
use crate::productions;
use front::parse::{self, Input, Parse, Parsed, expression, keyword};
use front::{Describe, Form, Node, Rebuild, Result, Span};
use machine::{Eval, Machine, Next, Operands, Step, aside};
use nom::Parser;
use values::Inspect;

/// `(rator rand ...)`
pub struct Call<E: 'static> {
    span: Span,
    pub(crate) rator: Node<E>,
    pub(crate) rands: Vec<Node<E>>,
}

pub(super) fn parse<E: Parse>(input: Input<'_>) -> Parsed<'_, Call<E>> {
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
    pub(crate) fn describe(&self) -> Form<'_> {
        match &self.rands[..] {
            [rand] => Form::new(&productions::CALL).child(&self.rator).child(rand),
            rands => Form::new(&multi_arg::CALL).child(&self.rator).repeat(rands, Form::child),
        }
    }

    pub(crate) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Call<F>> {
        let rator = f(&self.rator)?;
        Ok(Call { span: self.span, rator, rands: self.rands.iter().map(f).collect::<Result<_>>()? })
    }

    #[inline(always)]
    pub(crate) fn value_of<Env: Inspect + Clone, P: Apply<E, Env>>(
        &self,
        env: &Env,
        m: &mut Machine,
    ) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
    {
        aside(|| self.value_by(env, m, |proc: &P, args| proc.enter(args.into_iter())))
    }

    /// `enter` gives a closure's body and the environment for it.
    pub(super) fn value_by<Env: Inspect + Clone, P: Apply<E, Env>>(
        &self,
        env: &Env,
        m: &mut Machine,
        enter: impl FnOnce(&P, Operands) -> (Node<E>, Env),
    ) -> Step<'_, E, Env>
    where
        E: Eval<Env>,
    {
        let val = m.value_of(&self.rator, env)?;
        let proc = m.to_proc(&val, self.rator.span)?;
        let args = m.values_of(&self.rands, env)?;
        if let Some(closure) = proc.downcast::<P>() {
            m.check_arity(closure.arity(), args.len())?;
            let (body, env) = enter(closure, args);
            Ok(Next::Call(body, env))
        } else if let Some(closure) = proc.downcast::<Traced>().and_then(Traced::closure::<P>) {
            m.check_arity(closure.arity(), args.len())?;
            m.count_call()?;
            traceproc::log_entry(&args, m)?;
            let (body, env) = enter(closure, args);
            let result = m.await_call(self.span, &body, &env)?;
            traceproc::log_exit(&result, m)?;
            Ok(Next::Done(result))
        } else {
            let primitive = m.to_closure::<Primitive>(&val, self.rator.span)?;
            primitive.apply(&args, &|index| self.rands[index].span, m).map(Next::Done)
        }
    }
}
