//! Exercise 3.21: procedures and calls with any number of arguments.

use super::prefix_calls::Primitive;
use super::traceproc::{self, Traced};
use crate::procedure::Apply;
use crate::syntax::{self, Lambda};
use front::parse::{self, Input, Parse, Parsed, comma_list, expression, identifier, keyword};
use front::{Describe, Form, Identifier, Node, Production, Rebuild, Result, Span};
use language::Exercise;
use machine::{Eval, Machine, Next, Operands};
use nom::Parser;
use values::Inspect;

pub(super) const EXERCISE: Exercise =
    Exercise::new("3.21", "multi-arg", "any number of parameters and operands", |grammar| {
        grammar.add([PROC, CALL]);
    });

pub(crate) const PROC: Production = syntax::PROC.restated(
    "exercise 3.21",
    "proc ({Identifier}*(,)) Expression",
    "ρ ⊢ proc (x1, ...) e ⇒ (procedure (x1 ...) e ρ)",
);

pub(super) const CALL: Production = syntax::CALL.restated(
    "exercise 3.21",
    "(Expression {Expression}*)",
    "ρ ⊢ (e0 e1 ... en) ⇒ v, where ρ ⊢ e0 ⇒ (procedure (x1 ... xn) e ρ'), each ρ ⊢ ei ⇒ vi \
     and [x1=v1,...]ρ' ⊢ e ⇒ v",
);

pub(crate) fn parameters(input: Input<'_>) -> Parsed<'_, Vec<Identifier>> {
    let (rest, vars) = comma_list(identifier)(input)?;
    parse::distinct(&vars)?;
    Ok((rest, vars))
}

/// Adds the parameters of `lambda` to `form`, as a list, and then its body.
pub fn describe<'e, E: Describe>(form: Form<'e>, lambda: &'e Lambda<E>) -> Form<'e> {
    form.repeat(&lambda.vars, Form::name).body(&lambda.vars, &lambda.body)
}

/// `(rator rand ...)`
pub struct Call<E: 'static> {
    span: Span,
    pub(crate) rator: Node<E>,
    pub(crate) rands: Vec<Node<E>>,
}

pub(crate) fn call<E: Parse>(input: Input<'_>) -> Parsed<'_, Call<E>> {
    let (rest, rator) = expression(input.advance())?;
    let (rest, rands) = if input.grammar().has("3.21") || input.grammar().has("3.22") {
        parse::until(")", "an operand", expression)(rest)?
    } else {
        (expression, keyword(")")).map(|(rand, _)| vec![rand]).parse(rest)?
    };
    Ok((rest, Call { span: rest.span_from(input), rator, rands }))
}

impl<E: Describe> Call<E> {
    pub(crate) fn describe(&self) -> Form<'_> {
        match &self.rands[..] {
            [rand] => Form::new(&syntax::CALL).child(&self.rator).child(rand),
            rands => Form::new(&CALL).child(&self.rator).repeat(rands, Form::child),
        }
    }

    pub(crate) fn map<F>(&self, f: &mut Rebuild<E, F>) -> Result<Call<F>> {
        let rator = f(&self.rator)?;
        Ok(Call { span: self.span, rator, rands: self.rands.iter().map(f).collect::<Result<_>>()? })
    }

    /// `enter` gives a closure's body and the environment for it.
    #[inline(never)]
    pub(crate) fn value_of<Env: Inspect + Clone, P: Apply<E, Env>>(
        &self,
        env: &Env,
        m: &mut Machine,
        enter: impl FnOnce(&P, Operands) -> (Node<E>, Env),
    ) -> Result<Next<'_, E, Env>>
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
