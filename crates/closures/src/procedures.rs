//! The closures for `proc`, `letrec` and calls.

use crate::code::code;
use crate::compiler::{Compiler, Place};
use crate::data::{Closure, Code, Methods, Parts, Procedure, Run, Site, Val};
use crate::value::{first_of, sibling};
use core_lang::{Call, Callee, Conventions, Exp, Form, Lambda, Member, Var};
use front::{Error, Result, Span};
use machine::aside;
use resources::Deep;
use rustc_hash::FxHashMap;
use std::rc::{Rc, Weak};

/// A group's procedures, and where to find what they capture.
struct Recipe(Rc<[Procedure]>, Vec<Code>);

impl Recipe {
    /// The closure of its first procedure.
    #[inline(always)]
    fn closure(&self, run: &mut Run<'_>, own: &Closure) -> Result<Closure> {
        let mut parts = Parts { group: self.0.clone(), index: 0, captured: Default::default() };
        for variable in &self.1 {
            parts.captured.push(variable.val(run, own)?);
        }
        Ok(Rc::new(Deep::new(parts)))
    }
}

impl Compiler<'_> {
    pub(crate) fn proc(&mut self, lambda: &Lambda) -> Result<Code> {
        let recipe = self.recipe(&[lambda], &[])?;
        Ok(code(move |run, own| Ok(Val::Closure(recipe.closure(run, own)?))))
    }

    pub(crate) fn method(&mut self, lambda: &Lambda) -> Result<Closure> {
        let Recipe(group, _) = self.recipe(&[lambda], &[])?;
        Ok(Rc::new(Deep::new(Parts { group, index: 0, captured: Default::default() })))
    }

    pub(crate) fn letrec(
        &mut self,
        procs: &[(Var, Lambda)],
        body: &Exp,
        is_tail: bool,
    ) -> Result<Code> {
        let (names, lambdas): (Vec<_>, Vec<_>) =
            procs.iter().map(|(name, lambda)| (*name, lambda)).unzip();
        let recipe = self.recipe(&lambdas, &names)?;
        names.into_iter().for_each(|name| self.bind(name));
        self.scope(
            move |run, own| {
                let first = recipe.closure(run, own)?;
                (0..recipe.0.len()).try_for_each(|index| run.push(sibling(&first, index)))
            },
            body,
            is_tail,
        )
    }

    /// Compiles a group, whose procedures call each other by `names`.
    fn recipe(&mut self, lambdas: &[&Lambda], names: &[Var]) -> Result<Recipe> {
        let mut places: FxHashMap<_, _> =
            names.iter().copied().zip((0..).map(Place::Member)).collect();
        let mut captured = Vec::new();
        for &variable in lambdas.iter().flat_map(|it| &self.analysis.free[self.analysis.number(it)])
        {
            places.entry(variable).or_insert_with(|| {
                captured.push(self.variable(variable));
                Place::Captured(captured.len() - 1)
            });
        }
        resources::memory::check()?;
        let outer = (std::mem::replace(&mut self.places, places), self.top);
        let procedures =
            lambdas.iter().map(|lambda| self.procedure(lambda)).collect::<Result<_>>()?;
        (self.places, self.top) = outer;
        Ok(Recipe(procedures, captured))
    }

    fn procedure(&mut self, Lambda { params, body }: &Lambda) -> Result<Procedure> {
        self.top = 0;
        params.iter().for_each(|parameter| self.bind(*parameter));
        Ok(Procedure { arity: params.len(), body: self.exp(body, true)?, span: body.span })
    }

    pub(crate) fn call(&mut self, call: &Call, span: Span, is_tail: bool) -> Result<Code> {
        let site = Site { span, manner: call.manner };
        let Callee::Value { rator, is_checked_first } = call.callee.clone() else {
            return self.method_call(call, site, is_tail);
        };
        // A procedure of the same group needs no closure, and no check.
        if let (Form::Var(variable), Some(_)) = (&*rator.exp, self.analysis.callee(call))
            && let Place::Member(index) = self.places[variable]
        {
            let rands = self.pushed(&call.rands)?;
            return Ok(code(move |run, own| {
                let base = run.frame(&rands, own, is_tail)?;
                if is_tail {
                    run.tail_call(None, index, &site)
                } else {
                    run.call(own, index, base, &site)
                }
            }));
        }
        let places = Vec::from_iter([&rator].into_iter().chain(&call.rands).map(|exp| exp.span));
        let (rator, rands) = (self.operand(&rator)?, self.pushed(&call.rands)?);
        let conventions = self.program.conventions.clone();
        Ok(code(move |run, own| {
            let closure = match rator.val(run, own)? {
                Val::Closure(closure) => closure,
                other => {
                    return aside(|| {
                        let callee = other.into();
                        is_checked_first.then(|| run.m.to_proc(&callee, places[0])).transpose()?;
                        call_other(&callee, &rands, &places, &conventions, run, own)
                            .map_err(|error| error.at(span))
                    });
                }
            };
            let (index, closure) = (closure.index, first_of(closure));
            let base = run.frame(&rands, own, is_tail)?;
            if closure.group[index].arity != rands.len() {
                conventions
                    .check_arity(closure.group[index].arity, rands.len(), run.m)
                    .map_err(|error| error.at(span))?;
            }
            if is_tail {
                run.tail_call(Some(closure), index, &site)
            } else {
                run.call(&closure, index, base, &site)
            }
        }))
    }

    fn method_call(&mut self, call: &Call, site: Site, is_tail: bool) -> Result<Code> {
        let (rands, callee, methods) =
            (self.pushed(&call.rands)?, call.callee.clone(), self.methods.clone());
        let place = call.rands.last().map_or(site.span, |receiver| receiver.span);
        Ok(code(move |run, own| {
            let base = run.frame(&rands, own, is_tail)?;
            let receiver = &run.stack[base + rands.len() - 1];
            let method = match (&callee, receiver) {
                (Callee::Method(number), _) => method_numbered(*number, &methods),
                (Callee::Send(name, _), Val::Record(object))
                    if let Some(&Member::Method { number, arity, .. }) =
                        object.layout.shape.members.get(name)
                        && arity == rands.len() =>
                {
                    method_numbered(number, &object.layout.methods)
                }
                (Callee::Send(_, refusal), _) => {
                    refusal(&[receiver.clone().into()], &[place], run.m)
                        .map(|_| unreachable!("its meaning is to fail"))
                }
                (Callee::Value { .. }, _) => unreachable!("that is no method"),
            };
            let method = method.map_err(|error| error.at(site.span))?;
            if is_tail {
                run.tail_call(Some(method), 0, &site)
            } else {
                run.call(&method, 0, base, &site)
            }
        }))
    }
}

fn method_numbered(number: usize, methods: &Weak<Methods>) -> Result<Closure> {
    let method = methods.upgrade().and_then(|methods| methods.borrow().get(&number).cloned());
    method.ok_or_else(|| Error::usage("the session that had this class has ended"))
}

/// A call of anything but a closure. `places` are the operator's, and then the operands'.
fn call_other(
    callee: &values::Value,
    rands: &[Code],
    places: &[Span],
    conventions: &Conventions,
    run: &mut Run<'_>,
    own: &Closure,
) -> Result<Val> {
    let base = run.stack.len();
    run.push_all(rands, own)?;
    let arguments = run.values_from(base);
    run.pop_to(base);
    let prim = (conventions.call_other)(callee, places[0], rands.len(), run.m)?;
    prim.meaning.expect("what can be called has a meaning")(&arguments, &places[1..], run.m)
        .map(Val::from)
}
