//! The statements of exercises 4.22 to 4.25. Each gives 0, which nothing uses.

use crate::build::{begin, call, choice, constant, giving, lets, meaning, prim, var};
use crate::facts::Traits;
use crate::lowerer::{Lowerer, Origin, Scope};
use crate::operators::applied;
use crate::written::{Tree, Written};
use core_lang::{Exp, Form, Lambda, Manner, Op};
use front::tree::node;
use front::{Result, Span};

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn statements(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "assign-statement" => {
                let [value] = self.parts(form, scope)?;
                self.assign(span, form.variable(), value, 0, scope)
            }
            "read-statement" => {
                let read = prim(
                    span,
                    Op::Other("read"),
                    [],
                    meaning(|_, _, m| implicit_refs::exercises::read(m)),
                );
                self.assign(span, form.variable(), read, 0, scope)
            }
            "print-statement" => applied("print", span, self.operands(&form.children, scope)?),
            "block-statement" => {
                begin(span, self.operands(&form.children, scope)?, constant(span, 0))
            }
            "if-statement" => self.if_exp(form, scope)?,
            "while-statement" => {
                self.repeat(span, form.children[0], form.children[1], true, scope)?
            }
            "do-while-statement" => {
                self.repeat(span, form.children[1], form.children[0], false, scope)?
            }
            "var-statement" => {
                let (mut bindings, mut scope) = (Vec::new(), scope.clone());
                for &id in &form.variables[0] {
                    let (cell, binder) = (self.new_var(id.name), self.facts.binder(id));
                    self.facts.note(binder, Traits::UNSET);
                    bindings.push((cell, self.empty_cell(id.span)));
                    scope = self.declare(id, cell, Origin::Value, &scope);
                }
                lets(span, bindings, self.exp(form.children[0], &scope)?)
            }
            "var-init-statement" => self.let_exp(form, Origin::Value, scope)?,
            "not-exp" => {
                let [test] = self.parts(form, scope)?;
                choice(span, test, constant(span, false), constant(span, true))
            }
            _ => return Ok(None),
        }))
    }

    /// A procedure runs the body, and calls itself while the test holds. So each turn counts as a call.
    fn repeat(
        &mut self,
        span: Span,
        test: Tree<'e>,
        body: Tree<'e>,
        tests_first: bool,
        scope: &Scope,
    ) -> Result<Exp> {
        let name = self.new_var(front::Name::new("while"));
        let again = |test| {
            choice(span, test, call(span, var(span, name), [], Manner::Unlisted), constant(span, 0))
        };
        let body = begin(span, [self.exp(body, scope)?], again(self.exp(test, scope)?));
        let start = match tests_first {
            true => again(self.exp(test, scope)?),
            false => call(span, var(span, name), [], Manner::Free),
        };
        Ok(node(
            span,
            Form::Letrec(vec![(name, Lambda { params: Vec::new(), body })], giving(start, 0)),
        ))
    }
}
