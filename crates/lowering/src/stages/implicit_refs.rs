//! IMPLICIT-REFS, and those exercises of section 4.3 that add expressions.

use crate::build::{
    begin, call, choice, constant, field, get, giving, lets, of_shape, set, set_field, sure, var,
};
use crate::facts::Traits;
use crate::lowerer::{Lowerer, Origin, Scope};
use crate::operators::applied;
use crate::written::Written;
use core_lang::{Exp, Form, Lambda, Manner, Op, Register, shape};
use explicit_refs::eval::SETREF_VALUE;
use front::tree::node;
use front::{Result, Span};
use implicit_refs::eval::ASSIGN_VALUE;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn implicit_refs(
        &mut self,
        form: &Written<'e>,
        scope: &Scope,
    ) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "assign-exp" => {
                let [value] = self.parts(form, scope)?;
                self.assign(span, form.variable(), value, ASSIGN_VALUE, scope)
            }
            "let-exp" if self.is_on("4.20") => self.let_exp(form, Origin::Constant, scope)?,
            "letmutable-exp" => self.let_exp(form, Origin::Value, scope)?,
            "setdynamic-exp" => self.setdynamic(form, scope)?,
            "ref-exp" => {
                let (cell, mut bindings) = (self.assignable(form.variable(), scope), Vec::new());
                let cell = self.named(cell, &mut bindings);
                lets(
                    span,
                    bindings,
                    sure(span, Op::Record(shape::LOCATION), [cell.clone(), field(cell, 1)]),
                )
            }
            "deref-exp" if self.rules.has_locations => {
                let ([reference], mut bindings) = (self.parts(form, scope)?, Vec::new());
                let cell = self.named(cell_of(span, reference), &mut bindings);
                let (has_thunks, is_unset) = (self.rules.is_lazy(), self.is_on("4.22"));
                lets(
                    span,
                    bindings,
                    self.value_at(cell, Traits { has_thunks, is_unset, ..Traits::ASSIGNED }),
                )
            }
            "setref-exp" if self.rules.has_locations => {
                let [reference, value] = self.parts(form, scope)?;
                giving(set_field(span, cell_of(span, reference), 0, value), SETREF_VALUE)
            }
            _ => return Ok(None),
        }))
    }

    /// A later program may see the variable after an error, so its old content is kept for [`undoing`](Self::undoing).
    fn setdynamic(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let (span, mut bindings) = (form.span, Vec::new());
        let (cell, [value, body]) =
            (self.assignable(form.variable(), scope), self.parts(form, scope)?);
        let (cell, value) = (self.named(cell, &mut bindings), self.named(value, &mut bindings));
        let old = self.named(field(cell.clone(), 0), &mut bindings);
        let mut before = vec![set_field(span, cell.clone(), 0, value)];
        let mut afterwards = vec![set_field(span, cell.clone(), 0, old.clone())];
        if !self.rules.is_alone {
            let outer = self.named(get(span, Register::Undo), &mut bindings);
            before.push(set(
                Register::Undo,
                sure(span, Op::Cons, [sure(span, Op::Cons, [cell, old]), outer.clone()]),
            ));
            afterwards.push(set(Register::Undo, outer));
        }
        Ok(lets(span, bindings, begin(span, before, self.after(body, |_| afterwards))))
    }

    /// A program that ends each `setdynamic` which an error has cut short.
    pub(crate) fn undoing(&mut self, span: Span) -> Exp {
        let (undo, list) = (self.temporary(), self.temporary());
        let part = |name, exp| applied(name, span, vec![exp]);
        let go_on = |rest| call(span, var(span, undo), [rest], Manner::Jump { is_counted: false });
        let first = || part("car", var(span, list));
        let restore = set_field(span, part("car", first()), 0, part("cdr", first()));
        let (done, more) =
            (set(Register::Undo, var(span, list)), go_on(part("cdr", var(span, list))));
        let body = choice(
            span,
            part("null?", var(span, list)),
            begin(span, [done], constant(span, 0)),
            begin(span, [restore], more),
        );
        let procs = vec![(undo, Lambda { params: vec![list], body })];
        node(span, Form::Letrec(procs, go_on(get(span, Register::Undo))))
    }
}

/// The cell that `reference`, a value of exercise 4.35, stands for.
fn cell_of(span: Span, reference: Exp) -> Exp {
    sure(span, Op::Field(0), [of_shape(reference, shape::LOCATION, "a reference")])
}
