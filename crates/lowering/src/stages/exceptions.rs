//! EXCEPTIONS. Where a continuation can be captured, a handler is a procedure to jump to. Elsewhere
//! a `raise` gives a record, which each caller passes on. [`control`](crate::control) then sees to both.

use crate::build::{
    begin, call, choice, constant, field, get, integer, lets, meaning, mismatch, of_shape, prim,
    set, sure, var,
};
use crate::lowerer::{Binding, Lowerer, Origin, Scope};
use crate::operators::applied;
use crate::written::{Written, as_variable};
use core_lang::Register::{Continuation, Handlers, Site};
use core_lang::{Exp, Form, Kind, Lambda, Manner, Op, shape};
use front::tree::node;
use front::{Result, Span};
use values::Value;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn exceptions(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "const-list-exp" => constant(span, Value::list(form.numbers.iter().cloned())),
            "null?-unop" if !self.is_on("3.9") => {
                let [list] = self.parts(form, scope)?;
                applied(
                    "null?",
                    span,
                    vec![prim(list.span, Op::Check(Kind::List), [list], mismatch("a list"))],
                )
            }
            name if let Some(operator) = name.strip_suffix("-unop") => {
                applied(operator, span, self.operands(&form.children, scope)?)
            }
            // Nested so, each frame keeps one element, and not all those before it.
            "list-exp" | "pack-exp" if self.may_capture() => {
                let items = self.operands(&form.children, scope)?.into_iter();
                items.rfold(constant(span, Value::Empty), |rest, item| {
                    sure(span, Op::Cons, [item, rest])
                })
            }
            "try-exp" if self.returns_raised() => self.try_by_returns(form, scope)?,
            "try-exp" => self.try_exp(form, scope)?,
            "raise-exp" => {
                let [value] = self.parts(form, scope)?;
                self.raise(span, value)
            }
            "quotient-exp" if self.is_on("5.38") => {
                let mut bindings = Vec::new();
                let both =
                    self.parts::<2>(form, scope)?.map(|part| self.named(part, &mut bindings));
                let is_zero = applied("zero?", span, vec![both[1].clone()]);
                let raised = self.raise(span, constant(span, exceptions::RAISED_BY_DIVISION));
                let quotient = choice(span, is_zero, raised, applied("/", span, both.to_vec()));
                lets(span, bindings, begin(span, [integer(both[0].clone())], quotient))
            }
            "letcc-exp" => {
                let (id, frame) = (form.variable(), self.temporary());
                let captured = self.new_var(id.name);
                let bindings = vec![
                    (frame, get(span, Continuation)),
                    (captured, continuation(var(span, frame))),
                ];
                let scope = self.declare(id, captured, Origin::Value, scope);
                lets(span, bindings, self.exp(form.children[0], &scope)?)
            }
            "throw-exp" => {
                let ([value, target], mut bindings) = (self.parts(form, scope)?, Vec::new());
                let value = self.named(value, &mut bindings);
                let target = self
                    .named(of_shape(target, shape::CONTINUATION, "a continuation"), &mut bindings);
                lets(span, bindings, throw(span, value, target))
            }
            "callcc-exp" => {
                let ([rator], mut bindings) = (self.parts(form, scope)?, Vec::new());
                let rator = self.named(rator, &mut bindings);
                let frame = self.named(get(span, Continuation), &mut bindings);
                lets(span, bindings, self.call_or_throw(span, rator, vec![continuation(frame)]))
            }
            "call-exp"
                if self.is_on("5.44") && self.may_capture() && !self.is_recursive(form, scope) =>
            {
                let mut operands = self.operands(&form.children, scope)?;
                let rator = operands.remove(0);
                self.call_or_throw(span, rator, operands)
            }
            _ => return Ok(None),
        }))
    }

    /// Whether the operator of `call` is a procedure of a `letrec`, and so no continuation.
    fn is_recursive(&self, call: &Written<'e>, scope: &Scope) -> bool {
        let binding = as_variable(call.children[0]).and_then(|id| scope.find(id.name));
        matches!(binding, Some((_, Binding::Variable(it))) if it.origin == Origin::Recursive)
    }

    pub(crate) fn may_capture(&self) -> bool {
        self.may_have("letcc-exp") || self.may_have("callcc-exp")
    }

    fn may_catch(&self) -> bool {
        let may_raise =
            self.may_have("raise-exp") || self.is_on("5.38") && self.may_have("quotient-exp");
        may_raise && self.may_have("try-exp")
    }

    /// Whether a raised value goes back to its handler by way of the pending calls.
    pub(crate) fn returns_raised(&self) -> bool {
        self.may_catch() && !self.may_capture() && !self.is_on("5.39")
    }

    /// Then the handlers in force need only say whether there is one.
    fn try_by_returns(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let (span, id, mut bindings) = (form.span, form.variables[1][0], Vec::new());
        let outer = self.named(get(span, Handlers), &mut bindings);
        let (result, raised, body) =
            (self.temporary(), self.new_var(id.name), self.exp(form.children[0], scope)?);
        bindings.push((result, begin(span, [set(Handlers, constant(span, 1))], body)));
        self.caught.insert(result);
        let scope = self.declare(id, raised, Origin::Value, scope);
        let handler = lets(
            span,
            vec![(raised, field(var(span, result), 0))],
            self.exp(form.children[1], &scope)?,
        );
        let outcome = choice(
            span,
            sure(span, Op::Is(shape::RAISED), [var(span, result)]),
            handler,
            var(span, result),
        );
        Ok(lets(span, bindings, begin(span, [set(Handlers, outer)], outcome)))
    }

    /// A handler is a procedure. Under exercise 5.39 it returns, and otherwise it goes back to where its `try` was.
    fn try_exp(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let (span, mut bindings) = (form.span, Vec::new());
        let body = self.exp(form.children[0], scope)?;
        let mut handler = self.lambda(&form.variables[1], form.children[1], scope)?;
        if !self.may_catch() {
            return Ok(self.after(body, |_| Vec::new()));
        }
        if !self.is_on("5.39") {
            let saved =
                [Continuation, Site].map(|it| set(it, self.named(get(span, it), &mut bindings)));
            handler = Lambda { body: begin(span, saved, handler.body), ..handler };
        }
        let outer = self.named(get(span, Handlers), &mut bindings);
        let handlers = sure(span, Op::Cons, [node(span, Form::Proc(handler)), outer.clone()]);
        let body = self.after(body, |_| vec![set(Handlers, outer)]);
        Ok(lets(span, bindings, begin(span, [set(Handlers, handlers)], body)))
    }

    fn raise(&mut self, span: Span, value: Exp) -> Exp {
        let uncaught = meaning(|values, _, m| Err(exceptions::uncaught(&values[0], m)));
        if !self.may_catch() {
            return prim(span, Op::Other("uncaught"), [value], uncaught);
        }
        let mut bindings = Vec::new();
        let value = self.named(value, &mut bindings);
        let handlers = self.named(get(span, Handlers), &mut bindings);
        let part = |name| applied(name, span, vec![handlers.clone()]);
        let handled = match self.is_on("5.39") {
            true => {
                let call = call(span, part("car"), [value.clone()], Manner::Unlisted);
                self.after(call, |_| vec![set(Handlers, handlers.clone())])
            }
            false => call(span, part("car"), [value.clone()], Manner::Jump { is_counted: false }),
        };
        let handled = match self.returns_raised() {
            true => sure(span, Op::Record(shape::RAISED), [value.clone()]),
            false => begin(span, [set(Handlers, part("cdr"))], handled),
        };
        lets(
            span,
            bindings,
            choice(
                span,
                part("null?"),
                prim(span, Op::Other("uncaught"), [value], uncaught),
                handled,
            ),
        )
    }

    /// A call under exercise 5.44, where the operator may be a continuation.
    fn call_or_throw(&mut self, span: Span, rator: Exp, rands: Vec<Exp>) -> Exp {
        let mut bindings = Vec::new();
        let rator = self.named(rator, &mut bindings);
        let rands = Vec::from_iter(rands.into_iter().map(|rand| self.named(rand, &mut bindings)));
        let thrown = match &rands[..] {
            [value] => throw(span, value.clone(), rator.clone()),
            _ => {
                let count = rands.len();
                prim(
                    span,
                    Op::Other("fail"),
                    [],
                    meaning(move |_, _, m| m.check_arity(1, count).map(|()| 0.into())),
                )
            }
        };
        let is_continuation = sure(span, Op::Is(shape::CONTINUATION), [rator.clone()]);
        lets(
            span,
            bindings,
            choice(span, is_continuation, thrown, call(span, rator, rands, Manner::Plain)),
        )
    }
}

fn continuation(frame: Exp) -> Exp {
    let span = frame.span;
    sure(span, Op::Record(shape::CONTINUATION), [frame, get(span, Handlers)])
}

fn throw(span: Span, value: Exp, target: Exp) -> Exp {
    let jump = call(span, field(target.clone(), 0), [value], Manner::Jump { is_counted: true });
    begin(span, [set(Handlers, field(target, 1))], jump)
}
