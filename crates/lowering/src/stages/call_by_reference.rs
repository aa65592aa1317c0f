//! CALL-BY-REFERENCE, and the calls of CALL-BY-NEED. An operand gives its parameter a cell, or just
//! what the cell would hold if nothing can assign it.

use crate::build::{Bindings, check_procedure, choice, field, lets, set_field, sure, var};
use crate::facts::{Binder, Traits};
use crate::lowerer::{Binding, Lowerer, Origin, Scope, Variable};
use crate::rules::Passing;
use crate::variables::unbound;
use crate::written::{Tree, Written, as_variable};
use core_lang::{Exp, Manner, Op, Var};
use front::{Identifier, Result};

/// How many calls in a row of a curried procedure are followed.
const MOST_LEVELS: usize = 8;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn call_by_reference(
        &mut self,
        form: &Written<'e>,
        scope: &Scope,
    ) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "call-exp" if self.rules.passing != Passing::Value => {
                match self.operator_call(form, scope)? {
                    Some(operation) => operation,
                    None => self.call_by_location(form, scope)?,
                }
            }
            "letref-exp" => {
                let (id, mut bindings, mut copies) = (form.variable(), Vec::new(), Vec::new());
                let (held, binder) = (self.new_var(id.name), self.facts.binder(id));
                let location = match self.is_on("4.37") {
                    true => {
                        self.copy_of(form.children[0], binder, &mut bindings, &mut copies, scope)?
                    }
                    false => self.value_of_operand(form.children[0], binder, scope)?,
                };
                bindings.push((held, location));
                let scope = self.declare(id, held, Origin::Operand, scope);
                let body = self.exp(form.children[1], &scope)?;
                lets(
                    span,
                    bindings,
                    if copies.is_empty() { body } else { self.after(body, |_| copies) },
                )
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn declare_parameters(
        &mut self,
        parameters: impl Iterator<Item = (Identifier, Var)>,
        scope: &Scope,
    ) -> Scope {
        let (mut scope, mut binders) = (scope.clone(), Vec::new());
        for (id, param) in parameters {
            binders.push(self.facts.binder(id));
            scope = self.declare(id, param, Origin::Operand, &scope);
        }
        self.facts.note_procedure(binders);
        scope
    }

    /// What `traceproc` reports for the parameter `id`, which `param` holds.
    pub(super) fn argument(&mut self, id: Identifier, param: Exp) -> Exp {
        let binder = self.facts.binder(id);
        let has_cell = self.has_cell(binder);
        match self.rules.passing {
            Passing::Value => param,
            _ if has_cell => field(param, 0),
            _ => sure(param.span, Op::Peek, [param]),
        }
    }

    /// Takes note if `id` is bound to the text of a procedure.
    pub(super) fn note_bound_to(&mut self, id: Identifier, exp: Tree<'e>) {
        if let Some(proc) = as_procedure(exp).filter(|_| self.rules.passing != Passing::Value) {
            self.note_procedure(id, &proc.variables[0], proc.children[0]);
        }
    }

    pub(super) fn note_procedure(
        &mut self,
        id: Identifier,
        parameters: &[Identifier],
        body: Tree<'e>,
    ) {
        if self.rules.passing != Passing::Value {
            let inner =
                std::iter::successors(as_procedure(body), |proc| as_procedure(proc.children[0]));
            let levels = [parameters.to_vec()]
                .into_iter()
                .chain(inner.map(|proc| proc.variables[0].clone()));
            let levels = levels
                .take(MOST_LEVELS)
                .map(|ids| ids.iter().map(|id| self.facts.binder(*id)).collect())
                .collect();
            let binder = self.facts.binder(id);
            self.facts.note_levels(binder, levels);
        }
    }

    /// The parameters that `call` binds, if its procedure is known.
    fn parameters_of(&mut self, call: &Written<'e>, scope: &Scope) -> Option<Vec<Binder>> {
        let (mut counts, mut rator) =
            (vec![call.children.len() - 1], Written::of(call.children[0]));
        while rator.name == "call-exp" && counts.len() < MOST_LEVELS {
            counts.insert(0, rator.children.len() - 1);
            rator = Written::of(rator.children[0]);
        }
        let Binding::Variable(variable) = self.look_up(as_variable(rator.tree)?, scope)? else {
            return None;
        };
        self.facts.called(variable.binder, &counts)
    }

    fn call_by_location(&mut self, call: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let (span, trees) = (call.span, &call.children[1..]);
        let any = |index| self.facts.unknown(trees.len(), index);
        let any = Vec::from_iter((0..trees.len()).map(any));
        let operands = trees.iter().copied().zip(self.parameters_of(call, scope).unwrap_or(any));
        let (rator, mut rands) = (self.exp(call.children[0], scope)?, Vec::new());
        if !self.is_on("3.22") && !self.is_on("4.37") {
            for (tree, parameter) in operands {
                rands.push(self.value_of_operand(tree, parameter, scope)?);
            }
            return Ok(self.source_call(span, rator, rands, Manner::Plain));
        }
        let (mut bindings, mut copies) = (Vec::new(), Vec::new());
        let rator = self.named(rator, &mut bindings);
        bindings.push((self.temporary(), check_procedure(span, rator.clone())));
        for (tree, parameter) in operands {
            rands.push(match self.is_on("4.37") {
                true => self.copy_of(tree, parameter, &mut bindings, &mut copies, scope)?,
                false => self.for_either(rator.clone(), tree, parameter, scope)?,
            });
        }
        if !self.is_on("4.37") {
            return Ok(lets(span, bindings, self.source_call(span, rator, rands, Manner::Plain)));
        }
        let call = self.source_call(span, rator, rands, Manner::Awaited);
        Ok(lets(span, bindings, self.after(call, |_| copies)))
    }

    /// The book's `value-of-operand`, for `parameter`.
    fn value_of_operand(
        &mut self,
        rand: Tree<'e>,
        parameter: Binder,
        scope: &Scope,
    ) -> Result<Exp> {
        if let Some(lent) = self.lent(rand, parameter, scope)? {
            return Ok(lent);
        }
        let content = if self.rules.is_lazy() {
            self.delayed(rand, parameter, scope)?
        } else {
            self.exp(rand, scope)?
        };
        Ok(self.new_location(content, parameter))
    }

    /// The location of `rand`, if it has one.
    fn lent(&mut self, rand: Tree<'e>, parameter: Binder, scope: &Scope) -> Result<Option<Exp>> {
        let form = Written::of(rand);
        Ok(Some(match form.name {
            "arrayref-exp" if self.lends_elements() => {
                self.facts.note(parameter, Traits::ASSIGNED);
                self.element(&form, scope)?
            }
            "var-exp" => match self.used(form.variable(), scope) {
                Some(Binding::Variable(Variable {
                    var: held,
                    origin: Origin::Constant | Origin::Recursive,
                    ..
                })) => self.new_location(var(form.span, held), parameter),
                Some(Binding::Variable(variable)) => {
                    self.facts.join(variable.binder, parameter);
                    var(form.span, variable.var)
                }
                _ => unbound(form.span),
            },
            _ => return Ok(None),
        }))
    }

    fn new_location(&mut self, content: Exp, parameter: Binder) -> Exp {
        if self.has_cell(parameter) { self.cell(content) } else { self.counting(content, 1) }
    }

    /// Under exercise 3.22, `rator` may be an operator, which takes a value and no location.
    fn for_either(
        &mut self,
        rator: Exp,
        rand: Tree<'e>,
        parameter: Binder,
        scope: &Scope,
    ) -> Result<Exp> {
        let (span, mut bindings) = (rand.span(), Vec::new());
        let (location, value) = match (self.lent(rand, parameter, scope)?, as_variable(rand)) {
            (Some(location), Some(id)) => (location, self.read(id, scope)),
            (Some(cell), None) => {
                let cell = self.named(cell, &mut bindings);
                (cell.clone(), field(cell, 0))
            }
            (None, _) if self.rules.is_lazy() => {
                let (thunk, value) = self.thunk_or_value(rand, parameter, &mut bindings, scope)?;
                (self.new_location(thunk, parameter), value)
            }
            (None, _) => {
                let value = self.exp(rand, scope)?;
                let value = self.named(value, &mut bindings);
                (self.new_location(value.clone(), parameter), value)
            }
        };
        Ok(lets(span, bindings, choice(span, sure(span, Op::IsClosure, [rator]), location, value)))
    }

    /// Under exercise 4.37: a new cell with the value of the variable `rand`. `copies` gains what copies it back.
    fn copy_of(
        &mut self,
        rand: Tree<'e>,
        parameter: Binder,
        bindings: &mut Bindings,
        copies: &mut Vec<Exp>,
        scope: &Scope,
    ) -> Result<Exp> {
        self.facts.note(parameter, Traits::ASSIGNED);
        let original = self.value_of_operand(rand, parameter, scope)?;
        let (original, traits) = (self.named(original, bindings), self.facts.traits(parameter));
        let value = self.value_at(original.clone(), traits);
        let copy = self.cell(value);
        let copy = self.named(copy, bindings);
        copies.push(set_field(rand.span(), original, 0, field(copy.clone(), 0)));
        Ok(copy)
    }
}

fn as_procedure(tree: Tree<'_>) -> Option<Written<'_>> {
    matches!(tree.form().production().name, "proc-exp" | "traceproc-exp").then(|| Written::of(tree))
}
