//! Calls that a `raise` or a `throw` may cut short. Whatever is to be done after such a call is set
//! apart, so that it can be left undone.

use crate::build::{Bindings, choice, lets, sure, var};
use crate::direct::{direct_procedures, is_raise, reads_continuation};
use core_lang::{Analysis, Call, Callee, Exp, Form, Lambda, Manner, Op, Program, Var, shape};
use front::tree::node;
use front::{Name, Result, Span};
use resources::stack;
use rustc_hash::FxHashSet;
use std::ptr;

/// How many primitives round a call share one frame. With more, each frame would copy too much.
const MOST_NESTED: usize = 4;

pub(crate) enum Style {
    /// It becomes a frame in the heap, as in section 5.3, and the call becomes a tail call. So to
    /// capture a continuation or to jump to one costs the same at any depth.
    Frames,
    /// It is done only if the call has not given a raised value, unless one of these variables is to get that.
    Returns(FxHashSet<Var>),
}

pub(crate) fn in_style(program: Program, style: Style) -> Result<Program> {
    let analysis = &Analysis::of(&program)?;
    let (is_direct, names) = (direct_procedures(&program.body, analysis)?, program.names.clone());
    let mut framer = Framer { analysis, style, is_direct, serious: FxHashSet::default(), names };
    framer.mark(&program.body)?;
    let (span, mut body) = (program.body.span, framer.tail(&program.body)?);
    if let Style::Frames = framer.style {
        let answer = framer.temporary();
        body =
            node(span, Form::Push(Lambda { params: vec![answer], body: var(span, answer) }, body));
    }
    let names = framer.names;
    Ok(Program { body, names, ..program })
}

struct Framer<'a> {
    analysis: &'a Analysis<'a>,
    style: Style,
    is_direct: Vec<bool>,
    /// The expressions that may be cut short, or that need the continuation.
    serious: FxHashSet<*const Form>,
    names: Vec<Name>,
}

/// What is to be evaluated before the rest of an expression, and the variable for its value.
enum Step<'p> {
    Bind(Var, &'p Exp),
    /// The same, for what is in its new form already.
    Done(Var, Exp),
}

