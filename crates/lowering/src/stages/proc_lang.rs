//! PROC, and the exercises of section 3.3 but dynamic binding.

use crate::build::{begin, lets, meaning, prim, var};
use crate::lowerer::{Lowerer, Origin, Scope};
use crate::operators::operation;
use crate::rules::Passing;
use crate::written::{Tree, Written, as_variable};
use core_lang::{Call, Callee, Exp, Form, Lambda, Manner, Op};
use front::tree::node;
use front::{Identifier, Result, Span};
use proc_lang::exercises::prefix_calls::Primitive;
use proc_lang::exercises::traceproc;
use values::Value;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn proc_lang(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "proc-exp" => {
                node(span, Form::Proc(self.lambda(&form.variables[0], form.children[0], scope)?))
            }
            "letproc-exp" => {
                let (id, parameters) = (form.variable(), &form.variables[0][1..]);
                self.note_procedure(id, parameters, form.children[0]);
                let (value, lambda) =
                    (self.new_var(id.name), self.lambda(parameters, form.children[0], scope)?);
                let mut bindings = vec![(value, node(span, Form::Proc(lambda)))];
                let scope = self.locate((id, value), Origin::Value, &mut bindings, scope);
                lets(span, bindings, self.exp(form.children[1], &scope)?)
            }
            "traceproc-exp" => {
                let Lambda { params, body } =
                    self.lambda(&form.variables[0], form.children[0], scope)?;
                let shown = form.variables[0].iter().zip(&params);
                let shown =
                    shown.map(|(id, param)| self.argument(*id, var(span, *param))).collect();
                let body = self.traced(shown, body);
                node(span, Form::Proc(Lambda { params, body }))
            }
            "call-exp" if let Some(operation) = self.operator_call(form, scope)? => operation,
            "call-exp" => {
                let rator = self.operand(form.children[0], scope)?;
                let rands = self.operands(&form.children[1..], scope)?;
                self.source_call(span, rator, rands, Manner::Plain)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn lambda(
        &mut self,
        ids: &[Identifier],
        body: Tree<'e>,
        scope: &Scope,
    ) -> Result<Lambda> {
        let params = Vec::from_iter(ids.iter().map(|id| self.new_var(id.name)));
        let (values, mut bindings) = (ids.iter().copied().zip(params.clone()), Vec::new());
        let scope = match self.rules.passing {
            Passing::Value => self.locate_all(values, Origin::Value, &mut bindings, scope),
            _ => self.declare_parameters(values, scope),
        };
        Ok(Lambda { params, body: lets(body.span(), bindings, self.exp(body, &scope)?) })
    }

    pub(super) fn source_call(
        &self,
        span: Span,
        rator: Exp,
        rands: Vec<Exp>,
        manner: Manner,
    ) -> Exp {
        let callee = Callee::Value { rator, is_checked_first: self.rules.checks_operator_first };
        node(span, Form::Call(Call { callee, rands, manner }))
    }

    /// The body of a `traceproc`, which reports `arguments` and then the value of `body`.
    pub(super) fn traced(&mut self, arguments: Vec<Exp>, body: Exp) -> Exp {
        let (span, are_locations) = (body.span, self.rules.passing != Passing::Value);
        let entry = meaning(move |values, _, m| {
            // A location shows only the start of a long value.
            let brief = |value: &Value| core_lang::mark(format!("{value:?}"));
            let briefly = are_locations.then(|| Vec::from_iter(values.iter().map(brief)));
            traceproc::log_entry(briefly.as_deref().unwrap_or(values), m).map(|()| 0.into())
        });
        let exit = meaning(|values, _, m| traceproc::log_exit(&values[0], m).map(|()| 0.into()));
        let body = self.after(self.delivered(body), |value| {
            vec![prim(span, Op::Other("trace-exit"), [value], exit)]
        });
        begin(span, [prim(span, Op::Other("trace-entry"), arguments, entry)], body)
    }

    /// Under exercise 3.22: the operation, if `call` is sure to be of an operator that takes its operands.
    pub(super) fn operator_call(
        &mut self,
        call: &Written<'e>,
        scope: &Scope,
    ) -> Result<Option<Exp>> {
        let rands = &call.children[1..];
        let Some(&Primitive { operator, truth, .. }) = self.primitive(call.children[0], scope)
        else {
            return Ok(None);
        };
        if operator.arity().is_some_and(|arity| arity != rands.len()) {
            return Ok(None);
        }
        Ok(Some(operation(operator, truth, call.span, self.operands(rands, scope)?)))
    }

    fn primitive(&mut self, rator: Tree<'e>, scope: &Scope) -> Option<&Primitive> {
        let id = Some(rator)
            .filter(|_| self.is_on("3.22") && self.facts.is_settled())
            .and_then(as_variable)?;
        let binder = self.facts.named(id.name, None);
        let is_initial = scope.find(id.name).is_none() && !self.has_cell(binder);
        let Value::Proc(proc) = self.program.globals.get(id.name).filter(|_| is_initial)? else {
            return None;
        };
        proc.downcast()
    }
}
