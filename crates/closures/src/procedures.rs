//! The closures for `proc`, `letrec` and calls.

use crate::code::code;
use crate::compiler::{Compiler, Exp, Place};
use crate::data::{Closure, Code, Parts, Procedure, Run, Val};
use crate::value::{first_of, sibling};
use explicit_refs::variants::NamelessRefs;
use front::{Result, Span};
use machine::aside;
use nameless_lang::syntax;
use proc_lang::exercises::prefix_calls::Primitive;
use proc_lang::exercises::traceproc;
use proc_lang::syntax::Call;
use resources::Deep;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;
use std::slice;
use values::Value;

type Text = Rc<syntax::Code<NamelessRefs>>;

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
    pub(crate) fn proc(&mut self, text: &Text, is_traced: bool) -> Result<Code> {
        let recipe = self.recipe(slice::from_ref(text), 0..0, is_traced)?;
        Ok(code(move |run, own| Ok(Val::Closure(recipe.closure(run, own)?))))
    }

    pub(crate) fn letrec(
        &mut self,
        form: &Exp,
        texts: &[Text],
        body: &Exp,
        is_tail: bool,
    ) -> Result<Code> {
        let names = self.analysis.declared_by(&**form);
        let recipe = self.recipe(texts, names.clone(), false)?;
        names.for_each(|name| self.bind(name));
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
    fn recipe(&mut self, texts: &[Text], names: Range<usize>, is_traced: bool) -> Result<Recipe> {
        let mut places: FxHashMap<_, _> = names.zip((0..).map(Place::Member)).collect();
        let mut captured = Vec::new();
        for &variable in texts.iter().flat_map(|text| &self.free[self.analysis.procedure(text)]) {
            if variable >= self.globals.len() && !places.contains_key(&variable) {
                places.insert(variable, Place::Captured(captured.len()));
                captured.push(self.variable(variable));
            }
        }
        resources::memory::check()?;
        let outer = (std::mem::replace(&mut self.places, places), self.top);
        let procedures =
            texts.iter().map(|text| self.procedure(text, is_traced)).collect::<Result<_>>()?;
        (self.places, self.top) = outer;
        Ok(Recipe(procedures, captured))
    }

    fn procedure(&mut self, text: &Text, is_traced: bool) -> Result<Procedure> {
        self.top = 0;
        let parameters =
            self.analysis.scopes.scopes[self.analysis.procedure(text)].declarations.clone();
        parameters.for_each(|parameter| self.bind(parameter));
        let mut body = self.exp(&text.body, !is_traced)?;
        if is_traced {
            let untraced = body;
            body = code(move |run, own| {
                traceproc::log_entry(&run.values_from(run.base), run.m)?;
                let value = untraced.value(run, own)?;
                traceproc::log_exit(&value, run.m).map(|()| value.into())
            });
        }
        Ok(Procedure { arity: text.arity, body, span: text.body.span })
    }

    pub(crate) fn call(
        &mut self,
        call: &Call<NamelessRefs>,
        span: Span,
        is_tail: bool,
    ) -> Result<Code> {
        let (rator, rands) = call.parts();
        // A procedure of the same group needs no closure, and no check.
        let place = self.analysis.callee(call).and_then(|known| self.places.get(&known.variable));
        if let Some(&Place::Member(index)) = place {
            let rands = self.pushed(rands)?;
            return Ok(code(move |run, own| {
                let base = run.frame(&rands, own, is_tail)?;
                if is_tail {
                    run.tail_call(None, index, span)
                } else {
                    run.call(own, index, base, span)
                }
            }));
        }
        let places = Vec::from_iter([rator].into_iter().chain(rands).map(|exp| exp.span));
        let (rator, rands) = (self.operand(rator)?, self.pushed(rands)?);
        Ok(code(move |run, own| {
            let closure = match rator.val(run, own)? {
                Val::Closure(closure) => closure,
                other => {
                    return aside(|| {
                        call_primitive(other.into(), &rands, &places, run, own)
                            .map_err(|error| error.at(span))
                    });
                }
            };
            let (index, closure) = (closure.index, first_of(closure));
            let base = run.frame(&rands, own, is_tail)?;
            run.m
                .check_arity(closure.group[index].arity, rands.len())
                .map_err(|error| error.at(span))?;
            if is_tail {
                run.tail_call(Some(closure), index, span)
            } else {
                run.call(&closure, index, base, span)
            }
        }))
    }
}

/// A call of anything but a closure. `places` are the operator's, and then the operands'.
fn call_primitive(
    callee: Value,
    rands: &[Code],
    places: &[Span],
    run: &mut Run<'_>,
    own: &Closure,
) -> Result<Val> {
    run.m.to_proc(&callee, places[0])?;
    let base = run.stack.len();
    run.push_all(rands, own)?;
    let arguments = run.values_from(base);
    run.pop_to(base);
    let primitive: &Primitive = run.m.to_closure(&callee, places[0])?;
    primitive.apply(&arguments, &|index| places[index + 1], run.m).map(Val::from)
}
