//! The nameless forms, for a program that is written in them. Any other keeps its names.

use crate::build::{lets, var};
use crate::lowerer::{Lowerer, Scope};
use crate::variables::unbound;
use crate::written::{Tree, Written};
use core_lang::{Exp, Form, Lambda, Var};
use front::tree::node;
use front::{Identifier, Result};
use resources::memory;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn nameless_lang(
        &mut self,
        form: &Written<'e>,
        scope: &Scope,
    ) -> Result<Option<Exp>> {
        let span = form.span;
        let outer = self.nameless.len();
        // A count that is not written is 1.
        let number = |index: usize| {
            form.numbers
                .get(index)
                .map_or(1, |n| n.clone().into_word().map_or(usize::MAX, |n| n as usize))
        };
        Ok(Some(match form.name {
            "nameless-var-exp" | "nameless-letrec-var-exp" => match number(0).checked_sub(outer) {
                None => var(span, self.nameless[outer - 1 - number(0)]),
                Some(index) => match self.program.globals.iter().nth(index) {
                    Some(&(name, _)) => self.read(Identifier { name, span }, scope),
                    None => unbound(span),
                },
            },
            "nameless-let-exp" | "nameless-let*-exp" => {
                let ((body, exps), mut bindings) = (form.body(), Vec::new());
                for exp in exps {
                    let (bound, value) = (self.temporary(), self.exp(*exp, scope)?);
                    bindings.push((bound, value));
                    self.nameless.extend((form.name == "nameless-let*-exp").then_some(bound));
                }
                let vars = bindings.iter().map(|(bound, _)| *bound);
                self.nameless.extend(vars.filter(|_| form.name == "nameless-let-exp"));
                let body = self.body_within(outer, body, scope)?;
                lets(span, bindings, body)
            }
            "nameless-unpack-exp" => {
                let (list, mut bindings) = (self.exp(form.children[0], scope)?, Vec::new());
                let vars = self.declare_nameless(number(0))?;
                self.unpack(list, &vars, &mut bindings);
                lets(span, bindings, self.body_within(outer, form.children[1], scope)?)
            }
            "nameless-proc-exp" | "nameless-multi-proc-exp" => {
                node(span, Form::Proc(self.nameless_lambda(number(0), form.children[0], scope)?))
            }
            "nameless-traceproc-exp" => {
                let Lambda { params, body } =
                    self.nameless_lambda(number(0), form.children[0], scope)?;
                let body =
                    self.traced(params.iter().map(|param| var(span, *param)).collect(), body);
                node(span, Form::Proc(Lambda { params, body }))
            }
            "nameless-letrec-exp" | "nameless-multi-letrec-exp" => {
                let ((body, p_bodies), mut procs) = (form.body(), Vec::new());
                for (index, name) in self.declare_nameless(p_bodies.len())?.into_iter().enumerate()
                {
                    procs
                        .push((name, self.nameless_lambda(number(index), p_bodies[index], scope)?));
                }
                node(span, Form::Letrec(procs, self.body_within(outer, body, scope)?))
            }
            _ => return Ok(None),
        }))
    }

    fn declare_nameless(&mut self, count: usize) -> Result<Vec<Var>> {
        memory::check_room(count.saturating_mul(3 * size_of::<Var>()))?;
        let vars = Vec::from_iter((0..count).map(|_| self.temporary()));
        self.nameless.extend(&vars);
        Ok(vars)
    }

    /// Lowers `body`, and then leaves only the `outer` variables.
    fn body_within(&mut self, outer: usize, body: Tree<'e>, scope: &Scope) -> Result<Exp> {
        let body = self.exp(body, scope)?;
        self.nameless.truncate(outer);
        Ok(body)
    }

    fn nameless_lambda(&mut self, arity: usize, body: Tree<'e>, scope: &Scope) -> Result<Lambda> {
        let outer = self.nameless.len();
        let params = self.declare_nameless(arity)?;
        Ok(Lambda { params, body: self.body_within(outer, body, scope)? })
    }
}