impl Framer<'_> {
    fn temporary(&mut self) -> Var {
        self.names.push(Name::new("t"));
        self.names.len() - 1
    }

    fn is_serious(&self, exp: &Exp) -> bool {
        self.serious.contains(&ptr::from_ref(&*exp.exp))
    }

    fn may_leave(&self, call: &Call) -> bool {
        let is_direct =
            self.analysis.callee(call).is_some_and(|(_, callee)| self.is_direct[callee]);
        !is_direct && !matches!(call.manner, Manner::Jump { .. })
    }

    /// Finds the serious expressions in `exp`, but not in its procedures.
    fn mark(&mut self, exp: &Exp) -> Result<()> {
        let parts = exp.exp.parts();
        parts.iter().try_for_each(|part| stack::deeper(|| self.mark(part)))?;
        let is_such_a_call = matches!(&*exp.exp, Form::Call(call) if self.may_leave(call));
        if is_such_a_call
            || is_raise(exp)
            || parts.iter().any(|part| self.is_serious(part) || reads_continuation(part))
        {
            self.serious.insert(&*exp.exp);
        }
        Ok(())
    }

    fn lambda(&mut self, lambda: &Lambda) -> Result<Lambda> {
        let body = match self.is_direct[self.analysis.number(lambda)] {
            true => self.simple(&lambda.body)?,
            false => self.mark(&lambda.body).and_then(|()| self.tail(&lambda.body))?,
        };
        Ok(Lambda { params: lambda.params.clone(), body })
    }

    fn procs(&mut self, procs: &[(Var, Lambda)]) -> Result<Vec<(Var, Lambda)>> {
        procs.iter().map(|(var, lambda)| Ok((*var, self.lambda(lambda)?))).collect()
    }

    /// `exp`, which is not serious, with its procedures changed.
    fn simple(&mut self, exp: &Exp) -> Result<Exp> {
        stack::deeper(|| {
            let parts = exp.exp.parts().into_iter().map(|part| self.simple(part));
            let mut parts = parts.collect::<Result<Vec<_>>>()?;
            let mut last = || parts.pop().expect("it has that part");
            let form = match &*exp.exp {
                Form::Const(_) | Form::Var(_) | Form::Push(..) => return Ok(exp.clone()),
                Form::Proc(lambda) => Form::Proc(self.lambda(lambda)?),
                Form::Letrec(procs, _) => Form::Letrec(self.procs(procs)?, last()),
                Form::Let(bindings, _) => {
                    let body = last();
                    Form::Let(bindings.iter().map(|(var, _)| *var).zip(parts).collect(), body)
                }
                Form::Begin(..) => {
                    let body = last();
                    Form::Begin(parts, body)
                }
                Form::If(..) => Form::If(parts[0].clone(), parts[1].clone(), parts[2].clone()),
                Form::Call(_) | Form::Prim(..) => return Ok(with_operands(exp, parts)),
            };
            Ok(node(exp.span, form))
        })
    }

    /// `exp`, as something after which nothing is to be done.
    fn tail(&mut self, exp: &Exp) -> Result<Exp> {
        stack::deeper(|| {
            let (span, mut steps) = (exp.span, Vec::new());
            let rest = match &*exp.exp {
                Form::Let(bindings, body) => {
                    bindings.iter().try_for_each(|(var, exp)| self.bind(*var, exp, &mut steps))?;
                    self.tail(body)?
                }
                Form::Begin(effects, last) => {
                    for effect in effects {
                        let unused = self.temporary();
                        self.bind(unused, effect, &mut steps)?;
                    }
                    self.tail(last)?
                }
                Form::Letrec(procs, body) => {
                    node(span, Form::Letrec(self.procs(procs)?, self.tail(body)?))
                }
                Form::If(test, then, otherwise) => {
                    let test = self.operand(test, 0, &mut steps)?;
                    node(span, Form::If(test, self.tail(then)?, self.tail(otherwise)?))
                }
                Form::Call(call) if self.may_leave(call) => {
                    self.with_simple_operands(exp, 0, &mut steps)?
                }
                _ if is_raise(exp) => self.with_simple_operands(exp, 0, &mut steps)?,
                _ if let Style::Returns(_) = self.style => self.operand(exp, 0, &mut steps)?,
                _ => sure(span, Op::Deliver, [self.operand(exp, 0, &mut steps)?]),
            };
            self.after(steps, span, rest)
        })
    }

    fn bind<'p>(&mut self, var: Var, exp: &'p Exp, steps: &mut Vec<Step<'p>>) -> Result<()> {
        let is_caught = matches!(&self.style, Style::Returns(caught) if caught.contains(&var));
        let step = match self.is_serious(exp) && !self.is_primitive(exp) {
            _ if is_caught => Step::Done(var, self.tail(exp)?),
            true => Step::Bind(var, exp),
            false => Step::Done(var, self.operand(exp, 0, steps)?),
        };
        steps.push(step);
        Ok(())
    }

    /// Whether `exp` only evaluates its operands, and then gives a value at once.
    fn is_primitive(&self, exp: &Exp) -> bool {
        match &*exp.exp {
            Form::Call(call) => !self.may_leave(call),
            form => matches!(form, Form::Prim(..)) && !is_raise(exp),
        }
    }

    /// `exp` as something that is not serious, once `steps` have been taken.
    fn operand<'p>(
        &mut self,
        exp: &'p Exp,
        depth: usize,
        steps: &mut Vec<Step<'p>>,
    ) -> Result<Exp> {
        if !self.is_serious(exp) {
            return self.simple(exp);
        } else if self.is_primitive(exp) && depth < MOST_NESTED {
            return self.with_simple_operands(exp, depth + 1, steps);
        }
        let value = self.temporary();
        steps.push(Step::Bind(value, exp));
        Ok(var(exp.span, value))
    }

    /// An operand before a serious one is evaluated among `steps` too, so that the order stays.
    fn with_simple_operands<'p>(
        &mut self,
        exp: &'p Exp,
        depth: usize,
        steps: &mut Vec<Step<'p>>,
    ) -> Result<Exp> {
        let parts = exp.exp.parts();
        let (last_serious, mut operands) =
            (parts.iter().rposition(|part| self.is_serious(part)), Vec::new());
        for (index, part) in parts.into_iter().enumerate() {
            let mut operand = self.operand(part, depth, steps)?;
            if Some(index) < last_serious && !matches!(*operand.exp, Form::Const(_) | Form::Var(_))
            {
                let value = self.temporary();
                steps.push(Step::Done(
                    value,
                    std::mem::replace(&mut operand, var(part.span, value)),
                ));
            }
            operands.push(operand);
        }
        Ok(with_operands(exp, operands))
    }

    /// `rest`, after `steps`. Each serious one has all that follows it set apart.
    fn after(&mut self, steps: Vec<Step<'_>>, span: Span, mut rest: Exp) -> Result<Exp> {
        let mut simple = Bindings::new();
        for step in steps.into_iter().rev() {
            match step {
                Step::Done(var, exp) => simple.push((var, exp)),
                Step::Bind(bound, exp) => {
                    let (body, first) =
                        (lets(span, simple.drain(..).rev().collect(), rest), self.tail(exp)?);
                    rest = match self.style {
                        Style::Frames => {
                            node(exp.span, Form::Push(Lambda { params: vec![bound], body }, first))
                        }
                        Style::Returns(_) => {
                            let is_raised =
                                sure(exp.span, Op::Is(shape::RAISED), [var(exp.span, bound)]);
                            lets(
                                span,
                                vec![(bound, first)],
                                choice(span, is_raised, var(exp.span, bound), body),
                            )
                        }
                    };
                }
            }
        }
        Ok(lets(span, simple.into_iter().rev().collect(), rest))
    }
}

/// `exp`, a call or a primitive, with other parts.
fn with_operands(exp: &Exp, mut parts: Vec<Exp>) -> Exp {
    let form = match &*exp.exp {
        Form::Call(Call { callee: Callee::Value { is_checked_first, .. }, manner, .. }) => {
            let callee =
                Callee::Value { rator: parts.remove(0), is_checked_first: *is_checked_first };
            Form::Call(Call { callee, rands: parts, manner: *manner })
        }
        Form::Prim(prim, _) => Form::Prim(prim.clone(), parts),
        _ => unreachable!("a language that has frames has no methods"),
    };
    node(exp.span, form)
}
