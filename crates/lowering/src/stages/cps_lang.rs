//! CPS-OUT. An `if` of the translation has its continuation in both branches, so some `if`s in a row
//! would double the code each. Such a continuation is lowered once, and named.

use super::explicit_refs::{deref, setref};
use crate::build::{begin, call, checked_before, constant, integer, lets, sure, var};
use crate::lowerer::{Lowerer, Origin, Scope};
use crate::operators::applied;
use crate::written::Written;
use core_lang::{Exp, Form, Manner, Op};
use front::Result;
use front::tree::node;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn cps_lang(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "simple-exp->exp" => self.exp(form.children[0], scope)?,
            "cps-const-exp" => constant(span, form.numbers[0].clone()),
            "cps-var-exp" => self.read(form.variable(), scope),
            "cps-diff-exp" => {
                let [first, second] = self.parts(form, scope)?;
                applied(
                    "-",
                    span,
                    vec![checked_before(std::slice::from_ref(&second), first, integer), second],
                )
            }
            "cps-zero?-exp" => applied("zero?", span, self.operands(&form.children, scope)?),
            "cps-sum-exp" => {
                let mut terms = self.operands(&form.children, scope)?.into_iter();
                let first = terms.next().map_or_else(|| constant(span, 0), integer);
                lets(
                    span,
                    Vec::new(),
                    terms.fold(first, |sum, term| applied("+", span, vec![sum, term])),
                )
            }
            "cps-proc-exp" => self.cps_proc(form, scope)?,
            "cps-let-exp" => self.let_exp(form, Origin::Value, scope)?,
            "cps-letrec-exp" => self.letrec_exp(form, scope)?,
            "cps-if-exp" => self.cps_if(form, scope)?,
            "cps-call-exp" => {
                let (mut rands, mut bindings) = (self.operands(&form.children, scope)?, Vec::new());
                // Under a name, a continuation that is called at once is a known procedure.
                let rator = self.named(rands.remove(0), &mut bindings);
                lets(span, bindings, self.source_call(span, rator, rands, Manner::Plain))
            }
            "cps-printk-exp" => {
                let [value, body] = self.parts(form, scope)?;
                begin(span, [applied("print", span, vec![value])], body)
            }
            "cps-newrefk-exp" => {
                let mut bindings = Vec::new();
                let [value, k] =
                    self.parts(form, scope)?.map(|part| self.named(part, &mut bindings));
                lets(
                    span,
                    bindings,
                    call(span, k, [sure(span, Op::Newref, [value])], Manner::Plain),
                )
            }
            "cps-derefk-exp" => {
                let ([reference, k], mut bindings) = (self.parts(form, scope)?, Vec::new());
                let k = self.named(k, &mut bindings);
                lets(
                    span,
                    bindings,
                    self.source_call(span, k, vec![deref(span, reference)], Manner::Plain),
                )
            }
            "cps-setrefk-exp" => {
                let [reference, value, body] = self.parts(form, scope)?;
                begin(span, [setref(span, reference, value)], body)
            }
            _ => return Ok(None),
        }))
    }

    fn cps_proc(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let (id, sharing) = (form.tree.id(), &mut *self.sharing);
        if let Some(name) = sharing.named.get(&id) {
            return Ok(var(form.span, *name));
        } else if let Some((first, _)) = sharing.met.get(&id).filter(|_| !self.facts.is_settled()) {
            let older = sharing.open.partition_point(|(_, entered)| entered < first);
            if let Some((home, _)) = sharing.open[..older].last() {
                sharing.homes.insert(id, (*home, form.tree));
                return Ok(constant(form.span, 0));
            }
        }
        let entered = sharing.now();
        let lambda = self.lambda(&form.variables[0], form.children[0], scope)?;
        let left = self.sharing.now();
        self.sharing.met.insert(id, (entered, left));
        Ok(node(form.span, Form::Proc(lambda)))
    }

    fn cps_if(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let (id, mut bindings) = (form.tree.id(), Vec::new());
        for shared in self.sharing.guests.remove(&id).unwrap_or_default() {
            let name = self.new_var(front::Name::new("k"));
            bindings.push((name, self.exp(shared, scope)?));
            self.sharing.named.insert(shared.id(), name);
        }
        let entered = self.sharing.now();
        self.sharing.open.push((id, entered));
        let exp = self.if_exp(form, scope)?;
        self.sharing.open.pop();
        Ok(lets(form.span, bindings, exp))
    }
}
