//! LETREC, with any number of procedures.

use crate::build::{begin, constant, lets, set_field, var};
use crate::lowerer::{Lowerer, Origin, Scope};
use crate::written::Written;
use core_lang::{Exp, Form};
use front::Result;
use front::tree::node;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn letrec_lang(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        (form.name == "letrec-exp").then(|| self.letrec_exp(form, scope)).transpose()
    }

    /// Under exercise 4.19 each procedure has one location, and otherwise a new one at each look-up.
    pub(super) fn letrec_exp(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let ((body, p_bodies), span, is_once) = (form.body(), form.span, self.is_on("4.19"));
        let (mut cells, mut fills, mut declared) = (Vec::new(), Vec::new(), Vec::new());
        for (ids, p_body) in form.variables.iter().zip(p_bodies) {
            self.note_procedure(ids[0], &ids[1..], *p_body);
            let (closure, binder) = (self.new_var(ids[0].name), self.facts.binder(ids[0]));
            let mut held = closure;
            if is_once && self.has_cell(binder) {
                held = self.new_var(ids[0].name);
                cells.push((held, self.empty_cell(span)));
                fills.push(set_field(span, var(span, held), 0, var(span, closure)));
            } else if is_once && self.numbers_locations() {
                cells.push((self.temporary(), self.new_numbers(constant(span, 1))));
            }
            declared.push((ids, closure, held));
        }
        // Of two equal names, the first wins.
        let origin = if is_once { Origin::Value } else { Origin::Recursive };
        let scope = declared.iter().rfold(scope.clone(), |scope, (ids, _, held)| {
            self.declare(ids[0], *held, origin, &scope)
        });
        let mut procs = Vec::new();
        for ((ids, closure, _), p_body) in declared.into_iter().zip(p_bodies) {
            procs.push((closure, self.lambda(&ids[1..], *p_body, &scope)?));
        }
        let body = self.exp(body, &scope)?;
        let body = if fills.is_empty() { body } else { begin(span, fills, body) };
        Ok(lets(span, cells, node(span, Form::Letrec(procs, body))))
    }
}
